#pragma once

#include <string_view>

#include "json/node.h"
#include "schema/catalog.h"
#include "schema/tree_expressions.h"
#include "sqlite/database.h"

namespace relate::sql {

using schema::kTreeRow;

/// A tree's expressions, for statements that see all rows. Unlike a trigger, they name the table's database, so that
/// no temporary table can stand in.
class TreeSql : public schema::TreeExpressions {
 public:
  /// `table` must have a tree and outlive this. Throws SchemaInvalid at `at` if the columns cannot hold one.
  TreeSql(sqlite::Database& database, const schema::Table& table, const json::Node* at = nullptr);
};

/// The declared tree of a model, whose paths may be stale: see `schema::requireSoundPaths`. Throws UnknownModel,
/// SchemaInvalid if the declaration no longer fits the table, or InvalidValue if there is none.
TreeSql treeNamed(sqlite::Database& database, const schema::Catalog& catalog, std::string_view model);

}  // namespace relate::sql
