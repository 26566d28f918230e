#pragma once

#include <string>
#include <vector>

#include "schema/model.h"

namespace relate::schema {

/// A relation that foreign keys imply, with the short name that it would like.
struct FoundRelation {
  Relation relation;
  std::string shortName;
  /// A lower rank wins the short name.
  int rank;
};

/// The rank of a relation through a join table, which is the last.
constexpr int kJoinRank = 2;

/// The relations of `table` that its own keys and `keysIn` imply, by rank.
std::vector<FoundRelation> findRelations(const Table& table, std::span<const ForeignKey* const> keysIn);

/// The name that spells out the keys of `relation`; empty if foreign keys do not imply it.
std::string longNameOf(const Relation& relation);

/// Whether two relations follow the same keys the same way.
bool sameLink(const Relation& a, const Relation& b);

}  // namespace relate::schema
