#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/arena.h"
#include "schema/tree_expressions.h"
#include "sql/builder.h"
#include "sqlite/database.h"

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
  Ancestors(const plan::Context& context, const schema::TreeColumns& tree);

  /// An unknown id has none. Throws Cycle if the way up runs into a loop, else SchemaInvalid if the paths may be stale.
  void start(const Value& id);
  /// Moves to the first node too; false at the end.
  bool next();
  Node node() const { return node_; }

 private:
  bool find(const Value& id);

  schema::TreeColumns tree_;
  std::optional<Arena> arena_;
  /// The ids still to visit, the next one last.
  std::vector<Value> ids_;
  sql::Builder rowSql_;
  sqlite::Statement row_;
  Node node_;
};

/// The descendants of a node, depth first, from one scan of the path index.
///
/// In that index the rows below `a` lie together, but `a-b` and its subtree come between them and `a`. So each row is
/// held back until the scan reaches the place of its children. That takes memory for a few rows a level.
class Descendants {
 public:
  /// Throws SchemaInvalid if the paths may be stale.
  Descendants(const plan::Context& context, const schema::TreeColumns& tree);

  /// An unknown id has none.
  void start(const Value& id, int64_t maxDistance);
  /// Moves to the first node too; false at the end.
  bool next();
  /// A NUL follows each of its texts.
  Node node() const;

 private:
  /// A copy of a row's id and path, which outlives the step of its statement.
  class Row {
   public:
    void assign(const Value& id, std::string_view path);
    Value id() const { return id_; }
    std::string_view path() const { return path_; }

   private:
    Value id_;
    std::string_view path_;
    std::vector<char> bytes_;
  };

  /// Rows are moved between stacks, and keep their memory when they are popped.
  class Stack {
   public:
    size_t size() const { return size_; }
    const Row& operator[](size_t index) const { return *rows_[index]; }
    const Row& top() const { return *rows_[size_ - 1]; }
    std::unique_ptr<Row>& push();
    std::unique_ptr<Row>& pop() { return rows_[--size_]; }
    void clear() { size_ = 0; }

   private:
    std::vector<std::unique_ptr<Row>> rows_;
    size_t size_ = 0;
  };

  void seek(std::string_view path, std::string_view ending);
  void advance();
  bool comesBeforeChildren(std::string_view path, std::string_view of) const;
  bool visitHeldRow();

  sql::Builder startSql_;
  sql::Builder scanSql_;
  sqlite::Statement start_;
  /// Where `scan_` began.
  std::string from_;
  sqlite::Statement scan_;
  /// The character that follows `/` in the order of the database's encoding.
  std::string afterSlash_;
  size_t maxDistance_ = 0;

  /// The path at which the scan stands; none once it has left the subtree.
  std::optional<std::string_view> ahead_;
  Stack held_;
  /// The rows from the start down to the current node.
  Stack trail_;
};

}  // namespace relate::tree
