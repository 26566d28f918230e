#include "sql/drivers.h"

#include "sql/comparisons.h"
#include "sql/links.h"
#include "sql/tables.h"
#include "sql/text_tests.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using plan::Condition;
using plan::Driver;
using schema::Link;

/// The range of an index that holds all the matches of `prefix`, the last test of `seek`.
void appendPrefixRange(Builder& sql, const Driver& driver, const request::Filter& prefix, TableAlias alias) {
  const plan::Seek& seek = driver.seek;
  const bool isFolded = caseOf(prefix) == TextCase::Folded;
  const bool isBinary = sameName(seek.collation, "BINARY");
  const auto column = [&](TableAlias row) -> Builder& {
    return sql << row[prefix.column] << " COLLATE " << seek.collation;
  };
  const TableAlias other = sql.newAlias();
  const auto appendOtherRows = [&]() -> Builder& {
    Conditions where(sql << " FROM " << TableUse{*driver.table, other});
    for (const Condition* test : std::span(seek.tests).first(seek.tests.size() - 1)) where.add(*test, other);
    return where.next();
  };
  const auto bound = [&](bool isHigh) {
    if (isFolded && !isBinary) return appendFoldedPrefixBound(sql, prefix, isHigh, other, appendOtherRows);
    PrefixBound which = isHigh ? PrefixBound::High : PrefixBound::Low;
    if (prefix.ignoreCase || !isBinary) which = isHigh ? PrefixBound::HighInAnyCase : PrefixBound::LowInAnyCase;
    if (isFolded) which = isHigh ? PrefixBound::HighFolded : PrefixBound::LowFolded;
    sql << "relate_private_bound(" << kUnseen << prefix.value << ", " << static_cast<size_t>(which) << ")";
  };
  column(alias) << " >= ";
  bound(false);
  sql << " AND ";
  // A blob is tested as text but sorts after all text, so a column that holds one has no nearer bound than that.
  column(alias) << " <= coalesce((SELECT " << other[prefix.column];
  appendOtherRows();
  column(other) << " >= x'' ORDER BY ";
  column(other) << " DESC LIMIT 1), ";
  bound(true);
  sql << ")";
}

/// The tests that narrow the index. Unless `isExact`, a prefix or a date is only its range.
void appendSeek(const Driver& driver, TableAlias alias, Conditions& where, bool isExact) {
  const Premise premise(where.builder(), alias, driver.seek.tests);
  for (const Condition* test : driver.seek.tests) {
    const bool isPrefix = plan::useOf(*test) == plan::Use::Prefix;
    if (isPrefix) appendPrefixRange(where.next(), driver, *test->filter, alias);
    if (!isExact && plan::useOf(*test) == plan::Use::Range &&
        test->filter->comparison.kind == values::Comparison::Kind::Instants) {
      appendDateRange(where.next(), *test->filter, alias);
    } else if (!isPrefix || isExact) {
      appendUnshared(where.next(), *test, alias);
    }
  }
}

/// Inside a CASE no index is tried for a term, and they are tested in turn: so the subqueries come last.
void appendHidden(Builder& sql, const plan::Terms& terms, TableAlias alias) {
  plan::Terms sorted;
  for (const bool isSubquery : {false, true}) {
    for (const Condition* term : terms) {
      if (term->looksAtOtherRows() == isSubquery) sorted.push_back(term);
    }
  }
  sql << "CASE WHEN ";
  sql.each(sorted, " AND ", [&](const Condition* term) { appendCondition(sql, *term, alias); });
  sql << " THEN 1 ELSE 0 END";
}

/// Column `index` of the keys of `driver`, under the collation by which they compare.
void appendKey(Builder& sql, const Driver& driver, TableAlias alias, size_t index) {
  const Qualified column = alias[driver.keyColumns()[index]];
  driver.holdsLinks ? void(sql << column) : appendKeyColumn(sql, column);
}

void appendKeysOf(Builder& sql, const Driver& driver, TableAlias alias) {
  for (size_t i = 0; i < driver.keyColumns().size(); ++i) {
    appendKey(sql << (i > 0 ? ", " : ""), driver, alias, i);
    sql << " AS k" << i;
  }
}

