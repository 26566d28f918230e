#pragma once

#include <cstdint>
#include <span>

#include "json/node.h"
#include "request/filter.h"

namespace relate::request {

struct RelationChange;

/// A new value for a column. The writer drops those for columns that it owns, such as stamps.
struct Assignment {
  enum class Mode : uint8_t {
    Set,
    /// Sets it on a new row and leaves an existing one alone: for the key by which an item was matched.
    SetIfNew,
    /// The column's default.
    Reset,
    // Arithmetic is InvalidValue on a new row.
    Add,
    Subtract,
    Multiply,
    Divide,
  };

  const schema::Column* column = nullptr;
  /// `mode` fits into its padding, which counts in a request of a million columns.
  [[no_unique_address]] Operand value;
  Mode mode = Mode::Set;

  bool isArithmetic() const { return mode != Mode::Set && mode != Mode::SetIfNew && mode != Mode::Reset; }
};

/// What to write to one row, new or existing. No column is named twice, and none is generated.
struct RowData {
  const json::Node* at = nullptr;
  std::span<const Assignment> columns;
  /// They run in this order, except that a new row's own keys are written before it is inserted.
  ChildSpan<RelationChange> relations;
};

/// A unique key by which an item of `Merge` or `Sync` names its row.
struct ItemKey {
  const schema::UniqueIndex* index = nullptr;
  /// It leaves out the `schema::inheritedColumns` that the item does not give.
  const Filter* where = nullptr;
  /// Whether it leaves out any.
  bool isPartial = false;
  /// Whether it may only name a row that is related already, since a new row would not clash with one.
  bool isOnlyForRelated = false;
};

/// The parts of an item that most do not have.
struct ItemDetails {
  /// For `Upsert`: what an existing row gets.
  const RowData* update = nullptr;
  /// Columns for the join row. On an existing link they are merged into it, and it counts as updated even if they are
  /// empty. Without them an existing link stays as it is.
  const RowData* link = nullptr;
  /// For `Merge` and `Sync`, unless `where` is a whole primary key: its equally good keys. `where` is the first.
  std::span<const ItemKey> keys;
  /// How surely `keys` mean one row: 0 for a primary key, and more for weaker ones. Where two items of a call name
  /// one child, the lower rank gets it and the other item is a new row.
  int keyRank = 0;
  /// On a polymorphic relation: the variant meant. If it is null, `whereByVariant` holds a filter for each variant (one
  /// that is false where the id cannot be that table's), and exactly one of them may match.
  const schema::Relation* variant = nullptr;
  std::span<const Filter> whereByVariant;
};

struct Item {
  const json::Node* at = nullptr;
  const Filter* where = nullptr;
  const RowData* data = nullptr;
  const ItemDetails* details = nullptr;
};

/// What an operation does with each item. "Related" rows are those linked to the parent; at the root, all rows.
enum class Action : uint8_t {
  /// Inserts `data` and links it.
  Create,
  /// Links the row that `where` names; NotFound if there is none. A to-one loses its old partner.
  Connect,
  /// `Connect` if `where` names a row, else `Create`.
  ConnectOrCreate,
  /// Unlinks the related rows that match `where`.
  Disconnect,
  /// `Connect` for every item, and unlinks all other related rows. On a to-one: one item, or none to unlink.
  Set,
  /// Writes `data` to the related rows that match `where`.
  Update,
  /// Writes `details->update` to the related row that matches `where`; without one, `Create`.
  Upsert,
  /// Deletes the related rows that match `where`.
  Delete,
  /// Writes `data` to the row that `where` names, and links it. With no `where` or no such row, `Create`.
  /// Another parent's child is Conflict, unless that parent gives it up in the same call.
  Merge,
  /// `Merge` for every item. All other related rows are deleted first, unless the call wants them elsewhere; on a
  /// many-many they are unlinked.
  Sync,
  /// Merges `details->link` into the join row of the row that `where` names; NotFound if they are not linked.
  ModifyLink,
};

/// Items that only name a row by one column, in less memory than an `Item` and a `Filter` each.
struct KeyList {
  const schema::Column* column = nullptr;
  /// Value n is item n of the array `Operation::at`. Each may be a slot.
  std::span<const Value> values;
  /// The details that every item has.
  const ItemDetails* details = nullptr;
};

/// At the root the action is `Create`, `Update`, `Upsert`, `Merge` or `Delete`.
struct Operation {
  Action action = Action::Create;
  const json::Node* at = nullptr;
  /// Either `items` or `keys` is empty.
  std::span<const Item> items;
  KeyList keys;
  /// For `Update`, `Delete` and `Disconnect`: an item that matches no related row is NotFound. Several items of such a
  /// `Delete` each name one row, and are judged before any is deleted.
  bool mustMatch = false;
  /// For `Connect`: a link that exists already is Conflict.
  bool mustBeNew = false;
  /// For `Create`: an item whose own unique key is taken is skipped, with everything nested in it.
  bool skipDuplicates = false;
  /// For `Create` of children: `where` holds an item's primary key, if it has one. Where another list of the call gives
  /// up that row, it moves here, and such operations inside it are `Sync`.
  bool takesDropped = false;
  /// The rows that this creates or connects are safe from later operations of its list that have `sparesProtected`.
  bool protects = false;
  /// For `Set`, `Sync` and `Delete`.
  bool sparesProtected = false;
};

/// Operations on one relation, in order. It is not `ancestors` or `descendants`. On a polymorphic relation every item
/// that has `data` names its variant, and an item with neither variant nor filters means the rows of every variant.
struct RelationChange {
  const schema::Relation* relation = nullptr;
  std::span<const Operation> operations;
};

}  // namespace relate::request
