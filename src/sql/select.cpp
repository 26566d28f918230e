#include "sql/select.h"

#include <algorithm>

#include "sql/filters.h"
#include "sql/links.h"
#include "sql/sort.h"

namespace relate::sql {
namespace {

using request::Branch;
using request::Query;
using schema::Column;

/// The FROM clause of a branch, and the link to its parent.
void appendReach(Builder& sql, const Branch& branch, std::span<const Join> joins, Parameter source, Conditions& where) {
  sql << " FROM ";
  if (branch.relation == nullptr) sql << branch.table->quoted << " AS " << kRow;
  if (branch.relation != nullptr) appendTables(sql, *branch.relation, kRow);
  Alias joined;
  for (const Join& join : joins) {
    ++joined.number;
    appendTables(sql << " LEFT JOIN ", *join.relation, joined);
    appendLink(sql << " ON ", *join.relation, join.source, joined);
  }
  if (branch.relation != nullptr) appendLink(where.next(), *branch.relation, source, kRow);
}

class Select {
 public:
  Select(Builder& sql, const Query& query, const SelectOptions& options)
      : sql_(sql), query_(query), options_(options), table_(*query.branches[0].table) {
    for (const Outputs& outputs : options.outputs) width_ = std::max(width_, outputs.size());
    for (const Branch& branch : polymorphic() ? query.branches : query.branches.first(0)) {
      paddedSortSize_ = std::max(paddedSortSize_, branch.order.size() + branch.table->primaryKey.size());
    }
  }

  SelectLayout write() {
    const Sort sort(query_.branches[0], paddedSortSize_);
    for (size_t i = 0; i < options_.joins.size(); ++i) sql_.newAlias();
    sql_.reserve(options_.byIdentity ? table_.identitySize : sourceColumns(query_).size());
    layout_.cursorSize = query_.cursor != nullptr ? sort.size() : 0;
    layout_.cursor = sql_.reserve(layout_.cursorSize);
    layout_.narrowing = sql_.reserve(options_.narrowed ? query_.branches[0].relation->key->child->identitySize : 0);
    layout_.sortValues = static_cast<int>(width_);
    if (polymorphic()) layout_.branch = static_cast<int>(width_ + sort.size());

    if (options_.counts) sql_ << (width_ > 0 ? "SELECT count(c0) FROM (" : "SELECT count(*) FROM (");
    if (polymorphic() || query_.fromEnd || !query_.distinct.empty() || mustBeSortedFirst()) {
      appendThroughSubquery(sort);
    } else {
      appendBranch(query_.branches[0], sort, {}, options_.withSortValues);
      if (isOrdered() && sort.size() > 0) sort.appendTerms(sql_ << " ORDER BY ", false);
      appendPaging();
    }
    if (options_.counts) sql_ << ")";
    return layout_;
  }

 private:
  bool polymorphic() const { return query_.branches.size() > 1; }

  bool isOrdered() const {
    if (options_.byIdentity || options_.unordered || (query_.relation != nullptr && !query_.relation->toMany))
      return false;
    return !options_.counts || (width_ > 0 && (options_.take || query_.skip > 0));
  }

  /// Without a rowid to stop at, only sorting all rows first keeps new ones out.
  bool mustBeSortedFirst() const { return options_.settled && table_.rowid == nullptr; }

