#include "schema/read_unique_indexes.h"

#include <algorithm>

#include "schema/index_expressions.h"

namespace relate::schema {
namespace {

void addPart(UniqueIndex& index, UniqueIndex::Part part) {
  for (const Column* column : part.value.columns) {
    if (!contains(index.columns, column)) index.columns.push_back(column);
  }
  index.parts.push_back(std::move(part));
}

void addColumnPart(UniqueIndex& index, const Column* column, std::string_view collation) {
  index.isPlain = index.isPlain && sameName(collation, column->keyCollation);
  addPart(index, {{{"", ""}, {column}}, std::string(collation)});
}

/// The column's own collation if a unique index has it, else that of the last such index: stored tree triggers spell
/// this choice. Where that could let one key match two rows, it is the collation in the primary key or a one-column
/// index.
std::string keyCollationOf(const Table& table, const Column& column, std::string_view primaryIndex) {
  const std::string* usual = nullptr;
  std::vector<std::string_view> sound;
  for (const Index& index : table.indexes) {
    const auto place = std::ranges::find(index.columns, &column);
    if (!index.unique || place == index.columns.end()) continue;
    const std::string& collation = index.collations[place - index.columns.begin()];
    if (usual == nullptr || !sameName(*usual, column.collation)) usual = &collation;
    if (index.name == primaryIndex || index.columns.size() == 1) sound.push_back(collation);
  }
  if (usual == nullptr) return column.collation;
  const auto isUsual = [&](std::string_view collation) { return sameName(collation, *usual); };
  const bool isSound = sound.empty() || sameName(*usual, "BINARY") || std::ranges::any_of(sound, isUsual);
  return isSound ? *usual : std::string(sound[0]);
}

void addKey(Table& table, UniqueIndex key) {
  if (std::ranges::count(table.uniqueKeys, key.columns) == 0) table.uniqueKeys.push_back(key.columns);
  const auto isSame = [&](const UniqueIndex& other) {
    return other.columns == key.columns && other.isPlain && key.isPlain;
  };
  if (std::ranges::none_of(table.uniqueIndexes, isSame)) table.uniqueIndexes.push_back(std::move(key));
}

void addKey(Table& table, const Index& index) {
  UniqueIndex key{.name = index.name};
  for (size_t i = 0; i < index.columns.size(); ++i) addColumnPart(key, index.columns[i], index.collations[i]);
  addKey(table, std::move(key));
}

void addRowidKey(Table& table) {
  UniqueIndex key;
  addColumnPart(key, table.rowid, table.rowid->keyCollation);
  addKey(table, std::move(key));
}

/// The terms of the list in parentheses that `tokens` start with, which it removes from them.
std::vector<Tokens> takeTerms(Tokens& tokens) {
  std::vector<Tokens> terms;
  size_t start = 1;
  int depth = 0;
  for (size_t i = 0; i < tokens.size(); ++i) {
    depth += (tokens[i].is("(") ? 1 : 0) - (tokens[i].is(")") ? 1 : 0);
    if (depth == 0 || (depth == 1 && tokens[i].is(","))) {
      terms.push_back(tokens.subspan(start, i - start));
      start = i + 1;
    }
    if (depth == 0) break;
  }
  tokens = tokens.subspan(std::min(start, tokens.size()));
  return terms;
}

Tokens withoutOrderAndCollation(Tokens term) {
  if (term.size() > 1 && (term.back().is("asc") || term.back().is("desc"))) term = term.first(term.size() - 1);
  return term.size() > 2 && term[term.size() - 2].is("collate") ? term.first(term.size() - 2) : term;
}

bool onlyFoldsText(Tokens term) {
  const auto folds = [](const Token& name) {
    return name.is("lower") || name.is("upper") || name.is("trim") || name.is("ltrim") || name.is("rtrim");
  };
  return std::ranges::count_if(
             term, [&](const Token& token) { return !folds(token) && !token.is("(") && !token.is(")"); }) == 1;
}

}  // namespace

void listUniqueKeys(Table& table, std::string_view primaryIndex) {
  for (Column& column : table.columns) column.keyCollation = keyCollationOf(table, column, primaryIndex);
  const auto primary = std::ranges::find(table.indexes, primaryIndex, &Index::name);
  if (primary != table.indexes.end()) {
    addKey(table, *primary);
  } else if (!table.primaryKey.empty()) {
    addKey(table, Index{.columns = table.primaryKey,
                        .collations = {table.primaryKey.size(), table.primaryKey[0]->keyCollation}});
  }
  for (const Index& index : table.indexes) {
    if (index.unique) addKey(table, index);
  }
  if (table.rowid != nullptr) addRowidKey(table);
}

void readUniqueIndex(sqlite::Database& database, Table& table, std::string_view name, std::string_view createIndex) {
  // SQLite stores the first words in this one spelling.
  if (!createIndex.starts_with("CREATE UNIQUE")) return;
  if (std::ranges::any_of(table.indexes, [&](const Index& known) { return known.unique && known.name == name; }))
    return;
  const std::vector<Token> all = sqlite::tokenize(createIndex);
  Tokens rest(std::ranges::find_if(all, [](const Token& token) { return token.is("("); }), all.end());
  UniqueIndex index{.name = std::string(name), .isPlain = false};
  sqlite::Statement parts = database.prepareOnce(concat("PRAGMA main.index_xinfo(", sqlite::quoteName(name), ')'));
  for (const Tokens written : takeTerms(rest)) {
    if (!parts.step()) return;
    if (parts.integer(1) >= 0) {
      addColumnPart(index, &table.columns.at(parts.integer(1)), parts.text(4));
      continue;
    }
    const Tokens term = withoutOrderAndCollation(written);
    std::optional<Expression> value = expressionOf(table, term);
    if (!value) return;
    addPart(index, {std::move(*value), std::string(parts.text(4)), false, onlyFoldsText(term)});
  }
  if (!rest.empty() && rest[0].is("where")) {
    index.condition = expressionOf(table, rest.subspan(1));
    if (!index.condition) return;
    index.predicate = predicateOf(table, rest.subspan(1));
  }
  if (!index.columns.empty()) table.uniqueIndexes.push_back(std::move(index));
}

}  // namespace relate::schema
