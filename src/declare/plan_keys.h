#pragma once

#include "declare/schema_draft.h"
#include "schema/declaration.h"

/// Adds to a draft what the `key`, the `unique` keys and the `indices` of a resource need.
namespace relate::declare {

/// Lets `resource` be a view or a virtual table, by giving it `table`, if it is for the connection's scope or says
/// something that needs no DDL: a hidden or renamed part.
void admitView(schema::Resource& resource, bool isForConnection, SchemaDraft& draft);

/// Checks the `key` of a resource whose fields are planned, and makes it the primary key of a new table.
void planPrimaryKey(const schema::Resource& resource, SchemaDraft& draft);

/// Lets relations point to the keys of a merged resource, if its table exists.
void noteKeys(const schema::Resource& resource, SchemaDraft& draft);

/// Call it after the relations are planned: an index may name a key column.
void planIndices(const schema::Resource& resource, SchemaDraft& draft);

}  // namespace relate::declare
