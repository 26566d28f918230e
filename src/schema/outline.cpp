#include "schema/outline.h"

#include "schema/sql_scanner.h"

namespace relate::schema {

Outline::Outline(sqlite::Database& database, const SchemaText& text) : database_(&database) {
  using Kind = SchemaObject::Kind;
  std::vector<std::string> shadowPrefixes;
  for (const SchemaObject& object : text) {
    const std::string_view name = object.name;
    if (object.kind != Kind::Table && object.kind != Kind::VirtualTable && object.kind != Kind::View) continue;
    if (sameName(name.substr(0, 7), "sqlite_") || sameName(name, kMetaTable) || findListed(name) != nullptr) continue;
    add(name).object = &object;
    if (object.kind == Kind::VirtualTable) shadowPrefixes.push_back(object.name + '_');
  }
  for (const SchemaObject& object : text) noteOnItsTable(object);
  for (const std::string& prefix : shadowPrefixes) {
    for (TableOutline& table : tables_) {
      if (table.is(Kind::Table) && sameName(table.name.substr(0, prefix.size()), prefix)) table.mayBeShadow = true;
    }
  }
  for (TableOutline& table : tables_) {
    if (table.is(Kind::Table)) noteMentions(table);
  }
}

void Outline::noteOnItsTable(const SchemaObject& object) const {
  using Kind = SchemaObject::Kind;
  TableOutline* table = findListed(object.table);
  if (table == nullptr) return;
  if (object.kind == Kind::TempTrigger) table->hasTriggers = true;
  if (!table->is(Kind::Table)) return;
  if (object.kind == Kind::Trigger) table->hasTriggers = true;
  if (object.kind == Kind::Index) table->indexes.push_back(&object);
}

void Outline::noteMentions(TableOutline& child) {
  for (SqlScanner in(child.object->sql); !in.atEnd();) {
    if (!in.accept("references")) {
      in.advance();
    } else if (TableOutline* parent = find(in.takeName()); parent != nullptr && isModel(child)) {
      parent->mentions.push_back({&child, in.rest()});
    }
  }
}

/// Only its module can say which tables belong to a virtual one. The pragma that asks it also compiles every view.
bool Outline::isModel(TableOutline& table) {
  if (!table.mayBeShadow) return !table.isShadow;
  for (sqlite::Statement rows = database_->prepareOnce("PRAGMA main.table_list"); rows.step();) {
    TableOutline* listed = findListed(rows.text(1));
    if (listed != nullptr && listed->mayBeShadow) listed->isShadow = rows.text(2) == "shadow";
  }
  for (TableOutline& each : tables_) each.mayBeShadow = false;
  return !table.isShadow;
}

std::vector<TableOutline*> Outline::models() {
  std::vector<TableOutline*> all;
  for (TableOutline& table : tables_) {
    if (isModel(table)) all.push_back(&table);
  }
  return all;
}

TableOutline* Outline::find(std::string_view name) {
  TableOutline* table = findListed(name);
  return table != nullptr && isModel(*table) ? table : nullptr;
}

TableOutline* Outline::findListed(std::string_view name) const {
  const auto entry = byName_.find(name);
  return entry == byName_.end() ? nullptr : entry->second;
}

TableOutline& Outline::add(std::string_view name) {
  TableOutline& table = tables_.emplace_back();
  table.name = name;
  byName_.insert_or_assign(name, &table);
  return table;
}

}  // namespace relate::schema
