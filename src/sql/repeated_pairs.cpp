#include "sql/repeated_pairs.h"

#include "sql/tables.h"

namespace relate::sql {

void appendOncePerPair(Builder& sql, const schema::Relation& relation, Known source, TableAlias target) {
  if (!relation.repeatsPairs) return;
  const schema::Table& joinTable = relation.joinTable();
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
