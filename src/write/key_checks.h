#pragma once

#include <optional>
#include <vector>

#include "write/changes.h"
#include "write/session.h"

namespace relate::write {

/// Whether `PRAGMA defer_foreign_keys` is on.
bool defersAllKeys(sqlite::Database& database);

/// Whether `changes` may leave a row pointing through `key` to no row.
bool mayDangle(const schema::ForeignKey& key, const Changes& changes, bool isNew);

/// Checks the foreign keys that SQLite does not enforce, when SQLite would. Of those that it does enforce, it says
/// which one is broken. Its errors are Constraint.
class KeyChecks {
 public:
  explicit KeyChecks(Session& session) : session_(session), ownsTransaction_(session.database().ownsTransaction()) {}

  /// Whether SQLite would refuse the commit at the end of the call over `key`, without naming it.
  bool isLeftToCommit(const schema::ForeignKey& key) const {
    return key.deferred && ownsTransaction_ && session_.enforces(key);
  }
  /// Whether a row of `table` that is written with `changes` calls for `rowWritten`, in this run or in any other.
  bool areNeeded(const schema::Table& table, const Changes& changes, bool isNew) const;
  /// Whether the rows that an update writes can be checked by `rowsWritten`.
  bool canCheckAtOnce(const schema::Table& table, const Changes& changes) const;

  /// Checks the pointers of `row`, which was just written with `changes`.
  void rowWritten(const Row& row, const Changes& changes, bool isNew, const json::Node* at);
  void rowsWritten(const schema::Table& table, const Changes& changes, const json::Node* at);
  /// Checks that no row points through `key` to `parent`, which is deleted or has another key.
  void parentLost(const schema::ForeignKey& key, const Row& parent, const json::Node* at);
  /// As `parentLost`, for RESTRICT, which does not wait.
  void requireNoChildren(const schema::ForeignKey& key, const Row& parent, const json::Node* at);

  /// Runs `work` as SQLite runs a statement: a key may be broken until it ends.
  template <class Work>
  void asOneStatement(Work work) {
    ++openStatements_;
    work();
    if (--openStatements_ == 0) verify(std::exchange(untilStatementEnds_, {}));
  }
  /// Checks the deferred keys. Call it when all is written.
  void finish() { verify(std::exchange(untilCallEnds_, {})); }

  /// SQLite does not say which foreign key refused a statement. These throw an error that does, if they find it.
  void explainRefusedWrite(const schema::Table& table, const Changes& changes, const json::Node* at);
  void explainRefusedDelete(const plan::Target& target, const json::Node* at);

 private:
  /// A pointer that leads to no row.
  struct Break {
    const schema::ForeignKey* key;
    Tuple pointer;
    /// The row that it led to, if it did.
    std::optional<Row> parent;
    const json::Node* at;
  };

  [[noreturn]] static void refuseBreak(const Break& broken);
  bool isChecked(const schema::ForeignKey& key, bool afterUpdate = false) const;
  bool mayPointToHidden(const schema::ForeignKey& key, const Changes& changes, bool isNew) const;
  void requireVisibleParent(const schema::ForeignKey& key, const Row& row, const json::Node* at);
  bool dangles(const schema::ForeignKey& key, const Tuple& pointer, const json::Node* at);
  void report(Break broken);
  void verify(const std::vector<Break>& breaks);

  Session& session_;
  bool ownsTransaction_;
  int openStatements_ = 0;
  std::vector<Break> untilStatementEnds_;
  std::vector<Break> untilCallEnds_;
};

}  // namespace relate::write
