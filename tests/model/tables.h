#pragma once

#include <deque>
#include <vector>

#include "model/events.h"
#include "model/schema.h"

namespace relate::model {

/// Thrown where the request must fail. The statement's other faults are in `Findings::rivals`.
struct Refused {
  std::string code;
};

/// Thrown where the outcome hangs on an order that nobody promises, such as which of two key actions runs first.
struct Undecided {};

struct Cell {
  const Column* column;
  Value value;
  /// In a unique filter, the index that it is for. That says how it is compared.
  const Unique* index = nullptr;
};

using Cells = std::vector<Cell>;

bool anyNull(const Cells& cells);
/// Whether both are for one column, and differ.
bool disagree(const Cell& left, const Cell& right);
/// The last one for the column, or null.
const Cell* cellFor(const Cells& cells, const Column* column);

struct Row {
  const Table* table = nullptr;
  std::vector<Value> values;
  bool deleted = false;
  /// The link whose list left it out, while it waits for another list to take it.
  const Link* waits = nullptr;
  /// Whether another link has a use for it, so that it will be unlinked and not deleted.
  bool spared = false;
  /// Under a role: what the call has done to it, and what the rules said of it before the request.
  bool made = false;
  bool updated = false;
  unsigned verdicts = 0;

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

/// An operator that is running.
struct Stage {
  /// The tables whose unique keys are judged when it ends.
  std::vector<const Table*> judgedLater;
  /// The columns that its filters test.
  Columns tested;
  /// If not, they may also be judged at once.
  bool promised = true;
};

struct Policy;

/// Who makes the call, for the `Guard`.
struct Caller {
  /// Null with no role.
  const Policy* policy = nullptr;
  /// Whether a request is between its first lookup and its last write.
  bool writes = false;
  /// Whether the call has come across a row that it cannot see.
  bool metHidden = false;
  /// How many questions the rules have answered, which tells at which one a call was refused.
  int judged = 0;
};

/// The rows of a database, and the rules that any change keeps: constraints, key actions and tree paths.
/// A row keeps its address when it is changed or deleted. After a throw the contents mean nothing.
class Tables {
 public:
  explicit Tables(const Schema& schema) : schema_(&schema) {}

  /// Adds a row unchecked.
  void load(Row row) { rows_.push_back(std::move(row)); }
  Findings& findings() { return findings_; }
  Caller& caller() { return caller_; }
  void note(Event event) { findings_.events.insert(event); }
  bool sameRows(const Tables& other) const;
  /// One sorted line for each row.
  std::vector<std::string> lines() const;
  /// Whether every link points to a row, and every path is right.
  bool sound();

  /// In key order, as are the other lists.
  Rows all(const Table& table);
  Row* find(const Table& table, const Cells& cells);
  /// Leaves out the children that wait to leave `row`.
  Rows related(const Row& row, const Relation& relation);
  Row* joinRow(const Row& row, const Relation& relation, const Row& target);
  Rows children(const Row& parent, const Link& link);
  Row* parentOf(const Row& child, const Link& link);
  /// `rows`, and those that are deleted with them.
  Rows withCascades(Rows rows);

  Row& insert(const Table& table, const Cells& cells);
  /// Whether all that keeps such a row out is a unique key.
  bool isDuplicate(const Table& table, const Cells& cells);
  void update(Row& row, const Cells& cells);
  /// Deletes the rows as one statement would.
  void remove(Rows rows);

  void beginOperator(Stage stage) { operators_.push_back(std::move(stage)); }
  void endOperator();
  /// While false, links may point to no row.
  void checkLinks(bool checks);
  /// Whether two rows hold one unique value for now.
  bool clashing() const;

 private:
  /// A row that took a unique value which another row has not yet given up.
  struct Clash {
    const Row* row;
    Unique unique;
    /// Whether the other row is sure to have a temporary value to step aside to.
    bool solvable;
  };

  Row newRow(const Table& table, const Cells& cells);
  /// The other rows that have the row's entry in the index.
  std::vector<const Row*> rivals(const Row& row, const Unique& unique) const;
  bool stillClashes(const Clash& clash) const;
  bool canStepAside(const Table& table, const Unique& unique) const;
  void checkUnique(const Row& row, const Unique& unique, bool byAction);
  /// `before` is null for a new row.
  void checkUniques(const Row& row, const Row* before, bool byAction);
  /// `before` is null for an insert, and `row` for a delete.
  void fireTriggers(const Row* before, Row* row);
  void log(const std::string& entry, int64_t step);
  /// The root first. Refuses a loop.
  Rows ancestors(const Row& row);
  std::string pathOf(const Row& row);
  bool dangles(const Row& row);
  static bool fitsColumns(const Row& row);
  void checkLinksToItself(const Row& row) const;
  void change(Row& row, const Cells& cells, bool byAction);
  void follow(Action action, const Link& link, Row& child, const Row& parent);
  void finishStatement();

  const Schema* schema_;
  std::deque<Row> rows_;
  Findings findings_;
  Caller caller_;
  /// The codes of what is wrong with the statement that is running.
  Codes faults_;
  std::vector<Stage> operators_;
  std::vector<Clash> clashes_;
  bool checksLinks_ = true;
};

}  // namespace relate::model
