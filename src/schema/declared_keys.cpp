#include "schema/declared_keys.h"

#include <algorithm>
#include "schema/declared_resources.h"
#include "schema/foreign_keys.h"

namespace relate::schema {
namespace {

bool sameColumns(const Columns& a, const Columns& b) {
  return std::is_permutation(a.begin(), a.end(), b.begin(), b.end());
}

std::string describe(const ForeignKey& key) { return concat(key.child->name, '.', namesOf(key.columns)); }

/// Two keys may share columns only as parts of one polymorphic end, or as two names for one key, unless the
/// relation says what it points to.
void requireNoRival(const Catalog& catalog, const ForeignKey& key, bool hasReferences) {
  for (const ForeignKey* known : catalog.keysOf(*key.child)) {
    const ForeignKey& other = *known;
    if (!isKeyOut(other) || !sameColumns(other.columns, key.columns)) continue;
    if (other.resourceColumn == key.resourceColumn &&
        (key.resourceColumn != nullptr || other.parent == key.parent || hasReferences)) {
      continue;
    }
    throw Misfit{concat(describe(key), other.resourceColumn != nullptr ? " is a polymorphic key to " : " is a key to ",
                        other.parent->name, key.resourceColumn != nullptr ? " alone" : " already")};
  }
}

/// The columns of `parent` that `references` names; none if it is left out.
Columns namedTargets(Table& parent, const DeclaredRelation& relation) {
  Columns targets;
  for (const std::string& name : relation.references) targets.push_back(&fitColumn(parent, name));
  return targets;
}

/// `columns` are those of `key`, in the order of `targets`.
void requireTargets(const ForeignKey& key, const Columns& columns, const Columns& targets) {
  bool fits = targets.size() == columns.size();
  for (size_t i = 0; fits && i < columns.size(); ++i) {
    fits = key.parentColumns[std::ranges::find(key.columns, columns[i]) - key.columns.begin()] == targets[i];
  }
  if (fits || targets.empty()) return;
  throw Misfit{concat("the foreign key ", describe(key), " points to ", namesOf(key.parentColumns), ", not to ",
                      namesOf(targets))};
}

void requireClearable(const DeclaredRelation& relation, const ForeignKey& key) {
  const bool setsNull = (relation.onDelete == KeyAction::SetNull && (!key.native || key.declaresOnDelete)) ||
                        (relation.onUpdate == KeyAction::SetNull && (!key.native || key.declaresOnUpdate));
  if (setsNull && std::ranges::none_of(key.columns, &Column::clearable)) {
    throw Misfit{describe(key) + R"( cannot be NULL, so its action cannot be "setNull")"};
  }
}

ForeignKey fitKey(Catalog& catalog, const DeclaredRelation& relation, const DeclaredKey& declared,
                  const std::string& parentName) {
  Table& parent = fitTable(catalog, parentName);
  Table& child = fitTable(catalog, declared.child);
  ForeignKey key{.child = &child, .parent = &parent, .onUpdate = KeyAction::Cascade, .native = false};
  for (const std::string& name : declared.columns) key.columns.push_back(&fitColumn(child, name));
  const Columns targets = namedTargets(parent, relation);
  if (declared.parents.polymorphic) {
    key.resourceColumn = &fitColumn(child, declared.resourceColumn);
    key.resource = relation.wordFor(parentName);
  } else if (const ForeignKey* native = findNativeKey(catalog, child, declared.columns, parent)) {
    requireTargets(*native, key.columns, targets);
    return *native;
  }
  requireNoRival(catalog, key, !targets.empty());
  key.parentColumns = targets.empty() ? referencedKey(parent) : targets;
  key.onDelete = deleteActionFor(relation, key.columns);
  if (!targets.empty() && !parent.isUnique(targets)) {
    throw Misfit{concat(parent.name, '.', namesOf(targets), " is not unique, so no key can point to it")};
  }
  if (key.parentColumns.size() != key.columns.size() || !parent.isUnique(key.parentColumns)) {
    throw Misfit{concat(describe(key), " cannot hold the key of ", parent.name, ", which ",
                        parent.isUnique(key.parentColumns) ? "is " + namesOf(key.parentColumns) : "is not unique")};
  }
  if (key.columns == key.parentColumns) throw Misfit{describe(key) + " cannot point to itself"};
  return key;
}

}  // namespace

Table& fitTable(Catalog& catalog, std::string_view name) {
  Table* table = catalog.findParsed(name);
  if (table == nullptr) throw Misfit{"there is no table " + inQuotes(name)};
  if ((table->isView && !table->isDescribed) || table->isVirtual) {
    throw Misfit{concat(table->name, " is a ", table->isView ? "view" : "virtual table", ", not an ordinary table")};
  }
  return *table;
}

Column& fitColumn(Table& table, std::string_view name) {
  Column* column = table.findColumn(name);
  if (column == nullptr) throw Misfit{concat(table.name, " has no column ", inQuotes(name))};
  return *column;
}

Columns referencedKey(const Table& table) {
  const Column* id = table.findColumn("id");
  return hasDeclaredKey(table) || id == nullptr ? table.primaryKey : Columns{id};
}

const ForeignKey* findNativeKey(const Catalog& catalog, const Table& child, const Names& columns, const Table& parent) {
  Columns wanted;
  for (const std::string& name : columns) wanted.push_back(child.findColumn(name));
  for (const ForeignKey* key : catalog.keysOf(child)) {
    if (key->native && key->parent == &parent && sameColumns(key->columns, wanted)) return key;
  }
  return nullptr;
}

KeyAction deleteActionFor(const DeclaredRelation& relation, const Columns& columns) {
  if (relation.onDelete) return *relation.onDelete;
  if (relation.hasJoinTable()) return KeyAction::Cascade;
  const auto clearable = [](const Column* column) { return column->clearable() && !column->generated; };
  return std::all_of(columns.begin(), columns.end(), clearable) ? KeyAction::SetNull : KeyAction::Restrict;
}

void applyActions(const DeclaredRelation& relation, ForeignKey& key) {
  const auto apply = [&](std::optional<KeyAction> declared, KeyAction& action, bool& isDeclared) {
    if (!declared || (key.native && !isDeclared && action != KeyAction::NoAction)) return;
    action = *declared;
    isDeclared = key.native && action != KeyAction::NoAction;
  };
  apply(relation.onDelete, key.onDelete, key.declaresOnDelete);
  apply(relation.onUpdate, key.onUpdate, key.declaresOnUpdate);
}

KeyGrid fitKeys(Catalog& catalog, const DeclaredRelation& relation) {
  KeyGrid grid;
  for (const DeclaredKey& declared : relation.keys()) {
    std::vector<ForeignKey>& keys = grid.emplace_back();
    for (const std::string& parent : declared.parents.tables) {
      applyActions(relation, keys.emplace_back(fitKey(catalog, relation, declared, parent)));
      requireClearable(relation, keys.back());
    }
  }
  return grid;
}

}  // namespace relate::schema
