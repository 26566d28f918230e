#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/contents.h"

namespace relate::fuzz {

/// The extension broke a promise.
struct Finding : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, std::string_view promise, std::string_view evidence);

/// What a call gave: its result, or its error.
struct Outcome {
  bool ok = false;
  std::string text;
};

/// A bookshop that inputs are tried on, with the checks that hold for any call. A broken one throws Finding.
class Subject {
 public:
  /// `setup` is SQL that adds to the bookshop.
  explicit Subject(bool foreignKeys, std::string_view setup = "");

  const test::Connection& db() const { return db_; }

  /// Runs a query of one value. A result must be JSON, and an error must have a code and change nothing.
  Outcome call(std::string_view sql, const test::Connection::Parameters& parameters) const;
  /// Undoes all calls.
  void undo() const noexcept { sqlite3_exec(db_.handle(), "ROLLBACK; BEGIN", nullptr, nullptr, nullptr); }
  /// Keys, links and paths must all be right.
  void requireSound() const;
  void requireUnchanged(std::string_view cause) const;

 private:
  test::Connection db_;
  test::Contents original_;
};

}  // namespace relate::fuzz
