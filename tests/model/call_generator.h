#pragma once

#include "model/choices.h"
#include "model/vocabulary.h"

namespace relate::model {

/// Where a piece of data stands in a request.
struct Place {
  const Table& table;
  /// The relation that led here; null at the root.
  const Relation* via = nullptr;
  /// The rows that it should reach.
  Rows likely;
  /// The tables of the rows written above it.
  std::vector<const Table*> above;

  /// Whether the parent fills the column.
  bool wired(const Column* column) const {
    return via != nullptr && via->side == Side::KeyThere && contains(via->link->columns, column);
  }
  /// Whether a new row gets the column from the parent if its data leaves it out.
  bool supplied(const Column* column) const {
    if (via == nullptr || via->side == Side::KeyThere) return wired(column);
    const Link& link = via->side == Side::Join ? *via->far : *via->link;
    return column->role == Role::Tenant && link.parentColumns[0] == column && link.shares(link.columns[0]);
  }
};

/// Makes one random call that its dialect can say. Most are meant to succeed on the tables as they are.
class CallGenerator {
 public:
  CallGenerator(Random& random, const Schema& schema, Tables& tables)
      : random_(random), schema_(schema), tables_(tables) {}

  /// With `staged`, some calls are moves, reorderings and changes of tenant that are made on purpose.
  /// With `reads`, a dialect that can read does so.
  Call generate(bool staged, bool reads = false) &&;

 private:
  bool speaks(Dialect dialect) const { return call_.dialect == dialect; }

  void stage();
  Request request(bool mustWrite = false);
  /// Leans towards creates while the table is small, and towards updates, which reach most operators.
  Operator rootOperator(const Place& place, bool mustWrite);
  Step step(const Place& place, const Operator& chosen);
  Item item(const Place& place, const Step& step);
  /// Says which rows the item is for.
  void aim(const Place& place, Verb verb, const Row* row, Item& item);
  void addChanges(const Place& place, Verb verb, const Row* row, Item& item);
  /// An item whose key stands among its data, which is for a new row or for `row`.
  Item mergeItem(const Place& place, Verb verb, const Row* row);
  /// Sometimes leaves out what the parent supplies of the item's key, or knows `row` by a unique key instead.
  void varyName(const Place& place, Verb verb, const Row* row, Item& item);
  static void dropKey(const Table& table, Data& data);
  bool carriesMetadata(Verb verb) const;
  Cells metadata(const Table& joinTable);

  Data data(const Place& place, const Row* row, bool creates, bool nests = true);
  /// An unknown name, a value of the wrong type, or an operator of another dialect.
  void addMistake(const Place& place, Data& data);
  void addColumns(const Place& place, bool whole, Data& data);
  int columnChance(const Place& place, const Column& column, bool whole, bool creates) const;
  Assignment assignment(const Column& column, bool creates);
  /// For a column that is not plain data.
  Assignment keyAssignment(const Table& table, const Column& column, bool creates);
  /// Fills foreign keys that no relation operator fills.
  void addRawLinks(const Place& place, bool whole, Data& data);
  void addRawLink(const Link& link, Data& data);
  bool mayNest(const Place& place, const Relation& relation, const Data& data) const;
  int nestingChance(const Place& place, const Relation& relation, bool whole) const;
  std::vector<Operator> nestedOperators(const Place& place, const Relation& relation, bool creates) const;
  Nested nested(const Place& parent, const Relation& relation, const Row* row, bool creates);

  /// These make the requests of a call on purpose, since chance seldom would. They make none if the rows do not
  /// allow it.
  void addMove();
  void addReordering();
  void addTenantChange();
  /// A random relation that is `wanted` and not polymorphic; null if there is none.
  const Relation* pickRelation(const std::function<bool(const Relation&)>& wanted);
  /// A random row that has at least `least` related rows; null if there is none.
  Row* pickParent(const Relation& relation, size_t least);
  /// Gives a parent more related rows.
  void addFilling(const Relation& relation);
  Step emptyStep(Verb verb, unsigned place) const;
  /// An item for each row, that changes little. If `numbered`, they get positions in their order.
  Step listOf(const Relation& relation, Verb verb, const Rows& rows, bool numbered);
  Verb reorderingVerb(bool joined);
  Step shift(const Column& column, const Rows& rows, unsigned place);
  /// Adds an update of `row` that runs `nested`.
  void addUpdate(const Row& row, const Nested& nested);
  /// One row's part in a move.
  struct Part {
    Row* parent;
    Nested nested;

    Item item(Verb verb) const;
  };
  /// The lists that move a child of `giver` to `taker`, the taker's first. None if the rows do not allow it.
  std::vector<Part> partsOfMove(Row& giver, const Relation& from, Row& taker, const Relation& to);
  /// As a batch, or as one bulk update.
  void addSideBySide(const std::vector<Part>& parts);
  /// As one list of `top`. A sync list also keeps `others`.
  void addBelow(const Row& top, const Relation& relation, const std::vector<Part>& parts, const Rows& others);

  Random& random_;
  const Schema& schema_;
  Tables& tables_;
  Call call_{random_.pick({Dialect::Prisma, Dialect::Prisma, Dialect::Prisma, Dialect::Datrix, Dialect::Atscript,
                           Dialect::Datafn, Dialect::Monospace})};
  Choices choices_{random_, schema_, tables_, call_.dialect};
  /// How often, in percent, an update changes a key, and how often nested data goes deeper. Some calls are far bolder.
  int keyChance_ = random_.pick({5, 5, 5, 40});
  int deeperChance_ = random_.pick({20, 20, 20, 90});
  bool reads_ = false;
  Operator root_{};
  /// A datafn request does one thing to all its relations.
  Operator datafnOperator_{};
};

}  // namespace relate::model