/// The terms of `driver` that take no subquery to test, for a probe.
void appendCheapTerms(Builder& sql, const Driver& driver, TableAlias alias) {
  sql << "1";
  for (const plan::Terms* terms : {&driver.open, &driver.hidden}) {
    for (const Condition* term : *terms) {
      if (!term->looksAtOtherRows()) appendCondition(sql << " AND ", *term, alias);
    }
  }
}

/// To skip a row takes a fraction of the time to count it under a LIMIT.
void selectBoundedCount(Builder& sql, const plan::Probe& probe, Parameter bound) {
  const auto appendRows = [&] {
    Conditions where(sql << " FROM " << TableUse{*probe.table, kRow});
    if (probe.start != nullptr) appendSeek(*probe.start, kRow, where, false);
  };
  sql << "SELECT coalesce((SELECT " << bound;
  appendRows();
  sql << " LIMIT 1 OFFSET " << bound << " - 1), (SELECT count(*)";
  appendRows();
  sql << "))";
}

}  // namespace

DrivenRows::DrivenRows(Builder& sql, const Driver& driver, TableAlias alias, Verb verb)
    : sql_(sql), driver_(driver), alias_(alias), verb_(verb) {
  if (driver.isJoin) related_ = std::make_unique<DrivenRows>(sql, driver.from[0], sql.newAlias());
  if (driver.joinsSet()) set_ = sql.newAlias();
  sql.holdRuleOf(alias);
  if (const auto link = joinRow(); link && driver.term->seesAllRows) sql.holdRuleOf(*link);
}

std::optional<TableAlias> DrivenRows::joinRow() const {
  if (!related_ || driver_.relation().link != Link::JoinRow) return std::nullopt;
  return related_->alias_.joinRow();
}

void DrivenRows::appendTables() const {
  if (related_) {
    related_->appendTables();
    if (const auto link = joinRow()) sql_ << " CROSS JOIN " << TableUse{driver_.relation().joinTable(), *link};
    sql_ << " CROSS JOIN ";
  }
  if (set_) {
    // Without the plus, SQLite might read the related rows through an index that groups them.
    sql_ << "(SELECT DISTINCT ";
    for (size_t i = 0; i < driver_.keyColumns().size(); ++i) sql_ << (i > 0 ? ", +k" : "+k") << i << " AS k" << i;
    sql_ << " FROM ";
    sql_.subquery([&] { selectKeys(sql_, driver_); });
    sql_ << ") AS " << *set_ << " CROSS JOIN ";
  }
  sql_ << TableUse{*driver_.table, alias_, verb_};
}

void DrivenRows::appendStart(Conditions& where) const {
  if (driver_.kind == Driver::Kind::Table) return appendSeek(driver_, alias_, where, true);
  if (set_) {
    for (size_t i = 0; i < driver_.keyColumns().size(); ++i) {
      appendKey(where.next(), driver_, alias_, i);
      sql_ << " = " << *set_ << ".k" << i;
    }
    return;
  }
  if (!related_) {
    appendKey(where.next(), driver_, alias_, 0);
    sql_ << " IN ";
    return sql_.subquery([&] { selectKeys(sql_, driver_); });
  }
  related_->appendConditions(where);
  if (const auto link = joinRow()) appendPointsTo(where.next(), *driver_.relation().farKey, *link, related_->alias_);
  appendLinkBack(where.next(), driver_.relation(), joinRow().value_or(related_->alias_), alias_);
}

void DrivenRows::appendConditions(Conditions& where, bool tallies) const {
  appendStart(where);
  if (tallies && !driver_.open.empty()) appendTally(where.next(), Event::Scanned);
  for (const Condition* term : driver_.open) where.add(*term, alias_);
  if (driver_.hidden.empty()) return;
  if (tallies) {
    appendHidden(where.next() << "relate_private_tally(" << sql_.watcher() << ", ", driver_.hidden, alias_);
    sql_ << ")";
  } else {
    appendHidden(where.next(), driver_.hidden, alias_);
  }
}

