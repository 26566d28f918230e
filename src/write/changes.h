#pragma once

#include <optional>
#include "base/inline_vector.h"
#include "base/tuple.h"
#include "sql/changes.h"
#include "write/row.h"

namespace relate::write {

/// Whether a request's `assignment` writes anything to a new or an existing row.
bool takesEffect(const request::Assignment& assignment, bool isNew);

/// The columns to write to a row.
struct Changes {
  Changes() {}  // NOLINT(modernize-use-equals-default): as for InlineVector
  /// What takes effect of a request's `sent` data for a new or an existing row.
  Changes(const request::RowData& sent, bool isNew);

  InlineVector<sql::Assignment, 8> columns;
  /// The keys among them that were taken from a stored row, or cleared, and so need no check.
  InlineVector<const schema::ForeignKey*, 2> linked;
  /// Whether such a row may have gone, or got another key, since then. They then need their check after all.
  bool linksMayBeStale = false;
  /// False for what a foreign key's action writes: SQLite's own would not stamp either.
  bool stamped = true;
  /// What the request sent for the row, if anything.
  const request::RowData* data = nullptr;
  /// Set by a `Guard`: how many of the first `columns` the request is the cause of.
  size_t given = 0;
  /// Whether a `Guard` has allowed them for all the rows that they are written to.
  bool isJudged = false;

  const sql::Assignment* find(const schema::Column* column) const;
  /// Replaces what it held for that column.
  void set(const sql::Assignment& assignment);
  void erase(const schema::Column* column);
  bool touches(std::span<const schema::Column* const> any) const;
  /// Whether they may change the entry of a row in `index`.
  bool touches(const schema::UniqueIndex& index) const;
  bool touchesUniqueIndex(const schema::Table& table) const;
  bool hasArithmetic() const;
  /// The ends of a polymorphic relation share their columns, and count as one key.
  bool links(const schema::ForeignKey& key) const;
};

/// What `assignment` makes of `old`; nothing where only SQLite can tell.
std::optional<Value> valueAfter(const sql::Assignment& assignment, const Value& old);

/// What a child holds in the `schema::pointerColumns` of `key` to point to `parent`.
Tuple pointerTo(const schema::ForeignKey& key, const Row& parent);

}  // namespace relate::write
