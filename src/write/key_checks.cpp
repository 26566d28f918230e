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
    refuseKey(concat(key.resourceColumn->name, ' ', resource.describe(), " names no table of its relation"), at);
  }
  return isNamed(&key);
}

void checkPointer(Session& session, const ForeignKey& key, const Tuple& pointer, const json::Node* at) {
  const std::span<const Value> values = pointer.values().first(key.columns.size());
  if (std::ranges::any_of(values, &Value::isNull)) return;
  if (key.resourceColumn != nullptr && !isNamedEnd(key, pointer.values().back(), at)) return;
  if (session.exists(parentAt(key, pointer), at) || session.defers(key)) return;
  refuseKey(concat(key.child->name, '.', schema::namesOf(key.columns), " must point to a row of ", key.parent->name,
                   ", and none has ", request::describeKey(key.parentColumns, values)),
            at);
}

}  // namespace

bool mayDangle(const ForeignKey& key, const Changes& changes, bool isNew) {
  if (key.deferred || changes.links(key)) return false;
  const auto endsNull = [&](const Column* column) {
    const Assignment* assignment = changes.find(column);
    if (isNew && column == key.child->rowid) return false;
    if (assignment != nullptr) return assignment->mode == Assignment::Mode::Set && assignment->value.isNull();
    return isNew && column->defaultSql.empty() && !column->generated;
  };
  return std::ranges::none_of(key.columns, endsNull) && (isNew || changes.touches(schema::pointerColumns(key)));
}

bool needsKeyCheck(const Session& session, const schema::Table& table, const Changes& changes, bool isNew) {
  return std::ranges::any_of(
      table.keysOut, [&](const ForeignKey* key) { return !session.enforces(*key) && mayDangle(*key, changes, isNew); });
}

void checkKeys(Session& session, const Row& row, const Changes& changes, bool isNew, const json::Node* at) {
  for (const ForeignKey* key : row.table->keysOut) {
    if (session.enforces(*key) || !mayDangle(*key, changes, isNew)) continue;
    // A trigger may have changed what was assigned, and so may the actions that follow a change of the row's key.
    const bool mayDiffer = row.table->hasTriggers || (!isNew && changes.touches(row.table->rowKey));
    std::optional<Tuple> pointer = mayDiffer ? std::nullopt : assignedPointer(*key, changes);
    if (!pointer || pointer->hasNull()) {
      pointer = session.read(targetOf(row), schema::pointerColumns(*key), at);
    }
    if (pointer) checkPointer(session, *key, *pointer, at);
  }
}

void explainRefusedWrite(Session& session, const schema::Table& table, const Changes& changes, const json::Node* at) {
  for (const ForeignKey* key : table.keysOut) {
    if (const auto pointer = assignedPointer(*key, changes)) checkPointer(session, *key, *pointer, at);
  }
}

void explainRefusedDelete(Session& session, const plan::Target& target, const json::Node* at) {
  const std::optional<Row> row = session.findOne(target, at);
  if (!row) return;
  for (const ForeignKey* key : target.table.keysIn) {
    const bool blocks = key->onDelete == schema::KeyAction::NoAction || key->onDelete == schema::KeyAction::Restrict;
    if (blocks) requireNoChildren(session, *key, *row, at);
  }
}

void requireNoChildren(Session& session, const ForeignKey& key, const Row& parent, const json::Node* at) {
  const Tuple values = parent.valuesOf(key.parentColumns);
  if (!session.exists(allChildren(key, values), at)) return;
  refuseKey(concat(key.child->name, '.', schema::namesOf(key.columns), " still points to ", parent.describe()), at);
}

}  // namespace relate::write
