#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "schema/catalog.h"
#include "schema/declaration.h"

/// Finds the columns that may already link two tables. A key is the list of its columns' names.
namespace relate::declare {

using Keys = std::vector<schema::Names>;

/// Whether two ends of the same kind share a table.
bool overlap(const schema::End& a, const schema::End& b);

/// Whether the lists hold the same names, in any order.
bool isSameKey(const schema::Names& a, const schema::Names& b);

/// Appends those of `more` that `keys` lacks.
void addMissing(Keys& keys, Keys more);

/// Whether `table` exists and has all of `columns`.
bool hasColumns(const schema::Table* table, const schema::Names& columns);

/// For a message: `author_id, (org, editor_id)`.
std::string describeKeys(const Keys& keys, std::string_view separator);

/// The keys by which the rows of one table may point to one end of a relation.
class KeysTo {
 public:
  KeysTo(const schema::Catalog& catalog, const schema::End& end);

  /// `<stem>Id`, or for a composite key `<stem>_<column>` for each of its columns.
  schema::Names defaultName(std::string_view stem) const;
  /// Whether a column of `key` is named after `noun`, as `author_id` and `authorId` are after `authors`.
  bool isNamedAfter(const schema::Names& key, std::string_view noun) const;

  /// The foreign keys of `child` that point to the end.
  Keys foreignKeys(const schema::Table& child) const;
  /// The columns of `child` that are named after `noun` and are no foreign key.
  Keys plainColumns(const schema::Table& child, std::string_view noun) const;

 private:
  const schema::Catalog& catalog_;
  /// Null for a polymorphic end.
  const schema::Table* parent_;
  /// The columns pointed to; of a polymorphic end, those of its first table.
  schema::Columns target_;
};

}  // namespace relate::declare
