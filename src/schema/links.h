#pragma once

#include "base/inline_vector.h"
#include "schema/model.h"

/// Facts about how keys and relations link rows.
namespace relate::schema {

using FewColumns = InlineVector<const Column*, 4>;

/// The columns of a child that say which row it points to: the key's, then any resource column.
FewColumns pointerColumns(const ForeignKey& key);

/// Whether `column` is among the `pointerColumns` of a key of `table`.
bool isPointer(const Table& table, const Column* column);

/// The columns of a source row by which `relation`, which is not polymorphic, is followed.
FewColumns sourceColumns(const Relation& relation);

/// Whether `column` of `key` says more than where `key` points, as a tenant's column does. It is in another foreign key
/// that does not hold all of `key`, or in the primary key while the rest of `key` is not.
bool isShared(const ForeignKey& key, const Column* column);

/// Whether `other`, of the same table, is another link than `key` and uses `column` too.
bool sharesColumn(const ForeignKey& key, const ForeignKey& other, const Column* column);

/// A column of a relation's target that equals one of its source in all rows that it links.
struct InheritedColumn {
  const Column* target;
  const Column* source;
};

/// What a target of `relation`, which is not polymorphic, takes from the source: all of the key if it holds the key,
/// and otherwise the shared columns.
InlineVector<InheritedColumn, 4> inheritedColumns(const Relation& relation);

/// Whether following `relation` scans a table, for lack of an index.
bool needsScan(const Relation& relation);

/// Whether SQLite compares the values of two columns without converting either.
bool sameAffinity(const Column& a, const Column& b);

/// Whether two linked columns hold the same values, and so sort alike.
bool compareAlike(const Column& a, const Column& b);

}  // namespace relate::schema
