#include "schema/index_expressions.h"

#include <algorithm>
#include <array>

#include "base/numbers.h"
#include "sqlite/values.h"

namespace relate::schema {
namespace {

constexpr auto kOperatorWords = std::to_array<std::string_view>(
    {"and",    "as",     "between", "case", "cast", "collate", "distinct", "else", "end",
     "escape", "false",  "from",    "glob", "in",   "is",      "isnull",   "like", "not",
     "match",  "regexp", "notnull", "null", "or",   "then",    "true",     "when"});

bool isAmong(const Token& token, std::span<const std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return token.is(word); });
}

/// `tokens` without the `table.` before a column.
Tokens unqualified(Tokens tokens) {
  while (tokens.size() > 2 && tokens[0].isName() && tokens[1].is(".")) tokens = tokens.subspan(2);
  return tokens;
}

/// Splits `tokens` at each `separator` that is outside all parentheses and CASE expressions.
std::vector<Tokens> splitAt(Tokens tokens, std::string_view separator) {
  std::vector<Tokens> pieces;
  size_t start = 0;
  int depth = 0;
  bool isInBetween = false;
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.is("(") || token.is("case")) ++depth;
    if (token.is(")") || token.is("end")) --depth;
    if (depth != 0) continue;
    isInBetween = isInBetween || token.is("between");
    if ((token.is("and") && std::exchange(isInBetween, false)) || !token.is(separator)) continue;
    pieces.push_back(tokens.subspan(start, i - start));
    start = i + 1;
  }
  pieces.push_back(tokens.subspan(start));
  return pieces;
}

bool isEnclosed(Tokens tokens) {
  int depth = 0;
  for (size_t i = 0; i + 1 < tokens.size(); ++i) {
    depth += (tokens[i].is("(") ? 1 : 0) - (tokens[i].is(")") ? 1 : 0);
    if (depth == 0) return false;
  }
  return tokens.size() > 2;
}

using Test = Predicate::Kind;

/// The predicate that is true where `predicate` is false. Both are NULL for the same rows.
Predicate negated(Predicate predicate) {
  constexpr std::array kOpposites{std::pair{Test::And, Test::Or}, std::pair{Test::IsNull, Test::IsNotNull},
                                  std::pair{Test::Equal, Test::NotEqual}, std::pair{Test::Less, Test::GreaterOrEqual},
                                  std::pair{Test::Greater, Test::LessOrEqual}};
  const Test kind = predicate.kind;
  for (const auto& [one, other] : kOpposites) {
    if (kind == one || kind == other) predicate.kind = kind == one ? other : one;
  }
  for (Predicate& child : predicate.children) child = negated(std::move(child));
  return predicate;
}

Predicate truthOf(const Column* column) {
  return {Test::NotEqual, column, Tuple(1, [](size_t /*index*/) { return Value::ofInteger(0); })};
}

/// The literal that `tokens` are, as `column` would hold it.
std::optional<Tuple> literalOf(const Column& column, Tokens tokens) {
  const bool isNegative = tokens.size() == 2 && tokens[0].is("-") && tokens[1].kind == Token::Kind::Number;
  if (tokens.size() != 1 && !isNegative) return std::nullopt;
  const Token& token = tokens.back();
  const bool isTruth = token.is("true") || token.is("false");
  const bool isNumber = isTruth || token.kind == Token::Kind::Number;
  if (!isNumber && token.kind != Token::Kind::String && token.kind != Token::Kind::Name) return std::nullopt;
  const std::string text = isTruth ? (token.is("true") ? "1" : "0") : concat(isNegative ? "-" : "", token.unquoted());
  Value value = Value::ofText(text);
  if (isNumber ? column.affinity != Affinity::Text : column.hasNumericAffinity()) {
    if (const auto real = finiteReal(text)) value = Value::ofReal(*real);
    if (const auto integer = exactInteger(text)) value = Value::ofInteger(*integer);
    if (isNumber && value.hasBytes()) return std::nullopt;
  }
  return Tuple({&value, 1});
}

const Column* columnNamed(const Table& table, Tokens tokens) {
  tokens = unqualified(tokens);
  return tokens.size() == 1 && tokens[0].isName() ? table.findColumn(tokens[0].unquoted()) : nullptr;
}

/// Compares `column` with the literal that `tokens` are.
Predicate comparisonOf(const Table& table, Test kind, const Column* column, Tokens tokens) {
  std::optional<Tuple> literal = columnNamed(table, tokens) == nullptr ? literalOf(*column, tokens) : std::nullopt;
  return literal ? Predicate{kind, column, std::move(*literal)} : Predicate{Test::Unknown};
}

/// The test `column IS operand`, which is never NULL.
Predicate identityTestOf(const Table& table, const Column* column, Tokens operand) {
  const auto isWord = [&](std::string_view word) { return operand.size() == 1 && operand[0].is(word); };
  if (isWord("null")) return {Test::IsNull, column};
  return {.children = {{Test::IsNotNull, column},
                       isWord("true") ? truthOf(column) : comparisonOf(table, Test::Equal, column, operand)}};
}

