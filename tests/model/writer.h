#pragma once

#include "model/guard.h"
#include "model/moves.h"
#include "model/reader.h"
#include "model/shared_columns.h"

namespace relate::model {

/// Writes rows, and what is nested in their data.
class Writer {
 public:
  Writer(Tables& tables, Moves& moves, const Call& call)
      : tables_(tables), moves_(moves), reader_(tables, call.dialect), guard_(tables), call_(call) {}

  /// `given` holds the cells that do not come from `data`.
  Row& create(const Table& table, const Data& data, Cells given = {});
  /// Null for a duplicate that the step skips.
  Row* createOrSkip(const Table& table, const Step& step, const Item& item, const Cells& given = {});

  void updateAll(Verb verb, const Rows& rows, const Data& data, const Cells& given = {});
  /// Starts a step for the rows of `table`, through `via` or at the root. `Tables::endOperator` ends it.
  void begin(const Step& step, const Table& table, const Relation* via);
  /// Deletes rows because the request says so.
  void remove(const Rows& rows);
  /// Settles the rows that wait, and the moves.
  void finishCall();
  /// Those of `rows` that the item's key and filter pick.
  Rows picked(Rows rows, const Item& item);

  /// How many links were made, changed or removed: what relate() and its kin give.
  size_t linksTouched() const { return linksTouched_; }

 private:
  /// One relation of one row, while its operators run.
  struct Scope {
    Row& row;
    /// A row's columns and its own keys are written together, once an operator needs the row as stored.
    RowWrite& pending;
    const Relation& relation;
    bool isNew;
    /// What the operators so far created or connected.
    Rows added;
    /// Those of them that a merge created without a key.
    Rows numbered;
  };

  static Cells cellsOf(const Data& data, const Row* row);
  void stamp(const Table& table, Cells& cells, bool created) const;
  Row& insert(const Table& table, Cells cells);
  void update(Row& row, const Data& data, Cells given);
  void change(Row& row, Cells cells);
  void putOff(RowWrite& write, const Refused& refusal);
  void flush(Row& row, RowWrite& write);
  Row& stored(const Scope& scope);

  Cells makeRoomFor(const Link& link, const Row& parent, const Row* child, RowWrite& write);
  /// `own` holds the cells of the row that the new one is for.
  Cells inherit(const Link& link, const Cells& own, const Data& data);
  void link(Scope& scope, Row& target, const Cells& metadata);
  void unlink(const Scope& scope, Row& target);
  void removeRelated(const Scope& scope, const Rows& targets);
  void dropRelated(const Scope& scope, const Rows& targets);

  Rows related(const Scope& scope);
  /// The same, with the children that wait to leave.
  Rows reachable(const Scope& scope);
  /// Null if there is none.
  Row* lookUp(const Relation& relation, const Item& item);
  Row& partnerOfNewRow(const Relation& relation, const Step& step, const RowWrite& write);
  void requireNewKey(const Table& table, const Data& data, Cells given);
  void add(Scope& scope, const Step& step, const Item& item, Cells given = {});
  Naming naming(const Scope& scope, Verb verb, const Item& item) const;
  /// Null if the item is new.
  Row* mergeTarget(const Scope& scope, const Step& step, const Item& item);
  void merge(Scope& scope, const Step& step, const Item& item, Row* target);
  void mergeAll(Scope& scope, const Step& step);
  void runOnRelated(Scope& scope, const Step& step, const Item& item);
  void connectAll(Scope& scope, const Step& step);
  void runItem(Scope& scope, const Step& step, const Item& item);
  void dropOthers(const Scope& scope, const Step& step, const Rows& named);
  void runStep(Scope& scope, const Step& step);
  void run(Scope scope, const Nested& nested);

  Tables& tables_;
  Moves& moves_;
  Reader reader_;
  Guard guard_;
  const Call& call_;
  size_t linksTouched_ = 0;
};

/// Gives `row`. A request that goes on with a row that it deleted itself has no promised outcome.
Row& alive(Row& row);

}  // namespace relate::model
