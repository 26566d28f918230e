#include "sql/sort.h"

#include <algorithm>
#include <vector>

#include "sql/comparisons.h"
#include "sql/groups.h"
#include "sql/links.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using request::Order;

/// A table with a row for each link of `relation`, which holds the source's identity. SQLite computes it once and
/// indexes it, which it does not do for a stored table in a subquery.
void appendLinkTable(Builder& sql, const schema::Relation& relation, const schema::Column* value, TableAlias alias) {
  sql.hoist([&] { appendSelectSources(sql, relation, sql.newAlias(), value); });
  sql << " AS " << alias;
}

/// One subquery joins all the tables on the way.
void appendThroughPath(Builder& sql, const plan::SortTerm& term) {
  const auto isSet = [&](size_t index) { return term.readsSet && index + 1 == term.path.size(); };
  std::vector<TableAlias> aliases{kRow};
  while (aliases.size() <= term.path.size()) aliases.push_back(sql.newAlias());
  const auto appendColumn = [&] {
    term.readsSet ? sql << aliases.back() << "." << kLinkedValue : sql << aliases.back()[term.column];
  };
  sql << "(SELECT ";
  term.kind == Order::Kind::Aggregate ? appendAggregate(sql, term.aggregate(), appendColumn) : appendColumn();
  for (size_t i = 0; i < term.path.size(); ++i) {
    sql << (i == 0 ? " FROM " : ", ");
    isSet(i) ? appendLinkTable(sql, *term.path[i], term.column, aliases[i + 1])
             : appendTables(sql, *term.path[i], aliases[i + 1]);
  }
  for (size_t i = 0; i < term.path.size(); ++i) {
    sql << (i == 0 ? " WHERE " : " AND ");
    if (!isSet(i)) {
      appendLink(sql, *term.path[i], aliases[i], aliases[i + 1]);
      continue;
    }
    sql.each(term.path[i]->source->identity(), " AND ", [&](const schema::Column* column) {
      appendKeyColumn(sql, aliases[i + 1][column]);
      sql << " = " << aliases[i][column];
    });
  }
  sql << ")";
  if ((term.kind == Order::Kind::Column || term.aggregate().picksValue()) &&
      !sameName(term.column->collation, "BINARY")) {
    sql << " COLLATE " << sqlite::quoteName(term.column->collation);
  }
}

}  // namespace

Sort::Sort(const plan::Select& select, const plan::Branch& branch)
    : select_(select), branch_(branch), terms_(branch.order) {
  if (branch.relation != nullptr && branch.relation->link == schema::Link::JoinRow) joinKey_ = branch.relation->farKey;
  if (select.distinct == plan::Distinct::Values) terms_ = terms_.first(select.query.distinct.size());
}

/// The join table's copy of the target's key may come in order from its index, which saves the sorting.
void Sort::appendColumn(Builder& sql, const schema::Column* column) const {
  for (size_t i = 0; joinKey_ != nullptr && i < joinKey_->columns.size(); ++i) {
    if (joinKey_->parentColumns[i] == column && compareAlike(*joinKey_->columns[i], *column)) {
      return void(sql << joinRow_[joinKey_->columns[i]]);
    }
  }
  sql << kRow[column];
}

void Sort::appendValue(Builder& sql, size_t index) const {
  if (terms_[index].comparison.isStored()) return appendStored(sql, index);
  appendComparable(sql, terms_[index].comparison, [&] { appendStored(sql, index); });
}

void Sort::appendStored(Builder& sql, size_t index) const {
  const plan::SortTerm& term = terms_[index];
  if (term.kind == Order::Kind::TreeDepth) {
    const Qualified path = kRow[branch_.table->tree->path];
    sql << "(length(" << path << ") - length(replace(" << path << ", '/', '')))";
  } else if (term.kind != Order::Kind::Aggregate && term.column == nullptr) {
    sql << "NULL";
  } else if (!term.path.empty()) {
    appendThroughPath(sql, term);
  } else if (term.kind == Order::Kind::LinkColumn) {
    sql << kRow.joinRow()[term.column];
  } else {
    appendColumn(sql, term.column);
  }
}

