#include "write/guard.h"

#include <algorithm>

#include "write/nested.h"
#include "write/refusal.h"

namespace relate::write {
namespace {

[[noreturn]] void refuseRow(const schema::Table& table, Verb verb, const json::Node* at) {
  refuse(Code::Forbidden,
         concat("the role cannot ", verb == Verb::Update ? "update" : "delete", " this row of ", table.name), at);
}

/// A link may bring a column that the request could not name.
[[noreturn]] void refuseColumn(const schema::Table& table, const schema::Column& column, std::string_view problem,
                               const json::Node* at) {
  const bool isKnown = !column.concealed || column.writeOnly;
  refuse(Code::Forbidden, concat(isKnown ? concat(table.name, '.', column.name) : "the key of this link", problem), at);
}

bool isSent(const Changes& changes, const schema::Column* column) {
  return changes.data != nullptr && std::ranges::any_of(changes.data->columns, [&](const request::Assignment& raw) {
           return raw.column == column && raw.mode != request::Assignment::Mode::Reset;
         });
}

}  // namespace

Guard::Guard(Session& session, const Role& role, VerdictsByFilter& verdicts)
    : session_(session), role_(role), verdicts_(verdicts) {
  rowsChanged();
}

void Guard::admit(const schema::Table& table, bool isNew, Changes& changes, const json::Node* at) const {
  const Role::Model* model = role_.find(table);
  const request::Rule* rule = model == nullptr ? nullptr : (isNew ? &model->rules->create : &model->rules->update);
  if (rule == nullptr || !rule->isGranted()) {
    refuse(Code::Forbidden, concat("the role cannot ", isNew ? "create" : "update", " rows of ", table.name), at);
  }
  const schema::Columns& listed = isNew ? model->creatable : rule->columns;
  const std::string_view notListed = isNew ? " cannot be given by the role" : " cannot be updated by the role";
  for (size_t i = changes.columns.size(); i-- > 0;) {
    const sql::Assignment assignment = changes.columns[i];
    const schema::Column* column = assignment.column;
    const auto preset = std::ranges::find(rule->presets, column, &request::Preset::column);
    if (preset == rule->presets.end() && schema::contains(listed, column)) continue;
    if (assignment.mode == sql::Assignment::Mode::Reset) {
      changes.erase(column);
      continue;
    }
    if (preset == rule->presets.end()) refuseColumn(table, *column, notListed, at);
    // A link may lead to the very row that the preset names.
    if (isSent(changes, column) || assignment.value != preset->value.current())
      refuseColumn(table, *column, " is set by the role", at);
    changes.erase(column);
  }
  changes.given = changes.columns.size();
  if (!isNew && changes.columns.empty()) return;
  for (const request::Preset& preset : rule->presets) changes.set({preset.column, preset.value.current()});
}

const request::Rule* Guard::ruleAdmitting(const schema::Table& table, const Changes& changes) const {
  const Role::Model* model = role_.find(table);
  if (model == nullptr || !model->rules->create.isGranted()) return nullptr;
  const request::Rule& rule = model->rules->create;
  const auto isListed = [&](const sql::Assignment& assignment) {
    return schema::contains(model->creatable, assignment.column) &&
           std::ranges::count(rule.presets, assignment.column, &request::Preset::column) == 0;
  };
  return std::ranges::all_of(changes.columns, isListed) ? &rule : nullptr;
}

bool Guard::allows(const Row& row, Verb verb, const json::Node* at) const {
  return role_.filter(*row.table, verb) == nullptr ||
         session_.exists({.access = role_, .table = *row.table, .verb = verb, .identity = row.identity()}, at);
}

void Guard::require(const Row& row, Verb verb, const json::Node* at) const {
  if (!allows(row, verb, at)) refuseRow(*row.table, verb, at);
}

void Guard::requireAll(const plan::Target& rows, Verb verb, const json::Node* at) const {
  if (role_.filter(rows.table, verb) == role_.filter(rows.table, Verb::Read)) return;
  session_.find(rows.forVerb(Verb::Read), at).forEach([&](const Row& row) { require(row, verb, at); });
}

void Guard::admitDelete(const plan::Target& rows, bool isNamed, const json::Node* at) const {
  if (isNamed) return requireAll(rows, Verb::Delete, at);
  const Role::Model* model = role_.find(rows.table);
  if (model == nullptr || !model->rules->remove.isGranted()) {
    refuse(Code::Forbidden, concat("the role cannot delete rows of ", rows.table.name), at);
  }
}

void Guard::noteDropped(const RowList& rows, const json::Node* at) {
  rows.forEach([&](const Row& row) {
    if (!allows(row, Verb::Delete, at)) undeletable_.add(row);
  });
}

void Guard::judgeDelete(const RowList& rows, const json::Node* at) const {
  rows.forEach([&](const Row& row) {
    if (undeletable_.contains(row)) refuseRow(*row.table, Verb::Delete, at);
  });
  role_.countWritten(static_cast<int64_t>(rows.size()), at);
}

std::optional<Row> Guard::findMade(const schema::Table& table, const request::Filter& where,
                                   const json::Node* at) const {
  // With all rows in sight, a relation filter would tell of hidden ones.
  if (!hasMade(table) || !inputsOf(where).tables.empty()) return std::nullopt;
  std::optional<Row> row = session_.findOne({.access = Access::integrity(), .table = table, .where = &where}, at);
  return row && made_.contains(*row) ? row : std::nullopt;
}

void Guard::rowInserted(const Row& row) {
  made_.add(row);
  if (!hasMade(*row.table)) madeIn_.push_back(row.table);
  if (row.table->isVirtual) return rowsChanged();
  for (auto& [filter, verdicts] : verdicts_) verdicts.rowInserted(*row.table);
}

void Guard::rowsChanged() {
  for (auto& [filter, verdicts] : verdicts_) verdicts.forget();
}

bool namesRow(const request::Operation& operation, const request::Item& item) {
  return operation.mustMatch || operation.action == request::Action::Upsert ||
         operation.action == request::Action::Merge || (item.where != nullptr && item.where->hasKeyTest());
}

Verb verbToUpdate(const Session& session, const request::Operation& operation, const request::Item& item) {
  if (session.guard() == nullptr) return Verb::Update;
  if (namesRow(operation, item)) return Verb::Read;
  const auto writes = [](const request::Assignment& assignment) { return takesEffect(assignment, false); };
  const request::RowData& data = *item.data;
  const bool onlyLeads = !data.relations.empty() && std::ranges::none_of(data.columns, writes) &&
                         std::ranges::none_of(data.relations, holdsKeyHere);
  return onlyLeads ? Verb::Read : Verb::Update;
}

}  // namespace relate::write
