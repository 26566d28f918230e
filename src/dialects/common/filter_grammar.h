#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace relate::dialects {

/// An operator that stands under a column's name.
struct ColumnOperator {
  enum class Test : uint8_t {
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    Between,
    Contains,
    StartsWith,
    EndsWith,
    Like,
    /// `IsNull` and `IsEmpty` take true or false.
    IsNull,
    IsEmpty,
    /// Takes a value or further operators.
    Nested,
    /// No test: says whether the operators beside it ignore case.
    Mode,
  };

  std::string_view name;
  Test test = Test::Equal;
  bool negated = false;
  /// Whether it ignores ASCII case, as LIKE does, and whether it ignores all case.
  bool ignoreCase = false;
  bool foldsCase = false;
};

/// An operator that stands beside the names of columns and takes filters.
struct LogicOperator {
  enum class Kind : uint8_t { And, Or, Not };

  std::string_view name;
  Kind kind = Kind::And;
};

/// An operator that stands under a relation's name and takes a filter of the related rows.
struct Quantifier {
  enum class Kind : uint8_t {
    Some,
    None,
    Every,
    /// `Every`, but false where there are no rows.
    SomeAndEvery,
  };
  enum class On : uint8_t { Any, ToOne, ToMany };

  std::string_view name;
  Kind kind = Kind::Some;
  On on = On::Any;
};

/// How a dialect spells filters, and where their meanings differ.
struct FilterGrammar {
  std::span<const ColumnOperator> columnOperators;
  std::span<const LogicOperator> logicOperators;
  std::span<const Quantifier> quantifiers;
  /// A filter straight under a to-many means "some".
  bool impliesSome = false;
  /// An array straight under a column means "in".
  bool impliesIn = false;
  bool negationsMatchNull = false;
  /// A filter with no condition is left out wherever it stands, instead of being true.
  bool dropsEmpty = false;
  /// Whether it has references to other columns, kinds of null, and the operators that look inside JSON.
  bool takesComputedTests = false;
  /// Whether `$link` tests the join row.
  bool takesLink = false;
  /// Null in place of a list means a list of null.
  bool takesNullAsList = false;
};

}  // namespace relate::dialects
