#include "sql/proposed_rows.h"

#include "sql/comparisons.h"
#include "sql/filters.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

/// A cast gives an expression the affinity of a column, but converts more than a column does.
void appendAsStored(Builder& sql, const schema::Column& column, const Value& value) {
  const Parameter given = sql.add(Operand::ofSlot(value));
  const bool isReal = column.affinity == schema::Affinity::Real;
  const std::string_view type =
      column.affinity == schema::Affinity::Text ? " AS TEXT)" : (isReal ? " AS REAL)" : " AS NUMERIC)");
  if (isOfColumnsKind(column, value)) {
    sql << "CAST(" << given << type;
  } else if (column.hasNumericAffinity()) {
    sql << "CASE WHEN CAST(" << given << " AS NUMERIC) = " << kUnseen << given << " THEN CAST(" << given << type
        << " ELSE " << given << " END";
  } else {
    sql << kUnseen << given;
  }
  if (!sameName(column.collation, "BINARY")) sql << " COLLATE " << sqlite::quoteName(column.collation);
}

}  // namespace

bool isOfColumnsKind(const schema::Column& column, const Value& value) {
  if (column.hasNumericAffinity()) return !value.hasBytes();
  return column.affinity == schema::Affinity::Text && value.type() != Value::Type::Blob;
}

void selectIfProposedRowMeets(Builder& sql, const plan::Condition& condition,
                              std::span<const schema::Column* const> columns, std::span<const Value> values) {
  sql << "SELECT 1";
  for (size_t i = 0; i < columns.size(); ++i) {
    appendAsStored(sql << (i == 0 ? " FROM (SELECT " : ", "), *columns[i], values[i]);
    sql << " AS " << columns[i]->quoted;
  }
  if (!columns.empty()) sql << ") AS " << kRow;
  const Premise notStored(sql, kRow, /*needsExactTests=*/true);
  Conditions(sql).add(condition, kRow);
}

}  // namespace relate::sql
