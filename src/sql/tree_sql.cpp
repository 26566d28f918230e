#include "sql/tree_sql.h"

#include "sql/tables.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using schema::Affinity;
using schema::Column;

constexpr std::string_view kTreeParent = "relate_parent";

/// Empty if nothing stands in the way.
std::string obstacle(const schema::Table& table, const Column& id, const Column& parentId, const Column& path) {
  if (sameName(table.name, "new") || sameName(table.name, "old")) return "its name has another meaning in a trigger";
  if (!table.isUnique(schema::Columns{&id})) return concat("its column ", inQuotes(id.name), " is not unique");
  for (const Column* column : {&id, &parentId}) {
    if (column->generated) return concat("its column ", inQuotes(column->name), " is generated");
  }
  if (path.codec->holdsBlobs()) return concat("its column ", inQuotes(path.name), " is BLOB, and paths are text");
  return "";
}

}  // namespace

TreeSql::TreeSql(sqlite::Database& database, const schema::Table& table, const json::Node* at)
    : table_(&table), id_(&table.tree->id()), parentId_(&table.tree->parentId()), path_(table.tree->path) {
  const std::string reason = obstacle(table, *id_, *parentId_, *path_);
  if (!reason.empty())
    json::fail(Code::SchemaInvalid, concat(printable(table.name), " cannot be a tree: ", reason), at);
  Builder name({database, Access::integrity()});
  tableName_ = (name << TableUse{table}).finish();
}

TreeSql TreeSql::inTrigger() const {
  TreeSql copy = *this;
  copy.tableName_ = sqlite::quoteName(table_->name);
  return copy;
}

std::string TreeSql::collate() const {
  const std::string& wanted = id_->keyCollation;
  if (sameName(wanted, "BINARY") && sameName(wanted, id_->collation) && sameName(wanted, parentId_->collation)) {
    return "";
  }
  return concat(" COLLATE ", sqlite::quoteName(wanted));
}

std::string TreeSql::hasId(std::string_view row, std::string_view value, std::string_view comparison) const {
  // The plus takes the affinity from `value`, so that the id's applies and its index serves.
  return concat(id(row), collate(), ' ', comparison, " +", value);
}

std::string TreeSql::isChildOf(std::string_view row, std::string_view value) const {
  // With `=`, statistics from a time when most rows had one parent would make SQLite scan the table for each node.
  std::string test = concat(asId(parentId(row)), collate(), " BETWEEN +", value, " AND +", value);
  if (id_->affinity != Affinity::Blob || parentId_->affinity == Affinity::Blob) return test;
  // An untyped id keeps 1 and '1' apart, which the affinity of the parent id does not.
  return concat(test, " AND +", parentId(row), collate(), " = +", value);
}

std::string TreeSql::hasParent(std::string_view row) const {
  return concat("EXISTS (SELECT 1 FROM ", tableAs(kTreeParent), " WHERE ", hasId(kTreeParent, parentId(row)), ')');
}

std::string TreeSql::asId(std::string_view value) const {
  if (id_->hasNumericAffinity() && !parentId_->hasNumericAffinity()) {
    const std::string number = concat("CAST(", value, " AS NUMERIC)");
    return concat("CASE WHEN ", number, " = ", value, " THEN ", number, " ELSE ", value, " END");
  }
  if (id_->affinity == Affinity::Text && parentId_->affinity != Affinity::Text) {
    return concat("CASE typeof(", value, ") WHEN 'blob' THEN ", value, " ELSE CAST(", value, " AS TEXT) END");
  }
  return std::string(value);
}

std::string TreeSql::segment(std::string_view row) const {
  if (id_ == table_->rowid) return id(row);
  const std::string value = id(row);
  return concat("CASE typeof(", value, ") WHEN 'blob' THEN hex(", value, ") ELSE replace(replace(", value,
                ", '%', '%25'), '/', '%2F') END");
}

std::string TreeSql::pathUnderParent(std::string_view row) const {
  return concat("coalesce((SELECT ", path(kTreeParent), " || '/' FROM ", tableAs(kTreeParent), "\n        WHERE ",
                hasId(kTreeParent, parentId(row)), "), '')\n      || ", segment(row));
}

std::string TreeSql::withIdsBelow(std::string_view start) const {
  return concat("WITH RECURSIVE relate_down(id) AS (SELECT ", id(kTreeRow), " FROM ", tableAs(kTreeRow), " WHERE ",
                start, " UNION ALL SELECT ", id(kTreeRow), " FROM relate_down CROSS JOIN ", tableAs(kTreeRow),
                " WHERE ", isChildOf(kTreeRow, "relate_down.id"), ')');
}

std::string TreeSql::selectWrongPaths(std::string_view start) const {
  return concat("WITH RECURSIVE relate_down(id, path, old_path) AS (",                                   //
                "\n      SELECT ", id(kTreeRow), ", ", pathUnderParent(kTreeRow), ", ", path(kTreeRow),  //
                "\n      FROM ", tableAs(kTreeRow), " WHERE ", start,                                    //
                "\n      UNION ALL",                                                                     //
                "\n      SELECT ", id(kTreeRow), ", relate_down.path || '/' || ", segment(kTreeRow), ", ",
                path(kTreeRow), "\n      FROM relate_down CROSS JOIN ", tableAs(kTreeRow),  //
                "\n      WHERE ", isChildOf(kTreeRow, "relate_down.id"), ')',
                "\n    SELECT id, path FROM relate_down WHERE old_path COLLATE BINARY IS NOT path");
}

std::string TreeSql::correctPaths(std::string_view start) const {
  // UPDATE FROM needs SQLite 3.33. The older way, a correlated WITH, is slow and breaks ALTER TABLE RENAME.
  return concat(tableName(), " SET ", path_->quoted, " = relate_right.path FROM (\n    ", selectWrongPaths(start),
                ") AS relate_right\n  WHERE ", hasId(sqlite::quoteName(table_->name), "relate_right.id", "IS"));
}

TreeSql treeNamed(sqlite::Database& database, const schema::Catalog& catalog, std::string_view model) {
  const schema::Table& table = catalog.model(model, nullptr);
  if (table.tree) return {database, table};
  for (const schema::Relation* relation : table.relations) {
    // This throws for a relation that has a problem.
    if (relation->inTree) schema::findMember(table, relation->name, nullptr);
  }
  throw Error(
      Code::InvalidValue,
      concat(printable(table.name), " is not a tree; declare a relation of type \"htree\" on it with relate_define()"));
}

}  // namespace relate::sql
