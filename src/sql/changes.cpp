#include "sql/changes.h"

#include "sql/filters.h"
#include "sql/links.h"

namespace relate::sql {
namespace {

using request::Assignment;
using schema::Column;
using schema::Table;

void appendFrom(Builder& sql, const Target& target) {
  sql << " FROM ";
  if (target.relation != nullptr) return appendTables(sql, *target.relation, kRow);
  sql << target.table.quoted << " AS " << kRow;
}

void appendIsOneOf(Builder& sql, const Table& table, Values identities) {
  const size_t size = table.identitySize;
  const Value list = Value::ofList(identities);
  sql << "(";
  sql.each(table.identity(), ", ", [&](const Column* column) { appendKeyColumn(sql, kRow[column]); });
  if (size == 1) return appendInList(sql << ")", sql.add({&list, 1}));
  sql << ") IN (SELECT ";
  for (size_t i = 0; i < size; ++i) {
    sql << (i > 0 ? ", " : "") << "max(CASE (rowid - 1) % " << size << " WHEN " << i << " THEN value END)";
  }
  sql << " FROM main.relate_private_list(" << list << ") GROUP BY (rowid - 1) / " << size << ")";
}

void appendWhere(Builder& sql, const Target& target) {
  Conditions where(sql);
  if (!target.identity.empty()) appendIdentityIs(where.next(), target.table, kRow, sql.add(target.identity));
  if (!target.identities.empty()) appendIsOneOf(where.next(), target.table, target.identities);
  if (target.relation != nullptr) appendLink(where.next(), *target.relation, sql.add(target.source), kRow);
  for (const KeyEnd& parent : {target.parent, target.secondParent}) {
    if (parent.key != nullptr) appendPointsTo(where.next(), *parent.key, kRow, sql.add(parent.values));
  }
  if (target.child.key != nullptr) appendPointedTo(where.next(), *target.child.key, kRow, sql.add(target.child.values));
  where.add(target.where, kRow);
  const schema::ForeignKey* key = target.parent.key;
  if (key != nullptr && !key->indexed && target.identity.empty() && target.secondParent.key == nullptr) {
    sql.noteScan(*key);
  }
}

void appendColumns(Builder& sql, std::span<const Column* const> columns) {
  sql.each(columns, ", ", [&](const Column* column) { sql << kRow[column]; });
}

void appendNames(Builder& sql, std::span<const Column* const> columns) {
  sql.each(columns, ", ", [&](const Column* column) { sql << column->quoted; });
}

std::string_view operatorOf(const Assignment& assignment) {
  using Mode = Assignment::Mode;
  if (assignment.mode == Mode::Add) return " + ";
  if (assignment.mode == Mode::Subtract) return " - ";
  if (assignment.mode == Mode::Multiply) return " * ";
  // A NUMERIC column stores 7.0 as 7, which must not make its division whole.
  return assignment.column->affinity == schema::Affinity::Numeric ? " * 1.0 / " : " / ";
}

void appendNewValue(Builder& sql, const Assignment& assignment) {
  const Column* column = assignment.column;
  if (assignment.mode == Assignment::Mode::Set) {
    sql << assignment.value;
  } else if (assignment.mode == Assignment::Mode::Reset) {
    // The default may end in a comment.
    sql << "(" << (column->defaultSql.empty() ? "NULL" : std::string_view(column->defaultSql)) << "\n)";
  } else {
    sql << (column->affinity == schema::Affinity::Integer ? "relate_private_exact(" : "(") << kRow[column]
        << operatorOf(assignment) << assignment.value << ")";
  }
}

}  // namespace

void selectColumns(Builder& sql, const Target& target, std::span<const Column* const> columns, bool ordered) {
  appendColumns(sql << (columns.empty() ? "SELECT 1" : "SELECT "), columns);
  appendFrom(sql, target);
  appendWhere(sql, target);
  if (ordered) appendColumns(sql << " ORDER BY ", target.table.primaryKey);
}

void count(Builder& sql, const Target& target) {
  appendFrom(sql << "SELECT count(*)", target);
  appendWhere(sql, target);
}

void lookUp(Builder& sql, const Lookup& lookup) {
  const schema::Relation& relation = lookup.relation;
  const Table& table = *relation.target;
  appendColumns(sql << "SELECT ", table.rowKey);
  if (relation.link == schema::Link::JoinRow) {
    sql << ", EXISTS (SELECT 1 FROM " << relation.joinTable().quoted << " AS " << kRow.joinRow() << " WHERE ";
    appendPointsTo(sql, *relation.key, kRow.joinRow(), sql.add(lookup.source));
    appendPointsTo(sql << " AND ", *relation.farKey, kRow.joinRow(), kRow);
  } else {
    sql << ", (SELECT ";
    appendPointsTo(sql, *relation.key, kRow, sql.add(lookup.source));
    for (const Column* column : relation.key->columns) {
      sql << (column == relation.key->columns[0] ? " WHERE " : " AND ") << kRow[column] << " IS NOT NULL";
    }
  }
  if (lookup.where != nullptr) {
    sql << ") FROM " << table.quoted << " AS " << kRow;
    return Conditions(sql).add(lookup.where, kRow);
  }
  sql << "), list.rowid FROM main.relate_private_list(" << Value::ofList(lookup.keys.values) << ") AS list CROSS JOIN "
      << table.quoted << " AS " << kRow << " WHERE ";
  appendKeyColumn(sql, kRow[lookup.keys.column]);
  sql << " = +list.value";
}

void selectFirstMissing(Builder& sql, const Table& table, const request::KeyList& keys) {
  sql << "SELECT list.rowid FROM main.relate_private_list(" << Value::ofList(keys.values) << ") AS list LEFT JOIN "
      << table.quoted << " AS " << kRow << " ON ";
  appendKeyColumn(sql, kRow[keys.column]);
  sql << " = +list.value WHERE " << kRow[keys.column] << " IS NULL";
}

void insert(Builder& sql, const Insert& insert) {
  sql << "INSERT " << (insert.rows > 1 ? "OR ABORT " : conflictClause(insert.table)) << "INTO " << insert.table.quoted;
  if (insert.columns.empty()) {
    sql << " DEFAULT VALUES";
  } else {
    sql << " (";
    sql.each(insert.columns, ", ", [&](const Assignment& assignment) { sql << assignment.column->quoted; });
    for (size_t row = 0; row < insert.rows; ++row) {
      sql << (row == 0 ? ") VALUES (" : "), (");
      sql.each(insert.columns, ", ", [&](const Assignment& assignment) { sql << assignment.value; });
    }
    sql << (insert.duplicate == Duplicate::Skip ? ") ON CONFLICT DO NOTHING" : ")");
  }
  if (insert.duplicate == Duplicate::SkipPair) {
    appendNames(sql << " ON CONFLICT (", *insert.pair);
    sql << ") DO NOTHING";
  }
  if (insert.returnsKey()) appendReturningKey(sql, insert.table);
}

void update(Builder& sql, const Target& target, Assignments columns) {
  sql << "UPDATE " << conflictClause(target.table) << target.table.quoted << " AS " << kRow << " SET ";
  sql.each(columns, ", ", [&](const Assignment& assignment) {
    appendNewValue(sql << assignment.column->quoted << " = ", assignment);
  });
  appendWhere(sql, target);
}

void remove(Builder& sql, const Target& target) {
  appendFrom(sql << "DELETE", target);
  appendWhere(sql, target);
}

void appendReturningKey(Builder& sql, const Table& table) { appendNames(sql << " RETURNING ", table.rowKey); }

}  // namespace relate::sql
