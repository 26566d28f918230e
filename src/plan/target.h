#pragma once

#include <algorithm>
#include <span>

#include "plan/condition.h"
#include "request/change.h"

/// The rows that a write looks for.
namespace relate::plan {

/// A foreign key, with the values of the row at its other end.
struct KeyEnd {
  const schema::ForeignKey* key = nullptr;
  std::span<const Value> values;
};

/// The rows of `table` that `access` finds for `verb`, and that meet all the conditions that are set.
struct Target {
  const Access& access;
  const schema::Table& table;
  Verb verb = Verb::Read;
  /// It is this row.
  std::span<const Value> identity;
  /// It is one of the rows whose identities stand here, one after the other.
  std::span<const Value> identities;
  /// It is related to a row with these `sourceColumns`.
  const schema::Relation* relation = nullptr;
  std::span<const Value> source;
  /// It points to rows with these parent columns.
  KeyEnd parent;
  KeyEnd secondParent;
  /// A row with these `pointerColumns` points to it.
  KeyEnd child;
  const request::Filter* where = nullptr;
  /// It is among this many of them, the first by primary key. Only `Session::find` heeds it, and only beside `where`.
  std::optional<int64_t> limit;

  /// A copy that finds the rows for `other`.
  Target forVerb(Verb other) const {
    Target copy = *this;
    copy.verb = other;
    return copy;
  }
};

/// Whether SQLite finds `Target::identities` by the whole key. After a first column of numbers it uses none of text.
inline bool seeksIdentities(const schema::Table& table) {
  return !table.rowKey[0]->hasNumericAffinity() ||
         std::ranges::all_of(table.identity(), &schema::Column::hasNumericAffinity);
}

/// A target with the plan of its filter.
struct TargetPlan {
  TargetPlan(const Context& context, const Target& rows)
      : target(rows), where(planFilter(context.with(rows.access), rows.where)) {}

  const Target& target;
  Condition where;
};

/// Rows to look up for a relation that is not `KeyHere`, related or not: the one that `where` names, or else one for
/// each of `keys`.
struct Lookup {
  const Access& access;
  const schema::Relation& relation;
  std::span<const Value> source;
  const request::Filter* where = nullptr;
  request::KeyList keys;
};

}  // namespace relate::plan
