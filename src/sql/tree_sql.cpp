#include "sql/tree_sql.h"

#include "sql/tables.h"

namespace relate::sql {
namespace {

std::string nameWithAllRows(sqlite::Database& database, const schema::Table& table) {
  Builder name({database, Access::integrity()});
  return std::string((name << TableUse{table}).finish());
}

}  // namespace

TreeSql::TreeSql(sqlite::Database& database, const schema::Table& table, const json::Node* at)
    : TreeExpressions(table, nameWithAllRows(database, table)) {
  if (const std::string reason = obstacle(); !reason.empty()) {
    json::fail(Code::SchemaInvalid, concat(printable(table.name), " cannot be a tree: ", reason), at);
  }
}

TreeSql treeNamed(sqlite::Database& database, const schema::Catalog& catalog, std::string_view model) {
  const schema::Table& table = catalog.model(model, nullptr);
  if (table.tree) return {database, table};
  for (const schema::Relation* relation : table.relations) {
    if (relation->inTree) schema::requireFit(*relation, nullptr);
  }
  throw Error(
      Code::InvalidValue,
      concat(printable(table.name), " is not a tree; declare a relation of type \"htree\" on it with relate_define()"));
}

}  // namespace relate::sql
