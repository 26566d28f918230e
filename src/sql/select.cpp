#include "sql/select.h"

#include <algorithm>

#include "sql/filters.h"
#include "sql/links.h"
#include "sql/sort.h"
#include "sql/tables.h"

namespace relate::sql {
namespace {

using plan::Branch;
using plan::Join;
using request::Query;
using schema::Column;

/// The FROM clause of a branch, and the link to its parent.
void appendReach(Builder& sql, const Branch& branch, std::span<const Join> joins, Parameter source, Conditions& where) {
  sql << " FROM ";
  if (branch.relation == nullptr) sql << TableUse{*branch.table, kRow};
  if (branch.relation != nullptr) appendTables(sql, *branch.relation, kRow);
  TableAlias joined;
  for (const Join& join : joins) {
    ++joined.number;
    appendTables(sql << " LEFT JOIN ", *join.relation, joined);
    appendLink(sql << " ON ", *join.relation, join.source, joined);
  }
  if (branch.relation != nullptr) appendLink(where.next(), *branch.relation, source, kRow);
}

class SelectWriter {
 public:
  SelectWriter(Builder& sql, const plan::Select& plan, plan::Form form)
      : sql_(sql),
        plan_(plan),
        query_(plan.query),
        form_(form),
        table_(*plan.branches[0].table),
        take_(form.unlimited ? std::nullopt : query_.take) {
    assert(plan.has(form));
    for (const Branch& branch : plan.branches) width_ = std::max(width_, branch.outputs.size());
  }

  SelectLayout write() {
    const Sort sort(plan_.branches[0]);
    for (size_t i = 0; i < plan_.joins.size(); ++i) sql_.newAlias();
    sql_.reserve(plan_.byIdentity ? table_.identitySize : plan::sourceColumns(query_).size());
    layout_.cursorSize = query_.cursor != nullptr ? sort.size() : 0;
    layout_.cursor = sql_.reserve(layout_.cursorSize);
    layout_.narrowing = sql_.reserve(form_.narrowed ? plan_.childIndex->child->identitySize : 0);
    layout_.sortValues = static_cast<int>(width_);
    if (polymorphic()) layout_.branch = static_cast<int>(width_ + sort.size());

    if (plan_.counts) sql_ << (width_ > 0 ? "SELECT count(c0) FROM (" : "SELECT count(*) FROM (");
    if (polymorphic() || query_.fromEnd || !query_.distinct.empty() || mustBeSortedFirst()) {
      appendThroughSubquery(sort);
    } else {
      appendBranch(plan_.branches[0], sort, {}, plan_.withSortValues);
      if (isOrdered() && sort.size() > 0) sort.appendTerms(sql_ << " ORDER BY ", false);
      appendPaging();
    }
    if (plan_.counts) sql_ << ")";
    return layout_;
  }

 private:
  bool polymorphic() const { return plan_.branches.size() > 1; }

  bool isOrdered() const {
    if (plan_.byIdentity || plan_.sortsAfterwards || (query_.relation != nullptr && !query_.relation->toMany))
      return false;
    return !plan_.counts || (width_ > 0 && (take_ || query_.skip > 0));
  }

  /// Without a rowid to stop at, only sorting all rows first keeps new ones out.
  bool mustBeSortedFirst() const { return plan_.excludesNewRows && table_.rowid == nullptr; }

  /// Sorts by the named columns of a subquery, for what one plain SELECT cannot do.
  void appendThroughSubquery(const Sort& sort) {
    sql_ << (query_.fromEnd ? "SELECT * FROM (SELECT * FROM (" : "SELECT * FROM (");
    Parameter source;
    sql_.each(plan_.branches, " UNION ALL ", [&](const Branch& branch) {
      appendBranch(branch, Sort(branch), source, true);
      if (polymorphic()) source = source + sourceColumns(*branch.relation).size();
    });
    sql_ << (query_.distinct.empty() ? ")" : ") WHERE place = 1");
    appendOuterOrder(sort, query_.fromEnd);
    appendPaging();
    if (!query_.fromEnd) return;
    sql_ << ")";
    appendOuterOrder(sort, false);
  }

  void appendOuterOrder(const Sort& sort, bool reversed) {
    sql_ << (mustBeSortedFirst() ? " ORDER BY +" : " ORDER BY ");
    for (size_t i = 0; i < sort.size(); ++i) sort.appendDirection(sql_ << (i > 0 ? ", o" : "o") << i, i, reversed);
    if (sort.size() == 0 || polymorphic()) sql_ << (sort.size() > 0 ? ", " : "") << (reversed ? "tie DESC" : "tie");
  }

