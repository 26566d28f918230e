#include "declare/plan_relation.h"

#include <algorithm>

#include "declare/plan_fields.h"
#include "schema/declared_keys.h"
#include "schema/parse_declaration.h"

namespace relate::declare {
namespace {

using schema::Affinity;
using schema::Column;
using schema::Columns;
using schema::DeclaredKey;
using schema::DeclaredRelation;
using schema::refuse;
using schema::Table;

/// A type with the affinity of `key`.
std::string_view typeLike(const Column& key) {
  constexpr auto kTypes = std::to_array<EnumName<Affinity>>({{Affinity::Blob, ""},
                                                             {Affinity::Text, "TEXT"},
                                                             {Affinity::Numeric, "NUMERIC"},
                                                             {Affinity::Integer, "INTEGER"},
                                                             {Affinity::Real, "REAL"}});
  return key.codec->holdsBlobs() ? "BLOB" : nameIn(kTypes, key.affinity);
}

/// `first`, then what only `second` has.
Columns united(Columns first, const Columns& second) {
  for (const Column* column : second) {
    if (!schema::contains(first, column)) first.push_back(column);
  }
  return first;
}

/// Plans the columns of one declared key.
class KeyPlanner {
 public:
  KeyPlanner(const DeclaredRelation& relation, const DeclaredKey& key, SchemaDraft& draft)
      : relation_(relation),
        key_(key),
        draft_(draft),
        at_(relation.place(relation.hasJoinTable() ? "joinColumns" : "fkField")),
        child_(draft.table(key.child, at_)) {}

  /// The columns that hold the id.
  Columns planId() {
    const Table& first = draft_.table(key_.parents.tables[0], at_);
    const bool isNative = schema::findNativeKey(draft_.catalog(), child_, key_.columns, first) != nullptr;
    const std::vector<Columns> targets = isNative ? std::vector<Columns>{} : planTargets();
    for (size_t part = 0; part < key_.columns.size(); ++part) {
      Column& column = draft_.ensureColumn(child_, key_.columns[part], "", at_);
      columns_.push_back(&column);
      if (!draft_.isNew(child_, column)) continue;
      if (!column.inPrimaryKey) shapeLike(column, targets, part);
      column.notNull = column.notNull || relation_.hasJoinTable();
      isCreated_ = true;
    }
    if (isCreated_ && !key_.parents.polymorphic) {
      draft_.addKey({.child = &child_,
                     .columns = columns_,
                     .parent = &first,
                     .parentColumns = targets[0],
                     .onDelete = schema::deleteActionFor(relation_, columns_),
                     .onUpdate = relation_.onUpdate.value_or(schema::KeyAction::Cascade)});
    }
    return columns_;
  }

  /// Call it after `planId`. Returns those columns, then the one that names the parent's table, if any.
  Columns planResourceColumn() {
    if (!key_.parents.polymorphic) return columns_;
    // In the key's triggers, `OLD.id` would mean a row of this table.
    if (schema::hasName({"old", "new"}, child_.name)) {
      refuse(concat("a table named ", inQuotes(child_.name), " cannot hold a polymorphic key"), relation_.at);
    }
    Column& column = draft_.ensureColumn(child_, key_.resourceColumn, "TEXT",
                                         relation_.typeField.empty() ? at_ : relation_.place("typeField"));
    if (&column == columns_[0]) refuse("the id and the type need different columns", relation_.place("typeField"));
    if (draft_.isNew(child_, column)) {
      if (!draft_.isNew(child_, *columns_[0]) && draft_.hasRow(child_, columns_[0]->quoted + " IS NOT NULL")) {
        refuse(concat(child_.name, '.', columns_[0]->name, " holds ids whose tables are not known; add and fill ",
                      inQuotes(column.name), " first"),
               at_);
      }
      column.notNull = column.notNull || columns_[0]->notNull;
    }
    return united(columns_, {&column});
  }

  bool isCreated() const { return isCreated_; }

 private:
  Columns targetIn(const Table& parent) const {
    Columns target = relation_.references.empty() ? schema::referencedKey(parent) : Columns{};
    for (const std::string& name : relation_.references) {
      target.push_back(parent.findColumn(name));
      if (target.back() == nullptr)
        refuse(concat(parent.name, " has no column ", inQuotes(name)), relation_.place("references"));
    }
    if (target.empty()) refuse(concat(parent.name, R"( has no key; give its resource a "key")"), relation_.at);
    return target;
  }

  /// The key of each parent.
  std::vector<Columns> planTargets() {
    std::vector<Columns> targets;
    for (const std::string& name : key_.parents.tables) {
      const Table& parent = draft_.table(name, at_);
      const Columns& target = targets.emplace_back(targetIn(parent));
      if (target.size() != key_.columns.size()) {
        refuse(concat("the key of ", parent.name, " is (", schema::namesOf(target), "), which (",
                      join(key_.columns, ", ", printable), ") cannot hold"),
               at_);
      }
      const Column* holder = child_.findColumn(key_.columns[0]);
      if (target[0]->hidden && (holder == nullptr || draft_.isNew(child_, *holder))) {
        refuse(parent.name + " needs a primary key: VACUUM and .dump may renumber its rowids", relation_.at);
      }
      draft_.wantIndex(parent, {target, true, relation_.at});
    }
    return targets;
  }

