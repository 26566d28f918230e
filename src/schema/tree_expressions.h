#pragma once

#include <string>
#include <string_view>

#include <utility>
#include "schema/model.h"

namespace relate::schema {

/// The alias of the tree's table in the conditions that callers pass in.
constexpr std::string_view kTreeRow = "relate_row";

/// The SQL that compares the columns of a tree, shared by its stored triggers, its walks and its checks. A row's parent
/// is the row that a foreign key would find: the parent id is compared under the affinity and the collation of the id.
/// It cannot name the table, so a walk must do that through its `Access`.
///
/// A `row` argument is a table alias or `NEW`; a `value` is an expression.
class TreeColumns {
 public:
  /// `table` must have a tree and outlive this.
  explicit TreeColumns(const Table& table)
      : table_(&table), id_(&table.tree->id()), parentId_(&table.tree->parentId()), path_(table.tree->path) {}

  /// Why the columns cannot hold a tree; empty if they can.
  std::string obstacle() const;

  const Table& table() const { return *table_; }
  const Column& idColumn() const { return *id_; }
  const Column& parentIdColumn() const { return *parentId_; }
  const Column& pathColumn() const { return *path_; }

  std::string id(std::string_view row) const { return concat(row, '.', id_->quoted); }
  std::string parentId(std::string_view row) const { return concat(row, '.', parentId_->quoted); }
  std::string path(std::string_view row) const { return concat(row, '.', path_->quoted); }

  /// The `COLLATE` clause under which ids compare; empty where none is needed.
  std::string collate() const;
  /// `comparison` may also be `IS`, which finds rows that have no id too, or `IS NOT`.
  /// The text ends with `value`.
  std::string hasId(std::string_view row, std::string_view value, std::string_view comparison = "=") const;
  /// `value` must come from the id column.
  std::string isChildOf(std::string_view row, std::string_view value) const;
  /// A parent id as the id column would store it. It is `value` itself unless the two columns differ in affinity.
  std::string asId(std::string_view value) const;

 private:
  const Table* table_;
  const Column* id_;
  const Column* parentId_;
  const Column* path_;
};

/// The SQL that keeps and checks the paths of a tree. It sees all rows.
class TreeExpressions : public TreeColumns {
 public:
  /// `tableName` is how the statements name `table`.
  TreeExpressions(const Table& table, std::string tableName) : TreeColumns(table), tableName_(std::move(tableName)) {}

  const std::string& tableName() const { return tableName_; }
  /// The table under an alias, for a FROM clause.
  std::string tableAs(std::string_view row) const { return concat(tableName(), " AS ", row); }
  /// Whether the parent that `row` names exists.
  std::string hasParent(std::string_view row) const;

  /// The path of `row`, from the stored path of its parent. Without a parent it is that of a root.
  std::string pathUnderParent(std::string_view row) const;
  /// A `WITH` clause for `relate_down(id)`: the rows for which `start` holds, and all below them.
  /// It does not end if a starting row is part of a loop; no other loop is within its reach.
  std::string withIdsBelow(std::string_view start) const;
  /// A `SELECT` of `id` and the right `path` for those of the same rows whose stored path differs.
  std::string selectWrongPaths(std::string_view start) const;
  /// What follows `UPDATE` in a statement that corrects them.
  std::string correctPaths(std::string_view start) const;

 private:
  std::string segment(std::string_view row) const;

  std::string tableName_;
};

}  // namespace relate::schema
