#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "write/store.h"

namespace relate::write {

/// What is nested in a new row, where that is no more than a fixed list of inserts: of rows that point to their
/// parent, and of join rows whose targets SQLite checks. It points into the request, and so follows its slots.
struct InsertPlan {
  struct Group;

  /// A row that others are nested in.
  struct Parent {
    const schema::Table* table;
    /// Where each value of its `Table::rowKey` is; null for one that only the table knows.
    InlineVector<const Value*, 2> key;
    std::vector<Group> groups;
  };

  /// The insert of one item.
  struct Entry {
    PlainInsert insert;
    const json::Node* at;
    /// Its parameters, but for the stamps.
    InlineVector<const Value*, 4> values;
    /// Where its rowid goes, if a nested row needs it.
    Value* rowid = nullptr;
    std::optional<Parent> nested;
  };

  /// A `Create` or a `Connect`, with an entry for each item.
  struct Group {
    const schema::Relation* relation;
    const request::Operation* operation;
    std::vector<Entry> entries;
  };

  /// The entries with the statement `single` wait for the end, and then go in together.
  struct Bulk {
    size_t single;
    PlainInsert insert;
  };

  /// Before a run, the first of these get the key of the new row. The others are rowids.
  std::deque<Value> keys;
  Parent root;
  std::optional<Bulk> bulk;
};

/// Null if there is more to decide than such a plan holds. It leaves out the relations whose key is in the row itself.
std::unique_ptr<InsertPlan> planInserts(Store& store, const schema::Table& table, const request::RowData& data);

}  // namespace relate::write
