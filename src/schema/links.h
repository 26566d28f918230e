#pragma once

#include "base/inline_vector.h"
#include "schema/model.h"

/// Facts about how keys and relations link rows.
namespace relate::schema {

using FewColumns = InlineVector<const Column*, 4>;

/// The columns of a child that say which row it points to: the key's, then any resource column.
FewColumns pointerColumns(const ForeignKey& key);

/// The columns of a source row by which `relation`, which is not polymorphic, is followed.
FewColumns sourceColumns(const Relation& relation);

/// Whether following `relation` scans a table, for lack of an index.
bool needsScan(const Relation& relation);

/// Whether SQLite compares the values of two columns without converting either.
bool sameAffinity(const Column& a, const Column& b);

/// Whether two linked columns hold the same values, and so sort alike.
bool compareAlike(const Column& a, const Column& b);

}  // namespace relate::schema
