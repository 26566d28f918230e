#include "schema/catalog.h"

#include <algorithm>

#include "schema/declared_relations.h"
#include "schema/declared_tables.h"
#include "schema/foreign_keys.h"
#include "schema/found_relations.h"
#include "schema/read_tables.h"

namespace relate::schema {

Catalog::Catalog() = default;
Catalog::~Catalog() = default;

void Catalog::open(sqlite::Database& database, std::shared_ptr<const SchemaText> text, SharedDeclaration declaration) {
  database_ = &database;
  text_ = std::move(text);
  declaration_ = std::move(declaration);
  outline_ = Outline(database, *text_);
  if (declaration_) {
    nameTables(*declaration_);
    declared_ = std::make_unique<DeclaredTables>(*this, outline_, *declaration_);
  }
  // Following a key or a relation must never take a pragma.
  for (TableOutline& table : outline_.listed()) {
    const bool isReached = !table.relations.empty() || (!table.is(SchemaObject::Kind::View) && !table.mentions.empty());
    if (isReached && !table.is(SchemaObject::Kind::Table)) parse(table);
  }
}

void Catalog::nameTables(const Declaration& declaration) {
  for (const Resource& resource : declaration.resources) {
    if (resource.hidden.value_or(false)) concealTable(resource.storedName());
    TableOutline* outline = resource.table.empty() ? nullptr : outline_.findListed(resource.table);
    if (outline == nullptr) continue;
    outline->publicName = resource.name;
    renamed_[resource.name].push_back(outline);
  }
  // A table whose name is given to another has none left.
  for (const Resource& resource : declaration.resources) {
    TableOutline* namesake = resource.table.empty() ? nullptr : outline_.findListed(resource.name);
    if (namesake != nullptr && namesake->publicName.empty()) namesake->concealed = true;
  }
}

const DeclaredRoles& Catalog::roles() const {
  static const DeclaredRoles kNone;
  return declaration_ ? declaration_->roles : kNone;
}

const std::string& Catalog::problemOf(const DeclaredRelation& relation) const {
  const Fitted& fitted = declared_->fitted(relation);
  return fitted.problem.empty() ? fitted.pathProblem : fitted.problem;
}

std::unique_ptr<DeclaredRelations> Catalog::declaredRelationsOf(const Table& table) const {
  if (!declared_ || declared_->relationsOf(table).empty()) return nullptr;
  return std::make_unique<DeclaredRelations>(*declared_, table);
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

Table& Catalog::parse(TableOutline& outline) const {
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
  DeclaredTables::describe(outline, *table);
  outline.table = std::move(table);
  return *outline.table;
}

Table& Catalog::read(TableOutline& outline) const {
  Table& table = parse(outline);
  if (declared_ && !outline.isWhole) declared_->complete(outline);
  outline.isWhole = true;
  return table;
}

const std::vector<const ForeignKey*>& Catalog::keysOf(const Table& child) const {
  TableOutline& holder = *outline_.findListed(child.storedName);
  if (holder.keys) return *holder.keys;
  std::vector<ForeignKey> sound;
  for (const WrittenKey& written : holder.writtenKeys) {
    TableOutline* outline = outline_.find(written.parent);
    if (outline == nullptr || outline->is(SchemaObject::Kind::View) || contains(written.columns, nullptr)) continue;
    const Table& parent = parse(*outline);
    ForeignKey key{
        &child,           written.columns,  &parent,         referencedColumns(parent, written.parentColumns),
        written.onDelete, written.onUpdate, written.deferred};
    if (!key.columns.empty() && key.parentColumns.size() == key.columns.size()) addOrMerge(sound, std::move(key));
  }
  std::vector<const ForeignKey*> keys;
  for (ForeignKey& key : sound) {
    deriveKey(key);
    keys.push_back(&keys_.emplace_back(std::move(key)));
  }
  return holder.keys.emplace(std::move(keys));
}

std::vector<const ForeignKey*> Catalog::makeKeysOut(const Table& child) const {
  // `HeldType::source` may have led to a table that is only parsed.
  findTable(child.storedName);
  std::vector<const ForeignKey*> keys;
  for (const ForeignKey* key : keysOf(child)) {
    if (!isKeyOut(*key)) continue;
    findTable(key->parent->storedName);
    keys.push_back(key);
  }
  return keys;
}

std::vector<const ForeignKey*> Catalog::makeKeysIn(const Table& parent) const {
  std::vector<const ForeignKey*> keys = nativeKeysTo(parent, [](std::string_view /*child*/) { return true; });
  if (declared_) declared_->addKeysTo(parent, keys);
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

Table* Catalog::findParsed(std::string_view name) {
  TableOutline* outline = outline_.find(name);
  return outline == nullptr ? nullptr : &parse(*outline);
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
  for (const ForeignKey* known : keysOf(*key.child)) {
    if (known->columns == key.columns && known->parentColumns == key.parentColumns) {
      return const_cast<ForeignKey&>(*known);
    }
  }
  ForeignKey& added = keys_.emplace_back(key);
  deriveKey(added);
  outline_.findListed(key.child->storedName)->keys.value().push_back(&added);
  return added;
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
