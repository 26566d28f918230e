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
  Forbidden,
};

/// Ends a request. `what()` is the whole message that the caller sees.
class Error : public std::runtime_error {
 public:
  static constexpr int kSqliteError = 1;

  /// Makes `CODE: problem (at path)`; an empty path is left out.
  Error(Code code, std::string_view problem, std::string_view path = {}, int sqliteCode = kSqliteError);

  /// Passes on an error of SQLite's unchanged.
  Error(int sqliteCode, const std::string& message)
      : std::runtime_error(message), sqliteCode_(sqliteCode), problemSize_(message.size()) {}
  /// Decodes an error that SQLite hands over as text. It has a code if one of our stored triggers raised it, or a
  /// call of ours from a user's trigger or view.
  static Error fromMessage(int sqliteCode, const std::string& message);

  /// The extended result code that the calling statement fails with.
  int sqliteCode() const { return sqliteCode_; }
  /// Nothing for an error of SQLite's that is passed on.
  std::optional<Code> code() const { return code_; }
  /// The message without its code and its path.
  std::string_view problem() const { return {what() + problemStart_, problemSize_}; }
  /// The place in the request; empty if there is none.
  std::string_view path() const;

 private:
  int sqliteCode_;
  std::optional<Code> code_;
  size_t problemStart_ = 0;
  size_t problemSize_;
  size_t pathSize_ = 0;
};

}  // namespace relate
