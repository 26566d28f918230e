#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string_view>
#include <vector>

#include "base/limits.h"
#include "json/node.h"
#include "request/filter.h"
#include "request/slots.h"
#include "schema/model.h"

/// The rules of a role as data. They point into their arena, their catalog and their JSON.
namespace relate::request {

/// A fact about the caller, which each call brings in its options.
struct Claim {
  enum class Type : uint8_t { String, Number, Boolean };

  std::string_view name;
  Type type = Type::String;
  bool isList = false;
};

/// A place where a rule has a claim in place of a value of a column.
struct ClaimSlot {
  Claim claim;
  const values::Codec* codec = nullptr;
  Slots::Parse parse = nullptr;
  Value* place = nullptr;
};

/// A value that the role writes, and a request cannot.
struct Preset {
  const schema::Column* column = nullptr;
  Operand value;
};

/// What one verb may do on one model.
struct Rule {
  const json::Node* at = nullptr;
  /// Null if the verb is not granted.
  const Filter* where = nullptr;
  /// For a create or an update: what the proposed row must meet. It may be `where` itself.
  const Filter* check = nullptr;
  schema::Columns columns;
  std::vector<Preset> presets;

  bool isGranted() const { return where != nullptr; }
};

struct ModelRules {
  const schema::Table* table = nullptr;
  Rule read;
  Rule create;
  Rule update;
  Rule remove;
};

/// What one call of a role may use. The connection's limits hold too.
struct RoleLimits : Limits {
  int64_t maxRowsRead = 100'000;
  int64_t maxRowsWritten = 10'000;
};

struct RoleRules {
  std::vector<Claim> claims;
  std::vector<ClaimSlot> slots;
  /// What the filters assume of the values that columns hold.
  Slots* assumptions = nullptr;
  std::deque<ModelRules> models;
  RoleLimits limits{{INT64_MAX, INT64_MAX, 8, INT64_MAX}};
};

}  // namespace relate::request
