#include "model/tables.h"

#include <algorithm>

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

bool disagree(const Cell& left, const Cell& right) {
  return left.column == right.column && std::is_neq(compare(left.value, right.value, left.column->type));
}

const Cell* cellFor(const Cells& cells, const Column* column) {
  const auto found = std::ranges::find(cells.rbegin(), cells.rend(), column, &Cell::column);
  return found == cells.rend() ? nullptr : &*found;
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
    const Type type = cell.index != nullptr ? cell.index->comparesAs(cell.column) : cell.column->type;
    return std::is_eq(compare((*this)[cell.column], cell.value, type));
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
        return other->waits == relation.link || !pointsTo(*other, *relation.link, row);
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
  return std::ranges::any_of(row.table->links, [&](const Link* link) {
    if (anyNull(row.cells(link->columns))) return false;
    if (link->resource != nullptr && row[link->resource] != Value(link->parent->name)) return false;
    return parentOf(row, *link) == nullptr;
  });
}

}  // namespace relate::model
