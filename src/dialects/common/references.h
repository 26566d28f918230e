#pragma once

#include <optional>

#include "dialects/common/filter_grammar.h"
#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"

/// Operands that stand for something else than themselves: another column of the row, or a kind of null.
namespace relate::dialects {

/// The column that a filter tests.
struct Subject {
  const Scope& scope;
  const schema::Column& column;
  /// Whether it, and any column that it is compared with, is of the join row that led to `scope`.
  bool isOfLink = false;
};

/// What `{"$type": "Enum", "value": "JsonNull"}` and its two siblings mean.
enum class NullKind : uint8_t { Database, Json, Any };

/// Nothing if `node` is any other value.
std::optional<NullKind> nullKindOf(const Node& node);

/// The column that `{"_ref": "<column>"}` names, which must compare with `like`. Null if `node` is no reference.
///
/// Where `like` holds documents, such an object may be one too. It is then a reference only if it has a `_container`,
/// or names a column that holds documents.
const schema::Column* referencedColumn(const Subject& subject, const schema::Column& like, const Node& node);

/// `test` of `subject` against `operand`, if that is a reference or a kind of null. `Nested` counts as `Equal`.
std::optional<Filter> referenceTest(const Subject& subject, ColumnOperator::Test test, const Node& operand,
                                    bool ignoreCase);

}  // namespace relate::dialects
