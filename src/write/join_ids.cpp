#include "write/join_ids.h"

#include <algorithm>
#include <array>

namespace relate::write {
namespace {

const schema::Column* joinIdColumn(const schema::Table& table) {
  const auto found = std::ranges::find(table.ownedColumns, schema::Purpose::JoinId, &schema::Column::purpose);
  return found == table.ownedColumns.end() ? nullptr : *found;
}

/// A key as results show it.
std::string spelled(const schema::Column& column, const Value& stored) {
  Arena scratch;
  const Value value = column.codec->toSql(stored, scratch);
  return value.hasBytes() ? std::string(value.bytes()) : value.describe();
}

std::string joinIdOf(const schema::Table& table, const Value& from, const Value& to) {
  return concat(spelled(*table.joinIdParts[0], from), ':', spelled(*table.joinIdParts[1], to));
}

/// The two columns of a join row, then its id.
std::optional<Tuple> readJoinId(Session& session, const Row& row, const json::Node* at) {
  const schema::Table& table = *row.table;
  const std::array columns{table.joinIdParts[0], table.joinIdParts[1], joinIdColumn(table)};
  return columns[2] == nullptr ? std::nullopt : session.read(targetOf(row), columns, at);
}

bool fitsItsColumns(const schema::Table& table, const Tuple& stored) {
  return stored[2] == Value::ofText(joinIdOf(table, stored[0], stored[1]));
}

void setJoinId(const schema::Table& table, const std::string& id, Changes& changes, Tuple& bytes) {
  bytes = Tuple(1, [&](size_t /*index*/) { return Value::ofText(id); });
  changes.set({joinIdColumn(table), bytes[0]});
}

}  // namespace

void addJoinId(Session& session, const schema::Table& table, const Row* row, Changes& changes, Tuple& bytes,
               const json::Node* at) {
  if (!changes.touches(table.joinIdParts) || joinIdColumn(table) == nullptr) return;
  const std::optional<Tuple> stored = row != nullptr ? readJoinId(session, *row, at) : std::nullopt;
  if (row != nullptr && (!stored || !fitsItsColumns(table, *stored))) return;
  const auto part = [&](size_t index) {
    const sql::Assignment* assignment = changes.find(table.joinIdParts[index]);
    const Value old = stored ? (*stored)[index] : Value();
    return assignment != nullptr ? valueAfter(*assignment, old).value_or(Value()) : old;
  };
  if (row == nullptr || (!part(0).isNull() && !part(1).isNull()))
    setJoinId(table, joinIdOf(table, part(0), part(1)), changes, bytes);
}

bool hasOwnJoinId(Session& session, const Row& row, const json::Node* at) {
  const std::optional<Tuple> stored = readJoinId(session, row, at);
  return stored && fitsItsColumns(*row.table, *stored);
}

Changes joinIdCorrection(Session& session, const Row& row, Tuple& bytes, const json::Node* at) {
  Changes changes;
  changes.stamped = false;
  const std::optional<Tuple> stored = readJoinId(session, row, at);
  if (stored && !stored->hasNull() && !fitsItsColumns(*row.table, *stored)) {
    setJoinId(*row.table, joinIdOf(*row.table, (*stored)[0], (*stored)[1]), changes, bytes);
  }
  return changes;
}

}  // namespace relate::write
