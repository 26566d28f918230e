#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/tuple.h"

namespace relate::schema {

struct Column;
using Columns = std::vector<const Column*>;

/// An expression of an index, as SQL that is cut at each column. It is schema text: see `Database::requireTrusted`.
struct Expression {
  /// What stands before each of `columns`, then what stands after the last.
  std::vector<std::string> text{""};
  Columns columns;
};

/// The condition of a partial index, as far as a filter can be seen to imply it.
struct Predicate {
  enum class Kind : uint8_t {
    /// Of `children`; true if there are none.
    And,
    Or,
    /// A test that is not understood.
    Unknown,
    // The rest test `column`, against `literal` where they need one.
    IsNull,
    IsNotNull,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
  };

  Kind kind = Kind::And;
  const Column* column = nullptr;
  Tuple literal;
  std::vector<Predicate> children;
};

/// A way to name at most one row: the rowid, a primary key, or a unique index of any kind.
struct UniqueIndex {
  struct Part {
    Expression value;
    std::string collation;
    /// Whether it is just a column.
    bool isColumn = true;
    /// Whether two values that it makes equal count as one: true of a column, and of `lower`, `upper` and `trim`.
    bool identifies = true;
  };

  std::string name;
  /// What the declaration calls it.
  std::vector<std::string> publicNames;
  std::vector<Part> parts;
  /// The columns that `parts` use, each once.
  Columns columns;
  /// For a partial index: its condition, to run and to reason about.
  std::optional<Expression> condition;
  Predicate predicate;
  /// Whether it is just `columns` over all rows, each under its `Column::keyCollation`.
  bool isPlain = true;

  /// Whether a part that `identifies` uses `column`. Only other columns can be NULL in a row that the index names.
  bool identifiesBy(const Column* column) const;
  /// Whether a part or the condition uses `column`.
  bool uses(const Column* column) const;
};

}  // namespace relate::schema
