#include "model/guard.h"

#include <utility>

#include "model/reader.h"

namespace relate::model {
namespace {

bool consults(const Filter& filter, const Table& table) {
  return (filter.relation != nullptr && filter.relation->target == &table) ||
         std::ranges::any_of(filter.parts, [&](const Filter& part) { return consults(part, table); });
}

const Filter& checkOf(const Rule& rule) { return rule.check ? *rule.check : *rule.where; }

void addPresets(const Rule& rule, Cells& cells) {
  for (const Preset& preset : rule.presets) cells.push_back(preset.cell);
}

}  // namespace

/// A rule sees all rows.
bool Guard::passes(const Row& row, const std::optional<Filter>& rule) {
  if (!rule) return false;
  tables_.caller().policy = nullptr;
  try {
    const bool holds = Reader(tables_, Dialect::Prisma).holds(row, *rule);
    tables_.caller().policy = policy_;
    return holds;
  } catch (...) {
    tables_.caller().policy = policy_;
    throw;
  }
}

bool Guard::isVisible(const Row& row) {
  const Grants* grants = policy_->find(*row.table);
  if (grants == nullptr || !passes(row, grants->read.where)) return false;
  return row.table->ends.empty() || std::ranges::all_of(row.table->links, [&](const Link* link) {
           if (link->origin == Origin::Found && policy_->find(*link->parent) == nullptr) return true;
           const Row* end = tables_.parentOf(row, *link);
           return end == nullptr || isVisible(*end);
         });
}

unsigned Guard::verdictsOn(const Row& row) {
  const Grants* grants = policy_->find(*row.table);
  if (grants == nullptr) return 0;
  return (isVisible(row) ? 1U : 0U) | (passes(row, grants->update.where) ? 2U : 0U) |
         (passes(row, grants->remove.where) ? 4U : 0U);
}

void Guard::beginWrites() {
  if (policy_ == nullptr) return;
  tables_.caller().writes = true;
  for (const auto& [table, grants] : policy_->models) {
    for (Row* row : tables_.all(*table)) {
      row->verdicts = verdictsOn(*row);
      row->updated = false;
    }
  }
}

void Guard::requireSameVerdicts(const Row& row) {
  if (!tables_.caller().writes) return;
  if (row.made ? !isVisible(row) : row.verdicts != verdictsOn(row)) throw Undecided{};
}

bool Guard::sees(const Row& row) {
  if (policy_ == nullptr) return true;
  requireSameVerdicts(row);
  const bool visible = isVisible(row);
  tables_.caller().metHidden |= !visible;
  return visible;
}

Rows Guard::seen(const Row& row, const Relation& relation, Rows targets) {
  if (policy_ == nullptr) return targets;
  std::erase_if(targets, [&](const Row* target) {
    if (!sees(*target)) return true;
    if (relation.side != Side::Join) return false;
    const Row& pair = *tables_.joinRow(row, relation, *target);
    return !sees(pair);
  });
  return targets;
}

bool Guard::resets(const Table& table, const Column* column) const {
  return policy_ == nullptr || contains(policy_->find(table)->update.columns, column);
}

bool Guard::allows(const Row& row, Rule Grants::*verb) {
  return policy_ == nullptr || (sees(row) && passes(row, (policy_->find(*row.table)->*verb).where));
}

void Guard::refuseIf(bool fails) {
  ++tables_.caller().judged;
  if (!fails) return;
  tables_.findings().rivals.insert("FORBIDDEN");
  throw Refused{"FORBIDDEN"};
}

void Guard::judge(const Row& proposed, const Cells& given, const Filter& check) {
  // A null that the column refuses may be reported in place of what the rules say of it.
  const auto isRefusedNull = [](const Cell& cell) { return cell.column->notNull && isNull(cell.value); };
  if (std::ranges::any_of(given, isRefusedNull)) tables_.findings().rivals.insert("CONSTRAINT");
  for (const Link* link : proposed.table->links) {
    const auto isGiven = [&](const Column* column) { return cellFor(given, column) != nullptr; };
    if (std::ranges::none_of(link->columns, isGiven) || anyNull(proposed.cells(link->columns))) continue;
    if (link->resource != nullptr && proposed[link->resource] != Value(link->parent->name)) continue;
    const Row* parent = tables_.parentOf(proposed, *link);
    if (parent != nullptr && (parent->made || sees(*parent))) continue;
    // A default that a replacement brings back is no key that the request gives.
    if (link->columns.size() == 1 && proposed[link->columns[0]] == link->columns[0]->fallback) throw Undecided{};
    tables_.findings().rivals.insert("NOT_FOUND");
    throw Refused{"NOT_FOUND"};
  }
  refuseIf(!passes(proposed, check));
}

void Guard::admitInsert(const Table& table, Cells& cells) {
  if (policy_ == nullptr) return;
  const Rule& rule = policy_->find(table)->create;
  // A link that lacks required metadata is refused before the rules are asked.
  for (const Column* position : table.ends.empty() ? Columns() : table.withRole(Role::Position)) {
    if (position->notNull && cellFor(cells, position) == nullptr) tables_.findings().rivals.insert("CONSTRAINT");
  }
  refuseIf(!rule.where || std::ranges::any_of(cells, [&](const Cell& cell) {
    const auto isEnd = [&](const Link* end) {
      return contains(end->columns, cell.column) || end->resource == cell.column;
    };
    return !contains(rule.columns, cell.column) && (table.ends.empty() || std::ranges::none_of(table.links, isEnd));
  }));
  Row proposed{&table};
  for (const Column& column : table.columns) proposed.values.push_back(column.fallback);
  const Cells given = cells;
  addPresets(rule, cells);
  judge(proposed.with(cells), given, *rule.where);
}

void Guard::admitUpdate(Row& row, Cells& cells) {
  if (policy_ == nullptr) return;
  const Rule& rule = policy_->find(*row.table)->update;
  // The model may write a row in two statements where one would do.
  if (std::exchange(row.updated, true) && !checkOf(rule).empty()) throw Undecided{};
  refuseIf(!allows(row, &Grants::update));
  Cells unlisted = cells;
  std::erase_if(unlisted, [&](const Cell& cell) { return contains(rule.columns, cell.column); });
  // A link need not write the part of its key that stays as it is.
  const auto stays = [&](const Cell& cell) { return cell.column->role != Role::Data && row.holds({cell}); };
  if (!unlisted.empty() && std::ranges::all_of(unlisted, stays)) throw Undecided{};
  refuseIf(!unlisted.empty());
  Cells given = cells;
  // A link within the row's tenant does not give the other keys that share the tenant column.
  const bool links = std::ranges::any_of(cells, [](const Cell& cell) { return cell.column->role == Role::Link; });
  if (links && std::erase_if(given, [&](const Cell& cell) {
                 return cell.column->role == Role::Tenant && row.holds({cell});
               }) > 0) {
    tables_.findings().excuses.insert("NOT_FOUND");
  }
  addPresets(rule, cells);
  judge(row.with(cells), given, checkOf(rule));
}

void Guard::admitDelete(const Rows& rows) {
  for (const Row* row : rows) refuseIf(!mayDelete(*row));
}

Rows Guard::admitted(const Table& table, Verb verb, const Data& data, Rows rows) {
  if (policy_ == nullptr) return rows;
  const Grants& grants = *policy_->find(table);
  if (verb == Verb::DeleteMany) {
    if (!grants.remove.where) tables_.findings().excuses.insert("FORBIDDEN");
    refuseIf(!grants.remove.where && !rows.empty());
    std::erase_if(rows, [&](const Row* row) { return !mayDelete(*row); });
  }
  // A replacement that has no column to reset may count as an update all the same.
  const auto isUpdatable = [&](const Row* row) { return allows(*row, &Grants::update); };
  if (verb == Verb::Replace && !std::ranges::all_of(rows, isUpdatable)) tables_.findings().excuses.insert("FORBIDDEN");
  if (verb != Verb::UpdateMany) return rows;
  const auto isWritten = [](const Assignment& assignment) { return assignment.cell.column->role < Role::Stamp; };
  const auto holdsKey = [](const Nested& nested) { return nested.relation->side == Side::KeyHere; };
  const bool writes = std::ranges::any_of(data.columns, isWritten) || std::ranges::any_of(data.relations, holdsKey);
  if (!writes && !data.relations.empty()) return rows;
  const bool isGranted = grants.update.where && std::ranges::all_of(data.columns, [&](const Assignment& assignment) {
                           return !isWritten(assignment) || contains(grants.update.columns, assignment.cell.column);
                         });
  std::erase_if(rows, [&](const Row* row) { return !allows(*row, &Grants::update); });
  if (!isGranted) tables_.findings().excuses.insert("FORBIDDEN");
  // All rows are judged before any is written, but the model takes them in turn.
  if (rows.size() > 1 && consults(checkOf(grants.update), table)) throw Undecided{};
  return rows;
}

}  // namespace relate::model
