#include "schema/sql_scanner.h"

#include <algorithm>
#include <array>

#include "sqlite/tokens.h"

namespace relate::schema {
namespace {

constexpr std::array<bool, 256> kWordBytes = [] {
  std::array<bool, 256> bytes{};
  for (size_t i = 0; i < bytes.size(); ++i) bytes[i] = isSqlWordCharacter(static_cast<char>(i));
  return bytes;
}();

bool isWordByte(char c) { return kWordBytes[static_cast<unsigned char>(c)]; }

/// What follows the first `mark`; `end` if there is none.
const char* past(const char* from, const char* end, std::string_view mark) {
  const size_t found = std::string_view(from, end).find(mark);
  return found == std::string_view::npos ? end : from + found + mark.size();
}

/// To SQLite a byte-order mark is a space.
const char* pastGaps(const char* at, const char* end) {
  while (at != end) {
    if (static_cast<unsigned char>(*at) <= ' ') {
      ++at;
    } else if (*at == '-' && end - at > 1 && at[1] == '-') {
      at = past(at + 2, end, "\n");
    } else if (*at == '/' && end - at > 1 && at[1] == '*') {
      at = past(at + 2, end, "*/");
    } else if (*at == '\xEF' && end - at > 2 && at[1] == '\xBB' && at[2] == '\xBF') {
      at += 3;
    } else {
      break;
    }
  }
  return at;
}

const char* pastToken(const char* start, const char* end) {
  if (isWordByte(*start)) return std::find_if_not(start + 1, end, [](char c) { return isWordByte(c); });
  if (!opensQuotes(*start)) return start + 1;
  if (*start == '[') return past(start + 1, end, "]");
  // A doubled quote continues the token.
  const char* at = start;
  while (at != end && *at == *start) at = past(at + 1, end, {start, 1});
  return at;
}

}  // namespace

void SqlScanner::advance() {
  const char* start = pastGaps(token_.data() + token_.size(), end_);
  token_ = {start, start == end_ ? start : pastToken(start, end_)};
}

std::string_view SqlScanner::take() {
  const char* start = token_.data();
  for (int depth = 0;; advance()) {
    depth += static_cast<int>(is("(")) - static_cast<int>(is(")"));
    if (depth <= 0 || atEnd()) break;
  }
  const std::string_view passed(start, token_.data() + token_.size());
  advance();
  return passed;
}

std::string SqlScanner::takeName() {
  std::string name = nameOfToken(token_);
  advance();
  return name;
}

std::string nameOfToken(std::string_view token) {
  if (token.empty() || !opensQuotes(token[0])) return std::string(token);
  return sqlite::Token{sqlite::Token::Kind::Name, token}.unquoted();
}

}  // namespace relate::schema
