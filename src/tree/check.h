#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/arena.h"
#include "sql/tree_sql.h"
#include "sqlite/database.h"

/// Finding and fixing damage. All of it follows parent ids alone, and ends whatever the rows hold.
namespace relate::tree {

using sql::TreeSql;

/// The ids of the rows that are their own ancestors, with their bytes in `arena`.
std::vector<Value> findLoops(sqlite::Database& database, const TreeSql& tree, Arena& arena);

/// Throws Cycle at `at` for a row that is its own ancestor.
[[noreturn]] void failLoop(const schema::TreeColumns& tree, const Value& id, const json::Node* at);

/// Recomputes the paths and returns the number that changed. An orphan gets the path of a root. Rows in a loop or below
/// one have no right path, and keep theirs. The caller makes it atomic.
int64_t rebuild(sqlite::Database& database, const TreeSql& tree, const json::Node* at = nullptr);

/// Lists what is wrong with a tree: loops, then orphans, then wrong paths. Rows below a loop or an orphan are not
/// judged.
class Problems {
 public:
  Problems(sqlite::Database& database, const TreeSql& tree);

  /// Moves to the first problem too; false at the end.
  bool next();
  /// Valid until `next`.
  Value id() const { return id_; }
  std::string_view problem() const { return problem_; }

 private:
  Arena arena_;
  std::vector<Value> loops_;
  size_t loopsListed_ = 0;
  sqlite::Statement rest_;
  Value id_;
  std::string_view problem_;
};

}  // namespace relate::tree
