#pragma once

#include <map>
#include <optional>

#include "model/request.h"

namespace relate::model {

/// A column that a rule fills from a claim.
struct Preset {
  Cell cell;
  std::string claim;
};

struct Rule {
  /// None if the verb is not granted.
  std::optional<Filter> where;
  /// For an update, if it differs from `where`.
  std::optional<Filter> check;
  Columns columns;
  std::vector<Preset> presets;

  bool sets(const Column* column) const;
};

struct Grants {
  Rule read;
  Rule create;
  Rule update;
  Rule remove;
};

struct Claim {
  /// The column whose values it takes.
  const Column* column = nullptr;
  bool isList = false;
  std::vector<Value> values;
};

/// A role, with the claims of one of its users.
struct Policy {
  std::map<const Table*, Grants> models;
  std::map<std::string, Claim> claims;

  /// Null if the role does not have the table.
  const Grants* find(const Table& table) const;
  bool has(const Relation& relation) const;
};

/// Makes rules that hide some of the rows that `tables` holds, and marks the columns that they hide in `schema`.
Policy generatePolicy(Random& random, Schema& schema, Tables& tables);
/// The same role with other claims.
Policy anotherUser(Random& random, const Schema& schema, Tables& tables, Policy policy);

/// The statement that declares the role.
std::string policySql(const Schema& schema, const Policy& policy);
/// The options of a call by its user.
Members optionsOf(const Policy& policy);

}  // namespace relate::model
