#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"

/// Reads SQL that SQLite has accepted, such as the text of a schema.
namespace relate::sqlite {

struct Token {
  /// A `Word` is a keyword or a bare name, and a `Name` a quoted one. A `Symbol` is an operator or a punctuation mark.
  enum class Kind : uint8_t { Word, Name, String, Blob, Number, Parameter, Symbol };

  Kind kind;
  /// As written: a view of the SQL.
  std::string_view text;

  /// Whether this is that keyword or symbol.
  bool is(std::string_view word) const { return sameName(text, word); }
  bool isName() const { return kind == Kind::Word || kind == Kind::Name; }
  /// The text without its quotes.
  std::string unquoted() const;
};

using Tokens = std::span<const Token>;

/// The tokens of `sql`, without spaces and comments.
std::vector<Token> tokenize(std::string_view sql);

/// What stands between the parenthesis that starts `tokens` and its partner.
Tokens insideParentheses(Tokens tokens);

struct FunctionCall {
  std::string name;
  /// -1 where an operator, such as `LIKE`, calls the function.
  int arguments;
};

/// Every function that an expression may call. Keywords before a parenthesis, such as `CAST`, are listed too.
std::vector<FunctionCall> callsIn(Tokens expression);

}  // namespace relate::sqlite
