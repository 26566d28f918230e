#pragma once

#include <optional>

#include "dialects/common/scope.h"
#include "request/operand.h"

/// Reads JSON values as operands, through the codecs of their columns.
namespace relate::dialects {

using request::Operand;

/// `node` as a value of `column`, or nothing if it cannot be one. Null always can.
std::optional<Operand> tryValue(const Scope& scope, const schema::Column& column, const Node& node);
/// `node` as a value of `column`. Throws InvalidValue if it cannot be one.
Operand valueOf(const Scope& scope, const schema::Column& column, const Node& node);
/// A value to compare `column` with by size, which for an integer column may have a fraction.
Operand boundOf(const Scope& scope, const schema::Column& column, const Node& node);
/// A number to calculate with on `column`.
Operand numberOf(const Scope& scope, const schema::Column& column, const Node& node);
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
