#include "sql/sort.h"

#include <algorithm>
#include <vector>

#include "sql/links.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using request::Order;

bool isOwnColumn(const Order& term) {
  return term.kind == Order::Kind::Column && term.path.empty() && term.column != nullptr;
}

bool nullsComeFirst(const Order& term, bool reversed) {
  const bool first = term.nulls == Order::Nulls::Smallest ? !term.descending : term.nulls == Order::Nulls::First;
  return first != reversed;
}

/// A table with a row for each link of `relation`, which holds the source's identity. SQLite computes it once and
/// indexes it, which it does not do for a stored table in a subquery.
void appendLinkTable(Builder& sql, const schema::Relation& relation, Alias alias) {
  sql.hoist([&] { appendSelectSources(sql, relation, sql.newAlias()); });
  sql << " AS " << alias;
}

/// One subquery joins all the tables on the way.
void appendThroughPath(Builder& sql, const Order& term) {
  const auto isCountedAtOnce = [&](size_t step) {
    return term.path[step]->toMany && needsScan(*term.path[step]) && term.path[step]->source->identitySize > 0;
  };
  std::vector<Alias> aliases{kRow};
  while (aliases.size() <= term.path.size()) aliases.push_back(sql.newAlias());
  if (term.kind == Order::Kind::Count) {
    sql << "(SELECT count(*)";
  } else {
    sql << "(SELECT " << aliases.back()[term.column];
  }
  for (size_t i = 0; i < term.path.size(); ++i) {
    (isCountedAtOnce(i) ? appendLinkTable : appendTables)(sql << (i == 0 ? " FROM " : ", "), *term.path[i],
                                                          aliases[i + 1]);
  }
  for (size_t i = 0; i < term.path.size(); ++i) {
    sql << (i == 0 ? " WHERE " : " AND ");
    if (!isCountedAtOnce(i)) {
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

Sort::Sort(const request::Branch& branch, size_t paddedSize) : branch_(branch) {
  terms_.append(branch.order);
  for (const schema::Column* column : branch.table->primaryKey) {
    const auto sortsByIt = [&](const Order& term) { return isOwnColumn(term) && term.column == column; };
    if (paddedSize > 0 || std::none_of(terms_.begin(), terms_.end(), sortsByIt)) terms_.push_back({.column = column});
  }
  terms_.resize(std::max(terms_.size(), paddedSize));
}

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
  const Order& term = terms_[index];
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
  const Order& lead = terms_[0];
  const bool neverNull = isOwnColumn(lead) && lead.column->notNull;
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
