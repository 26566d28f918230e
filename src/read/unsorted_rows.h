#pragma once

#include <optional>

#include "plan/select.h"

namespace relate::read {

/// For a related order: whether any row has no value to sort by. A foreign key does not rule that out, since it may
/// have been off when the row was written. Finding out takes a scan, so the answer is kept until the database changes.
class UnsortedRows {
 public:
  /// False only if there is surely none.
  bool mayExist(const plan::Context& context, const plan::Select& plan);

 private:
  /// Differs for any two committed states of the database that one connection sees.
  struct Version {
    sqlite3_file* file = nullptr;
    unsigned commits = 0;

    bool operator==(const Version&) const = default;
  };

  static std::optional<Version> versionOf(const sqlite::Database& database);

  std::optional<Version> version_;
  bool exist_ = true;
};

}  // namespace relate::read
