#include "sql/sort.h"

#include <algorithm>
#include <vector>

#include "sql/links.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using request::Order;

bool nullsComeFirst(const Order& term, bool reversed) {
  const bool first = term.nulls == Order::Nulls::Smallest ? !term.descending : term.nulls == Order::Nulls::First;
  return first != reversed;
}

/// A table with a row for each link of `relation`, which holds the source's identity. SQLite computes it once and
/// indexes it, which it does not do for a stored table in a subquery.
void appendLinkTable(Builder& sql, const schema::Relation& relation, TableAlias alias) {
  sql.hoist([&] { appendSelectSources(sql, relation, sql.newAlias()); });
  sql << " AS " << alias;
}

/// One subquery joins all the tables on the way.
void appendThroughPath(Builder& sql, const plan::SortTerm& term) {
  const auto isSet = [&](size_t index) { return term.countsInSet && index + 1 == term.path.size(); };
  std::vector<TableAlias> aliases{kRow};
  while (aliases.size() <= term.path.size()) aliases.push_back(sql.newAlias());
  if (term.kind == Order::Kind::Count) {
    sql << "(SELECT count(*)";
  } else {
    sql << "(SELECT " << aliases.back()[term.column];
  }
  for (size_t i = 0; i < term.path.size(); ++i) {
    sql << (i == 0 ? " FROM " : ", ");
    isSet(i) ? appendLinkTable(sql, *term.path[i], aliases[i + 1]) : appendTables(sql, *term.path[i], aliases[i + 1]);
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
  if (term.kind == Order::Kind::Column && !sameName(term.column->collation, "BINARY")) {
    sql << " COLLATE " << sqlite::quoteName(term.column->collation);
  }
}

}  // namespace

/// The join table's copy of the target's key may come in order from its index, which saves the sorting.
void Sort::appendColumn(Builder& sql, const schema::Column* column) const {
  if (branch_.relation != nullptr && branch_.relation->link == schema::Link::JoinRow) {
    const schema::ForeignKey& key = *branch_.relation->farKey;
    if (key.parentColumns.size() == 1 && key.parentColumns[0] == column && compareAlike(*key.columns[0], *column)) {
      return void(sql << kRow.joinRow()[key.columns[0]]);
    }
  }
  sql << kRow[column];
}

void Sort::appendValue(Builder& sql, size_t index) const {
  const plan::SortTerm& term = terms_[index];
  if (term.kind == Order::Kind::TreeDepth) {
    const Qualified path = kRow[branch_.table->tree->path];
    sql << "(length(" << path << ") - length(replace(" << path << ", '/', '')))";
  } else if (term.kind != Order::Kind::Count && term.column == nullptr) {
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
  const Order& term = terms_[index];
  const bool descending = term.descending != reversed;
  if (descending) sql << " DESC";
  if (nullsComeFirst(term, reversed) == descending) sql << (descending ? " NULLS FIRST" : " NULLS LAST");
}

void Sort::appendTerms(Builder& sql, bool reversed) const {
  for (size_t i = 0; i < terms_.size(); ++i) {
    appendValue(sql << (i > 0 ? ", " : ""), i);
    appendDirection(sql, i, reversed);
  }
}

void Sort::appendAfter(Builder& sql, const Position& position, bool reversed) const {
  const auto compare = [&](size_t index, std::string_view comparison) {
    appendValue(sql, index);
    sql << comparison << position.first + index;
  };
  const auto beyond = [&](size_t index) { return terms_[index].descending != reversed ? " <" : " >"; };

  // A plain bound on the first term lets an index skip what comes before. It is true of no NULL.
  const plan::SortTerm& lead = terms_[0];
  const bool neverNull = lead.isOwnColumn() && lead.column->notNull;
  const bool bounded = position.leading == nullptr
                           ? neverNull
                           : !position.leading->isNull() && (neverNull || nullsComeFirst(lead, reversed));
  if (bounded) {
    compare(0, concat(beyond(0), "= "));
    sql << " AND ";
  }

  // The first term that differs decides. Where one side is NULL, it is a matter of which.
  sql << "CASE";
  for (size_t i = 0; i < position.size; ++i) {
    sql << " WHEN ";
    compare(i, " IS NOT ");
    sql << " THEN coalesce(";
    compare(i, concat(beyond(i), ' '));
    sql << ", " << position.first + i << (nullsComeFirst(terms_[i], reversed) ? " IS NULL)" : " IS NOT NULL)");
  }
  sql << (position.inclusive ? " ELSE 1 END" : " ELSE 0 END");
}

}  // namespace relate::sql
