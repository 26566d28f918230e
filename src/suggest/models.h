#pragma once

#include <map>
#include <string>
#include <vector>

#include "schema/catalog.h"

namespace relate::suggest {

/// The tables that a suggestion may speak of, and the nouns that stand for them.
class Models {
 public:
  explicit Models(const schema::Catalog& catalog);

  /// The ordinary tables, without those that a framework keeps for itself or that a declaration has closed.
  const std::vector<const schema::Table*>& all() const { return all_; }
  bool has(const schema::Table& table) const;

  /// The table that `noun` names in any spelling and number, alone or behind a prefix of `neighbour`'s name, as `item`
  /// names `shop_items` beside `shop_orders`. Null unless there is exactly one, with a key of one column.
  const schema::Table* named(std::string_view noun, const schema::Table& neighbour) const;
  /// As `named`, behind any prefix that is not itself a table: `user` names `auth_user`, but not `team_users`.
  const schema::Table* namedBehindPrefix(std::string_view noun) const;
  /// The only table but `child` whose key is one column with the name of `column`, or null.
  const schema::Table* keyedAs(const schema::Column& column, const schema::Table& child) const;

 private:
  using ByNoun = std::multimap<std::string, const schema::Table*>;

  std::vector<const schema::Table*> all_;
  ByNoun byName_;
  ByNoun byEnding_;
  ByNoun byKeyName_;
};

/// Whether a document can name `column` of `table` by its stored name, and requests can see it.
bool isNameable(const schema::Table& table, const schema::Column& column);

/// The places in `name` at which a word starts, after the first.
std::vector<size_t> laterWordStarts(std::string_view name);

}  // namespace relate::suggest
