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
  table->name = table->storedName = name;
  table->catalog = this;
  table->database = database_;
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
  table->name = outline.modelName();
  table->concealed = outline.concealed;
  for (Column& column : table->columns) column.table = table.get();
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
  for (const WrittenKey& written : outline_.find(child.storedName)->writtenKeys) {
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
    if (key.parent == &parent && !key.child->isView) keys.push_back(&key);
  }
  return keys;
}

std::vector<const ForeignKey*> Catalog::nativeKeysTo(const Table& parent,
                                                     const std::function<bool(std::string_view)>& wanted) const {
  std::vector<const ForeignKey*> keys;
  const TableOutline* last = nullptr;
  for (const TableOutline::Mention& mention : outline_.find(parent.storedName)->mentions) {
    if (std::exchange(last, mention.child) == mention.child || !wanted(mention.child->modelName())) continue;
    for (const ForeignKey* key : read(*mention.child).keysOut) {
      if (key->native && key->parent == &parent) keys.push_back(key);
    }
  }
  return keys;
}

std::vector<std::string_view> Catalog::childrenOf(std::string_view parent) const {
  std::vector<std::string_view> names;
  if (const TableOutline* outline = findListedModel(parent)) {
    for (const TableOutline::Mention& mention : outline->mentions) names.push_back(mention.child->modelName());
  }
  std::ranges::sort(names);
  return names;
}

Catalog::All<Table> Catalog::tables() const {
  All<Table> all;
  for (TableOutline* outline : outline_.models()) {
    if (!outline->concealed) all.emplace_back(read(*outline));
  }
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

TableOutline* Catalog::findListedModel(std::string_view name) const {
  if (const auto entry = renamed_.find(name); entry != renamed_.end()) {
    const auto exact = std::ranges::find(entry->second, name, &TableOutline::publicName);
    return exact != entry->second.end() ? *exact : entry->second[0];
  }
  TableOutline* outline = outline_.findListed(name);
  return outline != nullptr && outline->publicName.empty() ? outline : nullptr;
}

const Table* Catalog::findModel(std::string_view name) const {
  const TableOutline* outline = findListedModel(name);
  return outline == nullptr || outline->concealed ? nullptr : findTable(outline->name);
}

void Catalog::renameTable(std::string_view stored, std::string_view publicName) {
  TableOutline* outline = outline_.findListed(stored);
  if (outline == nullptr) return;
  outline->publicName = publicName;
  if (outline->table) outline->table->name = publicName;
  renamed_[outline->publicName].push_back(outline);
}

void Catalog::concealTable(std::string_view stored) {
  TableOutline* outline = outline_.findListed(stored);
  if (outline == nullptr) return;
  outline->concealed = true;
  if (outline->table) outline->table->concealed = true;
}

const Table& Catalog::model(std::string_view name, const json::Node* at) const {
  const Table* table = findModel(name);
  if (table == nullptr) {
    std::vector<std::string_view> names;
    for (const TableOutline* known : outline_.models()) {
      if (!known->concealed) names.push_back(known->modelName());
    }
    json::fail(Code::UnknownModel, concat("there is no table or view ", inQuotes(name), didYouMean(name, names)), at);
  }
  if (!table->problem.empty()) {
    json::fail(Code::Unsupported, concat(table->name, " cannot be used: ", table->problem), at);
  }
  return *table;
}

Table& Catalog::addTable(std::string_view name) {
  std::unique_ptr<Table> table = newTable(name);
  TableOutline& outline = outline_.add(table->storedName);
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
  // A view's rows come and go with its filter, so writes neither check a key to one nor follow a key from one.
  if (!added.parent->isView || added.child->isView) added.child->keysOut.items().push_back(&added);
  if (allKeys_) allKeys_->emplace_back(added);
  holdInRowKey(*findTable(added.parent->storedName), added.parentColumns);
  return added;
}

void Catalog::addRelation(Relation relation) {
  Members& members = findTable(relation.source->storedName)->members;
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
