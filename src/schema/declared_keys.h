#pragma once

#include <string>
#include <vector>

#include "schema/catalog.h"
#include "schema/declaration.h"

namespace relate::schema {

/// Why a declared relation does not fit the tables.
struct Misfit {
  std::string problem;
};

/// `fitTable` and `fitColumn` throw Misfit for what is missing, for a virtual table, and for a view that is not
/// `isDescribed`.
Table& fitTable(Catalog& catalog, std::string_view name);
Column& fitColumn(Table& table, std::string_view name);

/// What a key with no foreign key behind it points to: the declared primary key, else a column `id`, else the rowid.
Columns referencedKey(const Table& table);

/// The foreign key from `child` to `parent` that SQLite knows on these columns, in any order; null if there is none.
const ForeignKey* findNativeKey(const Catalog& catalog, const Table& child, const Names& columns, const Table& parent);

/// What the extension does to the rows that hold `columns` when their parent is deleted.
KeyAction deleteActionFor(const DeclaredRelation& relation, const Columns& columns);

/// Gives `key` the actions that `relation` declares. One that SQLite knows of stays.
void applyActions(const DeclaredRelation& relation, ForeignKey& key);

/// For each of `DeclaredRelation::keys()`, the key to each of its parents.
using KeyGrid = std::vector<std::vector<ForeignKey>>;

/// The keys of `relation`: copies of those in the catalog, or new ones that are not native. Changes nothing.
/// Throws Misfit.
KeyGrid fitKeys(Catalog& catalog, const DeclaredRelation& relation);

}  // namespace relate::schema
