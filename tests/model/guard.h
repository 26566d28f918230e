#pragma once

#include "model/policy.h"

namespace relate::model {

/// What the role of `tables` may see and do. With no role, that is everything.
///
/// A request may change what the rules say of a row. Nothing promises when the row is judged then, so going on with
/// it throws Undecided.
class Guard {
 public:
  explicit Guard(Tables& tables) : tables_(tables), policy_(tables.caller().policy) {}

  bool sees(const Row& row);
  /// Those of `targets`, which are related to `row`, that show through the relation.
  Rows seen(const Row& row, const Relation& relation, Rows targets);
  /// Whether a replacement resets the column.
  bool resets(const Table& table, const Column* column) const;

  /// The writes of a request stand between these two. Its reply comes after.
  void beginWrites();
  void endWrites() { tables_.caller().writes = false; }

  /// These judge a statement before it runs, and add the presets. They throw Refused.
  void admitInsert(const Table& table, Cells& cells);
  void admitUpdate(Row& row, Cells& cells);
  void admitDelete(const Rows& rows);
  bool mayDelete(const Row& row) { return allows(row, &Grants::remove); }
  /// The rows that a step goes on with, of those that its item has picked.
  Rows admitted(const Table& table, Verb verb, const Data& data, Rows rows);

 private:
  bool passes(const Row& row, const std::optional<Filter>& rule);
  bool isVisible(const Row& row);
  bool allows(const Row& row, Rule Grants::*verb);
  unsigned verdictsOn(const Row& row);
  void requireSameVerdicts(const Row& row);
  void judge(const Row& proposed, const Cells& given, const Filter& check);
  void refuseIf(bool fails);

  Tables& tables_;
  const Policy* policy_;
};

/// The codes that the call earns for naming what the role does not have.
/// Throws Undecided if it uses a relation by a name that spells a hidden column, and that may be gone for this reason.
Codes unknownNames(const Policy& policy, const Call& call);
bool keepsToRole(const Policy& policy, const Call& call);

}  // namespace relate::model
