// The small statements of `select.h` that go before the main one.

#include "sql/links.h"
#include "sql/reach.h"
#include "sql/select.h"
#include "sql/sort.h"
#include "sql/tables.h"

namespace relate::sql {

void selectUnsorted(Builder& sql, const plan::Select& plan) {
  const plan::Branch& branch = plan.branches[0];
  Sort(plan, branch).appendValue(sql << "SELECT 1 FROM " << TableUse{*branch.table, kRow} << " WHERE ", 0);
  sql << " IS NULL";
}

void selectCursor(Builder& sql, const plan::Select& plan) {
  const plan::Branch& branch = plan.branches[0];
  const Sort sort(plan, branch);
  const Parameter source = sql.reserve(plan::sourceColumns(plan.query).size());
  sql << "SELECT ";
  for (size_t i = 0; i < sort.size(); ++i) {
    sort.appendValue(sql, i);
    sql << ", ";
  }
  sql << "NULL";
  Conditions where(sql);
  appendReach(sql, plan, branch, {}, source, where);
  where.add(plan.cursor, kRow);
}

void selectChildren(Builder& sql, const schema::ForeignKey& key) {
  const TableAlias parent = sql.newAlias();
  sql << "SELECT ";
  for (const schema::Column* column : key.parentColumns) sql << parent[column] << ", ";
  sql.each(key.child->identity(), ", ", [&](const schema::Column* column) { sql << kRow[column]; });
  sql << " FROM " << TableUse{*key.child, kRow} << " CROSS JOIN " << TableUse{*key.parent, parent};
  appendPointedTo(sql << " WHERE ", key, parent, kRow);
}

}  // namespace relate::sql
