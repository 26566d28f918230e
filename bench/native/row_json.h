#pragma once

#include <string>
#include <vector>

#include "schema.h"

namespace relate::bench {

/// Writes a table's rows as JSON, as a C program that knows its columns would.
class RowJson {
 public:
  RowJson(const Schema& schema, const Table& table);

  /// Appends an object without its closing brace, from the columns that start at `first`. Gives the column after them.
  int open(const Statement& row, std::string& out, int first = 0) const;

 private:
  /// Each name is ready to append, with its punctuation.
  std::vector<Column> members_;
};

}  // namespace relate::bench
