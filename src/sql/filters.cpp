#include "sql/filters.h"

#include <algorithm>

#include "plan/search.h"
#include "sql/comparisons.h"
#include "sql/computed_tests.h"
#include "sql/keys.h"
#include "sql/links.h"
#include "sql/tables.h"
#include "sql/text_tests.h"

namespace relate::sql {
namespace {

using plan::Condition;
using request::Filter;

/// SQLite refuses an expression tree 1,000 high, and each term of a chain adds one.
constexpr size_t kLongestChain = 32;

/// The column that `filter` tests, under the collation that it asks for.
Builder& appendTested(Builder& sql, const Filter& filter, TableAlias alias) {
  if (filter.byKey) {
    appendKeyColumn(sql, alias[filter.column]);
    return sql;
  }
  return sql << alias[filter.column] << (filter.ignoreCase ? " COLLATE NOCASE" : "");
}

/// SQLite uses a partial index only if it sees that the value fits its condition.
void appendComparison(Builder& sql, const Filter& filter, std::string_view comparison, const Operand& value,
                      TableAlias alias) {
  if (!filter.comparison.isStored()) {
    return comparison == " = " ? appendMatch(sql, filter, sql.add(value), false, alias)
                               : appendBoundTest(sql, filter, comparison, alias);
  }
  appendTested(sql, filter, alias) << comparison << (filter.column->inIndexCondition ? "" : kUnseen) << value;
}

void appendMembership(Builder& sql, const Filter& filter, Parameter list, TableAlias alias) {
  if (!filter.comparison.isStored()) return appendMatch(sql, filter, list, true, alias);
  appendInList(appendTested(sql, filter, alias), list);
}

void appendIn(Builder& sql, const Filter& filter, TableAlias alias) {
  if (!filter.value.isOpenList() && filter.value.size() == 0) return void(sql << "0");
  if (!filter.value.isOpenList() && filter.value.size() == 1)
    return appendComparison(sql, filter, " = ", filter.value[0], alias);
  appendMembership(sql, filter, sql.add(filter.value), alias);
}

void appendValueList(Builder& sql, const Condition& list, TableAlias alias) {
  std::vector<Operand> values;
  values.reserve(list.listSize());
  for (size_t i = 0; i < list.listSize(); ++i) values.push_back(list.listItem(i));
  appendMembership(sql, *list.filter, sql.addList(std::move(values)), alias);
}

void appendTextTest(Builder& sql, const Filter& filter, TextTest test, TableAlias alias) {
  sql << "relate_private_test(" << alias[filter.column] << ", " << filter.value << ", " << static_cast<size_t>(test)
      << ", " << static_cast<size_t>(caseOf(filter)) << ")";
}

void appendTest(Builder& sql, const Filter& filter, TableAlias alias) {
  const auto compare = [&](std::string_view comparison) {
    appendComparison(sql, filter, comparison, filter.value, alias);
  };
  switch (filter.kind) {
    case Filter::Kind::IsNull:
      return void(sql << alias[filter.column] << " IS NULL");
    case Filter::Kind::Equal:
      return compare(" = ");
    case Filter::Kind::Less:
      return compare(" < ");
    case Filter::Kind::LessOrEqual:
      return compare(" <= ");
    case Filter::Kind::Greater:
      return compare(" > ");
    case Filter::Kind::GreaterOrEqual:
      return compare(" >= ");
    case Filter::Kind::In:
      return appendIn(sql, filter, alias);
    case Filter::Kind::Contains:
      return appendTextTest(sql, filter, TextTest::Contains, alias);
    case Filter::Kind::StartsWith:
      return appendTextTest(sql, filter, TextTest::StartsWith, alias);
    case Filter::Kind::EndsWith:
      return appendTextTest(sql, filter, TextTest::EndsWith, alias);
    case Filter::Kind::Like:
      return appendTextTest(sql, filter, TextTest::Like, alias);
    case Filter::Kind::Key:
      return appendKeyTest(sql, filter, alias);
    case Filter::Kind::Computed:
      return appendComputed(sql, filter, alias);
    case Filter::Kind::Link:
    case Filter::Kind::Aggregate:
    case Filter::Kind::And:
    case Filter::Kind::Or:
    case Filter::Kind::Not:
    case Filter::Kind::NotTrue:
    case Filter::Kind::Some:
      assert(false && "the planner makes a test only of a filter on one column");
  }
}

void appendChain(Builder& sql, std::span<const Condition> terms, std::string_view joiner, TableAlias alias) {
  if (terms.size() <= kLongestChain) {
    const Premise premise(sql, alias, joiner == " AND " ? terms : terms.first(0));
    sql.each(terms, joiner, [&](const Condition& term) { appendCondition(sql, term, alias); });
    return;
  }
  const size_t group = (terms.size() + kLongestChain - 1) / kLongestChain;
  for (size_t start = 0; start < terms.size(); start += group) {
    // SQLite may rebuild one long chain from all the ANDs that it sees; `+` hides them.
    sql << (start > 0 ? joiner : "") << (joiner == " AND " ? "+(" : "(");
    appendChain(sql, terms.subspan(start, std::min(group, terms.size() - start)), joiner, alias);
    sql << ")";
  }
}

void appendNegation(Builder& sql, const Condition& negation, TableAlias alias) {
  const Condition& inner = negation.children[0];
  if (inner.filter->kind == Filter::Kind::IsNull) return void(sql << alias[inner.filter->column] << " IS NOT NULL");
  if (inner.filter->kind == Filter::Kind::Some) return appendCondition(sql << "NOT ", inner, alias);
  const Premise premise(sql, alias, /*needsExactTests=*/true);
  const bool keepsNull = negation.kind == Condition::Kind::Not;
  appendCondition(sql << (keepsNull ? "NOT (" : "("), inner, alias);
  sql << (keepsNull ? ")" : ") IS NOT 1");
}

/// Continues a WHERE clause with the conditions on the related row `target`.
void appendRelated(Builder& sql, const Condition& some, TableAlias target) {
  if (!some.children.empty()) appendChain(sql << " AND ", some.children, " AND ", target);
}

void appendSet(Builder& sql, const Condition& some, TableAlias alias) {
  const schema::Relation& relation = *some.filter->relation;
  sql << "(";
  sql.each(relation.source->identity(), ", ",
           [&](const schema::Column* column) { appendKeyColumn(sql, alias[column]); });
  sql << ") IN ";
  sql.hoist([&] {
    const TableAlias target = sql.newAlias();
    sql.holdRuleOf(target);
    appendSelectSources(sql, relation, target);
    appendRelated(sql, some, target);
  });
}

/// A column by which the to-many `relation` finds its rows, so that the index has it.
Qualified linkColumnOf(const schema::Relation& relation, TableAlias target) {
  if (relation.link == schema::Link::JoinRow) return target.joinRow()[relation.key->columns[0]];
  return target[relation.link == schema::Link::KeyThere ? relation.key->columns[0] : relation.source->tree->path];
}

/// SQLite runs the inner subquery once, since it names no outer row.
void appendLinkToSingleTarget(Builder& sql, const Condition& some, TableAlias alias) {
  const schema::Relation& relation = *some.filter->relation;
  const TableAlias target = sql.newAlias();
  sql.holdRuleOf(target);
  if (schema::needsScan(relation)) sql.notes().scans.push_back(relation.key);
  sql << "EXISTS (SELECT 1 FROM " << TableUse{relation.joinTable(), target.joinRow()} << " WHERE ";
  appendPointsTo(sql, *relation.key, target.joinRow(), alias);
  sql << " AND " << target.joinRow()[relation.farKey->columns[0]] << " IN (SELECT "
      << target[relation.farKey->parentColumns[0]] << " FROM " << TableUse{*relation.target, target} << " WHERE 1";
  appendRelated(sql, some, target);
  sql << "))";
}

void appendExists(Builder& sql, const Condition& some, TableAlias alias) {
  if (some.hasSingleTarget) return appendLinkToSingleTarget(sql, some, alias);
  const TableAlias target = sql.newAlias();
  sql.holdRuleOf(target);
  appendTables(sql << "EXISTS (SELECT 1 FROM ", *some.filter->relation, target);
  appendLink(sql << " WHERE ", *some.filter->relation, alias, target);
  const plan::Search* watched = sql.watched();
  if (watched != nullptr && some.filter->relation->toMany && (watched->countsRelatedRows || alias != kRow)) {
    appendTally(sql << " AND ", Event::Related, linkColumnOf(*some.filter->relation, target));
  }
  appendRelated(sql, some, target);
  sql << ")";
}

}  // namespace

void appendUnshared(Builder& sql, const Condition& condition, TableAlias alias) {
  switch (condition.kind) {
    case Condition::Kind::And:
      if (condition.children.empty()) return void(sql << "1");
      return appendChain(sql, condition.children, " AND ", alias);
    case Condition::Kind::Or:
      if (condition.children.empty()) return void(sql << "0");
      appendChain(sql << "(", condition.children, " OR ", alias);
      return void(sql << ")");
    case Condition::Kind::Not:
    case Condition::Kind::NotTrue:
      return appendNegation(sql, condition, alias);
    case Condition::Kind::Test:
      return appendTest(sql, *condition.filter, alias);
    case Condition::Kind::ValueList:
      return appendValueList(sql, condition, alias);
    case Condition::Kind::Exists:
    case Condition::Kind::Set: {
      const auto append = [&] {
        (condition.kind == Condition::Kind::Set ? appendSet : appendExists)(sql, condition, alias);
      };
      return condition.seesAllRows ? sql.withIntegrity(append) : append();
    }
    case Condition::Kind::Link:
      return appendCondition(sql, condition.children[0], alias.joinRow());
    case Condition::Kind::Aggregate:
      return appendCondition(sql, condition.children[0], TableAlias::ofAggregate(condition.place));
  }
}

void appendCondition(Builder& sql, const Condition& condition, TableAlias alias) {
  if (!condition.sharedSet || sql.watched() == nullptr) return appendUnshared(sql, condition, alias);
  // A set answers NULL if it cannot tell. Only for the list of one column is that the answer.
  const bool hasFallback = condition.listSize() == 0;
  sql << (hasFallback ? "coalesce(" : "") << "relate_private_member(" << sql.watcher() << ", " << *condition.sharedSet;
  for (const schema::Column* column : sql.watched()->sets[*condition.sharedSet].columns) sql << ", " << alias[column];
  if (hasFallback) appendUnshared(sql << "), ", condition, alias);
  sql << ")";
}

void appendTally(Builder& sql, Event event, std::optional<Qualified> column) {
  sql << "relate_private_tally(" << sql.watcher() << ", " << static_cast<size_t>(event);
  if (column) sql << ", " << *column;
  sql << ")";
}

void appendInList(Builder& sql, Parameter list) {
  // With `+` the values have no affinity, so that of the column applies.
  sql << " IN (SELECT +value FROM main.relate_private_list(" << list << "))";
}

}  // namespace relate::sql
