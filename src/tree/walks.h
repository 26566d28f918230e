#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/arena.h"
#include "sqlite/database.h"
#include "tree/tree_sql.h"

/// Walks from one node. Each can be started again and again, as the inner table of a join is.
namespace relate::tree {

/// A row that a walk found. Its values are valid until the walk moves on.
struct Node {
  Value id;
  Value parentId;
  Value path;
  int64_t distance = 0;
};

/// The ancestors of a node, the root first. It follows parent ids.
class Ancestors {
 public:
  Ancestors(sqlite::Database& database, const TreeSql& tree);

  /// An unknown id has none. Throws Cycle if the way up runs into a loop.
  void start(const Value& id);
  /// Moves to the first node too; false at the end.
  bool next();
  const Node& node() const { return node_; }

 private:
  bool find(const Value& id);

  TreeSql tree_;
  std::optional<Arena> arena_;
  /// The ids still to visit, the next one last.
  std::vector<Value> ids_;
  sqlite::Statement row_;
  Node node_;
};

/// The descendants of a node, depth first, from one scan of the path index.
///
/// In that index the rows below `a` lie together, but `a-b` and its subtree come between them and `a`. So each row is
/// held back until the scan reaches the place of its children. That takes memory for a few rows a level.
class Descendants {
 public:
  Descendants(sqlite::Database& database, const TreeSql& tree);

  /// An unknown id has none.
  void start(const Value& id, int64_t maxDistance);
  /// Moves to the first node too; false at the end.
  bool next();
  const Node& node() const { return node_; }

 private:
  /// A value that outlives the step of its statement.
  class Kept {
   public:
    void assign(const Value& value);
    Value value() const;

   private:
    Value value_;
    std::string bytes_;
  };

  struct Row {
    Kept id;
    Kept parentId;
    std::string path;
  };

  void seek(std::string_view path, std::string_view ending);
  void advance();
  void hold();
  bool comesBeforeChildren(std::string_view path, std::string_view of) const;
  bool visit(const Row& row);

  sqlite::Statement top_;
  /// The bounds of `scan_`.
  std::string from_;
  std::string to_;
  sqlite::Statement scan_;
  /// The character that follows `/` in the order of the database's encoding.
  std::string afterSlash_;
  int64_t maxDistance_ = 0;

  /// The path at which the scan stands; none at its end.
  std::optional<std::string_view> ahead_;
  /// A stack, of which `heldCount_` rows are in use. The others keep their memory.
  std::vector<Row> held_;
  size_t heldCount_ = 0;
  /// The path of the last node visited, and the length of the path of each node from the start down to it.
  std::string trail_;
  std::vector<size_t> trailEnds_;
  Node node_;
};

/// The number of rows in the subtree of a node, itself included. It follows parent ids.
int64_t subtreeSize(sqlite::Database& database, const TreeSql& tree, const Value& id);

}  // namespace relate::tree
