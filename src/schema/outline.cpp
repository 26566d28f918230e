#include "schema/outline.h"

#include <algorithm>

#include "schema/sql_scanner.h"

namespace relate::schema {
namespace {

using ObjectKind = SchemaObject::Kind;

/// Only its module can say which tables belong to a virtual one.
NameMap<bool> readShadowTables(sqlite::Database& database, const SchemaText& text) {
  NameMap<bool> names;
  if (std::ranges::count(text, ObjectKind::VirtualTable, &SchemaObject::kind) == 0) return names;
  for (sqlite::Statement rows = database.prepareOnce("PRAGMA main.table_list"); rows.step();) {
    if (rows.text(2) == "shadow") names.emplace(rows.text(1), true);
  }
  return names;
}

}  // namespace

Outline::Outline(sqlite::Database& database, const SchemaText& text) {
  const NameMap<bool> shadows = readShadowTables(database, text);
  for (const SchemaObject& object : text) {
    const std::string_view name = object.name;
    const bool isModel = (object.kind == ObjectKind::Table || object.kind == ObjectKind::VirtualTable ||
                          object.kind == ObjectKind::View) &&
                         !sameName(name.substr(0, 7), "sqlite_") && !sameName(name, kMetaTable) &&
                         !shadows.contains(name);
    if (isModel && find(name) == nullptr) add(name).object = &object;
  }
  for (const SchemaObject& object : text) {
    TableOutline* table = find(object.table);
    if (table == nullptr) continue;
    if (object.kind == ObjectKind::TempTrigger) table->hasTriggers = true;
    if (!table->is(ObjectKind::Table)) continue;
    if (object.kind == ObjectKind::Trigger) table->hasTriggers = true;
    if (object.kind == ObjectKind::Index) table->indexes.push_back(&object);
  }
  for (TableOutline& table : tables_) {
    if (table.is(ObjectKind::Table)) noteMentions(table);
  }
}

void Outline::noteMentions(TableOutline& child) const {
  for (SqlScanner in(child.object->sql); !in.atEnd();) {
    if (!in.accept("references")) {
      in.advance();
    } else if (TableOutline* parent = find(in.takeName())) {
      parent->mentions.push_back({&child, in.rest()});
    }
  }
}

TableOutline* Outline::find(std::string_view name) const {
  const auto entry = byName_.find(name);
  return entry == byName_.end() ? nullptr : entry->second;
}

TableOutline& Outline::add(std::string_view name) {
  TableOutline& table = tables_.emplace_back();
  table.name = name;
  byName_.emplace(name, &table);
  return table;
}

}  // namespace relate::schema