void Sort::appendDirection(Builder& sql, size_t index, bool reversed) const {
  const plan::SortTerm& term = terms_[index];
  const bool descending = term.descending != reversed;
  const bool nullsComeFirst = select_.readsNullsFirst(term) == (reversed == select_.query.fromEnd);
  if (descending) sql << " DESC";
  if (nullsComeFirst == descending) sql << (descending ? " NULLS FIRST" : " NULLS LAST");
}

void Sort::appendTerms(Builder& sql, size_t first) const {
  for (size_t i = first; i < terms_.size(); ++i) {
    appendValue(sql << (i > first ? ", " : ""), i);
    appendDirection(sql, i, select_.query.fromEnd != (i >= firstReversed_));
  }
  if (!select_.breaksTiesByRowid || select_.distinct == plan::Distinct::Values) return;
  sql << ", " << kRow[branch_.table->rowid] << (terms_.back().descending != select_.query.fromEnd ? " DESC" : "");
}

void Sort::appendComparison(Builder& sql, const Position& position, size_t index, std::string_view comparison) const {
  appendValue(sql, index);
  sql << comparison << kUnseen;
  if (terms_[index].comparison.isStored()) return void(sql << position.first + index);
  appendComparable(sql, terms_[index].comparison, [&] { sql << position.first + index; });
}

void Sort::appendAfter(Builder& sql, const Position& position, size_t first) const {
  if (first == position.size) return void(sql << (position.inclusive ? "1" : "0"));
  // A plain bound on the first term lets an index skip what comes before. It is true of no NULL.
  const plan::SortTerm& lead = terms_[first];
  const bool neverNull = lead.isOwnColumn() && lead.column->notNull;
  const bool bounded = position.known == nullptr
                           ? neverNull
                           : !position.known[first].isNull() && (neverNull || select_.readsNullsFirst(lead));
  if (bounded) {
    const bool isWhole = first + 1 == position.size;
    appendComparison(sql, position, first, concat(beyond(first), isWhole && !position.inclusive ? " " : "= "));
    if (isWhole) return;
    sql << " AND ";
  }

  // The first term that differs decides. Where one side is NULL, it is a matter of which.
  sql << "CASE";
  for (size_t i = first; i < position.size; ++i) {
    appendComparison(sql << " WHEN ", position, i, " IS NOT ");
    appendComparison(sql << " THEN coalesce(", position, i, concat(beyond(i), ' '));
    sql << ", " << position.first + i << (select_.readsNullsFirst(terms_[i]) ? " IS NULL)" : " IS NOT NULL)");
  }
  sql << (position.inclusive ? " ELSE 1 END" : " ELSE 0 END");
}

std::vector<Sort::Range> Sort::rangesAfter(const Position& position) const {
  std::vector<Range> ranges;
  size_t term = select_.rangedTerms;
  if (term < position.size || position.inclusive) ranges.push_back({Range::Kind::Rest, term});
  while (term-- > 0) {
    ranges.push_back({Range::Kind::Beyond, term});
    const bool mayBeNull =
        !terms_[term].column->notNull || (position.known != nullptr && position.known[term].isNull());
    if (mayBeNull) ranges.push_back({Range::Kind::AcrossNull, term});
  }
  return ranges;
}

void Sort::appendRange(Builder& sql, const Position& position, Range range) const {
  for (size_t i = 0; i < range.term; ++i) {
    appendComparison(sql, position, i, " IS ");
    sql << " AND ";
  }
  if (range.kind == Range::Kind::Rest) return appendAfter(sql, position, range.term);
  if (range.kind == Range::Kind::Beyond)
    return appendComparison(sql, position, range.term, concat(beyond(range.term), ' '));
  const bool nullsComeFirst = select_.readsNullsFirst(terms_[range.term]);
  appendValue(sql << position.first + range.term << (nullsComeFirst ? " IS NULL AND " : " IS NOT NULL AND "),
              range.term);
  sql << (nullsComeFirst ? " IS NOT NULL" : " IS NULL");
}

}  // namespace relate::sql
