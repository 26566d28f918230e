#pragma once

#include <string>
#include <string_view>

#include "base/limits.h"
#include "base/value.h"
#include "dialects/dialects.h"

namespace relate::extension {

/// What `relate_config` reads and sets.
class Settings {
 public:
  /// Valid until the next `set`. Both throw InvalidValue for an unknown name, and `set` for a bad value.
  Value get(std::string_view name) const;
  void set(std::string_view name, const Value& value);

  dialects::Dialect dialect() const { return dialect_; }
  /// Text, an integer or null.
  const Value& actor() const { return actor_; }
  const Limits& limits() const { return limits_; }

 private:
  dialects::Dialect dialect_ = dialects::Dialect::Prisma;
  std::string actorText_;
  Value actor_;
  Limits limits_;
};

}  // namespace relate::extension
