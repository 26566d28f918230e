#pragma once

#include <optional>

#include "dialects/common/scope.h"
#include "request/operand.h"

/// Reads JSON values as operands, through the codecs of their columns.
namespace relate::dialects {

using request::Operand;

/// `node` as a value to store in `column`. Throws InvalidValue if it cannot be one. Null always can.
Operand valueOf(const Scope& scope, const schema::Column& column, const Node& node);

/// A value to look for in `column`, which need not be able to store it. Throws InvalidValue if it is of another type,
/// for which `tryMatch` returns nothing.
Operand matchOf(const Scope& scope, const schema::Column& column, const Node& node);
std::optional<Operand> tryMatch(const Scope& scope, const schema::Column& column, const Node& node);

/// Throws InvalidValue, naming `at`, if `column` cannot store what `matchOf` returned.
void requireStorable(const Scope& scope, const schema::Column& column, const Operand& match, const Node& at);

/// The value of `column` in a cursor.
Operand positionOf(const Scope& scope, const schema::Column& column, const Node& node);

/// How the values of `column` compare with `operand`, or with each other: in a filter, and in a unique key.
values::Comparison comparisonOf(const Scope& scope, const schema::Column& column, const Operand& operand = {});
values::Comparison keyComparisonOf(const Scope& scope, const schema::Column& column, const Operand& operand);

/// How to sort by `column`: `Stored` wherever that gives the right order.
values::Comparison orderOf(const Scope& scope, const schema::Column& column);

/// Whether a key in `column` has one spelling, so that a `KeyList` can name its rows.
bool isFoundAsStored(const Scope& scope, const schema::Column& column);

/// A value to compare `column` with by size, which for an integer column may have a fraction.
Operand boundOf(const Scope& scope, const schema::Column& column, const Node& node);
/// A number to calculate with on `column`.
Operand numberOf(const Scope& scope, const schema::Column& column, const Node& node);
/// The values of `column` that `node`, a claim in a rule, stands for.
Operand claimedListOf(const Scope& scope, const schema::Column& column, const Node& node);
/// The text to look for in `column`.
Operand searchTextOf(const Scope& scope, const schema::Column& column, const Node& node);
/// Says that `node` plays no part in the request, which therefore also serves texts with another value there.
void ignoreValue(const Scope& scope, const schema::Column& column, const Node& node);

// A front end has no other way than these two to look at the content of an operand.

/// Whether two operands are equal. The request then serves only texts in which they are.
bool isSameValue(const Scope& scope, const Operand& a, const Operand& b);
/// The value of `operand`. The request then serves only texts with this very value there.
Value contentOf(const Scope& scope, const Operand& operand);

/// Collects values of one column in one array, which is bound as one parameter.
class ValueList {
 public:
  /// It takes at most `capacity` values.
  ValueList(const Scope& scope, const schema::Column& column, size_t capacity)
      : scope_(scope), column_(column), room_(scope.arena().array<Value>(capacity)) {}

  /// Returns false if `node` cannot be a value of the column.
  bool tryAdd(const Node& node);
  /// Throws InvalidValue if `node` cannot be a value of the column.
  void add(const Node& node);

  std::span<const Value> finish() const { return room_.first(size_); }

 private:
  const Scope& scope_;
  const schema::Column& column_;
  std::span<Value> room_;
  size_t size_ = 0;
};

/// `booleanOf` and `integerOf` also take what a query string spells as text.
bool booleanOf(const Scope& scope, const Node& node);
int64_t integerOf(const Scope& scope, const Node& node);
/// An integer that is not negative.
int64_t countOf(const Scope& scope, const Node& node);

}  // namespace relate::dialects
