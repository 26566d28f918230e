#include "model/tables.h"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "model/json_text.h"

namespace relate::model {
namespace {

std::string pathSegment(const Row& row) {
  std::string segment;
  for (const char letter : textOf(row[row.table->key[0]])) {
    if (letter == '%' || letter == '/') {
      segment += letter == '%' ? "%25" : "%2F";
    } else {
      segment += letter;
    }
  }
  return segment;
}

}  // namespace

bool anyNull(const Cells& cells) {
  return std::ranges::any_of(cells, [](const Cell& cell) { return isNull(cell.value); });
}

Cells Row::cells(const Columns& columns) const {
  Cells found;
  for (const Column* column : columns) found.push_back({column, (*this)[column]});
  return found;
}

Row Row::with(const Cells& changed) const {
  Row row = *this;
  for (const Cell& cell : changed) row.values[cell.column->index] = cell.value;
  return row;
}

bool Row::holds(const Cells& wanted) const {
  return std::ranges::all_of(wanted, [&](const Cell& cell) {
    return std::is_eq(compare((*this)[cell.column], cell.value, cell.column->type));
  });
}

bool pointsTo(const Row& child, const Link& link, const Row& parent) {
  if (link.resource != nullptr && child[link.resource] != Value(link.parent->name)) return false;
  for (size_t i = 0; i < link.columns.size(); ++i) {
    const Value& value = child[link.columns[i]];
    const Column* target = link.parentColumns[i];
    if (isNull(value) || std::is_neq(compare(value, parent[target], target->type))) return false;
  }
  return true;
}

Cells pointerTo(const Link& link, const Row& parent) {
  Cells cells;
  for (size_t i = 0; i < link.columns.size(); ++i) cells.push_back({link.columns[i], parent[link.parentColumns[i]]});
  if (link.resource != nullptr) cells.push_back({link.resource, link.parent->name});
  return cells;
}

std::strong_ordering compareKeys(const Row& left, const Row& right) {
  for (const Column* column : left.table->key) {
    if (const auto order = compare(left[column], right[column], column->type); std::is_neq(order)) return order;
  }
  return std::strong_ordering::equal;
}

bool Tables::sameRows(const Tables& other) const {
  const auto sorted = [](const std::deque<Row>& rows) {
    std::vector<const Row*> list;
    for (const Row& row : rows) {
      if (!row.deleted) list.push_back(&row);
    }
    std::ranges::sort(list, [](const Row* left, const Row* right) {
      return left->table != right->table ? left->table->name < right->table->name : left->values < right->values;
    });
    return list;
  };
  return std::ranges::equal(sorted(rows_), sorted(other.rows_), [](const Row* left, const Row* right) {
    return left->table == right->table && left->values == right->values;
  });
}

std::vector<std::string> Tables::lines() const {
  std::vector<std::string> lines;
  for (const Row& row : rows_) {
    if (row.deleted) continue;
    const auto cell = [&](const Column& column) { return column.name + '=' + sqlLiteral(row[&column]); };
    lines.push_back(row.table->name + ": " + join(each(row.table->columns, cell), " "));
  }
  std::ranges::sort(lines);
  return lines;
}

bool Tables::sound() {
  return std::ranges::all_of(rows_, [&](const Row& row) {
    return !dangles(row) &&
           (row.table->tree == nullptr || row[row.table->withRole(Role::Path)[0]] == Value(pathOf(row)));
  });
}

Rows Tables::all(const Table& table) {
  Rows found;
  for (Row& row : rows_) {
    if (row.table == &table && !row.deleted) found.push_back(&row);
  }
  std::ranges::sort(found, [](const Row* left, const Row* right) { return std::is_lt(compareKeys(*left, *right)); });
  return found;
}

Row* Tables::find(const Table& table, const Cells& cells) {
  for (Row& row : rows_) {
    if (row.table == &table && !row.deleted && row.holds(cells)) return &row;
  }
  return nullptr;
}

Row* Tables::parentOf(const Row& child, const Link& link) {
  for (Row& row : rows_) {
    if (row.table == link.parent && !row.deleted && pointsTo(child, link, row)) return &row;
  }
  return nullptr;
}

Rows Tables::children(const Row& parent, const Link& link) {
  Rows found = all(*link.child);
  std::erase_if(found, [&](const Row* child) { return !pointsTo(*child, link, parent); });
  return found;
}

Rows Tables::ancestors(const Row& row) {
  Rows found;
  for (Row* above = parentOf(row, *row.table->tree); above != nullptr; above = parentOf(*above, *row.table->tree)) {
    if (contains(found, above)) throw Refused{"CYCLE"};
    found.insert(found.begin(), above);
  }
  return found;
}

Row* Tables::joinRow(const Row& row, const Relation& relation, const Row& target) {
  for (Row& pair : rows_) {
    if (pair.table != relation.link->child || pair.deleted) continue;
    if (pointsTo(pair, *relation.link, row) && pointsTo(pair, *relation.far, target)) return &pair;
  }
  return nullptr;
}

Rows Tables::related(const Row& row, const Relation& relation) {
  Rows found = all(*relation.target);
  std::erase_if(found, [&](const Row* other) {
    switch (relation.side) {
      case Side::KeyHere:
        return !pointsTo(row, *relation.link, *other);
      case Side::KeyThere:
        return !pointsTo(*other, *relation.link, row);
      case Side::Join:
        return joinRow(row, relation, *other) == nullptr;
      case Side::Ancestors:
        return !contains(ancestors(row), other);
      default:
        return !contains(ancestors(*other), &row);
    }
  });
  return found;
}

std::string Tables::pathOf(const Row& row) {
  std::string path;
  for (const Row* above : ancestors(row)) path += pathSegment(*above) + '/';
  return path + pathSegment(row);
}

bool Tables::dangles(const Row& row) {
  return std::ranges::any_of(schema_->links, [&](const Link& link) {
    if (link.child != row.table || anyNull(row.cells(link.columns))) return false;
    if (link.resource != nullptr && row[link.resource] != Value(link.parent->name)) return false;
    return parentOf(row, link) == nullptr;
  });
}

void Tables::checkColumns(const Row& row) {
  for (const Column& column : row.table->columns) {
    const Value& value = row[&column];
    const bool checked = column.role == Role::Data && column.type == Type::Integer;
    if (isNull(value) ? column.notNull : checked && std::abs(std::get<int64_t>(value)) > kLargestNumber) {
      throw Refused{"CONSTRAINT"};
    }
  }
  std::vector<Columns> uniques = row.table->uniques;
  uniques.push_back(row.table->key);
  for (const Columns& unique : uniques) {
    const Cells cells = row.cells(unique);
    const auto rival = [&](const Row& other) {
      return other.table == row.table && &other != &row && !other.deleted && other.holds(cells);
    };
    if (!anyNull(cells) && std::ranges::any_of(rows_, rival)) throw Refused{"CONFLICT"};
  }
}

/// SQLite's own check compares a row with itself byte for byte, whatever the collation.
void Tables::checkLinksToItself(const Row& row) const {
  for (const Link& link : schema_->links) {
    if (link.child != row.table || link.parent != row.table || !pointsTo(row, link, row)) continue;
    if (row.with(pointerTo(link, row)).values != row.values) throw Undecided{};
  }
}

Row& Tables::insert(const Table& table, const Cells& cells) {
  Row row{&table};
  for (const Column& column : table.columns) row.values.push_back(column.fallback);
  row = row.with(cells);
  if (table.numbersRows() && isNull(row[table.key[0]])) {
    const Rows others = all(table);
    row.values[table.key[0]->index] = others.empty() ? 1 : std::get<int64_t>((*others.back())[table.key[0]]) + 1;
  }
  checkColumns(row);
  checkLinksToItself(row);
  Row& added = rows_.emplace_back(std::move(row));
  finishStatement();
  return added;
}

void Tables::update(Row& row, const Cells& cells) {
  change(row, cells);
  checkLinksToItself(row);
  finishStatement();
}

void Tables::change(Row& row, const Cells& cells) {
  const Row before = row;
  row = before.with(cells);
  checkColumns(row);
  for (const Link& link : schema_->links) {
    if (link.parent != row.table || row.holds(before.cells(link.parentColumns))) continue;
    for (Row* child : children(before, link)) follow(link.onUpdate, link, *child, row);
  }
}

void Tables::follow(Action action, const Link& link, Row& child, const Row& parent) {
  if (action == Action::Restrict) throw Refused{"CONSTRAINT"};
  if (action == Action::NoAction) return;
  Cells cells = pointerTo(link, parent);
  for (Cell& cell : cells) {
    if (action != Action::Cascade) cell.value = action == Action::SetDefault ? cell.column->fallback : Value();
  }
  change(child, cells);
}

void Tables::addCascades(Rows& rows) {
  for (size_t i = 0; i < rows.size(); ++i) {
    for (const Link& link : schema_->links) {
      if (link.parent != rows[i]->table) continue;
      for (Row* child : children(*rows[i], link)) {
        if (link.onDelete == Action::Cascade && !contains(rows, child)) rows.push_back(child);
      }
    }
  }
}

void Tables::remove(Rows rows) {
  addCascades(rows);
  std::vector<std::tuple<const Link*, Row*, Row*>> orphans;
  for (Row* row : rows) {
    for (const Link& link : schema_->links) {
      if (link.parent != row->table || link.onDelete == Action::Cascade || link.onDelete == Action::NoAction) continue;
      for (Row* child : children(*row, link)) orphans.emplace_back(&link, child, row);
    }
  }
  for (const auto& [link, child, parent] : orphans) {
    // A row that goes too may or may not have gone when its parent's action reaches it.
    const bool harmless = link->onDelete != Action::Restrict && !link->columns[0]->notNull && !link->unique;
    if (!harmless && contains(rows, child)) throw Undecided{};
  }
  for (Row* row : rows) row->deleted = true;
  for (const auto& [link, child, parent] : orphans) {
    if (!child->deleted) follow(link->onDelete, *link, *child, *parent);
  }
  finishStatement();
}

void Tables::finishStatement() {
  for (Row& row : rows_) {
    if (row.deleted) continue;
    if (dangles(row)) throw Refused{"CONSTRAINT"};
    if (row.table->tree != nullptr) row.values[row.table->withRole(Role::Path)[0]->index] = pathOf(row);
    for (const Column* id : row.table->withRole(Role::JoinId)) {
      row.values[id->index] = textOf(row[row.table->key[0]]) + ':' + textOf(row[row.table->key[1]]);
    }
  }
}

}  // namespace relate::model
