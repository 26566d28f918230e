#include "tree/triggers.h"

#include "sqlite/values.h"

// No trigger relies on firing another, or on the order in which they and the user's own fire. Each reads the row from
// the table, where an earlier trigger may have changed it, and follows parent ids rather than stored paths.
//
// There is none for DELETE: SQLite refuses an UPDATE OR REPLACE whose delete trigger writes to the same table.
namespace relate::tree {
namespace {

/// NEW.id serves only to find the row: checking a foreign key can turn its text into a number.
std::string isNew(const TreeSql& tree, std::string_view row) { return tree.hasId(row, tree.id("NEW"), "IS"); }

/// UNION ends the climb also where it runs into a loop that the row is no part of.
std::string refuseLoop(const TreeSql& tree) {
  const std::string message = concat("CYCLE: a row of ", printable(tree.table().name), " cannot be its own ancestor");
  return concat("\n  SELECT RAISE(ABORT, ", sqlite::quoteText(message), ") WHERE EXISTS (",  //
                "\n    WITH RECURSIVE relate_up(parent_id, is_back) AS (",                   //
                "\n      SELECT ", tree.parentId(sql::kTreeRow), ", 0 FROM ", tree.tableAs(sql::kTreeRow), " WHERE ",
                isNew(tree, sql::kTreeRow),                                                         //
                "\n      UNION",                                                                    //
                "\n      SELECT ", tree.parentId(sql::kTreeRow), ", ", isNew(tree, sql::kTreeRow),  //
                "\n      FROM relate_up CROSS JOIN ", tree.tableAs(sql::kTreeRow),                  //
                " WHERE ", tree.hasId(sql::kTreeRow, "relate_up.parent_id"), ')',                   //
                "\n    SELECT 1 FROM relate_up WHERE is_back);");
}

std::string subtreeBody(const TreeSql& tree) {
  return concat("\nBEGIN", refuseLoop(tree), "\n  UPDATE ", tree.correctPaths(isNew(tree, sql::kTreeRow)), ";\nEND");
}

/// All that a new leaf needs, at a quarter of the cost of `subtreeBody`.
std::string onInsert(const TreeSql& tree) {
  const std::string table = tree.tableName();
  return concat("AFTER INSERT ON ", table, "\nBEGIN\n  UPDATE ", table, " SET ", tree.pathColumn().quoted, " = ",
                tree.pathUnderParent(table), "\n  WHERE ", isNew(tree, table), ";\nEND");
}

/// For a new row that has children already: they came first, or it replaces their parent.
std::string onAdoption(const TreeSql& tree) {
  constexpr std::string_view kChild = "relate_child";
  return concat("AFTER INSERT ON ", tree.tableName(),                                                                //
                "\nWHEN EXISTS (SELECT 1 FROM ", tree.tableAs(sql::kTreeRow), " CROSS JOIN ", tree.tableAs(kChild),  //
                "\n  WHERE ", isNew(tree, sql::kTreeRow), " AND ", tree.isChildOf(kChild, tree.id(sql::kTreeRow)), ')',
                subtreeBody(tree));
}

std::string onMove(const TreeSql& tree) {
  const auto changed = [](const schema::Column* column) {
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

std::string objectName(std::string_view table, std::string_view purpose) {
  return concat("relate_tree_", table, '_', purpose);
}

std::array<std::string, kTriggerCount> triggerNames(std::string_view table) {
  return {objectName(table, "insert"), objectName(table, "adopt"), objectName(table, "move")};
}

std::array<std::string, kTriggerCount> triggerDefinitions(const TreeSql& tree) {
  const TreeSql inTrigger = tree.inTrigger();
  return {onInsert(inTrigger), onAdoption(inTrigger), onMove(inTrigger)};
}

}  // namespace relate::tree
