#pragma once

#include <optional>

#include "write/pending_row.h"

namespace relate::write {

/// Whether the relation's key is in the row itself, and so is written before a new row is inserted.
bool holdsKeyHere(const request::RelationChange& change);

/// Writes a row and all that is nested in it. Returns the `Content::LinkCount` of its own relations, or nothing if
/// `skipDuplicate` left out a new row, and all of that with it.
std::optional<int64_t> writeNested(PendingRow& row, bool skipDuplicate = false);

/// Calls `update(row)` for each of `rows`, which one item of `operation` matched, unless an earlier call deleted it.
/// Returns the number of calls.
template <class Update>
int64_t forEachMatch(Store& store, const TrackedRows& rows, const request::Operation& operation, const json::Node* at,
                     Update update) {
  int64_t count = 0;
  store.reordering().inList(rows.size() > 1 ? rows[0].table : nullptr, nullptr, {&operation, 1},
                            [&] { count = store.session().forEachRemaining(rows, at, update); });
  return count;
}

/// Writes `data`, which nests nothing, to all of `target`; in one statement if it can. Returns the number of rows.
int64_t updateColumns(Store& store, const plan::Target& target, const request::RowData& data);

}  // namespace relate::write
