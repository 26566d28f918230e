#pragma once

#include <deque>
#include <vector>

#include "model/schema.h"

namespace relate::model {

/// Thrown where the request must fail.
struct Refused {
  const char* code;
};

/// Thrown where the outcome hangs on an order that nobody promises, such as which of two key actions runs first.
struct Undecided {};

struct Cell {
  const Column* column;
  Value value;
};

using Cells = std::vector<Cell>;

bool anyNull(const Cells& cells);

struct Row {
  const Table* table = nullptr;
  std::vector<Value> values;
  bool deleted = false;

  const Value& operator[](const Column* column) const { return values[column->index]; }
  Cells cells(const Columns& columns) const;
  Row with(const Cells& changed) const;
  /// Compares as the columns do, but NULL matches NULL.
  bool holds(const Cells& wanted) const;
};

using Rows = std::vector<Row*>;

bool pointsTo(const Row& child, const Link& link, const Row& parent);
/// The cells that make a row point to `parent`.
Cells pointerTo(const Link& link, const Row& parent);
std::strong_ordering compareKeys(const Row& left, const Row& right);

/// The rows of a database, and the rules that any change keeps: constraints, key actions and tree paths.
/// A row keeps its address when it is changed or deleted. After a throw the contents mean nothing.
class Tables {
 public:
  explicit Tables(const Schema& schema) : schema_(&schema) {}

  /// Adds a row unchecked.
  void load(Row row) { rows_.push_back(std::move(row)); }
  bool sameRows(const Tables& other) const;
  /// One sorted line for each row.
  std::vector<std::string> lines() const;
  /// Whether every link points to a row, and every path is right.
  bool sound();

  /// In key order, as are the other lists.
  Rows all(const Table& table);
  Row* find(const Table& table, const Cells& cells);
  Rows related(const Row& row, const Relation& relation);
  Row* joinRow(const Row& row, const Relation& relation, const Row& target);
  Rows children(const Row& parent, const Link& link);

  Row& insert(const Table& table, const Cells& cells);
  void update(Row& row, const Cells& cells);
  /// Deletes the rows as one statement would.
  void remove(Rows rows);

 private:
  /// Adds the rows that are deleted with `rows`.
  void addCascades(Rows& rows);
  Row* parentOf(const Row& child, const Link& link);
  /// The root first. Refuses a loop.
  Rows ancestors(const Row& row);
  std::string pathOf(const Row& row);
  bool dangles(const Row& row);
  void checkColumns(const Row& row);
  void checkLinksToItself(const Row& row) const;
  void change(Row& row, const Cells& cells);
  void follow(Action action, const Link& link, Row& child, const Row& parent);
  void finishStatement();

  const Schema* schema_;
  std::deque<Row> rows_;
};

}  // namespace relate::model
