#include "model/hidden_data.h"

#include "model/choices.h"
#include "model/guard.h"

namespace relate::model {
namespace {

constexpr int kHiddenChanges = 6;

/// Whether the column is hidden, and NULL in it breaks no constraint and no relation.
bool isHiddenValue(const Table& table, const Column& column) {
  const auto needsIt = [&](const Unique& unique) { return unique.condition == &column || unique.takesNull(&column); };
  if (std::ranges::any_of(table.uniques, needsIt)) return false;
  const Role role = column.role;
  return column.hidden && !column.notNull &&
         (role == Role::Data || role == Role::Slug || role == Role::Position || role == Role::Stamp);
}

bool isSeen(Tables& tables, const Row& row, const Policy& user) {
  tables.caller() = {&user};
  const bool seen = Guard(tables).sees(row);
  tables.caller() = {};
  return seen;
}

/// Whether the key is hidden and points to no visible row, so that the user cannot tell it from NULL.
bool isHiddenPointer(Tables& tables, const Row& row, const Link& link, const Policy& user) {
  const auto isFree = [](const Column* column) { return column->hidden && !column->notNull; };
  if (link.resource != nullptr || &link == row.table->tree || !std::ranges::all_of(link.columns, isFree)) return false;
  const Row* parent = tables.parentOf(row, link);
  return link.sharers(link.columns[0]).empty() && (parent == nullptr || !isSeen(tables, *parent, user));
}

Cells nullsFor(const Columns& columns) {
  Cells cells;
  for (const Column* column : columns) cells.push_back({column, {}});
  return cells;
}

/// New values for some keys of a hidden row, or for the hidden pointers of a visible one.
Cells otherPointers(Random& random, Choices& choices, Tables& tables, const Row& row, const Policy& user) {
  const bool seen = isSeen(tables, row, user);
  Cells cells;
  for (const Link* link : row.table->links) {
    const bool repoints = seen ? isHiddenPointer(tables, row, *link, user) : random.percent(40);
    const Row* parent = repoints ? choices.row(*link->parent) : nullptr;
    if (seen && parent != nullptr && isSeen(tables, *parent, user)) {
      append(cells, nullsFor(link->columns));
      continue;
    }
    if (parent != nullptr) append(cells, pointerTo(*link, *parent));
  }
  return cells;
}

void changeHiddenData(Random& random, const Schema& schema, Tables& tables, const Policy& user) {
  Rows rows;
  for (const Table& table : schema.tables) {
    if (&table != schema.log) append(rows, tables.all(table));
  }
  if (rows.empty()) return;
  Row* row = random.pick(rows);
  for (int tries = 0; tries < 2 && isSeen(tables, *row, user); ++tries) row = random.pick(rows);
  const Table& table = *row->table;
  const bool seen = isSeen(tables, *row, user);
  if (!seen && random.percent(35)) return tables.remove({row});

  Choices choices(random, schema, tables, Dialect::Prisma);
  const bool adds = !seen && random.percent(40);
  Cells cells;
  for (const Column& column : table.columns) {
    const bool isKey = column.role == Role::Key || column.role == Role::Rowid || column.role == Role::Slug;
    if (seen ? isHiddenValue(table, column) : column.role == Role::Data || (isKey && adds)) {
      cells.push_back({&column, choices.freshValue(table, column)});
    } else if (adds) {
      cells.push_back({&column, (*row)[&column]});
    }
  }
  append(cells, otherPointers(random, choices, tables, *row, user));
  if (!adds) return tables.update(*row, cells);
  tables.insert(table, cells);
}

void tryChange(Random& random, const Schema& schema, Tables& tables, const Policy& user) {
  const Tables before = tables;
  try {
    changeHiddenData(random, schema, tables, user);
  } catch (const Refused&) {
    tables = before;
  } catch (const Undecided&) {
    tables = before;
  }
}

/// Deletes each hidden row that can go with no visible effect. A row that a request names is then likely missing.
void removeHiddenRows(const Schema& schema, Tables& tables, const Tables& visible, const Policy& user) {
  for (const Table& table : schema.tables) {
    for (size_t i = &table == schema.log ? 0 : tables.all(table).size(); i-- > 0;) {
      const Rows rows = tables.all(table);
      if (i >= rows.size() || isSeen(tables, *rows[i], user)) continue;
      Tables changed = tables;
      try {
        changed.remove({changed.all(table)[i]});
      } catch (const Refused&) {
        continue;
      } catch (const Undecided&) {
        continue;
      }
      if (visiblePart(schema, changed, user).sameRows(visible)) tables = std::move(changed);
    }
  }
}

}  // namespace

Tables visiblePart(const Schema& schema, Tables tables, const Policy& user) {
  Tables part(schema);
  for (const Table& table : schema.tables) {
    for (const Row* row : tables.all(table)) {
      if (!isSeen(tables, *row, user)) continue;
      Row shown = *row;
      for (const Column& column : table.columns) {
        if (isHiddenValue(table, column)) shown.values[column.index] = {};
      }
      for (const Link* link : table.links) {
        if (isHiddenPointer(tables, *row, *link, user)) shown = shown.with(nullsFor(link->columns));
      }
      part.load(std::move(shown));
    }
  }
  return part;
}

Tables withOtherHiddenData(Random& random, const Schema& schema, Tables tables, const Policy& user) {
  const Tables visible = visiblePart(schema, tables, user);
  if (random.percent(40)) {
    removeHiddenRows(schema, tables, visible, user);
    tables.findings() = {};
    return tables;
  }
  // Most changes keep the visible part, so all are tried together before fewer are.
  for (int count = kHiddenChanges; count > 0; count /= 2) {
    Tables changed = tables;
    for (int i = 0; i < count; ++i) tryChange(random, schema, changed, user);
    if (!visiblePart(schema, changed, user).sameRows(visible)) continue;
    tables = std::move(changed);
    break;
  }
  tables.findings() = {};
  return tables;
}

}  // namespace relate::model
