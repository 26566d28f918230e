#pragma once

#include <optional>

#include "write/pending_row.h"

namespace relate::write {

/// Whether the relation's key is in the row itself, and so is written before a new row is inserted.
bool holdsKeyHere(const request::RelationChange& change);

/// Writes a row and all that is nested in it. Returns the `Content::LinkCount` of its own relations, or nothing if
/// `skipDuplicate` left out a new row, and all of that with it.
std::optional<int64_t> writeNested(PendingRow& row, bool skipDuplicate = false);

/// Writes `data`, which nests nothing, to all of `target`; in one statement if it can. Returns the number of rows.
int64_t updateColumns(Store& store, const plan::Target& target, const request::RowData& data);

}  // namespace relate::write
