#include "declare/existing_keys.h"

#include <algorithm>

#include "declare/spelling.h"
#include "schema/declared_keys.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::Names;
using schema::Table;

Names storedNames(const schema::Columns& columns) {
  Names names;
  for (const Column* column : columns) names.push_back(column->storedName);
  return names;
}

/// Whether `column` is spelled as one of `nouns` and then the name of `part`, or as a `part` that starts with it.
bool spellsPart(std::string_view column, const Names& nouns, const Column& part, bool isWholeKey) {
  const std::string name = folded(column);
  const std::string partName = folded(part.storedName);
  return std::ranges::any_of(nouns, [&](const std::string& noun) {
    if (noun.empty() || !name.starts_with(noun)) return false;
    const std::string_view rest = std::string_view(name).substr(noun.size());
    const bool isPartItself = name == partName && noun.size() > 2 && !rest.empty();
    return rest == partName || (isWholeKey && (rest == "id" || isPartItself));
  });
}

}  // namespace

bool overlap(const schema::End& a, const schema::End& b) {
  return a.polymorphic == b.polymorphic &&
         std::ranges::any_of(a.tables, [&](const std::string& name) { return schema::hasName(b.tables, name); });
}

bool isSameKey(const Names& a, const Names& b) { return std::ranges::is_permutation(a, b, sameName); }

void addMissing(Keys& keys, Keys more) {
  for (Names& key : more) {
    const auto isKnown = [&](const Names& known) { return isSameKey(known, key); };
    if (std::ranges::none_of(keys, isKnown)) keys.push_back(std::move(key));
  }
}

bool hasColumns(const Table* table, const Names& columns) {
  return table != nullptr &&
         std::ranges::all_of(columns, [&](const std::string& name) { return table->findColumn(name) != nullptr; });
}

std::string describeKeys(const Keys& keys, std::string_view separator) {
  return join(keys, separator, [](const Names& key) {
    return key.size() == 1 ? printable(key[0]) : concat('(', join(key, ", ", printable), ')');
  });
}

KeysTo::KeysTo(const schema::Catalog& catalog, const schema::End& end)
    : catalog_(catalog),
      parent_(end.polymorphic ? nullptr : catalog.findTable(end.tables[0])),
      target_(schema::referencedKey(*catalog.findTable(end.tables[0]))) {}

Names KeysTo::defaultName(std::string_view stem) const {
  if (parent_ == nullptr || target_.size() < 2) return {concat(stem, "Id")};
  Names names;
  for (const Column* column : target_) names.push_back(concat(stem, '_', column->name));
  return names;
}

bool KeysTo::isNamedAfter(const Names& key, std::string_view noun) const {
  const Names nouns = singulars(noun);
  return std::ranges::any_of(key, [&](const std::string& column) {
    const auto spells = [&](const Column* part) { return spellsPart(column, nouns, *part, true); };
    return schema::hasName(nouns, folded(column)) || std::ranges::any_of(target_, spells);
  });
}

Keys KeysTo::foreignKeys(const Table& child) const {
  Keys keys;
  for (const schema::ForeignKey& key : catalog_.foreignKeys()) {
    if (key.child == &child && key.parent == parent_) keys.push_back(storedNames(key.columns));
  }
  return keys;
}

Keys KeysTo::plainColumns(const Table& child, std::string_view noun) const {
  const Names nouns = singulars(noun);
  std::vector<schema::Columns> found(target_.size() > 1 ? 1 : 0);
  for (const Column* part : target_) {
    for (const Column& column : child.columns) {
      if (&column == part || !spellsPart(column.storedName, nouns, *part, target_.size() == 1)) continue;
      (target_.size() == 1 ? found.emplace_back() : found[0]).push_back(&column);
    }
  }
  Keys keys;
  for (const schema::Columns& columns : found) {
    const auto isOnThem = [&](const schema::ForeignKey& key) {
      return std::ranges::is_permutation(key.columns, columns);
    };
    if (columns.size() == target_.size() && std::ranges::none_of(catalog_.foreignKeys(), isOnThem)) {
      keys.push_back(storedNames(columns));
    }
  }
  return keys;
}

}  // namespace relate::declare
