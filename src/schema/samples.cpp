#include "schema/samples.h"

#include <algorithm>

#include "base/error.h"
#include "sqlite/database.h"
#include "sqlite/values.h"

namespace relate::schema {
namespace {

class Sampler {
 public:
  Sampler(const Column& column, SampleSize size)
      : column_(column),
        table_(*column.table),
        size_(size),
        select_(concat("SELECT t.", column.quoted, " FROM main.", sqlite::quoteName(table_.storedName), " AS t")) {}

  Sample take() {
    if (table_.isView || table_.identitySize == 0) {
      read("", size_.values);
    } else if (size_.isGlance) {
      read(orderBy(*table_.rowKey[0], " DESC"), size_.values);
    } else if (!read(orderBy(*table_.rowKey[0], ""), size_.values)) {
      read(orderBy(*table_.rowKey[0], " DESC"), size_.values);
      readIndexEnds();
    }
    return std::move(sample_);
  }

 private:
  static std::string orderBy(const Column& key, std::string_view direction) {
    const std::string_view collation = key.keyCollation.empty() ? "BINARY" : std::string_view(key.keyCollation);
    return concat(" ORDER BY t.", key.quoted, " COLLATE ", sqlite::quoteName(collation), direction);
  }

  /// An index shows the numbers among text, and the values of a column that is mostly NULL.
  void readIndexEnds() {
    const auto startsWithIt = [&](const Index& index) {
      return !index.columns.empty() && index.columns[0] == &column_ && sameName(index.collations[0], column_.collation);
    };
    if (std::ranges::none_of(table_.indexes, startsWithIt)) return;
    const std::string known = concat(" WHERE t.", column_.quoted, " IS NOT NULL ORDER BY 1");
    read(known, 1);
    read(known + " DESC", 1);
  }

  /// Returns whether it has read all rows.
  bool read(const std::string& rest, size_t wanted) {
    sqlite::Database& database = *table_.database;
    sqlite::Statement rows = size_.isGlance ? database.prepareOnce(select_ + rest) : database.prepare(select_ + rest);
    for (size_t count = 0; count < size_.rows; ++count) {
      if (!rows.step()) return true;
      if (rows.column(0).isNull()) continue;
      sample_.values.push_back(rows.row(1));
      if (--wanted == 0) return false;
    }
    sample_.isCutShort = true;
    return false;
  }

  const Column& column_;
  const Table& table_;
  SampleSize size_;
  std::string select_;
  Sample sample_;
};

}  // namespace

std::vector<Value> Sample::list() const {
  std::vector<Value> all;
  all.reserve(values.size());
  for (const Tuple& value : values) all.push_back(value[0]);
  return all;
}

Sample sampleOf(const Column& column, SampleSize size) {
  if (column.table == nullptr || column.table->isVirtual) return {};
  try {
    return Sampler(column, size).take();
  } catch (const Error& error) {
    // A request may be allowed to write what it may not read, and may not need the collation that this lacks.
    const int code = error.sqliteCode() & 0xff;
    if (code != SQLITE_AUTH && code != SQLITE_ERROR) throw;
    return {};
  }
}

}  // namespace relate::schema
