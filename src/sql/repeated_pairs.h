#pragma once

#include "sql/links.h"

namespace relate::sql {

/// Continues a condition that links `source` to `target` by a join row. Where several join rows may hold one pair, it
/// keeps only the last of them, so that each link is read and counted once. Otherwise it writes nothing.
void appendOncePerPair(Builder& sql, const schema::Relation& relation, Known source, TableAlias target);

}  // namespace relate::sql
