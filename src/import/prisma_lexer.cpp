#include "import/prisma_lexer.h"

#include <algorithm>

#include "json/parse.h"

namespace relate::import::prisma {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

bool startsWord(char c) { return isLetterOrDigit(c) || c == '_' || !isAscii(c); }

/// Digits, with an optional minus sign before them and an optional fraction and exponent after.
bool spellsNumber(std::string_view text) {
  const auto skip = [&](std::string_view any) {
    const bool isThere = !text.empty() && any.find(text.front()) != std::string_view::npos;
    if (isThere) text.remove_prefix(1);
    return isThere;
  };
  const auto skipDigits = [&] {
    const size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
    text.remove_prefix(count);
    return count > 0;
  };
  skip("-");
  if (!skipDigits() || (skip(".") && !skipDigits())) return false;
  if (!skip("eE")) return text.empty();
  skip("-");
  return skipDigits() && text.empty();
}

/// Prisma's escapes are those of JSON.
std::string unescaped(const std::string& content, Place at) {
  std::string literal = "\"";
  for (const char c : content) literal += c == '\t' ? std::string("\\t") : std::string(1, c);
  literal += '"';
  try {
    Arena arena;
    return std::string(json::parse(literal, arena).text());
  } catch (const Error&) {
    refuse(R"(this string has an invalid escape; write a backslash as \\)", at);
  }
}

}  // namespace

std::string Token::describe() const {
  if (kind == Kind::End) return "the end of the schema";
  return kind == Kind::String ? "the string " + inQuotes(text) : inQuotes(text);
}

void Lexer::advance(size_t characters) {
  for (; characters > 0 && !rest_.empty(); --characters) {
    const size_t size = utf8Length(rest_);
    if (size == 0 || peek() == '\0') refuse("the schema must be UTF-8 text", place_);
    if (peek() == '\n' || (peek() == '\r' && peek(1) != '\n')) {
      place_ = {place_.line + 1, 1};
    } else if (!rest_.starts_with(kByteOrderMark)) {
      ++place_.column;
    }
    rest_.remove_prefix(size);
  }
}

/// Skips one space or comment, if one comes next.
bool Lexer::skipBlank() {
  if (rest_.starts_with("//")) {
    while (!atLineEnd()) advance();
  } else if (rest_.starts_with("/*")) {
    const Place start = place_;
    for (advance(2); !rest_.starts_with("*/"); advance()) {
      if (rest_.empty()) refuse("this comment has no closing */", start);
    }
    advance(2);
  } else if (std::string_view(" \t\r\n").find(peek()) != std::string_view::npos || rest_.starts_with(kByteOrderMark) ||
             rest_.starts_with(kNoBreakSpace)) {
    advance();
  } else {
    return false;
  }
  return true;
}

Token Lexer::next() {
  const size_t lineBefore = place_.line;
  while (skipBlank()) {
  }
  Token token{.at = place_, .startsLine = place_.line != lineBefore};
  if (rest_.empty()) return token;
  if (peek() == '"') {
    readString(token);
  } else if (startsWord(peek()) || (peek() == '-' && isDigit(peek(1)))) {
    readWord(token);
  } else {
    token.kind = Token::Kind::Symbol;
    token.text = rest_.substr(0, rest_.starts_with("@@") ? 2 : 1);
    advance(token.text.size());
  }
  return token;
}

void Lexer::readWord(Token& token) {
  const std::string_view start = rest_;
  const auto goesOn = [&] {
    if (rest_.starts_with(kByteOrderMark) || rest_.starts_with(kNoBreakSpace)) return false;
    return startsWord(peek()) || peek() == '-' || (peek() == '.' && startsWord(peek(1)));
  };
  while (goesOn()) advance();
  token.text = start.substr(0, start.size() - rest_.size());
  token.kind = spellsNumber(token.text) ? Token::Kind::Number : Token::Kind::Word;
}

void Lexer::readString(Token& token) {
  advance();
  const std::string_view start = rest_;
  for (bool isEscaped = false; isEscaped || peek() != '"'; advance()) {
    if (atLineEnd()) refuse("this string has no closing quote on its line", token.at);
    isEscaped = !isEscaped && peek() == '\\';
  }
  token.kind = Token::Kind::String;
  token.text = start.substr(0, start.size() - rest_.size());
  advance();
  if (token.text.find('\\') != std::string::npos) token.text = unescaped(token.text, token.at);
}

}  // namespace relate::import::prisma
