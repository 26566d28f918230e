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

void addUniqueIndex(Table& table, const WrittenIndex& written) {
  UniqueIndex index{.name = std::string(written.name), .isPlain = false};
  for (const IndexTerm& term : written.terms) {
    if (term.column != nullptr) {
      addColumnPart(index, term.column, term.comparedBy());
      continue;
    }
    const std::vector<Token> tokens = sqlite::tokenize(term.sql);
    const Tokens bare = withoutOrderAndCollation(tokens);
    std::optional<Expression> value = expressionOf(table, bare);
    if (!value) return;
    addPart(index, {std::move(*value), term.comparedBy(), false, onlyFoldsText(bare)});
  }
  if (!written.condition.empty()) {
    const std::vector<Token> tokens = sqlite::tokenize(written.condition);
    index.condition = expressionOf(table, tokens);
    if (!index.condition) return;
    index.predicate = predicateOf(table, tokens);
  }
  if (!index.columns.empty()) table.uniqueIndexes.push_back(std::move(index));
}

}  // namespace relate::schema
