#include "sql/repeated_pairs.h"

#include "sql/filters.h"
#include "sql/tables.h"

namespace relate::sql {
namespace {

/// Selects the rowid of the last join row of each pair: of the pairs of `source` if it is in parameters, else of all.
/// It depends on no row of the statement, so SQLite runs it once.
void selectLastRows(Builder& sql, const schema::Relation& relation, Known source) {
  const schema::Table& joinTable = relation.joinTable();
  const TableAlias row = sql.newAlias();
  const TableAlias near = sql.newAlias();
  const TableAlias far = sql.newAlias();
  sql << "SELECT max(" << row[joinTable.rowid] << ") FROM " << TableUse{joinTable, row};
  if (!source.isParameter()) sql << " CROSS JOIN " << TableUse{*relation.source, near};
  sql << " CROSS JOIN " << TableUse{*relation.target, far} << " WHERE ";
  if (source.isParameter()) {
    appendPointsTo(sql, *relation.key, row, source);
  } else {
    appendPointedTo(sql, *relation.key, near, row);
  }
  if (source.narrowing()) appendInList(sql << " AND " << row[joinTable.rowid], *source.narrowing());
  appendPointedTo(sql << " AND ", *relation.farKey, far, row);
  sql << " GROUP BY ";
  sql.each(relation.farKey->parentColumns, ", ", [&](const schema::Column* column) { sql << far[column]; });
  if (source.isParameter()) return;
  for (const schema::Column* column : relation.key->parentColumns) sql << ", " << near[column];
}

}  // namespace

void appendOncePerPair(Builder& sql, const schema::Relation& relation, Known source, TableAlias target) {
  if (!relation.repeatsPairs) return;
  const schema::Table& joinTable = relation.joinTable();
  // With no index, looking for a later row would scan the join table for each link.
  if (!relation.key->indexed && !relation.farKey->indexed && joinTable.rowid != nullptr) {
    sql << " AND +" << target.joinRow()[joinTable.rowid] << " IN ";
    return sql.subquery([&] { selectLastRows(sql, relation, source); });
  }
  const TableAlias later = sql.newAlias();
  sql << " AND NOT EXISTS (SELECT 1 FROM " << TableUse{joinTable, later} << " WHERE ";
  appendPointsTo(sql, *relation.key, later, source);
  appendPointsTo(sql << " AND ", *relation.farKey, later, target);
  sql << " AND (";
  sql.each(joinTable.identity(), ", ", [&](const schema::Column* column) { sql << later[column]; });
  sql << ") > (";
  sql.each(joinTable.identity(), ", ",
           [&](const schema::Column* column) { appendKeyColumn(sql, target.joinRow()[column]); });
  sql << "))";
}

}  // namespace relate::sql
