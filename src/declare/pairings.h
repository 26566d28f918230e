#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "declare/existing_keys.h"

/// Finds the columns by which a table may link the two ends of a many-many.
namespace relate::declare {

/// A table, and its keys to the two ends.
struct Pairing {
  const schema::Table* table;
  schema::Names from;
  schema::Names to;

  bool holds(const schema::Column& column) const {
    return schema::hasName(from, column.storedName) || schema::hasName(to, column.storedName);
  }

  bool isUniqueIn(const schema::Names& first, const schema::Names& second = {}) const {
    schema::Columns columns;
    for (const schema::Column& column : table->columns) {
      if (schema::hasName(first, column.storedName) || schema::hasName(second, column.storedName))
        columns.push_back(&column);
    }
    return table->isUnique(columns);
  }

  /// Whether each end may have many rows.
  bool isManyMany() const { return !isUniqueIn(from) && !isUniqueIn(to); }
  bool isUnique() const { return isManyMany() && isUniqueIn(from, to); }
};

using Pairings = std::vector<Pairing>;

/// Keeps those of `pairings` that pass `test`, unless none does.
template <class Test>
void prefer(Pairings& pairings, Test test) {
  if (std::ranges::any_of(pairings, test)) std::erase_if(pairings, std::not_fn(test));
}

class PairingFinder {
 public:
  PairingFinder(const schema::Catalog& catalog, const schema::DeclaredRelation& relation)
      : relation_(relation), fromKeys_(catalog, relation.from), toKeys_(catalog, relation.to) {}

  /// `fromId` or `toId`, or their like for a composite key.
  schema::Names defaultKey(bool isFrom) const {
    return isFrom ? fromKeys_.defaultName("from") : toKeys_.defaultName("to");
  }
  /// The keys of `table` that may point to one end: the given one, the default one, its foreign keys, else columns that
  /// are named after the end, in this order of preference.
  Keys keysToEnd(const schema::Table& table, bool isFrom) const;
  /// The ways in which `table` may link the two ends, without those that its keys or names speak against.
  Pairings pairingsOf(const schema::Table& table) const;

 private:
  const schema::DeclaredRelation& relation_;
  KeysTo fromKeys_;
  KeysTo toKeys_;
};

}  // namespace relate::declare
