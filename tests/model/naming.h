#pragma once

#include "model/request.h"

namespace relate::model {

/// The keys by which an item may know a row.
struct Naming {
  /// The class of the keys: 0 for the primary key. The lower, the better.
  int rank = 0;
  std::vector<Cells> keys;

  bool fits(const Row& row) const;
};

/// Whether an item with no primary key may mean a row that is there. If not, it is new.
inline bool knowsUniqueKeys(Dialect dialect, Verb verb, const Relation& relation) {
  return verb == Verb::Sync && (relation.side == Side::KeyThere || dialect == Dialect::Prisma);
}

/// For an item of a sync or a merge. `supplied` comes from the parent. Where that is not known and it is null, a
/// shared column matches any value, and a key that needs more of the parent names nothing.
Naming namingOf(const Relation& relation, const Item& item, const Cells* supplied);
/// Whether the item could also mean a row although it is outside a partial index. The model does not follow
/// that.
bool hintsAtRow(Tables& tables, const Relation& relation, const Item& item, const Cells& supplied);
/// Notes the kind of index by which `key` has found a row.
void noteIndex(Tables& tables, const Cells& key);

}  // namespace relate::model
