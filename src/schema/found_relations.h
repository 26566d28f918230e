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

/// The ranks of claims to a name, behind 0 for a table's own key and 1 for a key that points to it.
constexpr int kJoinRank = 2;
/// Through a join table with no unique key. Its long name has this rank too.
constexpr int kLooseJoinRank = 3;
constexpr int kChildrenRank = 4;
/// Added to the rank of a short name, it gives that of its plural.
constexpr int kPluralRank = 4;

/// The relations of `table` that its own keys and `keysIn` imply.
std::vector<FoundRelation> findRelations(const Table& table, std::span<const ForeignKey* const> keysIn);

/// The name that spells out the keys of `relation`; empty if foreign keys do not imply it.
std::string longNameOf(const Relation& relation);

/// Whether `relation` leads from a row to those of its own table whose `parent` it is.
bool leadsToChildren(const Relation& relation);

enum class Stamped : uint8_t { Never, OnCreate, OnUpdate };

/// When `column` is set to the time, going by its purpose or its name.
Stamped whenStamped(const Column& column);

/// Whether `column` is an id or a timestamp, which a join table may have beside its keys.
bool isJoinRowExtra(const Table& table, const Column& column);

/// Whether two relations follow the same keys the same way.
bool sameLink(const Relation& a, const Relation& b);

}  // namespace relate::schema
