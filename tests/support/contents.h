#pragma once

#include <string>

#include "support/connection.h"

namespace relate::test {

/// The bytes of `main`, without the file's header, which counts commits.
inline std::string pagesOf(const Connection& db) {
  sqlite3_int64 size = 0;
  const std::unique_ptr<unsigned char, decltype(&sqlite3_free)> pages(sqlite3_serialize(db.handle(), "main", &size, 0),
                                                                      sqlite3_free);
  if (!pages) throw SqlError(sqlite3_extended_errcode(db.handle()), sqlite3_errmsg(db.handle()));
  constexpr size_t kHeaderBytes = 100;
  return {reinterpret_cast<const char*>(pages.get()) + kHeaderBytes, static_cast<size_t>(size) - kHeaderBytes};
}

/// The schema and rows of a database at one moment, for tests that compare them very often.
class Contents {
 public:
  Contents() = default;
  explicit Contents(const Connection& db) : pages_(pagesOf(db)), dump_(db.dump()) {}

  /// Quick if the pages are the same too.
  bool areIn(const Connection& db) const { return pagesOf(db) == pages_ || db.dump() == dump_; }

 private:
  std::string pages_;
  std::string dump_;
};

}  // namespace relate::test