  /// Where the parents' keys differ, the column converts nothing and compares exactly.
  void shapeLike(Column& column, const std::vector<Columns>& targets, size_t part) {
    std::string_view type = typeLike(*targets[0][part]);
    column.collation = targets[0][part]->collation;
    for (const Columns& target : targets) {
      if (typeLike(*target[part]) != type) type = "";
      if (!sameName(target[part]->collation, column.collation)) column.collation = "BINARY";
    }
    draft_.setType(child_, column, type);
  }

  const DeclaredRelation& relation_;
  const DeclaredKey& key_;
  SchemaDraft& draft_;
  const json::Node* at_;
  Table& child_;
  Columns columns_;
  bool isCreated_ = false;
};

void planKeys(const DeclaredRelation& relation, SchemaDraft& draft) {
  for (const DeclaredKey& key : relation.keys()) {
    KeyPlanner planner(relation, key, draft);
    planner.planId();
    const Columns columns = planner.planResourceColumn();
    const bool unique = relation.type == schema::RelationType::OneOne;
    if (unique || planner.isCreated()) {
      draft.wantIndex(draft.table(key.child, relation.at), {columns, unique, relation.at});
    }
  }
}

void planPath(const DeclaredRelation& relation, SchemaDraft& draft) {
  Table& table = draft.table(relation.from.tables[0], relation.at);
  Column& path = draft.ensureColumn(table, relation.pathField, "TEXT", relation.place("pathField"));
  // A row gets its path only after it is inserted.
  if (draft.isNew(table, path) && !path.inPrimaryKey) path.notNull = false;
  if (path.affinity != Affinity::Text && path.affinity != Affinity::Blob) {
    refuse(concat(table.name, '.', path.name, " is ", path.declaredType, ", and paths are text"),
           relation.place("pathField"));
  }
}

void checkJoinNames(const DeclaredRelation& relation, const std::vector<DeclaredKey>& keys, bool ownsId) {
  if (schema::hasName(relation.from.tables, relation.joinTable) ||
      schema::hasName(relation.to.tables, relation.joinTable)) {
    refuse("the join table cannot be one of the relation's ends", relation.place("joinTable"));
  }
  if (schema::sameNames(relation.fromColumns, relation.toColumns)) {
    refuse("the two ends need different join columns", relation.place("joinColumns"));
  }
  schema::Names taken;
  if (ownsId) taken.emplace_back("id");
  for (const DeclaredKey& key : keys) {
    for (const std::string& name : key.columns) {
      schema::requireNoStamp(relation.capabilities, name, relation.place("joinColumns"));
      const bool isTaken = sameName(name, keys[0].resourceColumn) || sameName(name, keys[1].resourceColumn);
      if (isTaken || (ownsId && sameName(name, "id"))) {
        refuse(concat("the join table has ", inQuotes(name), " for another purpose"), relation.place("joinColumns"));
      }
      taken.push_back(name);
    }
    taken.push_back(key.resourceColumn);
  }
  if (!relation.metadata) return;
  for (const schema::Field& field : *relation.metadata) {
    if (!schema::hasName(taken, field.name)) continue;
    refuse(concat("the join table has ", inQuotes(field.name), " for another purpose"), field.at->find("name"));
  }
}

void planJoinTable(const DeclaredRelation& relation, SchemaDraft& draft) {
  const bool isNew = draft.catalog().findTable(relation.joinTable) == nullptr;
  const std::vector<DeclaredKey> keys = relation.keys();
  checkJoinNames(relation, keys, isNew);
  Table& table = draft.ensureTable(relation.joinTable, relation.place("joinTable"));
  const Column* id = isNew ? &draft.ensureColumn(table, "id", "TEXT", relation.at) : nullptr;
  KeyPlanner fromPlanner(relation, keys[0], draft);
  KeyPlanner toPlanner(relation, keys[1], draft);
  const Columns fromId = fromPlanner.planId();
  const Columns toId = toPlanner.planId();
  const Columns from = fromPlanner.planResourceColumn();
  const Columns to = toPlanner.planResourceColumn();
  if (isNew) {
    const auto quoted = [](const Column* part) { return part->quoted; };
    draft.findNew(table, *id)->expression = join(united(fromId, toId), " || ':' || ", quoted);
    table.primaryKey = united(from, to);
    table.uniqueKeys = {table.primaryKey};
  }
  draft.wantIndex(table, {.columns = united(from, to), .unique = true, .at = relation.at, .mayRepeat = true});
  if (toPlanner.isCreated()) draft.wantIndex(table, {united(to, from), false, relation.at});
  if (relation.metadata) planFields(table, *relation.metadata, draft);
  planStamps(table, relation.capabilities, relation.place("capabilities"), draft);
}

}  // namespace

void planRelation(const DeclaredRelation& relation, SchemaDraft& draft) {
  if (relation.hasJoinTable()) return planJoinTable(relation, draft);
  planKeys(relation, draft);
  if (relation.isTree()) planPath(relation, draft);
}

}  // namespace relate::declare
