#pragma once

#include <string>
#include <string_view>

#include "base/text.h"

namespace relate::schema {

/// Walks the words, quoted texts and signs of SQL, past spaces and comments. It allocates nothing, since every new
/// connection scans the whole schema. A number or an operator may come in several tokens.
class SqlScanner {
 public:
  explicit SqlScanner(std::string_view sql) : token_(sql.substr(0, 0)), end_(sql.data() + sql.size()) { advance(); }

  /// A view of the SQL; empty at its end.
  std::string_view token() const { return token_; }
  bool atEnd() const { return token_.empty(); }
  /// The SQL from the token on.
  std::string_view rest() const { return {token_.data(), end_}; }
  /// Whether the token is this keyword or sign.
  bool is(std::string_view word) const { return sameName(token_, word); }

  void advance();
  /// Moves past the token if it `is` this word.
  bool accept(std::string_view word) {
    if (!is(word)) return false;
    advance();
    return true;
  }
  /// Moves past the token, or past the partner of an opening parenthesis. Returns all that it passed.
  std::string_view take();
  /// Moves past the token, and returns the name that it spells.
  std::string takeName();

 private:
  std::string_view token_;
  const char* end_;
};

constexpr bool opensQuotes(char c) { return c == '\'' || c == '"' || c == '`' || c == '['; }

/// The name that a token spells, without its quotes.
std::string nameOfToken(std::string_view token);

}  // namespace relate::schema