  /// Sorts by the named columns of a subquery, for what one plain SELECT cannot do.
  void appendThroughSubquery(const Sort& sort) {
    sql_ << (query_.fromEnd ? "SELECT * FROM (SELECT * FROM (" : "SELECT * FROM (");
    Parameter source;
    sql_.each(query_.branches, " UNION ALL ", [&](const Branch& branch) {
      appendBranch(branch, Sort(branch, paddedSortSize_), source, true);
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
    const auto index = static_cast<size_t>(&branch - query_.branches.data());
    appendOutputs(options_.outputs[index], withSortValues || options_.counts);
    if (withSortValues) appendSortValues(sort, index);
    Conditions where(sql_);
    appendReach(sql_, branch, options_.joins, source, where);
    if (options_.byIdentity) appendIdentityIs(where.next(), table_, kRow, {});
    if (options_.narrowed) appendNarrowing(*branch.relation, where);
    where.add(branch.where, kRow);
    if (layout_.cursorSize > 0) sort.appendAfter(where.next(), {layout_.cursor, sort.size(), true}, query_.fromEnd);
    if (!query_.after.empty()) {
      const Sort::Position after{sql_.add(query_.after), query_.after.size(), false, query_.after.data()};
      sort.appendAfter(where.next(), after, query_.fromEnd);
    }
    if (options_.settled && table_.rowid != nullptr) {
      where.next() << "+" << kRow[table_.rowid] << " <= (SELECT max(" << table_.rowid->quoted << ") FROM "
                   << table_.quoted << ")";
    }
  }

  void appendOutputs(const Outputs& outputs, bool named) {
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
    // A view has no key, only the order in which it gives its rows.
    if (sort.size() == 0 && !polymorphic()) sql_ << ", row_number() OVER () AS tie";
    if (query_.distinct.empty()) return;
    sql_ << ", row_number() OVER (PARTITION BY ";
    sql_.each(query_.distinct, ", ", [&](const Column* column) { sql_ << kRow[column]; });
    if (sort.size() > 0) sort.appendTerms(sql_ << " ORDER BY ", query_.fromEnd);
    sql_ << ") AS place";
  }

  void appendNarrowing(const schema::Relation& relation, Conditions& where) const {
    const Alias child = relation.link == schema::Link::JoinRow ? kRow.joinRow() : kRow;
    for (const Column* column : relation.key->child->identity()) {
      appendKeyColumn(where.next(), child[column]);
      appendInList(sql_, layout_.narrowing + column->rowKeySlot);
    }
  }

  /// Newer versions of SQLite prepare a statement again whenever a bare parameter of LIMIT changes.
  void appendPaging() {
    if (options_.take || query_.skip > 0) sql_ << " LIMIT +" << Value::ofInteger(options_.take.value_or(-1));
    if (query_.skip > 0) sql_ << " OFFSET +" << Value::ofInteger(query_.skip);
  }

  Builder& sql_;
  const Query& query_;
  const SelectOptions& options_;
  const schema::Table& table_;
  size_t width_ = options_.counts ? 0 : 1;
  size_t paddedSortSize_ = 0;
  SelectLayout layout_;
};

}  // namespace

FewColumns sourceColumns(const Query& query) {
  FewColumns columns;
  if (query.relation == nullptr) return columns;
  for (const Branch& branch : query.branches) columns.append(sourceColumns(*branch.relation));
  return columns;
}

SelectLayout select(Builder& sql, const Query& query, const SelectOptions& options) {
  return Select(sql, query, options).write();
}

void selectCursor(Builder& sql, const Query& query) {
  const Branch& branch = query.branches[0];
  const Sort sort(branch);
  const Parameter source = sql.reserve(sourceColumns(query).size());
  sql << "SELECT ";
  for (size_t i = 0; i < sort.size(); ++i) {
    sort.appendValue(sql, i);
    sql << ", ";
  }
  sql << "NULL";
  Conditions where(sql);
  appendReach(sql, branch, {}, source, where);
  where.add(query.cursor, kRow);
}

void selectChildren(Builder& sql, const schema::ForeignKey& key) {
  const Alias parent = sql.newAlias();
  sql << "SELECT ";
  for (const Column* column : key.parentColumns) sql << parent[column] << ", ";
  sql.each(key.child->identity(), ", ", [&](const Column* column) { sql << kRow[column]; });
  sql << " FROM " << key.child->quoted << " AS " << kRow << " CROSS JOIN " << key.parent->quoted << " AS " << parent;
  appendPointedTo(sql << " WHERE ", key, parent, kRow);
}

}  // namespace relate::sql
