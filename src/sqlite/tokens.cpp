#include "sqlite/tokens.h"

#include <algorithm>
#include <array>

namespace relate::sqlite {
namespace {

/// The length of `sql` up to and with the first `end` from `from` on.
size_t lengthThrough(std::string_view sql, size_t from, std::string_view end) {
  const size_t found = sql.find(end, from);
  return found == std::string_view::npos ? sql.size() : found + end.size();
}

/// The length of the space or the comment that starts `sql`. To SQLite a byte-order mark is a space.
size_t gapLength(std::string_view sql) {
  if (sql.starts_with("--")) return lengthThrough(sql, 2, "\n");
  if (sql.starts_with("/*")) return lengthThrough(sql, 2, "*/");
  if (sql.starts_with("\xEF\xBB\xBF")) return 3;
  return static_cast<unsigned char>(sql[0]) <= ' ' ? 1 : 0;
}

size_t numberLength(std::string_view sql) {
  const bool isHex = sameName(sql.substr(0, 2), "0x");
  size_t length = 1;
  for (; length < sql.size(); ++length) {
    const char c = sql[length];
    const bool signsExponent = !isHex && (c == '+' || c == '-') && lowerAscii(sql[length - 1]) == 'e';
    if (!isSqlWordCharacter(c) && c != '.' && !signsExponent) break;
  }
  return length;
}

Token firstToken(std::string_view sql) {
  using Kind = Token::Kind;
  const char first = sql[0];
  if (first == '[') return {Kind::Name, sql.substr(0, lengthThrough(sql, 1, "]"))};
  if (first == '\'' || first == '"' || first == '`') {
    size_t length = 0;
    while (length < sql.size() && sql[length] == first) length = lengthThrough(sql, length + 1, sql.substr(0, 1));
    return {first == '\'' ? Kind::String : Kind::Name, sql.substr(0, length)};
  }
  if (sameName(sql.substr(0, 2), "x'")) return {Kind::Blob, sql.substr(0, lengthThrough(sql, 2, "'"))};
  if (isDigit(first) || (first == '.' && sql.size() > 1 && isDigit(sql[1]))) {
    return {Kind::Number, sql.substr(0, numberLength(sql))};
  }
  const std::string_view word(sql.begin(), std::find_if_not(sql.begin() + 1, sql.end(), isSqlWordCharacter));
  if (std::string_view("?:@#$").find(first) != std::string_view::npos) return {Kind::Parameter, word};
  if (isSqlWordCharacter(first)) return {Kind::Word, word};
  for (const std::string_view symbol : {"->>", "->", "||", "<=", ">=", "<>", "!=", "==", "<<", ">>"}) {
    if (sql.starts_with(symbol)) return {Kind::Symbol, sql.substr(0, symbol.size())};
  }
  return {Kind::Symbol, sql.substr(0, 1)};
}

int countArguments(Tokens arguments) {
  if (arguments.empty() || arguments[0].is("*")) return 0;
  int count = 1;
  int depth = 0;
  for (const Token& token : arguments) {
    depth += static_cast<int>(token.is("(")) - static_cast<int>(token.is(")"));
    if (depth == 0 && token.is(",")) ++count;
  }
  return count;
}

}  // namespace

std::string Token::unquoted() const {
  if (kind != Kind::Name && kind != Kind::String) return std::string(text);
  std::string content;
  for (size_t i = 1; i + 1 < text.size(); ++i) {
    content += text[i];
    if (text[i] == text[0] && text[0] != '[') ++i;
  }
  return content;
}

std::vector<Token> tokenize(std::string_view sql) {
  std::vector<Token> tokens;
  while (!sql.empty()) {
    const size_t gap = gapLength(sql);
    sql.remove_prefix(gap > 0 ? gap : tokens.emplace_back(firstToken(sql)).text.size());
  }
  return tokens;
}

Tokens insideParentheses(Tokens tokens) {
  size_t end = 1;
  for (int depth = 1; end < tokens.size(); ++end) {
    depth += static_cast<int>(tokens[end].is("(")) - static_cast<int>(tokens[end].is(")"));
    if (depth == 0) break;
  }
  return tokens.subspan(1, end - 1);
}

std::vector<FunctionCall> callsIn(Tokens expression) {
  constexpr auto kOperators = std::to_array<std::string_view>(
      {"like", "glob", "regexp", "match", "->", "->>", "current_date", "current_time", "current_timestamp"});
  std::vector<FunctionCall> calls;
  for (size_t i = 0; i < expression.size(); ++i) {
    const Token& token = expression[i];
    if (std::ranges::any_of(kOperators, [&](std::string_view name) { return token.is(name); })) {
      calls.push_back({token.unquoted(), -1});
    } else if (token.kind != Token::Kind::Symbol && i + 1 < expression.size() && expression[i + 1].is("(")) {
      calls.push_back({token.unquoted(), countArguments(insideParentheses(expression.subspan(i + 1)))});
    }
  }
  return calls;
}

}  // namespace relate::sqlite