/// The test that `rest` makes of the column before it.
Predicate columnTestOf(const Table& table, const Column* column, Tokens rest) {
  if (rest.empty()) return truthOf(column);
  const Token& word = rest[0];
  Tokens operand = rest.subspan(1);
  if (operand.empty()) {
    if (word.is("isnull") || word.is("null")) return {Test::IsNull, column};
    return word.is("notnull") ? Predicate{Test::IsNotNull, column} : Predicate{Test::Unknown};
  }
  if (word.is("not")) return negated(columnTestOf(table, column, operand));
  if (word.is("is")) {
    return operand[0].is("not") ? negated(identityTestOf(table, column, operand.subspan(1)))
                                : identityTestOf(table, column, operand);
  }
  if (word.is("between")) {
    const std::vector<Tokens> bounds = splitAt(operand, "and");
    if (bounds.size() != 2) return {Test::Unknown};
    return {.children = {comparisonOf(table, Test::GreaterOrEqual, column, bounds[0]),
                         comparisonOf(table, Test::LessOrEqual, column, bounds[1])}};
  }
  if (word.is("in") && isEnclosed(operand)) {
    Predicate any{Test::Or};
    for (const Tokens item : splitAt(operand.subspan(1, operand.size() - 2), ",")) {
      any.children.push_back(comparisonOf(table, Test::Equal, column, item));
    }
    return any;
  }
  constexpr auto kComparisons = std::to_array<std::pair<std::string_view, Test>>({{"=", Test::Equal},
                                                                                  {"==", Test::Equal},
                                                                                  {"!=", Test::NotEqual},
                                                                                  {"<>", Test::NotEqual},
                                                                                  {"<", Test::Less},
                                                                                  {"<=", Test::LessOrEqual},
                                                                                  {">", Test::Greater},
                                                                                  {">=", Test::GreaterOrEqual}});
  for (const auto& [symbol, kind] : kComparisons) {
    if (word.is(symbol)) return comparisonOf(table, kind, column, operand);
  }
  return {Test::Unknown};
}

/// The test `coalesce(column, literal) = literal`, or with `<>`, where both literals are the same.
Predicate coalescedTestOf(const Table& table, Tokens tokens) {
  const Tokens inside = sqlite::insideParentheses(tokens.subspan(1));
  const std::vector<Tokens> arguments = splitAt(inside, ",");
  const Column* column = arguments.size() == 2 ? columnNamed(table, arguments[0]) : nullptr;
  if (column == nullptr || inside.size() + 3 >= tokens.size()) return {Test::Unknown};
  const Predicate test = columnTestOf(table, column, tokens.subspan(inside.size() + 3));
  if (test.literal != comparisonOf(table, Test::Equal, column, arguments[1]).literal) return {Test::Unknown};
  Predicate equal{.kind = Test::Or, .children = {{Test::IsNull, column}, {Test::Equal, column, test.literal}}};
  if (test.kind == Test::Equal) return equal;
  return test.kind == Test::NotEqual ? negated(equal) : Predicate{Test::Unknown};
}

/// A deeper condition is not understood, which bounds the stack.
constexpr int kDeepestPredicate = 16;

Predicate predicateAt(const Table& table, Tokens tokens, int depth) {
  if (tokens.empty() || depth > kDeepestPredicate) return {Test::Unknown};
  for (const auto& [word, kind] : {std::pair{"or", Test::Or}, std::pair{"and", Test::And}}) {
    const std::vector<Tokens> terms = splitAt(tokens, word);
    if (terms.size() == 1) continue;
    Predicate whole{kind};
    for (const Tokens term : terms) whole.children.push_back(predicateAt(table, term, depth + 1));
    return whole;
  }
  if (tokens[0].is("not")) return negated(predicateAt(table, tokens.subspan(1), depth + 1));
  if (isEnclosed(tokens)) return predicateAt(table, tokens.subspan(1, tokens.size() - 2), depth + 1);
  if (tokens.size() > 2 && (tokens[0].is("coalesce") || tokens[0].is("ifnull")) && tokens[1].is("(")) {
    return coalescedTestOf(table, tokens);
  }
  tokens = unqualified(tokens);
  if (const Column* column = columnNamed(table, tokens.first(1))) return columnTestOf(table, column, tokens.subspan(1));
  const bool isReversed = tokens.size() > 2 && (tokens[1].is("=") || tokens[1].is("=="));
  const Column* column = isReversed ? columnNamed(table, tokens.subspan(2)) : nullptr;
  return column == nullptr ? Predicate{Test::Unknown} : comparisonOf(table, Test::Equal, column, tokens.first(1));
}

}  // namespace

std::optional<Expression> expressionOf(const Table& table, Tokens tokens) {
  Expression expression;
  bool followsAsOrCollate = false;
  for (tokens = unqualified(tokens); !tokens.empty(); tokens = unqualified(tokens.subspan(1))) {
    const Token& token = tokens[0];
    const bool isCalled = tokens.size() > 1 && tokens[1].is("(");
    const bool isOperator = isAmong(token, kOperatorWords);
    std::string text(token.text);
    if (token.isName() && !followsAsOrCollate) {
      const Column* column = isCalled ? nullptr : table.findColumn(token.unquoted());
      // Only a parser could tell a column from the operator of the same name.
      if (column != nullptr && isOperator) return std::nullopt;
      if (column != nullptr) {
        expression.columns.push_back(column);
        expression.text.emplace_back(" ");
        continue;
      }
      if (token.kind == Token::Kind::Name && !isCalled) {
        text = sqlite::quoteText(token.unquoted());
      } else if (!isOperator && !isCalled) {
        return std::nullopt;
      }
    }
    followsAsOrCollate = token.is("as") || token.is("collate");
    expression.text.back() += concat(text, isCalled && !isOperator && token.isName() ? "" : " ");
  }
  return expression;
}

std::optional<Tuple> constantDefault(const Column& column) {
  if (column.defaultSql.empty()) return Tuple(1, [](size_t /*index*/) { return Value(); });
  return literalOf(column, sqlite::tokenize(column.defaultSql));
}

Predicate predicateOf(const Table& table, Tokens tokens) { return predicateAt(table, tokens, 0); }

}  // namespace relate::schema
