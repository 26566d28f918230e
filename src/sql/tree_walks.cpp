#include "sql/tree_walks.h"

#include "sql/links.h"
#include "sql/tables.h"

namespace relate::sql {
namespace {

/// `kRow`, as `TreeColumns` takes it.
constexpr std::string_view kWalkedRow = "t0";

}  // namespace

void selectNode(Builder& sql, const schema::TreeColumns& tree) {
  const Parameter id = sql.reserve(1);
  sql << "SELECT " << kRow[&tree.idColumn()] << ", " << kRow[&tree.pathColumn()] << ", " << kRow[&tree.parentIdColumn()]
      << ", " << kAfterSlash << " FROM " << TableUse{tree.table(), kRow} << " WHERE " << tree.hasId(kWalkedRow, "")
      << id;
}

void selectFromPath(Builder& sql, const schema::TreeColumns& tree) {
  const Parameter start = sql.reserve(1);
  const Qualified path = kRow[&tree.pathColumn()];
  sql << "SELECT " << kRow[&tree.idColumn()] << ", " << path << " FROM " << TableUse{tree.table(), kRow} << " WHERE "
      << path << " COLLATE BINARY >= " << start << " ORDER BY " << path << " COLLATE BINARY";
}

void countSubtree(Builder& sql, const schema::TreeColumns& tree, const Value& id) {
  const Parameter start = sql.add(id);
  const TableUse rows{tree.table(), kRow};
  // The last condition ends the walk if the node is part of a loop.
  sql << "SELECT count(*) FROM (WITH RECURSIVE relate_down(id) AS (SELECT " << tree.id(kWalkedRow) << " FROM " << rows
      << " WHERE " << tree.hasId(kWalkedRow, "") << start << " UNION ALL SELECT " << tree.id(kWalkedRow)
      << " FROM relate_down CROSS JOIN " << rows << " WHERE " << tree.isChildOf(kWalkedRow, "relate_down.id") << " AND "
      << tree.hasId(kWalkedRow, "", "IS NOT") << start << ") SELECT 1 FROM relate_down)";
}

}  // namespace relate::sql
