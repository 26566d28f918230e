#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "write/inserts.h"
#include "write/row.h"

namespace relate::write {

class Session;

/// What is nested in a new row, where that is no more than a fixed list of inserts: of rows that point to their
/// parent, and of join rows whose targets SQLite checks. It points into the request, and so follows its variables.
struct InsertPlan {
  struct Group;

  /// A row that others are nested in.
  struct Parent {
    const schema::Table* table;
    /// Where each value of its `Table::rowKey` is; null for one that only the table knows.
    InlineVector<const Value*, 2> key;
    std::vector<Group> groups;
  };

  struct Step {
    /// Its number in `Inserts`.
    size_t statement;
    const json::Node* at;
    /// Its parameters, but for the stamps.
    InlineVector<const Value*, 4> values;
    /// Where its rowid goes, if a nested row needs it.
    Value* rowid = nullptr;
    std::optional<Parent> nested;
  };

  /// A `Create` or a `Connect`, with a step for each item.
  struct Group {
    const schema::Relation* relation;
    const request::Operation* operation;
    std::vector<Step> steps;
  };

  /// The steps of one statement that can wait for the end, and then go in together.
  struct Bulk {
    size_t ofOne;
    size_t ofAll;
    size_t rows;
  };

  /// Before a run, the first of these get the key of the new row. The others are rowids.
  std::deque<Value> keys;
  Parent root;
  std::optional<Bulk> bulk;
};

/// Null if there is more to decide than such a plan holds. It leaves out the relations whose key is in the row itself.
std::unique_ptr<InsertPlan> planInserts(Session& session, const schema::Table& table, const request::RowData& data);

}  // namespace relate::write
