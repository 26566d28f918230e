#include "sql/groups.h"

#include <algorithm>

#include "sql/comparisons.h"
#include "sql/extremes.h"
#include "sql/filters.h"
#include "sql/sums.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using request::Aggregate;

/// Spells the parts of a statement that lie outside the SELECT of its rows, where columns go by their positions.
class GroupWriter {
 public:
  GroupWriter(Builder& sql, const plan::Select& plan)
      : sql_(sql), plan_(plan), groups_(plan.groups), spell_([this](Qualified name) { appendColumn(name); }) {
    sql_.spellColumnsBy(&spell_);
  }
  GroupWriter(const GroupWriter&) = delete;
  GroupWriter& operator=(const GroupWriter&) = delete;
  ~GroupWriter() { sql_.spellColumnsBy(nullptr); }

  void appendValues() const {
    sql_.each(groups_.values, ", ", [&](Aggregate value) { appendValue(sql_, value); });
  }

  /// The keys come in the order of the sort, so that SQLite sorts only once where it can.
  void appendKeys(bool hides) const {
    std::string_view before = " GROUP BY ";
    for (const plan::Groups::Term& term : groups_.order) {
      if (term.value.function == Aggregate::Function::Key)
        appendSorted(sql_ << std::exchange(before, ", "), term.value, hides);
    }
  }

  void appendOrder(bool hides) const {
    sql_ << " ORDER BY ";
    sql_.each(groups_.order, ", ", [&](const plan::Groups::Term& term) {
      using Nulls = request::Order::Nulls;
      appendSorted(sql_, term.value, hides);
      if (term.descending) sql_ << " DESC";
      if (term.nulls == (term.descending ? Nulls::First : Nulls::Last)) {
        sql_ << (term.descending ? " NULLS FIRST" : " NULLS LAST");
      }
    });
  }

 private:
  static void appendValue(Builder& sql, Aggregate value) {
    appendAggregate(sql, value, [&] { sql << kRow[value.column]; });
  }

  static void appendSorted(Builder& sql, Aggregate value, bool hides) {
    appendComparable(sql, value.comparison, [&] {
      if (value.function != Aggregate::Function::Key) return appendCollated(sql, value);
      sql << (hides ? "+" : "") << kRow[value.column];
    });
  }

  /// The result of a function has no collation of its own.
  static void appendCollated(Builder& sql, Aggregate value) {
    appendValue(sql, value);
    if (value.picksValue() && !sameName(value.column->collation, "BINARY")) {
      sql << " COLLATE " << sqlite::quoteName(value.column->collation);
    }
  }

  void appendColumn(Qualified name) const {
    if (name.alias.isAggregate()) return appendCollated(sql_, groups_.values[static_cast<size_t>(name.alias.number)]);
    const auto& outputs = plan_.branches[0].outputs;
    sql_ << "c" << static_cast<size_t>(std::ranges::find(outputs, name) - outputs.begin());
  }

  Builder& sql_;
  const plan::Select& plan_;
  const plan::Groups& groups_;
  const std::function<void(Qualified)> spell_;
};

}  // namespace

void appendAggregate(Builder& sql, Aggregate aggregate, const std::function<void()>& appendColumn) {
  if (aggregate.column == nullptr) return void(sql << "count(*)");
  const bool isStored = aggregate.comparison.isStored();
  if (aggregate.function == Aggregate::Function::Key && isStored) return appendColumn();
  if (!isStored && aggregate.function != Aggregate::Function::Key) {
    sql << (aggregate.function == Aggregate::Function::Min ? kLeastFunction : kGreatestFunction) << "(";
    appendComparable(sql, aggregate.comparison, appendColumn);
    sql << ", ";
  } else if (aggregate.picksValue()) {
    // Of the spellings of one key, all ways to find the rows must give the same.
    sql << (aggregate.function == Aggregate::Function::Max ? "max(" : "min(");
  } else {
    sql << (aggregate.function == Aggregate::Function::Count ? "count" : sumFunctionFor(aggregate)) << "(";
  }
  appendColumn();
  sql << ")";
}

void beginGroups(Builder& sql, const plan::Select& plan) {
  sql << "SELECT ";
  GroupWriter(sql, plan).appendValues();
  sql << " FROM (";
}

void endGroups(Builder& sql, const plan::Select& plan, bool hidesKeys) {
  const request::Grouping& grouping = *plan.query.grouping;
  sql << ")";
  if (grouping.by.empty()) return;
  const GroupWriter writer(sql, plan);
  writer.appendKeys(hidesKeys);
  if (!plan.groups.having.isAlwaysTrue()) appendCondition(sql << " HAVING ", plan.groups.having, kRow);
  writer.appendOrder(hidesKeys);
  if (grouping.take || grouping.skip > 0) sql << " LIMIT +" << Value::ofInteger(grouping.take.value_or(-1));
  if (grouping.skip > 0) sql << " OFFSET +" << Value::ofInteger(grouping.skip);
}

}  // namespace relate::sql
