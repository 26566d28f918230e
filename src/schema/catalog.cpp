#include "schema/catalog.h"

#include <algorithm>
#include <cassert>

#include "schema/foreign_keys.h"
#include "schema/found_relations.h"
#include "schema/read_tables.h"

namespace relate::schema {

void Catalog::open(sqlite::Database& database, std::shared_ptr<const SchemaText> text) {
  database_ = &database;
  text_ = std::move(text);
  outline_ = Outline(database, *text_);
  // Following a key must never take a pragma.
  for (TableOutline& table : outline_.listed()) {
    if (table.is(SchemaObject::Kind::VirtualTable) && !table.mentions.empty()) read(table);
  }
}

std::unique_ptr<Table> Catalog::newTable(std::string_view name) const {
  auto table = std::make_unique<Table>();
  const Table* self = table.get();
  table->name = name;
  table->sqlName = TableName(name);
  table->keysOut.maker_ = [this, self] { return makeKeysOut(*self); };
  table->keysIn.maker_ = [this, self] { return makeKeysIn(*self); };
  table->relations.maker_ = [self] { return self->members.listRelations(); };
  table->members.catalog_ = this;
  table->members.table_ = self;
  return table;
}

Table& Catalog::read(TableOutline& outline) const {
  if (outline.table) return *outline.table;
  std::unique_ptr<Table> table = newTable(outline.name);
  table->isView = outline.is(SchemaObject::Kind::View);
  table->isVirtual = outline.is(SchemaObject::Kind::VirtualTable);
  table->hasTriggers = outline.hasTriggers;
  if (table->isView || table->isVirtual) {
    readByPragmas(*database_, *table);
    // Connecting a virtual table runs the host's code, which may have called us.
    if (outline.table) return *outline.table;
  } else {
    outline.writtenKeys = parseTable(*table, outline.object->sql, outline.indexes);
  }
  holdInRowKey(*table, table->rowid != nullptr ? Columns{table->rowid} : table->primaryKey);
  table->identitySize = table->rowKey.size();
  holdInRowKey(*table, table->primaryKey);
  for (const TableOutline::Mention& mention : outline.mentions) {
    holdInRowKey(*table, referencedColumns(*table, namesInParentheses(mention.rest)));
  }
  outline.table = std::move(table);
  return *outline.table;
}

std::vector<const ForeignKey*> Catalog::makeKeysOut(const Table& child) const {
  std::vector<ForeignKey> sound;
  for (const WrittenKey& written : outline_.find(child.name)->writtenKeys) {
    TableOutline* outline = outline_.find(written.parent);
    if (outline == nullptr || outline->is(SchemaObject::Kind::View) || contains(written.columns, nullptr)) continue;
    const Table& parent = read(*outline);
    ForeignKey key{
        &child,           written.columns,  &parent,         referencedColumns(parent, written.parentColumns),
        written.onDelete, written.onUpdate, written.deferred};
    if (!key.columns.empty() && key.parentColumns.size() == key.columns.size()) addOrMerge(sound, std::move(key));
  }
  std::vector<const ForeignKey*> keys;
  for (ForeignKey& key : sound) {
    deriveKey(key);
    keys.push_back(&nativeKeys_.emplace_back(std::move(key)));
  }
  return keys;
}

std::vector<const ForeignKey*> Catalog::makeKeysIn(const Table& parent) const {
  std::vector<const ForeignKey*> keys = nativeKeysTo(parent, [](std::string_view /*child*/) { return true; });
  for (const ForeignKey& key : declaredKeys_) {
    if (key.parent == &parent) keys.push_back(&key);
  }
  return keys;
}

std::vector<const ForeignKey*> Catalog::nativeKeysTo(const Table& parent,
                                                     const std::function<bool(std::string_view)>& wanted) const {
  std::vector<const ForeignKey*> keys;
  const TableOutline* last = nullptr;
  for (const TableOutline::Mention& mention : outline_.find(parent.name)->mentions) {
    if (std::exchange(last, mention.child) == mention.child || !wanted(mention.child->name)) continue;
    for (const ForeignKey* key : read(*mention.child).keysOut) {
      if (key->native && key->parent == &parent) keys.push_back(key);
    }
  }
  return keys;
}

std::vector<std::string_view> Catalog::childrenOf(std::string_view parent) const {
  std::vector<std::string_view> names;
  if (const TableOutline* outline = outline_.findListed(parent)) {
    for (const TableOutline::Mention& mention : outline->mentions) names.push_back(mention.child->name);
  }
  std::ranges::sort(names);
  return names;
}

Catalog::All<Table> Catalog::tables() const {
  All<Table> all;
  for (TableOutline* outline : outline_.models()) all.emplace_back(read(*outline));
  std::ranges::sort(all, [](const Table& a, const Table& b) { return a.name < b.name; });
  return all;
}

const Catalog::All<ForeignKey>& Catalog::foreignKeys() const {
  if (allKeys_) return *allKeys_;
  All<ForeignKey> all;
  for (TableOutline* outline : outline_.models()) {
    for (const ForeignKey* key : read(*outline).keysOut) all.emplace_back(*key);
  }
  return allKeys_.emplace(std::move(all));
}

size_t Catalog::tablesRead() const {
  return std::ranges::count_if(outline_.listed(), [](const TableOutline& outline) { return outline.table != nullptr; });
}

const Table* Catalog::findTable(std::string_view name) const {
  TableOutline* outline = outline_.find(name);
  return outline == nullptr ? nullptr : &read(*outline);
}

Table* Catalog::findTable(std::string_view name) { return const_cast<Table*>(std::as_const(*this).findTable(name)); }

const Table& Catalog::model(std::string_view name, const json::Node* at) const {
  const Table* table = findTable(name);
  if (table == nullptr) {
    std::vector<std::string_view> names;
    for (const TableOutline* known : outline_.models()) names.push_back(known->name);
    json::fail(Code::UnknownModel, concat("there is no table or view ", inQuotes(name), didYouMean(name, names)), at);
  }
  if (!table->problem.empty()) {
    json::fail(Code::Unsupported, concat(table->name, " cannot be used: ", table->problem), at);
  }
  return *table;
}

Table& Catalog::addTable(std::string_view name) {
  std::unique_ptr<Table> table = newTable(name);
  TableOutline& outline = outline_.add(table->name);
  outline.table = std::move(table);
  return *outline.table;
}

ForeignKey& Catalog::adoptKey(const ForeignKey& key) {
  for (const ForeignKey* known : key.child->keysOut) {
    if (known->columns == key.columns && known->parentColumns == key.parentColumns) {
      return const_cast<ForeignKey&>(*known);
    }
  }
  assert(!key.parent->keysIn.items_);
  ForeignKey& added = declaredKeys_.emplace_back(key);
  deriveKey(added);
  added.child->keysOut.items().push_back(&added);
  if (allKeys_) allKeys_->emplace_back(added);
  holdInRowKey(*findTable(added.parent->name), added.parentColumns);
  return added;
}

void Catalog::addRelation(Relation relation) {
  Members& members = findTable(relation.source->name)->members;
  assert(!members.isStarted_);
  relation.longName = longNameOf(relation);
  members.declared_.push_back(&relations_.emplace_back(std::move(relation)));
}

/// A table that is not read yet is in no declaration.
void Catalog::finish() {
  for (const TableOutline& outline : outline_.listed()) {
    if (!outline.table) continue;
    for (const Column& column : outline.table->columns) {
      if (column.purpose != Purpose::Data && !column.generated) outline.table->ownedColumns.push_back(&column);
      if (column.purpose == Purpose::Data && column.fill.isSet()) outline.table->filledColumns.push_back(&column);
    }
  }
}

void requireFit(const Relation& relation, const json::Node* at) {
  if (relation.problem.empty()) return;
  if (relation.inTree && relation.source->tree) requireSoundPaths(*relation.source, at);
  json::fail(Code::SchemaInvalid,
             concat("the declared relation ", relation.source->name, '.', relation.name,
                    " no longer fits: ", relation.problem, "; mend it with relate_define or relate_undefine"),
             at);
}

void requireSoundPaths(const Table& table, const json::Node* at) {
  if (table.tree->problem.empty()) return;
  json::fail(Code::SchemaInvalid,
             concat("the paths of the tree ", table.name, " may be stale: ", table.tree->problem,
                    "; relate_define(relate_schema()) restores the triggers and the paths"),
             at);
}

const Member* findMember(const Table& table, std::string_view name, const json::Node* at) {
  const Member* found = table.members.find(name);
  if (found == nullptr) return nullptr;
  const Member& member = *found;
  if (!member.rivals.empty()) {
    const auto longName = [](const Relation* rival) { return inQuotes(rival->longName); };
    json::fail(Code::AmbiguousRelation,
               concat(inQuotes(name), " on ", table.name, " could mean ", join(member.rivals, " or ", longName)), at);
  }
  if (member.relation != nullptr) requireFit(*member.relation, at);
  return &member;
}

void failUnknownMember(const Table& table, std::string_view name, const json::Node* at) {
  std::string hint = didYouMean(name, table.members.names());
  if (hint.empty() && !table.relations.empty()) {
    hint = "; its relations are " + join(table.relations, ", ", [](const Relation* other) { return other->name; });
  }
  json::fail(Code::UnknownField, concat(table.name, " has no column or relation ", inQuotes(name), hint), at);
}

}  // namespace relate::schema