  void appendBranch(const Branch& branch, const Sort& sort, Parameter source, bool withSortValues) {
    const auto index = static_cast<size_t>(&branch - plan_.branches.data());
    appendOutputs(branch.outputs, withSortValues || plan_.counts);
    if (withSortValues) appendSortValues(sort, index);
    Conditions where(sql_);
    appendReach(sql_, branch, plan_.joins, source, where);
    if (plan_.byIdentity) appendIdentityIs(where.next(), table_, kRow, {});
    if (form_.narrowed) appendNarrowing(*branch.relation, where);
    where.add(branch.where, kRow);
    if (layout_.cursorSize > 0) sort.appendAfter(where.next(), {layout_.cursor, sort.size(), true}, query_.fromEnd);
    if (!query_.after.empty()) {
      const Sort::Position after{sql_.add(query_.after[0]), query_.after.size(), false, query_.after.data()};
      for (const Operand& value : query_.after.subspan(1)) sql_.add(value);
      sort.appendAfter(where.next(), after, query_.fromEnd);
    }
    if (plan_.excludesNewRows && table_.rowid != nullptr) {
      where.next() << "+" << kRow[table_.rowid] << " <= (SELECT max(" << table_.rowid->quoted << ") FROM "
                   << TableUse{table_} << ")";
    }
  }

  void appendOutputs(std::span<const Qualified> outputs, bool named) {
    sql_ << "SELECT ";
    for (size_t i = 0; i < width_; ++i) {
      sql_ << (i > 0 ? ", " : "");
      if (i < outputs.size()) {
        // A compound SELECT would convert the values of one branch by the affinity of another.
        sql_ << (polymorphic() ? "+" : "") << outputs[i];
      } else {
        sql_ << "NULL";
      }
      if (named) sql_ << " AS c" << i;
    }
    if (width_ == 0) sql_ << "NULL";
  }

  void appendSortValues(const Sort& sort, size_t branchIndex) {
    for (size_t i = 0; i < sort.size(); ++i) {
      sort.appendValue(sql_ << (polymorphic() ? ", +" : ", "), i);
      sql_ << " AS o" << i;
    }
    if (polymorphic()) sql_ << ", " << branchIndex << " AS tie";
    // A view has no key, only the order in which it returns its rows.
    if (sort.size() == 0 && !polymorphic()) sql_ << ", row_number() OVER () AS tie";
    if (query_.distinct.empty()) return;
    sql_ << ", row_number() OVER (PARTITION BY ";
    sql_.each(query_.distinct, ", ", [&](const Column* column) { sql_ << kRow[column]; });
    if (sort.size() > 0) sort.appendTerms(sql_ << " ORDER BY ", query_.fromEnd);
    sql_ << ") AS place";
  }

  void appendNarrowing(const schema::Relation& relation, Conditions& where) const {
    const TableAlias child = relation.link == schema::Link::JoinRow ? kRow.joinRow() : kRow;
    for (const Column* column : relation.key->child->identity()) {
      appendKeyColumn(where.next(), child[column]);
      appendInList(sql_, layout_.narrowing + column->rowKeySlot);
    }
  }

  /// Newer versions of SQLite prepare a statement again whenever a bare parameter of LIMIT changes.
  void appendPaging() {
    if (take_ || query_.skip > 0) sql_ << " LIMIT +" << Value::ofInteger(take_.value_or(-1));
    if (query_.skip > 0) sql_ << " OFFSET +" << Value::ofInteger(query_.skip);
  }

  Builder& sql_;
  const plan::Select& plan_;
  const Query& query_;
  plan::Form form_;
  const schema::Table& table_;
  std::optional<int64_t> take_;
  size_t width_ = plan_.counts ? 0 : 1;
  SelectLayout layout_;
};

}  // namespace

SelectLayout select(Builder& sql, const plan::Select& plan, plan::Form form) {
  return SelectWriter(sql, plan, form).write();
}

void selectCursor(Builder& sql, const plan::Select& plan) {
  const Branch& branch = plan.branches[0];
  const Sort sort(branch);
  const Parameter source = sql.reserve(plan::sourceColumns(plan.query).size());
  sql << "SELECT ";
  for (size_t i = 0; i < sort.size(); ++i) {
    sort.appendValue(sql, i);
    sql << ", ";
  }
  sql << "NULL";
  Conditions where(sql);
  appendReach(sql, branch, {}, source, where);
  where.add(plan.cursor, kRow);
}

void selectChildren(Builder& sql, const schema::ForeignKey& key) {
  const TableAlias parent = sql.newAlias();
  sql << "SELECT ";
  for (const Column* column : key.parentColumns) sql << parent[column] << ", ";
  sql.each(key.child->identity(), ", ", [&](const Column* column) { sql << kRow[column]; });
  sql << " FROM " << TableUse{*key.child, kRow} << " CROSS JOIN " << TableUse{*key.parent, parent};
  appendPointedTo(sql << " WHERE ", key, parent, kRow);
}

}  // namespace relate::sql
