#include "schema/tree_expressions.h"

#include "sqlite/values.h"

namespace relate::schema {
namespace {

constexpr std::string_view kTreeParent = "relate_parent";

}  // namespace

std::string TreeColumns::obstacle() const {
  if (sameName(table_->storedName, "new") || sameName(table_->storedName, "old"))
    return "its name has another meaning in a trigger";
  if (!table_->isUnique(Columns{id_})) return concat("its column ", inQuotes(id_->name), " is not unique");
  for (const Column* column : {id_, parentId_}) {
    if (column->generated) return concat("its column ", inQuotes(column->name), " is generated");
  }
  if (path_->codec->holdsBlobs()) return concat("its column ", inQuotes(path_->name), " is BLOB, and paths are text");
  return "";
}

std::string TreeColumns::collate() const {
  const std::string& wanted = id_->keyCollation;
  if (sameName(wanted, "BINARY") && sameName(wanted, id_->collation) && sameName(wanted, parentId_->collation)) {
    return "";
  }
  return concat(" COLLATE ", sqlite::quoteName(wanted));
}

std::string TreeColumns::hasId(std::string_view row, std::string_view value, std::string_view comparison) const {
  // The plus takes the affinity from `value`, so that the id's applies and its index serves.
  return concat(id(row), collate(), ' ', comparison, " +", value);
}

std::string TreeColumns::isChildOf(std::string_view row, std::string_view value) const {
  // With `=`, statistics from a time when most rows had one parent would make SQLite scan the table for each node.
  std::string test = concat(asId(parentId(row)), collate(), " BETWEEN +", value, " AND +", value);
  if (id_->affinity != Affinity::Blob || parentId_->affinity == Affinity::Blob) return test;
  // An untyped id keeps 1 and '1' apart, which the affinity of the parent id does not.
  return concat(test, " AND +", parentId(row), collate(), " = +", value);
}

std::string TreeExpressions::hasParent(std::string_view row) const {
  return concat("EXISTS (SELECT 1 FROM ", tableAs(kTreeParent), " WHERE ", hasId(kTreeParent, parentId(row)), ')');
}

std::string TreeColumns::asId(std::string_view value) const {
  if (id_->hasNumericAffinity() && !parentId_->hasNumericAffinity()) {
    const std::string number = concat("CAST(", value, " AS NUMERIC)");
    return concat("CASE WHEN ", number, " = ", value, " THEN ", number, " ELSE ", value, " END");
  }
  if (id_->affinity == Affinity::Text && parentId_->affinity != Affinity::Text) {
    return concat("CASE typeof(", value, ") WHEN 'blob' THEN ", value, " ELSE CAST(", value, " AS TEXT) END");
  }
  return std::string(value);
}

std::string TreeExpressions::segment(std::string_view row) const {
  if (&idColumn() == table().rowid) return id(row);
  const std::string value = id(row);
  return concat("CASE typeof(", value, ") WHEN 'blob' THEN hex(", value, ") ELSE replace(replace(", value,
                ", '%', '%25'), '/', '%2F') END");
}

std::string TreeExpressions::pathUnderParent(std::string_view row) const {
  return concat("coalesce((SELECT ", path(kTreeParent), " || '/' FROM ", tableAs(kTreeParent), "\n        WHERE ",
                hasId(kTreeParent, parentId(row)), "), '')\n      || ", segment(row));
}

std::string TreeExpressions::withIdsBelow(std::string_view start) const {
  return concat("WITH RECURSIVE relate_down(id) AS (SELECT ", id(kTreeRow), " FROM ", tableAs(kTreeRow), " WHERE ",
                start, " UNION ALL SELECT ", id(kTreeRow), " FROM relate_down CROSS JOIN ", tableAs(kTreeRow),
                " WHERE ", isChildOf(kTreeRow, "relate_down.id"), ')');
}

std::string TreeExpressions::selectWrongPaths(std::string_view start) const {
  return concat("WITH RECURSIVE relate_down(id, path, old_path) AS (",                                   //
                "\n      SELECT ", id(kTreeRow), ", ", pathUnderParent(kTreeRow), ", ", path(kTreeRow),  //
                "\n      FROM ", tableAs(kTreeRow), " WHERE ", start,                                    //
                "\n      UNION ALL",                                                                     //
                "\n      SELECT ", id(kTreeRow), ", relate_down.path || '/' || ", segment(kTreeRow), ", ",
                path(kTreeRow), "\n      FROM relate_down CROSS JOIN ", tableAs(kTreeRow),  //
                "\n      WHERE ", isChildOf(kTreeRow, "relate_down.id"), ')',
                "\n    SELECT id, path FROM relate_down WHERE old_path COLLATE BINARY IS NOT path");
}

std::string TreeExpressions::correctPaths(std::string_view start) const {
  // UPDATE FROM needs SQLite 3.33. The older way, a correlated WITH, is slow and breaks ALTER TABLE RENAME.
  return concat(tableName(), " SET ", pathColumn().quoted, " = relate_right.path FROM (\n    ", selectWrongPaths(start),
                ") AS relate_right\n  WHERE ", hasId(sqlite::quoteName(table().storedName), "relate_right.id", "IS"));
}

}  // namespace relate::schema
