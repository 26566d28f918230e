#include "sql/filters.h"

#include <algorithm>

#include "base/limits.h"
#include "sql/links.h"
#include "sql/text_tests.h"

namespace relate::sql {
namespace {

using request::Filter;
using Kind = Filter::Kind;
using Filters = std::span<const Filter>;

/// SQLite refuses an expression tree 1,000 high, and each term of a chain adds one.
constexpr size_t kLongestChain = 32;
/// The parser of SQLite 3.40 holds few nested subqueries.
constexpr int kMostSubqueries = 3;
/// Each correlated to-many subquery multiplies the work of those inside it.
constexpr int kMostFanOuts = 2;

/// Bounds our own use of the stack, and that of newer parsers.
constexpr int kDeepestFilter = 400;

/// The row that a filter tests, and how deep it is in correlated subqueries and in other filters.
struct Place {
  Alias alias;
  int subqueries = 0;
  int fanOuts = 0;
  int depth = 0;
};

void append(Builder& sql, const Filter& wrapped, Place place);

[[noreturn]] void failTooDeep() {
  throw Error(Code::LimitExceeded,
              limitProblem("the filter nests too deep", "the limit of conditions", kDeepestFilter));
}

void appendOperand(Builder& sql, const Filter& filter, Alias alias) {
  if (filter.byKey) return appendKeyColumn(sql, alias[filter.column]);
  sql << alias[filter.column] << (filter.ignoreCase ? " COLLATE NOCASE" : "");
}

void appendIn(Builder& sql, const Filter& filter, const Value& list, Alias alias) {
  if (list.items().empty()) return void(sql << "0");
  appendOperand(sql, filter, alias);
  if (list.items().size() == 1) return void(sql << " = " << list.items()[0]);
  appendInList(sql, sql.add({&list, 1}));
}

/// Writes alternatives that all compare one column for equality as one list. Gives false if they are not such.
bool appendAsList(Builder& sql, Filters alternatives, Alias alias) {
  const Filter& first = alternatives[0].unwrapped();
  std::vector<Value> values;
  for (const Filter& alternative : alternatives) {
    const Filter& test = alternative.unwrapped();
    const bool alike = test.column == first.column && test.ignoreCase == first.ignoreCase && test.byKey == first.byKey;
    if (test.kind != Kind::Equal || !alike) return false;
    values.push_back(test.value);
  }
  appendIn(sql, first, sql.keep(std::move(values)), alias);
  return true;
}

void appendChain(Builder& sql, Filters terms, std::string_view joiner, Place place) {
  if (terms.size() <= kLongestChain) {
    sql.each(terms, joiner, [&](const Filter& term) { append(sql, term, place); });
    return;
  }
  const size_t group = (terms.size() + kLongestChain - 1) / kLongestChain;
  for (size_t start = 0; start < terms.size(); start += group) {
    // The planner may rebuild one long chain from all the ANDs that it sees; `+` hides them.
    sql << (start > 0 ? joiner : "") << (joiner == " AND " ? "+(" : "(");
    appendChain(sql, terms.subspan(start, std::min(group, terms.size() - start)), joiner, place);
    sql << ")";
  }
}

void appendOr(Builder& sql, Filters alternatives, Place place) {
  if (alternatives.empty()) return void(sql << "0");
  if (appendAsList(sql, alternatives, place.alias)) return;
  appendChain(sql << "(", alternatives, " OR ", place);
  sql << ")";
}

void appendAnd(Builder& sql, Filters terms, Place place) {
  if (terms.empty()) return void(sql << "1");
  appendChain(sql, terms, " AND ", place);
}

void appendNegation(Builder& sql, const Filter& filter, Place place) {
  const Filter& inner = filter.children[0].unwrapped();
  if (inner.kind == Kind::IsNull) return void(sql << place.alias[inner.column] << " IS NOT NULL");
  if (inner.kind == Kind::Some) return append(sql << "NOT ", inner, place);
  if (filter.kind == Kind::Not && inner.kind == Kind::Not) return append(sql, inner.children[0], place);
  append(sql << (filter.kind == Kind::Not ? "NOT (" : "("), inner, place);
  sql << (filter.kind == Kind::Not ? ")" : ") IS NOT 1");
}

/// Tests membership in the set of all rows that have a match, which SQLite computes once.
void appendSomeAsSet(Builder& sql, const Filter& filter, Place place) {
  const Alias alias = place.alias;
  const schema::Relation& relation = *filter.relation;
  sql << "(";
  sql.each(relation.source->identity(), ", ",
           [&](const schema::Column* column) { appendKeyColumn(sql, alias[column]); });
  sql << ") IN ";
  sql.hoist([&] {
    const Alias target = sql.newAlias();
    appendSelectSources(sql, relation, target);
    if (!filter.children.empty())
      appendAnd(sql << " AND ", filter.children, {target, 1, relation.toMany ? 1 : 0, place.depth});
  });
}

void appendSome(Builder& sql, const Filter& filter, Place place) {
  const schema::Relation& relation = *filter.relation;
  const int fanOuts = place.fanOuts + (relation.toMany ? 1 : 0);
  const bool costly = needsScan(relation) || place.subqueries >= kMostSubqueries || fanOuts > kMostFanOuts;
  if (costly && relation.source->identitySize > 0) return appendSomeAsSet(sql, filter, place);
  const Alias target = sql.newAlias();
  appendTables(sql << "EXISTS (SELECT 1 FROM ", relation, target);
  appendLink(sql << " WHERE ", relation, place.alias, target);
  if (!filter.children.empty())
    appendAnd(sql << " AND ", filter.children, {target, place.subqueries + 1, fanOuts, place.depth});
  sql << ")";
}

void appendComparison(Builder& sql, const Filter& filter, std::string_view comparison, Alias alias) {
  appendOperand(sql, filter, alias);
  sql << comparison << filter.value;
}

void appendTextTest(Builder& sql, const Filter& filter, TextTest test, Alias alias) {
  sql << "relate_private_test(" << alias[filter.column] << ", " << filter.value << ", " << static_cast<size_t>(test)
      << (filter.ignoreCase ? ", 1)" : ", 0)");
}

void append(Builder& sql, const Filter& wrapped, Place place) {
  if (++place.depth > kDeepestFilter) failTooDeep();
  const Filter& filter = wrapped.unwrapped();
  switch (filter.kind) {
    case Kind::And:
      return appendAnd(sql, filter.children, place);
    case Kind::Or:
      return appendOr(sql, filter.children, place);
    case Kind::Not:
    case Kind::NotTrue:
      return appendNegation(sql, filter, place);
    case Kind::Some:
      return appendSome(sql, filter, place);
    case Kind::IsNull:
      return void(sql << place.alias[filter.column] << " IS NULL");
    case Kind::Equal:
      return appendComparison(sql, filter, " = ", place.alias);
    case Kind::Less:
      return appendComparison(sql, filter, " < ", place.alias);
    case Kind::LessOrEqual:
      return appendComparison(sql, filter, " <= ", place.alias);
    case Kind::Greater:
      return appendComparison(sql, filter, " > ", place.alias);
    case Kind::GreaterOrEqual:
      return appendComparison(sql, filter, " >= ", place.alias);
    case Kind::In:
      return appendIn(sql, filter, filter.value, place.alias);
    case Kind::Contains:
      return appendTextTest(sql, filter, TextTest::Contains, place.alias);
    case Kind::StartsWith:
      return appendTextTest(sql, filter, TextTest::StartsWith, place.alias);
    case Kind::EndsWith:
      return appendTextTest(sql, filter, TextTest::EndsWith, place.alias);
    case Kind::Like:
      return appendTextTest(sql, filter, TextTest::Like, place.alias);
  }
}

}  // namespace

void appendFilter(Builder& sql, const Filter& filter, Alias alias) { append(sql, filter, {alias}); }

void appendInList(Builder& sql, Parameter list) {
  // With `+` the values have no affinity, so that of the column applies.
  sql << " IN (SELECT +value FROM main.relate_private_list(" << list << "))";
}

}  // namespace relate::sql
