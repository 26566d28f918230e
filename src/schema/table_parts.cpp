#include "schema/table_parts.h"

#include "schema/read_unique_indexes.h"

namespace relate::schema {
namespace {

void findRowid(Table& table, bool hasKeyIndex) {
  Column* rowid = nullptr;
  if (table.primaryKey.size() == 1 && !hasKeyIndex && !table.isVirtual) {
    rowid = table.findColumn(table.primaryKey[0]->storedName);
  }
  for (const std::string_view name : {"rowid", "_rowid_", "oid"}) {
    if (rowid != nullptr || table.findColumn(name) != nullptr) continue;
    rowid = &table.columns.emplace_back(name);
    rowid->declaredType = "INTEGER";
    classify(*rowid, false);
    rowid->hidden = rowid->builtIn = true;
  }
  if (rowid == nullptr) return;
  rowid->notNull = true;
  table.rowid = rowid;
  if (table.primaryKey.empty()) table.primaryKey = {rowid};
}

}  // namespace

void classify(Column& column, bool strict) {
  const std::string type = lowered(column.declaredType);
  const auto has = [&](std::string_view part) { return type.find(part) != std::string::npos; };
  if (has("int")) {
    column.affinity = Affinity::Integer;
    column.codec = has("point") || has("interval") ? &values::opaqueCodec() : &values::integerCodec();
  } else if (has("char") || has("clob") || has("text")) {
    column.affinity = Affinity::Text;
    column.codec = &values::textCodec();
  } else if (has("blob")) {
    column.codec = &values::blobCodec();
  } else if (has("real") || has("floa") || has("doub")) {
    column.affinity = Affinity::Real;
    column.codec = &values::realCodec();
  } else if (!type.empty() && !(strict && type == "any")) {
    column.affinity = Affinity::Numeric;
    column.codec = &values::numericCodec();
    if (type == "uuid" || type == "string" || type.starts_with("string(")) column.codec = &values::numericTextCodec();
    if (type == "boolean" || type == "bool") column.codec = &values::booleanCodec();
    if (type == "json" || type == "jsonb") column.codec = &values::jsonCodec();
  }
}

void completeKeys(Table& table, std::string_view primaryIndex, bool withoutRowid) {
  if (!withoutRowid) findRowid(table, !primaryIndex.empty());
  listUniqueKeys(table, primaryIndex);
}

}  // namespace relate::schema