void selectKeys(Builder& sql, const Driver& driver) {
  if (driver.kind == Driver::Kind::Union) {
    sql.each(driver.from, " UNION ALL ", [&](const Driver& alternative) {
      const TableAlias row = sql.newAlias();
      const DrivenRows rows(sql, alternative, row);
      appendKeysOf(sql << "SELECT ", driver, row);
      sql << " FROM ";
      rows.appendTables();
      Conditions where(sql);
      rows.appendConditions(where);
    });
    return;
  }
  const schema::Relation& relation = driver.relation();
  const TableAlias target = sql.newAlias();
  const TableAlias source = sql.newAlias();
  const bool hasJoinRow = relation.link == Link::JoinRow;
  const TableAlias link = hasJoinRow ? target.joinRow() : target;
  const DrivenRows rows(sql, driver.from[0], target);
  // The keys of sources that the access hides match no row that passes it.
  sql.holdRuleOf(source);
  if (driver.term->seesAllRows) sql.holdRuleOf(target.joinRow());
  if (schema::needsScan(relation)) sql.notes().scans.push_back(relation.key);

  sql << "SELECT ";
  if (driver.holdsLinks) {
    const schema::Columns& columns =
        relation.link == Link::KeyHere ? relation.key->parentColumns : relation.key->columns;
    for (size_t i = 0; i < columns.size(); ++i) sql << (i > 0 ? ", " : "") << link[columns[i]] << " AS k" << i;
  } else {
    appendKeysOf(sql, driver, source);
  }
  sql << " FROM ";
  rows.appendTables();
  // With no index from the target, SQLite does better to read the join table first.
  if (hasJoinRow) sql << (relation.farKey->indexed ? " CROSS JOIN " : ", ") << TableUse{relation.joinTable(), link};
  if (!driver.holdsLinks) sql << " CROSS JOIN " << TableUse{*driver.table, source};

  Conditions where(sql);
  rows.appendConditions(where);
  if (hasJoinRow && relation.farKey->indexed) appendPointsTo(where.next(), *relation.farKey, link, target);
  if (hasJoinRow && !relation.farKey->indexed) appendPointedTo(where.next(), *relation.farKey, target, link);
  if (!driver.holdsLinks) return appendLinkBack(where.next(), relation, link, source);
  if (relation.key->resourceColumn != nullptr) {
    where.next() << link[relation.key->resourceColumn] << " = " << sqlite::quoteText(relation.key->resource);
  }
}

/// Left joins return a row for each one that leads nowhere too, so the LIMIT bounds all the work.
void selectProbe(Builder& sql, const plan::Probe& probe) {
  const Parameter bound = sql.reserve(1);
  if (probe.hops.empty() && !probe.isSample()) return selectBoundedCount(sql, probe, bound);
  if (probe.isSample()) {
    appendCheapTerms(sql << "SELECT count(*), count(m) FROM (SELECT CASE WHEN ", *probe.start, kRow);
    sql << " THEN 1 END AS m";
  } else {
    sql << "SELECT count(*) FROM (SELECT NULL";
  }
  sql << " FROM " << TableUse{*probe.table, kRow};
  const Driver* below = probe.start;
  TableAlias target = kRow;
  for (const Driver* hop : probe.hops) {
    const schema::Relation& relation = hop->relation();
    const TableAlias source = sql.newAlias();
    // As terms of the ON clause, these would be tested only after the look-up, and for each row that it finds.
    const std::function<void()> matches = [&] { appendCheapTerms(sql, *below, target); };
    Known link(target, matches);
    if (relation.link == Link::JoinRow) {
      sql << " LEFT JOIN " << TableUse{relation.joinTable(), target.joinRow()} << " ON ";
      appendPointsTo(sql, *relation.farKey, target.joinRow(), link);
      if (hop == probe.hops.back()) break;
      link = target.joinRow();
    }
    appendLinkBack(sql << " LEFT JOIN " << TableUse{*hop->table, source} << " ON ", relation, link, source);
    below = hop;
    target = source;
  }
  Conditions where(sql);
  appendSeek(*probe.start, kRow, where, false);
  sql << " LIMIT +" << bound << ")";
}

void selectRowidSpan(Builder& sql, const schema::Table& table) {
  sql.withIntegrity([&] {
    sql << "SELECT (SELECT min(" << table.rowid->quoted << ") FROM " << TableUse{table} << "), (SELECT max("
        << table.rowid->quoted << ") FROM " << TableUse{table} << ")";
  });
}

}  // namespace relate::sql
