// The part of `Guard` that judges a row as it would be written.

#include <algorithm>

#include "schema/index_expressions.h"
#include "schema/links.h"
#include "write/guard.h"
#include "write/refusal.h"

namespace relate::write {
namespace {

/// The first column of `key` that the request itself writes, unless it comes from a row that was found through that
/// key.
const schema::Column* givenColumn(const schema::ForeignKey& key, const Changes& changes) {
  if (changes.links(key)) return nullptr;
  for (const sql::Assignment& assignment : std::span(changes.columns.begin(), changes.given)) {
    const bool isInKey = assignment.column == key.resourceColumn || schema::contains(key.columns, assignment.column);
    if (isInKey && (assignment.mode != sql::Assignment::Mode::Reset || key.columns.size() > 1))
      return assignment.column;
  }
  return nullptr;
}

}  // namespace

void Guard::judge(const schema::Table& table, const Row* row, Changes& changes, const json::Node* at) {
  countWritten(at);
  judgeProposal(table, row, changes, at);
}

bool Guard::passes(const schema::Table& table, Changes& changes, const json::Node* at) {
  try {
    judgeProposal(table, nullptr, changes, at);
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

void Guard::judgeProposal(const schema::Table& table, const Row* row, Changes& changes, const json::Node* at) {
  Proposal proposal{table, row, changes, at};
  for (const schema::ForeignKey* key : table.keysOut) {
    if (givenColumn(*key, changes) != nullptr) judgeKey(proposal, *key);
    if (key->unique && !table.isUnique(key->columns) && changes.touches(key->columns))
      requireNoOtherPartner(proposal, *key);
  }
  const Role::Model& model = *role_.find(table);
  const request::Filter& check = row == nullptr ? *model.createCheck : *model.updateCheck;
  if (check.kind == request::Filter::Kind::And && check.children.empty()) return;
  Verdicts& verdicts = verdictsOf(check);
  // The stored row has met `where` already.
  const request::Rule& update = model.rules->update;
  if (row != nullptr && update.check == update.where && !changes.touches(verdicts.columns())) return;
  if (verdicts.holds(session_, valuesOf(proposal, verdicts.columns()), at)) return;
  refuse(
      Code::Forbidden,
      concat(row == nullptr ? "the role cannot create such a row of " : "the role cannot make this change to a row of ",
             table.name),
      at);
}

void Guard::judgeKey(Proposal& proposal, const schema::ForeignKey& key) {
  const Values pointer = valuesOf(proposal, schema::pointerColumns(key));
  if (std::any_of(pointer.begin(), pointer.begin() + key.columns.size(),
                  [](const Value& value) { return value.isNull(); }))
    return;
  if (key.resourceColumn != nullptr && pointer[key.columns.size()] != Value::ofText(key.resource)) {
    const auto isNamed = [&](const schema::ForeignKey* end) {
      return end->resourceColumn == key.resourceColumn && pointer[key.columns.size()] == Value::ofText(end->resource);
    };
    if (std::ranges::any_of(proposal.table.keysOut, isNamed)) return;
  }
  if (verdictsOfKey(key).holds(session_, pointer, proposal.at)) return;
  const Tuple values(pointer);
  const std::optional<Row> parent =
      !hasMade(*key.parent) ? std::nullopt : session_.findOne(parentAt(key, values), proposal.at);
  if (parent && made_.contains(*parent)) return;
  const schema::Column& column = *givenColumn(key, proposal.changes);
  const bool namesParent = key.resourceColumn == nullptr && role_.find(*key.parent) != nullptr;
  refuse(Code::NotFound,
         concat("no row of ", namesParent ? key.parent->name : "a related model", " has the key",
                column.concealed && !column.writeOnly ? "" : " in " + column.name),
         proposal.at);
}

/// For a one-to-one with no unique index. A visible partner has let go by now. Throws Conflict.
void Guard::requireNoOtherPartner(Proposal& proposal, const schema::ForeignKey& key) {
  const Tuple pointer(valuesOf(proposal, schema::pointerColumns(key)));
  if (pointer.hasNull() || (key.resourceColumn != nullptr && pointer.values().back() != Value::ofText(key.resource)))
    return;
  const Tuple values(pointer.values().first(key.columns.size()));
  session_.find(allChildren(key, values), proposal.at).forEach([&](const Row& partner) {
    if ((proposal.row != nullptr && partner.isSameRow(*proposal.row)) || allows(partner, Verb::Read, proposal.at))
      return;
    refuse(Code::Conflict, "the row has a partner already", proposal.at, SQLITE_CONSTRAINT_UNIQUE);
  });
}

Verdicts& Guard::verdictsOf(const request::Filter& filter) {
  return verdicts_.try_emplace(&filter, session_.context(), filter).first->second;
}

Guard::Values Guard::valuesOf(Proposal& proposal, std::span<const schema::Column* const> columns) {
  Values values;
  const Tuple* stored = nullptr;
  for (const schema::Column* column : columns) {
    const sql::Assignment* assignment = proposal.changes.find(column);
    if (assignment != nullptr && assignment->mode == sql::Assignment::Mode::Set) {
      // NOT NULL ON CONFLICT REPLACE would turn a null into the default, so the default is judged.
      const bool isRefused = assignment->value.isNull() && column->notNull && !column->defaultSql.empty();
      values.push_back(isRefused ? defaultOf(proposal, *column) : assignment->value);
    } else if (assignment != nullptr ? assignment->mode == sql::Assignment::Mode::Reset : proposal.row == nullptr) {
      values.push_back(defaultOf(proposal, *column));
      // It may be another each time.
      if (!column->defaultSql.empty()) proposal.changes.set({column, values[values.size() - 1]});
    } else {
      if (stored == nullptr) {
        const Tuple gone(columns.size(), [](size_t /*index*/) { return Value(); });
        stored =
            &proposal.stored.emplace_front(session_.read(targetOf(*proposal.row), columns, proposal.at).value_or(gone));
      }
      const Value& old = (*stored)[values.size()];
      const std::optional<Value> value = assignment != nullptr ? valueAfter(*assignment, old) : old;
      if (!value)
        refuse(Code::Forbidden, concat("the role cannot calculate with this value of ", column->name), proposal.at);
      values.push_back(*value);
    }
  }
  return values;
}

Value Guard::defaultOf(Proposal& proposal, const schema::Column& column) {
  if (column.defaultSql.empty() || &column == proposal.table.rowid) return {};
  if (std::optional<Tuple> constant = schema::constantDefault(column))
    return defaults_.emplace_front(std::move(*constant))[0];
  session_.database().requireTrusted(column.defaultSql, concat("the default of ", column.name));
  sql::Builder sql(session_.context());
  sql << "SELECT (" << column.defaultSql << ")";
  const schema::Column* const columns = &column;
  Rows rows = session_.query(sql, {ResultShape::Kind::Row, &proposal.table, {&columns, 1}}, proposal.at);
  return rows.next() ? defaults_.emplace_front(rows.first(1))[0] : Value();
}

}  // namespace relate::write
