#include "sql/tables.h"

#include <stdexcept>

#include "sql/filters.h"

namespace relate::sql {

void appendTable(Builder& sql, const TableUse& use) {
  const plan::Context context = sql.context();
  const std::string& name = use.table.sqlName.quoted_;
  if (use.isWritten && context.access.restricts(use.table)) {
    throw std::logic_error("a statement would write rows that its access has not found");
  }
  const bool isLink = use.alias && *use.alias == use.alias->joinRow();
  const request::Filter* rule =
      isLink ? context.access.linkFilter(use.table) : context.access.filter(use.table, use.verb);
  if (rule != nullptr && !(use.alias && sql.holdsRuleOf(*use.alias))) {
    const TableAlias row = sql.newAlias();
    sql << "(SELECT ";
    sql.each(use.table.columns, ", ",
             [&](const schema::Column& column) { sql << row[&column] << " AS " << column.quoted; });
    sql << " FROM " << name << " AS " << row;
    sql.withIntegrity([&] { Conditions(sql).add(plan::planFilter(sql.context(), rule), row); });
    sql << ")";
  } else {
    sql << name;
  }
  if (use.alias) sql << " AS " << *use.alias;
}

}  // namespace relate::sql
