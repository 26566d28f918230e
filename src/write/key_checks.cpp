#include "write/key_checks.h"

#include <algorithm>

#include "request/describe.h"
#include "schema/links.h"
#include "sql/links.h"

namespace relate::write {
namespace {

using schema::Column;
using schema::ForeignKey;
using sql::Assignment;

[[noreturn]] void refuseKey(std::string_view problem, const json::Node* at) {
  refuse(Code::Constraint, concat("FOREIGN KEY constraint failed: ", problem), at, SQLITE_CONSTRAINT_FOREIGNKEY);
}

/// The pointer, if `changes` give all of it.
std::optional<Tuple> assignedPointer(const ForeignKey& key, const Changes& changes) {
  const schema::FewColumns columns = schema::pointerColumns(key);
  for (const Column* column : columns) {
    const Assignment* assignment = changes.find(column);
    if (assignment == nullptr || assignment->mode != Assignment::Mode::Set) return std::nullopt;
  }
  return Tuple(columns.size(), [&](size_t index) { return changes.find(columns[index])->value; });
}

/// Whether `key` is the end of a polymorphic relation that `resource` names. Throws if it names none.
bool isNamedEnd(const ForeignKey& key, const Value& resource, const json::Node* at) {
  const auto isNamed = [&](const ForeignKey* end) {
    return end->resourceColumn == key.resourceColumn && resource == Value::ofText(end->resource);
  };
  if (std::ranges::none_of(key.child->keysOut, isNamed)) {
    refuseKey(concat(request::describeKey({&key.resourceColumn, 1}, {&resource, 1}), " names no table of its relation"),
              at);
  }
  return isNamed(&key);
}

/// Whether a child that is given its parent's key stores it so that it finds that parent again.
bool keepsParentKey(const ForeignKey& key) {
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const Column& column = *key.columns[i];
    const Column& parentColumn = *key.parentColumns[i];
    const bool keepsValue = column.affinity == schema::Affinity::Blob || schema::sameAffinity(column, parentColumn);
    if (!keepsValue && &parentColumn != key.parent->rowid) return false;
  }
  return true;
}

bool isInAutocommit(const sqlite::Database& database) { return sqlite3_get_autocommit(database.handle()) != 0; }

/// SQLite may take an UPDATE for the SET NULL action of `key`, and so skip its check, if it has just compiled that
/// action for the table's ON CONFLICT REPLACE.
bool updateMaySkipCheck(const ForeignKey& key) {
  return key.child->replacesOnConflict &&
         (key.onDelete == schema::KeyAction::SetNull || key.onUpdate == schema::KeyAction::SetNull);
}

}  // namespace

bool defersAllKeys(sqlite::Database& database) {
  sqlite::Statement pragma = database.prepareOnce("PRAGMA defer_foreign_keys");
  return pragma.step() && pragma.integer(0) != 0;
}

bool mayDangle(const ForeignKey& key, const Changes& changes, bool isNew) {
  if (changes.links(key) && !changes.linksMayBeStale && keepsParentKey(key)) return false;
  const auto endsNull = [&](const Column* column) {
    const Assignment* assignment = changes.find(column);
    if (isNew && column == key.child->rowid) return false;
    // NOT NULL ON CONFLICT REPLACE turns a null into the default.
    if (column->notNull && !column->defaultSql.empty()) return false;
    if (assignment != nullptr) return assignment->mode == Assignment::Mode::Set && assignment->value.isNull();
    return isNew && column->defaultSql.empty() && !column->generated;
  };
  return std::ranges::none_of(key.columns, endsNull) && (isNew || changes.touches(schema::pointerColumns(key)));
}

bool KeyChecks::areNeeded(const schema::Table& table, const Changes& changes, bool isNew) const {
  return std::ranges::any_of(table.keysOut, [&](const ForeignKey* key) {
    return (key->deferred || !session_.enforces(*key)) && mayDangle(*key, changes, isNew);
  });
}

bool KeyChecks::canCheckAtOnce(const schema::Table& table, const Changes& changes) const {
  return std::ranges::all_of(table.keysOut, [&](const ForeignKey* key) {
    if (mayPointToHidden(*key, changes, false)) return false;
    if ((!key->deferred && session_.enforces(*key) && !updateMaySkipCheck(*key)) || !mayDangle(*key, changes, false))
      return true;
    const std::optional<Tuple> pointer = assignedPointer(*key, changes);
    return !table.hasTriggers && keepsParentKey(*key) && pointer && !pointer->hasNull();
  });
}

/// Inside the caller's transaction a deferred key is the caller's to fix.
bool KeyChecks::isChecked(const ForeignKey& key, bool afterUpdate) const {
  const bool isLeftToSqlite =
      session_.enforces(key) && !(afterUpdate && updateMaySkipCheck(key) && !defersAllKeys(session_.database()));
  if (isLeftToSqlite) return isLeftToCommit(key) && session_.database().hasBrokenDeferredKeys();
  return !key.deferred || isInAutocommit(session_.database());
}

