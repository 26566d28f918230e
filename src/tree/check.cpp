#include "tree/check.h"

#include <map>

#include <algorithm>
#include "request/describe.h"

namespace relate::tree {
namespace {

std::string isRootOrOrphan(const TreeSql& tree) { return concat("NOT ", tree.hasParent(sql::kTreeRow)); }

/// The ids of each row and its parent, for the rows that are below no root and no orphan.
std::string selectUnreachable(const TreeSql& tree) {
  constexpr std::string_view kAbove = "relate_above";
  return concat(tree.withIdsBelow(isRootOrOrphan(tree)), " SELECT ", tree.id(sql::kTreeRow), ", ", tree.id(kAbove),
                " FROM ", tree.tableAs(sql::kTreeRow), " CROSS JOIN ", tree.tableAs(kAbove), " WHERE ",
                tree.id(sql::kTreeRow), tree.collate(),
                " NOT IN (SELECT id FROM relate_down WHERE id IS NOT NULL) AND ",
                tree.hasId(kAbove, tree.parentId(sql::kTreeRow)));
}

/// Counting needs no temporary index of the ids, as listing the others does.
bool areAllReachable(sqlite::Database& database, const TreeSql& tree) {
  sqlite::Statement same =
      database.prepareOnce(concat(tree.withIdsBelow(isRootOrOrphan(tree)), " SELECT count(*) = (SELECT count(*) FROM ",
                                  tree.tableName(), ") FROM relate_down"));
  return same.step() && same.integer(0) != 0;
}

std::string selectOrphansAndWrongPaths(const TreeSql& tree) {
  return concat("SELECT ", tree.id(sql::kTreeRow), ", 'orphan' FROM ", tree.tableAs(sql::kTreeRow), " WHERE ",
                tree.parentId(sql::kTreeRow), " IS NOT NULL AND ", isRootOrOrphan(tree),
                " UNION ALL SELECT id, 'wrong_path' FROM (",
                tree.selectWrongPaths(concat(tree.parentId(sql::kTreeRow), " IS NULL")), ')');
}

}  // namespace

std::vector<Value> findLoops(sqlite::Database& database, const TreeSql& tree, Arena& arena) {
  if (areAllReachable(database, tree)) return {};
  struct Row {
    Value parent;
    size_t children = 0;
  };
  std::map<Value, Row> rows;
  for (sqlite::Statement found = database.prepareOnce(selectUnreachable(tree)); found.step();) {
    const Value parent = found.column(1).copiedTo(arena);
    rows[found.column(0).copiedTo(arena)].parent = parent;
    ++rows[parent].children;
  }

  // Taking away leaves until there are none leaves the loops.
  std::vector<const Row*> leaves;
  for (const auto& [id, row] : rows) {
    if (row.children == 0) leaves.push_back(&row);
  }
  while (!leaves.empty()) {
    const auto parent = rows.find(leaves.back()->parent);
    leaves.pop_back();
    if (parent != rows.end() && --parent->second.children == 0) leaves.push_back(&parent->second);
  }

  std::vector<Value> ids;
  for (const auto& [id, row] : rows) {
    if (row.children > 0) ids.push_back(id);
  }
  return ids;
}

void failLoop(const schema::TreeColumns& tree, const Value& id, const json::Node* at) {
  json::fail(Code::Cycle,
             concat("the row of ", printable(tree.table().name), " with ", printable(tree.idColumn().name), ' ',
                    request::describeValue(tree.idColumn(), id), " is its own ancestor"),
             at);
}

int64_t rebuild(sqlite::Database& database, const TreeSql& tree, const json::Node* at) {
  // A unique path with ON CONFLICT REPLACE must not delete the row whose damaged path is in the way.
  const bool mayReplace =
      tree.table().replacesOnConflict && std::ranges::any_of(tree.table().uniqueKeys, [&](const schema::Columns& key) {
        return schema::contains(key, &tree.pathColumn());
      });
  database.execute(concat(mayReplace ? "UPDATE OR ABORT " : "UPDATE ", tree.correctPaths(isRootOrOrphan(tree))), at);
  return database.changes();
}

Problems::Problems(sqlite::Database& database, const TreeSql& tree)
    : loops_(findLoops(database, tree, arena_)), rest_(database.prepareOnce(selectOrphansAndWrongPaths(tree))) {}

bool Problems::next() {
  if (loopsListed_ < loops_.size()) {
    id_ = loops_[loopsListed_++];
    problem_ = "cycle";
    return true;
  }
  if (!rest_.step()) return false;
  id_ = rest_.column(0);
  problem_ = rest_.text(1);
  return true;
}

}  // namespace relate::tree
