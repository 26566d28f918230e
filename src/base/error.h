#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace relate {

/// The stable code that starts an error message.
enum class Code : uint8_t {
  InvalidJson,
  InvalidValue,
  UnknownModel,
  UnknownField,
  AmbiguousRelation,
  NotFound,
  RequiredRelation,
  Conflict,
  Constraint,
  Cycle,
  LimitExceeded,
  Unsupported,
  SchemaInvalid,
  CapabilityFieldCollision,
};

/// Ends a request. `what()` is the whole message that the caller sees.
class Error : public std::runtime_error {
 public:
  static constexpr int kSqliteError = 1;

  /// Makes `CODE: problem (at path)`; an empty path is left out.
  Error(Code code, std::string_view problem, std::string_view path = {}, int sqliteCode = kSqliteError);

  /// Passes on an error of SQLite's unchanged.
  Error(int sqliteCode, const std::string& message) : std::runtime_error(message), sqliteCode_(sqliteCode) {}

  /// The extended result code that the calling statement fails with.
  int sqliteCode() const { return sqliteCode_; }

 private:
  int sqliteCode_;
};

/// The code that `message` starts with, if any.
std::optional<Code> codeOf(std::string_view message);

}  // namespace relate
