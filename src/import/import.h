#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "import/place.h"
#include "sqlite/database.h"

/// Turns another program's schema into a document for `relate_define`.
namespace relate::import {

/// The two ways in which Prisma stores a date in SQLite.
enum class DateFormat : uint8_t { Iso8601, EpochMs };

struct Document {
  /// What a part of the document was made from.
  struct Origin {
    std::string name;
    Place at;
  };

  std::string text;
  /// By the path of the part, as in `resources[2].fields[1]`.
  std::map<std::string, Origin, std::less<>> origins;

  /// `error`, with its path in the document replaced by a name and a place in the imported text.
  Error atOrigin(const Error& error) const;
};

/// Translates the text of a `schema.prisma`, having checked it against the tables. It writes nothing. Without `dates`,
/// each column keeps the format that it holds.
Document fromPrisma(sqlite::Database& database, std::string_view text, std::optional<DateFormat> dates);

}  // namespace relate::import
