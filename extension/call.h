#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "base/arena.h"
#include "caller.h"
#include "connection.h"
#include "dialects/dialects.h"
#include "json/writer.h"
#include "write/stamps.h"

namespace relate::extension {

using Arguments = std::span<sqlite3_value* const>;

/// One call from SQL: its arguments, its options and the memory of its request. Bad arguments throw, naming `what`.
class Call {
 public:
  explicit Call(Connection& connection);

  sqlite::Database& database() const { return connection_.database; }
  Connection& connection() const { return connection_; }
  plan::Context context() const {
    return caller_.role() == nullptr ? connection_.context() : connection_.context().with(*caller_.role());
  }
  Caller& caller() { return caller_; }
  const Caller& caller() const { return caller_; }
  /// Enters the caller's role, and takes on its limits. `catalog` is the connection's present one. Returns what the
  /// caller sees of it.
  const schema::Catalog& enter(const schema::SharedCatalog& catalog) {
    caller_.enter(connection_, catalog, arena_);
    if (caller_.role() != nullptr) lowerLimits(caller_.role()->limits());
    return caller_.catalog(*catalog);
  }
  Arena& arena() { return arena_; }
  const Limits& limits() const { return limits_; }
  /// Where the JSON result is written.
  json::Writer& out() { return out_; }

  /// A text argument, such as a model's name. It lives as long as the argument.
  static std::string_view text(sqlite3_value* argument, std::string_view what);
  /// The text of a JSON argument, in UTF-8.
  std::string_view jsonText(sqlite3_value* argument, std::string_view what);
  /// Throws LimitExceeded past `max_request_bytes`.
  void checkRequestSize(std::string_view text, std::string_view what) const;
  /// A JSON argument. The paths of its errors start at its root.
  const json::Node& json(sqlite3_value* argument, std::string_view what);
  /// An SQL value as a JSON scalar whose path is `what`.
  const json::Node& scalar(const Value& value, std::string_view what);

  /// The object in an `options` argument, or null when the argument is missing or NULL.
  const json::Node* optionsObject(sqlite3_value* options);
  /// Takes the dialect, the actor, the time and the role from an `options` argument, which may be missing or NULL.
  void readOptions(sqlite3_value* options, bool explains = false);
  /// The dialect that the options name.
  std::optional<dialects::Dialect> dialect() const { return dialect_; }
  const write::Stamps& stamps() const { return stamps_; }

  /// Takes the write lock, then runs `work` on the current catalog. If it throws, or `out()` is too large to return,
  /// nothing is written.
  void atomically(const std::function<void(const schema::SharedCatalog&)>& work);
  /// As `atomically`, for work that changes the schema and so needs no catalog.
  void atomicallyAlter(const std::function<void()>& work) const;

  /// Throws LimitExceeded if `out()` is too large to return.
  void checkResultSize() const;
  /// Makes `out()` the result, with SQLite's JSON subtype. A bare integer is given as one, and a bare null as NULL.
  void giveResult(sqlite3_context* context);

 private:
  void lowerLimits(const Limits& most);

  Connection& connection_;
  Limits limits_;
  Arena arena_;
  json::Writer out_;
  std::optional<dialects::Dialect> dialect_;
  write::Stamps stamps_;
  Caller caller_;
};

/// Copies a finished JSON text to SQL, with SQLite's JSON subtype.
void giveJsonCopy(sqlite3_context* context, std::string_view json);

}  // namespace relate::extension
