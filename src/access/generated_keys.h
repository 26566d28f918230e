#pragma once

#include "json/node.h"
#include "schema/catalog.h"

namespace relate {

/// A key with a generated column is unknown until its row is written, so nothing could check that it names a visible
/// row. Throws SchemaInvalid, placed `at`, if one of `writable` can change such a key of `table`.
void requireNoGeneratedKey(const schema::Catalog& catalog, const schema::Table& table, const schema::Columns& writable,
                           const json::Node* at);

}  // namespace relate
