#pragma once

#include "declare/schema_draft.h"
#include "schema/declaration.h"

/// Adds to a draft what resources and their fields need.
namespace relate::declare {

/// The table, with the columns of its fields and stamps.
void planResource(const schema::Resource& resource, const schema::Capabilities& capabilities, SchemaDraft& draft);

void planFields(schema::Table& table, const std::vector<schema::Field>& fields, SchemaDraft& draft);

void planStamps(schema::Table& table, const schema::Capabilities& capabilities, const json::Node* at,
                SchemaDraft& draft);

}  // namespace relate::declare
