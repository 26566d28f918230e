#pragma once

#include <forward_list>

#include <algorithm>
#include "access/role.h"
#include "write/changes.h"
#include "write/session.h"
#include "write/verdicts.h"

namespace relate::write {

/// Holds one run of a write to the rules of its role. `Store` asks it before each statement that the request causes;
/// what key actions write is trusted. It throws Forbidden unless it says otherwise.
class Guard {
 public:
  Guard(Session& session, const Role& role, VerdictsByFilter& verdicts);
  Guard(const Guard&) = delete;
  Guard& operator=(const Guard&) = delete;

  /// Checks the verb and the columns that the request writes to a new or a stored row. It takes out the resets of
  /// columns that are not listed, and adds the presets. Call it before the engine adds columns of its own.
  void admit(const schema::Table& table, bool isNew, Changes& changes, const json::Node* at) const;
  /// Judges the row that `changes` would make of `row`, or with none the new row, and counts it. Throws NotFound for a
  /// key that names no visible row. A default that it has worked out becomes part of `changes`.
  void judge(const schema::Table& table, const Row* row, Changes& changes, const json::Node* at);

  // An insert plan splits these steps: it is admitted once, and judged in each run.

  /// The create rule, if `admit` would only add its presets to any row with the columns of `changes`. Else null.
  const request::Rule* ruleAdmitting(const schema::Table& table, const Changes& changes) const;
  /// As `judge` for a new row, but it returns false for a refusal, and leaves the count to `countWritten`.
  bool passes(const schema::Table& table, Changes& changes, const json::Node* at);
  void countWritten(const json::Node* at) const { role_.countWritten(1, at); }
  /// Whether a new row of `table` leaves the verdict on the next as it is.
  bool judgesSiblingsApart(const schema::Table& table) {
    return !verdictsOf(*role_.find(table)->createCheck).dependsOn(table);
  }
  /// The verdicts on whether a value of `key` names a visible row.
  Verdicts& verdictsOfKey(const schema::ForeignKey& key) { return verdictsOf(role_.pointsToVisible(key)); }

  void require(const Row& row, Verb verb, const json::Node* at) const;
  /// As `require`, for each visible row of `rows`.
  void requireAll(const plan::Target& rows, Verb verb, const json::Node* at) const;
  /// Before the delete of `rows` that an item asks for: one that `isNamed` must be allowed, and others are passed over.
  void admitDelete(const plan::Target& rows, bool isNamed, const json::Node* at) const;
  /// Says that a list leaves out `rows`. They are judged now, and refused only if they do come to be deleted.
  void noteDropped(const RowList& rows, const json::Node* at);
  /// Counts `rows`, which are about to be deleted.
  void judgeDelete(const RowList& rows, const json::Node* at) const;

  bool hasMade(const schema::Table& table) const { return std::ranges::find(madeIn_, &table) != madeIn_.end(); }
  /// The row that `where` names among those that this call has made.
  std::optional<Row> findMade(const schema::Table& table, const request::Filter& where, const json::Node* at) const;

  /// Says that `row` is new.
  void rowInserted(const Row& row);
  /// Says that any row may have changed.
  void rowsChanged();

 private:
  using Values = InlineVector<Value, 8>;

  /// A row that is about to be written.
  struct Proposal {
    const schema::Table& table;
    const Row* row;
    Changes& changes;
    const json::Node* at;
    /// Keeps the bytes of the stored values.
    std::forward_list<Tuple> stored;
  };

  bool allows(const Row& row, Verb verb, const json::Node* at) const;
  void judgeProposal(const schema::Table& table, const Row* row, Changes& changes, const json::Node* at);
  Verdicts& verdictsOf(const request::Filter& filter);
  Values valuesOf(Proposal& proposal, std::span<const schema::Column* const> columns);
  Value defaultOf(Proposal& proposal, const schema::Column& column);
  void judgeKey(Proposal& proposal, const schema::ForeignKey& key);
  void requireNoOtherPartner(Proposal& proposal, const schema::ForeignKey& key);

  Session& session_;
  const Role& role_;
  VerdictsByFilter& verdicts_;
  RowSet made_;
  InlineVector<const schema::Table*, 8> madeIn_;
  RowSet undeletable_;
  std::forward_list<Tuple> defaults_;
};

/// Whether `item` means one row, and not whichever rows match.
bool namesRow(const request::Operation& operation, const request::Item& item);

/// The verb for which the rows that `item` updates are looked for. Under a role that is Read if a row is to be refused
/// and not passed over, or only leads to other rows.
Verb verbToUpdate(const Session& session, const request::Operation& operation, const request::Item& item);

}  // namespace relate::write
