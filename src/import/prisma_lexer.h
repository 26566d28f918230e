#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "import/place.h"

namespace relate::import::prisma {

struct Token {
  enum class Kind : uint8_t { End, Word, Number, String, Symbol };

  Kind kind = Kind::End;
  /// A string's content, with its escapes decoded. A word may have dots, as `db.Text` does. `@@` is one symbol.
  std::string text;
  Place at;
  bool startsLine = false;

  bool is(std::string_view symbol) const { return kind == Kind::Symbol && text == symbol; }
  /// For a message.
  std::string describe() const;
};

/// Splits a Prisma schema into tokens. It skips spaces, comments, and the byte order mark of each joined file.
class Lexer {
 public:
  explicit Lexer(std::string_view text) : rest_(text) {}

  Token next();

 private:
  char peek(size_t offset = 0) const { return offset < rest_.size() ? rest_[offset] : '\0'; }
  bool atLineEnd() const { return rest_.empty() || peek() == '\n' || peek() == '\r'; }
  void advance(size_t characters = 1);
  bool skipBlank();
  void readWord(Token& token);
  void readString(Token& token);

  std::string_view rest_;
  Place place_;
};

}  // namespace relate::import::prisma