void KeyChecks::rowWritten(const Row& row, const Changes& changes, bool isNew, const json::Node* at) {
  for (const ForeignKey* key : row.table->keysOut) {
    if (mayPointToHidden(*key, changes, isNew)) requireVisibleParent(*key, row, at);
    if (!isChecked(*key, !isNew) || !mayDangle(*key, changes, isNew)) continue;
    // What is stored may differ from what was assigned: by a trigger, by the column's affinity, or by the actions that
    // follow a change of the row's key.
    const bool mayDiffer =
        row.table->hasTriggers || !keepsParentKey(*key) || (!isNew && changes.touches(row.table->rowKey));
    std::optional<Tuple> pointer = mayDiffer ? std::nullopt : assignedPointer(*key, changes);
    if (!pointer || pointer->hasNull()) pointer = session_.read(targetOf(row), schema::pointerColumns(*key), at);
    if (pointer && dangles(*key, *pointer, at)) report({key, std::move(*pointer), std::nullopt, at});
  }
}

bool KeyChecks::mayPointToHidden(const ForeignKey& key, const Changes& changes, bool isNew) const {
  return session_.hidesRowsOf(*key.parent) && changes.stamped && !changes.links(key) && mayDangle(key, changes, isNew);
}

/// A parent whose delete is only put off would take `row` along.
void KeyChecks::requireVisibleParent(const ForeignKey& key, const Row& row, const json::Node* at) {
  std::optional<Tuple> pointer = session_.read(targetOf(row), schema::pointerColumns(key), at);
  const std::optional<Row> parent = pointer ? session_.findOne(parentAt(key, *pointer), at) : std::nullopt;
  if (parent && session_.hides(*parent)) refuseBreak({&key, std::move(*pointer), std::nullopt, at});
}

void KeyChecks::rowsWritten(const schema::Table& table, const Changes& changes, const json::Node* at) {
  for (const ForeignKey* key : table.keysOut) {
    if (!isChecked(*key, true) || !mayDangle(*key, changes, false)) continue;
    std::optional<Tuple> pointer = assignedPointer(*key, changes);
    if (pointer && dangles(*key, *pointer, at)) report({key, std::move(*pointer), std::nullopt, at});
  }
}

void KeyChecks::parentLost(const ForeignKey& key, const Row& parent, const json::Node* at) {
  if (!isChecked(key) || !session_.exists(allChildren(key, parent.valuesOf(key.parentColumns)), at)) return;
  report({&key, pointerTo(key, parent), parent, at});
}

void KeyChecks::requireNoChildren(const ForeignKey& key, const Row& parent, const json::Node* at) {
  if (session_.exists(allChildren(key, parent.valuesOf(key.parentColumns)), at)) refuseBreak({&key, {}, parent, at});
}

bool KeyChecks::dangles(const ForeignKey& key, const Tuple& pointer, const json::Node* at) {
  if (std::ranges::any_of(pointer.values().first(key.columns.size()), &Value::isNull)) return false;
  if (key.resourceColumn != nullptr && !isNamedEnd(key, pointer.values().back(), at)) return false;
  return !session_.exists(parentAt(key, pointer), at);
}

void KeyChecks::report(Break broken) {
  if (broken.key->deferred || defersAllKeys(session_.database())) {
    // No COMMIT would check a key that only a declaration knows.
    if (!broken.key->native || isInAutocommit(session_.database())) untilCallEnds_.push_back(std::move(broken));
    return;
  }
  if (openStatements_ == 0) refuseBreak(broken);
  untilStatementEnds_.push_back(std::move(broken));
}

void KeyChecks::verify(const std::vector<Break>& breaks) {
  for (const Break& broken : breaks) {
    const ForeignKey& key = *broken.key;
    const Tuple values(broken.pointer.values().first(key.columns.size()));
    if (dangles(key, broken.pointer, broken.at) && session_.exists(allChildren(key, values), broken.at)) {
      refuseBreak(broken);
    }
  }
}

void KeyChecks::refuseBreak(const Break& broken) {
  const ForeignKey& key = *broken.key;
  const std::string columns = key.child->concealed ? std::string(key.child->label())
                                                   : concat(key.child->name, '.', schema::namesOf(key.columns));
  if (broken.parent) {
    const std::string problem = concat(columns, " still points to ", broken.parent->describe());
    // Prisma tells an action that it follows itself from one of the database.
    if (!key.native && key.parent->closed)
      refuse(Code::RequiredRelation, problem, broken.at, SQLITE_CONSTRAINT_FOREIGNKEY);
    refuseKey(problem, broken.at);
  }
  refuseKey(concat(columns, " must point to a row of ", key.parent->label(), ", and none has ",
                   request::describeKey(key.parentColumns, broken.pointer.values())),
            broken.at);
}

void KeyChecks::explainRefusedWrite(const schema::Table& table, const Changes& changes, const json::Node* at) {
  for (const ForeignKey* key : table.keysOut) {
    std::optional<Tuple> pointer = key->deferred ? std::nullopt : assignedPointer(*key, changes);
    if (pointer && dangles(*key, *pointer, at)) refuseBreak({key, std::move(*pointer), std::nullopt, at});
  }
}

void KeyChecks::explainRefusedDelete(const plan::Target& target, const json::Node* at) {
  const std::optional<Row> row = session_.findOne(target, at);
  if (!row) return;
  for (const ForeignKey* key : target.table.keysIn) {
    const bool blocks = key->onDelete == schema::KeyAction::NoAction || key->onDelete == schema::KeyAction::Restrict;
    if (blocks) requireNoChildren(*key, *row, at);
  }
}

}  // namespace relate::write
