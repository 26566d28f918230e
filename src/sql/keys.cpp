#include "sql/keys.h"

#include <algorithm>

#include <functional>
#include "sql/comparisons.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

/// Writes `expression`, calling `appendColumn(column)` for each of its columns.
template <class AppendColumn>
void appendExpression(Builder& sql, const schema::Expression& expression, AppendColumn appendColumn) {
  sql << "(";
  for (size_t i = 0; i < expression.columns.size(); ++i) {
    sql << expression.text[i];
    appendColumn(expression.columns[i]);
  }
  sql << expression.text.back() << ")";
}

}  // namespace

void appendKeyTest(Builder& sql, const request::Filter& key, TableAlias alias) {
  const auto given = [&](const schema::Column* column) {
    return std::ranges::find(key.children, column, &request::Filter::column);
  };
  const auto isGiven = [&](const schema::Column* column) { return given(column) != key.children.end(); };
  const auto appendStored = [&](const schema::Column* column) { sql << alias[column]; };
  const auto requireTrusted = [&](const schema::Expression& expression) {
    sql.context().database.requireTrusted(join(expression.text, "NULL", std::identity()),
                                          "the index " + key.index->name);
  };
  if (key.index->condition) requireTrusted(*key.index->condition);
  sql << "(1";
  for (const schema::UniqueIndex::Part& part : key.index->parts) {
    if (!std::ranges::all_of(part.value.columns, isGiven)) continue;
    if (const request::Filter* test = given(part.isColumn ? part.value.columns[0] : nullptr);
        part.isColumn && !test->comparison.isStored()) {
      appendMatch(sql << " AND ", *test, sql.add(test->value), false, alias);
      continue;
    }
    if (!part.isColumn) requireTrusted(part.value);
    appendExpression(sql << " AND ", part.value, appendStored);
    sql << " COLLATE " << sqlite::quoteName(part.collation) << " = ";
    appendExpression(sql, part.value, [&](const schema::Column* column) {
      sql << "(" << kUnseen << given(column)->value;
      if (!part.isColumn) sql << " COLLATE " << sqlite::quoteName(column->collation);
      sql << ")";
    });
  }
  if (key.index->condition) appendExpression(sql << " AND ", *key.index->condition, appendStored);
  sql << ")";
}

}  // namespace relate::sql
