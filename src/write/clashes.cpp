#include "write/clashes.h"

#include <algorithm>
#include <vector>
#include "schema/index_expressions.h"
#include "schema/public_errors.h"

namespace relate::write {
namespace {

[[noreturn]] void refuseClash(const Candidate& candidate, const schema::UniqueIndex& index) {
  const schema::Table& table = candidate.table;
  const auto qualified = [&](const schema::Column* column) { return schema::describeColumn(table, *column); };
  refuse(Code::Conflict, concat("UNIQUE constraint failed: ", join(index.columns, ", ", qualified)), candidate.at,
         index.columns == table.primaryKey ? SQLITE_CONSTRAINT_PRIMARYKEY : SQLITE_CONSTRAINT_UNIQUE);
}

}  // namespace

IndexEntry::IndexEntry(Session& session, const Candidate& candidate, const schema::UniqueIndex& index)
    : session_(session), candidate_(candidate), index_(index) {
  std::optional<Tuple> stored;
  if (candidate.row != nullptr) stored = session.read(targetOf(*candidate.row), index.columns, candidate.at);
  std::vector<Tuple> values;
  for (const schema::Column* column : index.columns) {
    const Value old = stored ? (*stored)[values.size()] : Value();
    const sql::Assignment* assignment = candidate.changes.find(column);
    const bool getsDefault = assignment == nullptr && candidate.row == nullptr;
    const std::optional<Tuple> fallback = getsDefault ? schema::constantDefault(*column) : Tuple({&old, 1});
    if (!fallback || column->generated) return;
    const std::optional<Value> value = assignment != nullptr ? valueAfter(*assignment, old) : (*fallback)[0];
    if (!value) return;
    values.emplace_back(std::span(&*value, 1));
  }
  values_ = Tuple(values.size(), [&](size_t i) { return values[i][0]; });
}

std::optional<Row> IndexEntry::findHolder() const {
  using request::Filter;
  if (!values_) return std::nullopt;
  std::vector<Filter> values;
  for (const schema::Column* column : index_.columns) {
    const Value& value = (*values_)[values.size()];
    if (value.isNull() && index_.identifiesBy(column)) return std::nullopt;
    values.push_back(
        {.kind = value.isNull() ? Filter::Kind::IsNull : Filter::Kind::Equal, .column = column, .value = value});
  }
  const Filter entry{.kind = Filter::Kind::Key, .index = &index_, .children = values};
  std::optional<Row> holder =
      session_.findOne({.access = Access::integrity(), .table = candidate_.table, .where = &entry}, candidate_.at);
  const bool isItself = holder && candidate_.row != nullptr && holder->isSameRow(*candidate_.row);
  return isItself ? std::nullopt : holder;
}

bool requireNoClash(Session& session, const Candidate& candidate) {
  bool isSure = true;
  for (const schema::UniqueIndex& index : candidate.table.uniqueIndexes) {
    const bool mayHaveClause =
        !index.condition && std::ranges::all_of(index.parts, &schema::UniqueIndex::Part::isColumn);
    if (!mayHaveClause || (candidate.row != nullptr && !candidate.changes.touches(index))) continue;
    const IndexEntry entry(session, candidate, index);
    isSure = isSure && entry.isKnown();
    if (entry.findHolder()) refuseClash(candidate, index);
  }
  return isSure;
}

bool isDuplicate(Session& session, const Candidate& candidate, const schema::Columns* key) {
  return std::ranges::any_of(candidate.table.uniqueIndexes, [&](const schema::UniqueIndex& index) {
    return (key == nullptr || std::ranges::is_permutation(*key, index.columns)) &&
           IndexEntry(session, candidate, index).findHolder();
  });
}

void resolveDefaults(Session& session, const schema::Table& table, Changes& changes, std::forward_list<Tuple>& defaults,
                     const json::Node* at) {
  for (sql::Assignment& assignment : changes.columns) {
    const schema::Column* column = assignment.column;
    if (assignment.mode != sql::Assignment::Mode::Reset || column->defaultSql.empty()) continue;
    const auto uses = [&](const schema::UniqueIndex& index) { return index.uses(column); };
    if (std::ranges::none_of(table.uniqueIndexes, uses)) continue;
    session.database().requireTrusted(column->defaultSql, concat("the default of ", column->name));
    sql::Builder sql(session.context());
    sql << "SELECT (" << column->defaultSql << ")";
    Rows rows = session.query(sql, {ResultShape::Kind::Row, &table, {&column, 1}}, at);
    if (rows.next()) assignment = {column, defaults.emplace_front(rows.first(1))[0]};
  }
}

void refuseIfDuplicate(Session& session, const Candidate& candidate) {
  bool isSure = true;
  for (const schema::UniqueIndex& index : candidate.table.uniqueIndexes) {
    const IndexEntry entry(session, candidate, index);
    isSure = isSure && entry.isKnown();
    if (entry.findHolder()) refuseClash(candidate, index);
  }
  if (isSure) return;
  refuse(Code::Conflict, concat("a unique key of ", candidate.table.name, " is taken, or a trigger skipped the row"),
         candidate.at, SQLITE_CONSTRAINT_UNIQUE);
}

void requireNoClashWithHidden(Session& session, const Candidate& candidate) {
  for (const schema::UniqueIndex& index : candidate.table.uniqueIndexes) {
    const std::optional<Row> holder = IndexEntry(session, candidate, index).findHolder();
    if (holder && session.hides(*holder)) refuseClash(candidate, index);
  }
}

}  // namespace relate::write
