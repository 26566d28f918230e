#include "schema/sql_tokens.h"

#include <algorithm>

namespace relate::schema {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }

bool isWordCharacter(char c) {
  return (lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z') || isDigit(c) || c == '_' || c == '$' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// The position after the first `end` from `start` on, or the end of the text.
size_t positionAfter(std::string_view sql, size_t start, std::string_view end) {
  const size_t found = sql.find(end, start);
  return found == std::string_view::npos ? sql.size() : found + end.size();
}

size_t quotedLength(std::string_view sql) {
  if (sql[0] == '[') return positionAfter(sql, 1, "]");
  size_t length = 0;
  while (length < sql.size() && sql[length] == sql[0]) length = positionAfter(sql, length + 1, sql.substr(0, 1));
  return length;
}

size_t numberLength(std::string_view sql) {
  const bool isHex = sameName(sql.substr(0, 2), "0x");
  size_t length = 1;
  for (; length < sql.size(); ++length) {
    const char c = sql[length];
    const bool signsExponent = !isHex && (c == '+' || c == '-') && lowerAscii(sql[length - 1]) == 'e';
    if (!isWordCharacter(c) && c != '.' && !signsExponent) break;
  }
  return length;
}

Token firstToken(std::string_view sql) {
  const char first = sql[0];
  if (first == '\'') return {Token::Kind::String, sql.substr(0, quotedLength(sql))};
  if (first == '"' || first == '`' || first == '[') return {Token::Kind::QuotedName, sql.substr(0, quotedLength(sql))};
  if (sameName(sql.substr(0, 2), "x'")) return {Token::Kind::Blob, sql.substr(0, positionAfter(sql, 2, "'"))};
  if (isDigit(first) || (first == '.' && sql.size() > 1 && isDigit(sql[1]))) {
    return {Token::Kind::Number, sql.substr(0, numberLength(sql))};
  }
  if (isWordCharacter(first)) {
    return {Token::Kind::Word, sql.substr(0, std::ranges::find_if_not(sql, isWordCharacter) - sql.begin())};
  }
  for (const std::string_view symbol : {"->>", "->", "||", "<=", ">=", "<>", "!=", "==", "<<", ">>"}) {
    if (sql.starts_with(symbol)) return {Token::Kind::Symbol, sql.substr(0, symbol.size())};
  }
  return {Token::Kind::Symbol, sql.substr(0, 1)};
}

}  // namespace

std::string Token::unquoted() const {
  if (kind != Kind::String && kind != Kind::QuotedName) return std::string(text);
  std::string content;
  for (size_t i = 1; i + 1 < text.size(); ++i) {
    content += text[i];
    if (text[i] == text[0] && text[0] != '[') ++i;
  }
  return content;
}

std::vector<Token> tokensOf(std::string_view sql) {
  std::vector<Token> tokens;
  while (!sql.empty()) {
    size_t length = 1;
    if (sql.starts_with("--")) {
      length = positionAfter(sql, 2, "\n");
    } else if (sql.starts_with("/*")) {
      length = positionAfter(sql, 2, "*/");
    } else if (static_cast<unsigned char>(sql[0]) > ' ') {
      length = tokens.emplace_back(firstToken(sql)).text.size();
    }
    sql.remove_prefix(length);
  }
  return tokens;
}

}  // namespace relate::schema
