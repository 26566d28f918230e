#include "sql/changes.h"

#include <algorithm>
#include "sql/arithmetic.h"
#include "sql/filters.h"
#include "sql/links.h"
#include "sql/tables.h"

namespace relate::sql {
namespace {

using plan::Target;
using plan::TargetPlan;
using schema::Column;
using schema::Table;

void appendFrom(Builder& sql, const Target& target) {
  sql << " FROM ";
  if (target.relation != nullptr) return appendTables(sql, *target.relation, kRow, target.verb);
  sql << TableUse{target.table, kRow, target.verb};
}

TableUse writtenTable(const Target& target) {
  assert(target.relation == nullptr || target.relation->link != schema::Link::JoinRow);
  return {.table = target.table, .alias = kRow, .isWritten = true};
}

void appendIsOneOf(Builder& sql, const Table& table, std::span<const Value> identities) {
  const std::span<const Column* const> columns = table.identity();
  const size_t size = columns.size();
  const Parameter list = sql.add(Value::ofList(identities));
  // SQLite decides by the first pair whether an index fits. A text column and a plain `value` fit any.
  const auto text = std::ranges::find_if_not(columns, &Column::hasNumericAffinity);
  const size_t first = text == columns.end() ? 0 : text - columns.begin();
  for (size_t i = 0; i < size; ++i) appendKeyColumn(sql << (i == 0 ? "(" : ", "), kRow[columns[(first + i) % size]]);
  if (size == 1) return appendInList(sql << ")", list);
  sql << ") IN (SELECT value";
  for (size_t i = 1; i < size; ++i) {
    sql << ", relate_private_item(" << list << ", rowid - " << first + 1 << " + " << (first + i) % size << ")";
  }
  sql << " FROM main.relate_private_list(" << list << ") WHERE (rowid - 1) % " << size << " = " << first << ")";
}

void appendWhere(Builder& sql, const TargetPlan& rows) {
  const Target& target = rows.target;
  Conditions where(sql);
  if (!target.identity.empty()) appendIdentityIs(where.next(), target.table, kRow, sql.add(target.identity));
  if (!target.identities.empty()) appendIsOneOf(where.next(), target.table, target.identities);
  if (target.relation != nullptr) appendLink(where.next(), *target.relation, sql.add(target.source), kRow);
  for (const plan::KeyEnd& parent : {target.parent, target.secondParent}) {
    if (parent.key != nullptr) appendPointsTo(where.next(), *parent.key, kRow, sql.add(parent.values));
  }
  if (target.child.key != nullptr) appendPointedTo(where.next(), *target.child.key, kRow, sql.add(target.child.values));
  where.add(rows.where, kRow);
  const schema::ForeignKey* key = target.parent.key;
  if (key != nullptr && !key->indexed && target.identity.empty() && target.secondParent.key == nullptr) {
    sql.notes().scans.push_back(key);
  }
}

void appendColumns(Builder& sql, std::span<const Column* const> columns) {
  sql.each(columns, ", ", [&](const Column* column) { sql << kRow[column]; });
}

void appendNames(Builder& sql, std::span<const Column* const> columns) {
  sql.each(columns, ", ", [&](const Column* column) { sql << column->quoted; });
}

void appendReturningKey(Builder& sql, const Table& table) { appendNames(sql << " RETURNING ", table.rowKey); }

void appendNewValue(Builder& sql, const Assignment& assignment) {
  const Column* column = assignment.column;
  if (assignment.mode == Assignment::Mode::Set) {
    sql << assignment.value;
  } else if (assignment.mode == Assignment::Mode::Reset) {
    sql.context().database.requireTrusted(column->defaultSql, concat("the default of ", column->name));
    sql << "(" << (column->defaultSql.empty() ? "NULL" : std::string_view(column->defaultSql)) << ")";
  } else {
    appendArithmetic(sql, assignment);
  }
}

}  // namespace

void selectColumns(Builder& sql, const TargetPlan& rows, std::span<const Column* const> columns, bool ordered) {
  appendColumns(sql << (columns.empty() ? "SELECT 1" : "SELECT "), columns);
  appendFrom(sql, rows.target);
  appendWhere(sql, rows);
  if (!ordered) return;
  // To save the sort, SQLite would read all the rows that share the start of a composite key, such as a tenant's.
  const schema::Columns& key = rows.target.table.primaryKey;
  (sql << " ORDER BY ").each(key, ", ", [&](const Column* column) {
    sql << (key.size() > 1 ? "+" : "") << kRow[column];
  });
}

void count(Builder& sql, const TargetPlan& rows) {
  appendFrom(sql << "SELECT count(*)", rows.target);
  appendWhere(sql, rows);
}

void lookUp(Builder& sql, const plan::Lookup& lookup, const plan::Condition& where) {
  const schema::Relation& relation = lookup.relation;
  const Table& table = *relation.target;
  appendColumns(sql << "SELECT ", table.rowKey);
  if (relation.link == schema::Link::JoinRow) {
    sql << ", EXISTS (SELECT 1 FROM " << TableUse{relation.joinTable(), kRow.joinRow()} << " WHERE ";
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
    sql << ") FROM " << TableUse{table, kRow};
    return Conditions(sql).add(where, kRow);
  }
  sql << "), list.rowid FROM main.relate_private_list(" << Value::ofList(lookup.keys.values) << ") AS list CROSS JOIN "
      << TableUse{table, kRow} << " WHERE ";
  appendKeyColumn(sql, kRow[lookup.keys.column]);
  sql << " = +list.value";
}

void selectFirstMissing(Builder& sql, const Table& table, const request::KeyList& keys) {
  sql << "SELECT list.rowid FROM main.relate_private_list(" << Value::ofList(keys.values) << ") AS list LEFT JOIN "
      << TableUse{table, kRow} << " ON ";
  appendKeyColumn(sql, kRow[keys.column]);
  sql << " = +list.value WHERE " << kRow[keys.column] << " IS NULL";
}

void insert(Builder& sql, const Insert& insert) {
  const Table& table = insert.table;
  // An upsert clause leaves the statements inside triggers alone, which OR ABORT and OR IGNORE do not.
  const bool doesNothing = insert.duplicate == Duplicate::Skip || (table.replacesOnConflict && table.hasTriggers);
  // DEFAULT VALUES takes no upsert clause.
  const bool namesRowid = insert.columns.empty() && doesNothing && table.rowid != nullptr && !table.isVirtual;
  const bool hasUpsert = doesNothing && (namesRowid || !insert.columns.empty());
  // A row that the table's own clause skips would pass for a link that exists.
  const bool hidesSkips = insert.duplicate == Duplicate::SkipPair && table.ignoresOnConflict;
  sql << "INSERT ";
  if (insert.duplicate == Duplicate::Skip && !hasUpsert) {
    sql << "OR IGNORE ";
  } else if (insert.rows > 1 || hidesSkips || (table.replacesOnConflict && !hasUpsert)) {
    sql << "OR ABORT ";
  }
  sql << "INTO " << TableUse{.table = table, .isWritten = true};
  if (namesRowid) {
    sql << " (" << table.rowid->quoted << ") VALUES (NULL)";
  } else if (insert.columns.empty()) {
    sql << " DEFAULT VALUES";
  } else {
    sql << " (";
    sql.each(insert.columns, ", ", [&](const Assignment& assignment) { sql << assignment.column->quoted; });
    for (size_t row = 0; row < insert.rows; ++row) {
      sql << (row == 0 ? ") VALUES (" : "), (");
      sql.each(insert.columns, ", ", [&](const Assignment& assignment) { sql << assignment.value; });
    }
    sql << ")";
  }
  if (hasUpsert) sql << " ON CONFLICT DO NOTHING";
  if (insert.duplicate == Duplicate::SkipPair) {
    appendNames(sql << " ON CONFLICT (", *insert.pair);
    sql << ") DO NOTHING";
  }
  if (insert.returnsKey()) appendReturningKey(sql, insert.table);
}

void update(Builder& sql, const TargetPlan& rows, Assignments columns, UpdateOptions options) {
  sql << (options.abortsOnConflict ? "UPDATE OR ABORT " : "UPDATE ") << writtenTable(rows.target) << " SET ";
  sql.each(columns, ", ", [&](const Assignment& assignment) {
    appendNewValue(sql << assignment.column->quoted << " = ", assignment);
  });
  appendWhere(sql, rows);
  if (options.returnsKey) appendReturningKey(sql, rows.target.table);
}

void remove(Builder& sql, const TargetPlan& rows) {
  sql << "DELETE FROM " << writtenTable(rows.target);
  appendWhere(sql, rows);
}

}  // namespace relate::sql
