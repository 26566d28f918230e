#include "schema/tree_triggers.h"

#include "schema/tree_expressions.h"
#include "sqlite/values.h"

// For the right paths, no trigger relies on firing another, or on the order in which they and the user's own fire. Each
// reads the row from the table, where an earlier trigger may have changed it, and follows parent ids rather than stored
// paths.
//
// There is none for DELETE: SQLite refuses an UPDATE OR REPLACE whose delete trigger writes to the same table.
namespace relate::schema {
namespace {

/// NEW.id serves only to find the row: checking a foreign key can turn its text into a number.
std::string isNewRow(const TreeExpressions& tree, std::string_view row) {
  return tree.hasId(row, tree.id("NEW"), "IS");
}

/// UNION ends the climb also where it runs into a loop that the row is no part of.
std::string refuseLoop(const TreeExpressions& tree) {
  const std::string message =
      concat("CYCLE: a row of ", printable(tree.table().storedName), " cannot be its own ancestor");
  return concat("\n  SELECT RAISE(ABORT, ", sqlite::quoteText(message), ") WHERE EXISTS (",  //
                "\n    WITH RECURSIVE relate_up(parent_id, is_back) AS (",                   //
                "\n      SELECT ", tree.parentId(kTreeRow), ", 0 FROM ", tree.tableAs(kTreeRow), " WHERE ",
                isNewRow(tree, kTreeRow),                                                    //
                "\n      UNION",                                                             //
                "\n      SELECT ", tree.parentId(kTreeRow), ", ", isNewRow(tree, kTreeRow),  //
                "\n      FROM relate_up CROSS JOIN ", tree.tableAs(kTreeRow),                //
                " WHERE ", tree.hasId(kTreeRow, "relate_up.parent_id"), ')',                 //
                "\n    SELECT 1 FROM relate_up WHERE is_back);");
}

std::string subtreeBody(const TreeExpressions& tree) {
  return concat("\nBEGIN", refuseLoop(tree), "\n  UPDATE ", tree.correctPaths(isNewRow(tree, kTreeRow)), ";\nEND");
}

/// All that a new leaf needs, at a quarter of the cost of `subtreeBody`.
std::string onInsert(const TreeExpressions& tree) {
  const std::string& table = tree.tableName();
  return concat("AFTER INSERT ON ", table, "\nBEGIN\n  UPDATE ", table, " SET ", tree.pathColumn().quoted, " = ",
                tree.pathUnderParent(table), "\n  WHERE ", isNewRow(tree, table), ";\nEND");
}

/// For a new row that has children already: they came first, or it replaces their parent.
std::string onAdoption(const TreeExpressions& tree) {
  constexpr std::string_view kChild = "relate_child";
  return concat("AFTER INSERT ON ", tree.tableName(),                                                           //
                "\nWHEN EXISTS (SELECT 1 FROM ", tree.tableAs(kTreeRow), " CROSS JOIN ", tree.tableAs(kChild),  //
                "\n  WHERE ", isNewRow(tree, kTreeRow), " AND ", tree.isChildOf(kChild, tree.id(kTreeRow)), ')',
                subtreeBody(tree));
}

std::string onMove(const TreeExpressions& tree) {
  const auto changed = [](const Column* column) {
    return concat("NEW.", column->quoted, " COLLATE BINARY IS NOT OLD.", column->quoted);
  };
  // UPDATE OF goes by the name that the statement uses. The path counts where a whole row is saved with a stale one.
  const bool hasAliases = &tree.idColumn() == tree.table().rowid || &tree.parentIdColumn() == tree.table().rowid;
  const std::array columns{&tree.idColumn(), &tree.parentIdColumn(), &tree.pathColumn()};
  return concat("AFTER UPDATE OF ", tree.idColumn().quoted, ", ", tree.parentIdColumn().quoted,
                hasAliases ? ", rowid, _rowid_, oid" : "", " ON ", tree.tableName(), "\nWHEN ",
                join(columns, "\n  OR ", changed), subtreeBody(tree));
}

}  // namespace

std::string treeObjectName(std::string_view table, std::string_view purpose) {
  return concat("relate_tree_", table, '_', purpose);
}

std::array<std::string, kTreeTriggerCount> treeTriggerNames(std::string_view table) {
  return {treeObjectName(table, "insert"), treeObjectName(table, "adopt"), treeObjectName(table, "move")};
}

std::array<Trigger, kTreeTriggerCount> treeTriggers(const Table& table) {
  const TreeExpressions tree(table, sqlite::quoteName(table.storedName));
  const auto names = treeTriggerNames(table.storedName);
  return {Trigger{names[0], table.storedName, onInsert(tree)}, Trigger{names[1], table.storedName, onAdoption(tree)},
          Trigger{names[2], table.storedName, onMove(tree)}};
}

std::string whyPathsAreStale(const Table& table, std::span<const Trigger> stored) {
  if (std::string obstacle = TreeExpressions(table, "").obstacle(); !obstacle.empty()) return obstacle;
  for (const Trigger& needed : treeTriggers(table)) {
    const Trigger* found = findTrigger(stored, needed.name);
    if (found != nullptr && found->isDefinedAs(needed.definition)) continue;
    const bool isThere = found != nullptr && sameName(found->table, table.storedName);
    return concat("its trigger ", inQuotes(needed.name), isThere ? " was altered" : " is missing");
  }
  return "";
}

}  // namespace relate::schema
