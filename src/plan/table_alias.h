#pragma once

#include "schema/model.h"

namespace relate::plan {

struct Qualified;

/// The name of a table in a statement: `t1`, or `j1` for the join table that leads to it.
struct TableAlias {
  int number = 0;
  char letter = 't';

  /// In a filter of groups: stands for the value at `place` among `Groups::values`, whatever the column.
  static TableAlias ofAggregate(int place) { return {place, 'a'}; }
  bool isAggregate() const { return letter == 'a'; }
  TableAlias joinRow() const { return {number, 'j'}; }
  Qualified operator[](const schema::Column* column) const;
  bool operator==(const TableAlias&) const = default;
};

/// A column under the name that its table has in a statement.
struct Qualified {
  TableAlias alias;
  const schema::Column* column;

  bool operator==(const Qualified&) const = default;
};

inline Qualified TableAlias::operator[](const schema::Column* column) const { return {*this, column}; }

/// The main table of a statement.
constexpr TableAlias kRow;

}  // namespace relate::plan
