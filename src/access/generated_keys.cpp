#include "access/generated_keys.h"

#include <algorithm>
#include <vector>

#include "schema/links.h"
#include "sqlite/tokens.h"

namespace relate {
namespace {

using schema::Column;

/// The expression of the generated `column` among the tokens of its `CREATE TABLE`; empty if it is not there.
sqlite::Tokens formulaOf(const Column& column, sqlite::Tokens tokens) {
  int depth = 0;
  bool isInColumn = false;
  for (size_t i = 0; i + 1 < tokens.size(); ++i) {
    depth += (tokens[i].is("(") ? 1 : 0) - (tokens[i].is(")") ? 1 : 0);
    if (depth != 1) continue;
    if (tokens[i].is("(") || tokens[i].is(",")) isInColumn = sameName(tokens[i + 1].unquoted(), column.storedName);
    if (isInColumn && tokens[i].is("as")) return sqlite::insideParentheses(tokens.subspan(i + 1));
  }
  return {};
}

/// `columns`, and all that the generated ones among them may be made of.
schema::Columns withSources(const schema::Catalog& catalog, const schema::Table& table, schema::Columns columns) {
  const auto object = std::ranges::find_if(catalog.text(), [&](const schema::SchemaObject& each) {
    return each.kind == schema::SchemaObject::Kind::Table && sameName(each.name, table.storedName);
  });
  std::vector<sqlite::Token> tokens;
  if (object != catalog.text().end()) tokens = sqlite::tokenize(object->sql);
  for (size_t next = 0; next < columns.size(); ++next) {
    if (!columns[next]->generated) continue;
    const sqlite::Tokens formula = formulaOf(*columns[next], tokens);
    for (const Column& column : table.columns) {
      const auto namesIt = [&](const sqlite::Token& token) {
        return token.isName() && sameName(token.unquoted(), column.storedName);
      };
      const bool isSource = formula.empty() || std::ranges::any_of(formula, namesIt);
      if (isSource && !schema::contains(columns, &column)) columns.push_back(&column);
    }
  }
  return columns;
}

}  // namespace

void requireNoGeneratedKey(const schema::Catalog& catalog, const schema::Table& table, const schema::Columns& writable,
                           const json::Node* at) {
  if (writable.empty() || std::ranges::none_of(table.columns, &Column::generated)) return;
  for (const schema::ForeignKey* key : table.keysOut) {
    const schema::FewColumns pointer = schema::pointerColumns(*key);
    const auto* generated = std::ranges::find_if(pointer, &Column::generated);
    if (generated == pointer.end()) continue;
    for (const Column* source : withSources(catalog, table, {pointer.begin(), pointer.end()})) {
      if (!schema::contains(writable, source)) continue;
      json::fail(
          Code::SchemaInvalid,
          concat(source->name, " can change a key with the generated column ", (*generated)->name,
                 ", which cannot be checked before the row is written; preset ", source->name, " or leave it out"),
          at);
    }
  }
}

}  // namespace relate
