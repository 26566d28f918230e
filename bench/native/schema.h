#pragma once

#include <array>
#include <string>
#include <vector>

#include "database.h"

namespace relate::bench {

enum class Type : uint8_t { Integer, Real, Text };

struct Column {
  std::string name;
  Type type;
};

/// Its columns are `id`, then `columns`, then `<owner>_id` if it has an owner. So a relation has its table's name.
struct Table {
  std::string name;
  std::vector<Column> columns;
  std::string owner;

  std::vector<std::string> columnNames() const;
  /// Made-up values of `columns`, for row number `n`.
  Row values(int n) const;
  /// The same as the members of a JSON object.
  std::string members(int n) const;
  /// Takes every column in order, without `id` if SQLite is to choose it.
  std::string insertSql(bool withKey = true) const;
};

/// How many rows `Schema::fill` makes. Rows are numbered from 1, and are dealt to their owners in turn.
struct Sizes {
  int parents = 0;
  int children = 0;
  int leaves = 0;
  int tags = 0;
  int tagsPerChild = 0;
};

/// Tables that each belong to the next, and tags that are linked many-many to the second of them.
struct Schema {
  std::string name;
  /// Text keys in no order, in WITHOUT ROWID tables; else rowids.
  bool textKeys;
  std::vector<Table> chain;
  Table tag;

  const Table& leaf() const { return chain[0]; }
  const Table& child() const { return chain[1]; }
  const Table& parent() const { return chain[2]; }
  /// Its columns are `<child>_id` and `<tag>_id`.
  std::string junction() const { return child().name + "_" + tag.name; }

  Cell key(int n) const;
  std::string keyJson(int n) const;
  /// A JSON array of `count` keys, from that of row `first` on.
  std::string keysJson(int first, int count) const;
  /// Row `n` without its owner, as a JSON object.
  std::string rowJson(const Table& table, int n) const;

  const char* keyType() const { return textKeys ? "TEXT" : "INTEGER"; }
  const char* tableOptions() const { return textKeys ? "WITHOUT ROWID" : ""; }

  /// Creates the tables, with an index `<table>_owner` on each foreign key, and their rows.
  void fill(const Database& database, const Sizes& sizes) const;
};

const std::array<Schema, 2>& schemas();

/// A row number from 1 to `count`. Successive `n` give distinct numbers, far apart.
int scatter(int n, int count);

std::string toJson(const Cell& cell);

}  // namespace relate::bench
