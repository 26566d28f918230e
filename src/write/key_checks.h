#pragma once

#include "write/changes.h"
#include "write/session.h"

/// Checks of raw foreign key values, for the keys that SQLite does not enforce.
namespace relate::write {

/// Whether `changes` may leave a row pointing through `key` to no row, where that is not allowed even for a while.
bool mayDangle(const schema::ForeignKey& key, const Changes& changes, bool isNew);

/// Whether writing `changes` to a new or an existing row of `table` calls for `checkKeys`.
bool needsKeyCheck(const Session& session, const schema::Table& table, const Changes& changes, bool isNew);

/// Throws Constraint if `row`, just written with `changes`, points to a row that does not exist.
void checkKeys(Session& session, const Row& row, const Changes& changes, bool isNew, const json::Node* at);

/// SQLite does not say which foreign key refused a write. These throw an error that does, if they find it.
void explainRefusedWrite(Session& session, const schema::Table& table, const Changes& changes, const json::Node* at);
void explainRefusedDelete(Session& session, const plan::Target& target, const json::Node* at);

/// Throws Constraint if a row points through `key` to `parent`, which is deleted or has another key.
void requireNoChildren(Session& session, const schema::ForeignKey& key, const Row& parent, const json::Node* at);

}  // namespace relate::write
