#pragma once

#include <forward_list>
#include <optional>

#include "write/changes.h"
#include "write/session.h"

namespace relate::write {

/// A row that is about to be written.
struct Candidate {
  const schema::Table& table;
  /// Null for a new row.
  const Row* row;
  const Changes& changes;
  const json::Node* at;
};

/// The entry that a candidate would get in a unique index.
class IndexEntry {
 public:
  IndexEntry(Session& session, const Candidate& candidate, const schema::UniqueIndex& index);

  /// False where only SQLite can tell the values, as for a generated column.
  bool isKnown() const { return values_.has_value(); }
  /// The other row that holds the entry, if it is known.
  std::optional<Row> findHolder() const;

 private:
  Session& session_;
  const Candidate& candidate_;
  const schema::UniqueIndex& index_;
  std::optional<Tuple> values_;
};

/// Throws Conflict, as SQLite would, if another row holds a unique constraint of `candidate`. Returns false if it
/// cannot tell.
bool requireNoClash(Session& session, const Candidate& candidate);

/// Works out the defaults to which `changes` reset unique columns, so that `requireNoClash` can tell. The new values
/// live in `defaults`.
void resolveDefaults(Session& session, const schema::Table& table, Changes& changes, std::forward_list<Tuple>& defaults,
                     const json::Node* at);

/// For a new row that its statement skipped: throws Conflict if a unique index of any kind may be the reason.
void refuseIfDuplicate(Session& session, const Candidate& candidate);

/// Throws Conflict if a row that the session hides holds a unique key of `candidate`.
void requireNoClashWithHidden(Session& session, const Candidate& candidate);

/// Whether another row has the values of `candidate` in the unique `key`, or in any one if that is null.
bool isDuplicate(Session& session, const Candidate& candidate, const schema::Columns* key);

}  // namespace relate::write
