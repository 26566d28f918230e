#pragma once

#include "dialects/common/references.h"

/// The filters that look inside a JSON column: `path`, `string_contains`, `array_contains` and their like.
namespace relate::dialects {

/// Whether `node` is an object of operators with one that only such a filter has.
bool looksInsideDocument(const Node& node);

/// Reads that object.
Filter documentFilter(const Subject& subject, const Node& operators);

/// Whether `column` has that kind of null at `path`. A missing value counts as the database's.
Filter documentNullTest(const Scope& scope, const schema::Column& column, std::span<const Value> path, NullKind kind);

/// `foldsCase` ignores all case. A test of text always ignores that of ASCII.
inline Filter computing(Arena& arena, const request::ComputedTest& computed, const request::Operand& value = {},
                        bool foldsCase = false) {
  return {.kind = Filter::Kind::Computed,
          .ignoreCase = foldsCase || request::ComputedTest::isOfText(computed.test),
          .comparison = {foldsCase ? values::Comparison::Kind::Folded : values::Comparison::Kind::Stored},
          .value = value,
          .computed = arena.make(computed)};
}

}  // namespace relate::dialects
