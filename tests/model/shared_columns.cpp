#include "model/shared_columns.h"

#include <algorithm>

namespace relate::model {
namespace {

bool noneInUse(const std::vector<const Link*>& links, const Row& row) {
  return std::ranges::all_of(links, [&](const Link* link) { return anyNull(row.cells(link->columns)); });
}

bool mentions(const Data& data, const Link* link) {
  const auto holds = [&](const Nested& nested) {
    return nested.relation->side == Side::KeyHere && nested.relation->link == link;
  };
  const auto sets = [&](const Assignment& assignment) { return assignment.cell.column == link->columns.back(); };
  return std::ranges::any_of(data.relations, holds) || std::ranges::any_of(data.columns, sets);
}

/// Whether the data connects each of `links`, and does nothing else that could split the row's write in two.
bool relinksAll(const Data& data, const std::vector<const Link*>& links) {
  const auto connects = [](const Nested& nested) {
    const Verb verb = nested.steps[0].verb;
    return nested.relation->side == Side::KeyHere && nested.steps.size() == 1 &&
           (verb == Verb::Connect || verb == Verb::Set);
  };
  return std::ranges::all_of(data.relations, connects) && std::ranges::all_of(links, [&](const Link* link) {
           return std::ranges::any_of(data.relations,
                                      [&](const Nested& nested) { return nested.relation->link == link; });
         });
}

bool mayChange(const Link& link, const Column* column, const Row& row, const Data& data) {
  const std::vector<const Link*> others = link.sharers(column);
  const auto mentioned = [&](const Link* other) { return mentions(data, other); };
  if (others.empty()) return false;
  if (relinksAll(data, others)) return true;
  const auto harmless = [&](const Link* other) { return mentioned(other) || noneInUse({other}, row); };
  if (std::ranges::any_of(others, mentioned) && std::ranges::all_of(others, harmless)) throw Undecided{};
  return link.columns.size() == 1 && noneInUse(others, row);
}

}  // namespace

void checkShared(Tables& tables, const Link& link, const Cells& pointer, const Row* row, RowWrite& write) {
  for (const Cell& cell : pointer) {
    const auto calculates = [&](const Assignment& own) {
      return own.cell.column == cell.column && !own.arithmetic.empty();
    };
    const Cell* settled = cellFor(write.settled, cell.column);
    const bool shared = cell.column != link.resource && link.shares(cell.column);
    if (std::ranges::any_of(write.data.columns, calculates) ||
        (!shared && settled != nullptr && disagree(*settled, cell)))
      throw Refused{"INVALID_VALUE"};
    if (!shared) continue;
    const bool changes = row != nullptr && !isNull((*row)[cell.column]) && !row->holds({cell});
    if (changes && row->waits != nullptr && row->waits != &link) throw Undecided{};
    if (settled != nullptr ? settled->value != cell.value
                           : changes && !mayChange(link, cell.column, *row, write.data)) {
      tables.note(Event::TenantRefused);
      throw Refused{"INVALID_VALUE"};
    }
    tables.note(changes ? Event::TenantChanged : Event::LinkedWithinTenant);
    write.settled.push_back(cell);
  }
}

Cells nullPointer(Tables& tables, const Link& link, const Row& row) {
  Cells cells;
  for (const Column* column : link.columns) {
    const bool kept = link.shares(column) && (link.columns.size() > 1 || !noneInUse(link.sharers(column), row));
    if (kept) tables.note(Event::TenantKeptOnUnlink);
    if (!column->notNull && !kept) cells.push_back({column, {}});
  }
  if (cells.empty()) throw Refused{"REQUIRED_RELATION"};
  if (link.resource != nullptr) cells.push_back({link.resource, {}});
  return cells;
}

Cells inheritedCells(const Link& link, const Cells& child) {
  Cells cells;
  for (size_t i = 0; i < link.columns.size(); ++i) {
    const Cell* own = cellFor(child, link.columns[i]);
    if (own != nullptr && !isNull(own->value) && link.shares(own->column))
      cells.push_back({link.parentColumns[i], own->value});
  }
  return cells;
}

Cells suppliedCells(const Relation& relation, const Row& parent) {
  if (relation.side == Side::KeyHere) return inheritedCells(*relation.link, parent.cells(relation.link->columns));
  const Cells pointer = pointerTo(*relation.link, parent);
  return relation.side == Side::Join ? inheritedCells(*relation.far, pointer) : pointer;
}

}  // namespace relate::model
