#pragma once

#include "write/changes.h"
#include "write/session.h"

/// The `id` of a join row, which is `<from>:<to>`. It follows those two columns. An id of another form was made by
/// someone else, and stays.
namespace relate::write {

/// Adds the id to `changes` if they call for one. `row` is null for a new one. `bytes` keeps the text of the id.
void addJoinId(Session& session, const schema::Table& table, const Row* row, Changes& changes, Tuple& bytes,
               const json::Node* at);

/// Whether the id of the join row `row` is made of its two columns.
bool hasOwnJoinId(Session& session, const Row& row, const json::Node* at);

/// The change that makes the id of the join row `row` fit its columns; empty if it does. `bytes` keeps its text.
Changes joinIdCorrection(Session& session, const Row& row, Tuple& bytes, const json::Node* at);

}  // namespace relate::write
