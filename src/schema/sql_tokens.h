#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"

namespace relate::schema {

/// A token of a statement in `sqlite_schema`.
struct Token {
  enum class Kind : uint8_t { Word, QuotedName, String, Number, Blob, Symbol };

  Kind kind;
  /// As it is written, with its quotes.
  std::string_view text;

  /// Whether it is this keyword or symbol.
  bool is(std::string_view bare) const { return sameName(text, bare); }
  bool isName() const { return kind == Kind::Word || kind == Kind::QuotedName; }
  /// The name or the string that it stands for.
  std::string unquoted() const;
};

/// The tokens of `sql`, which SQLite has accepted, without its comments. They point into it.
std::vector<Token> tokensOf(std::string_view sql);

}  // namespace relate::schema
