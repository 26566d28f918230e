#pragma once

#include "json/writer.h"
#include "schema/catalog.h"

/// What the Node client needs to know of the models. packages/node/description.d.ts has the two forms. The catalog's
/// snapshot must hold.
namespace relate::describe {

/// Every model with its fields, unique keys and relations, from which TypeScript types are written.
void writeModels(const schema::Catalog& catalog, json::Writer& out);

/// Where a result has dates and bytes: in `model`, and in what it reaches through the relations that the array `names`
/// lists. It reads no other table, and passes over a name that means nothing.
void writeConversions(const schema::Catalog& catalog, std::string_view model, const json::Node& names,
                      json::Writer& out);

}  // namespace relate::describe
