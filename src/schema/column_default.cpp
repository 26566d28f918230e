#include "schema/column_default.h"

#include "sqlite/tokens.h"
#include "sqlite/values.h"

namespace relate::schema {
namespace {

using sqlite::Token;

/// `DEFAULT word` and `DEFAULT "word"` mean that text, while in an expression they would name a column.
bool standsForText(const Token& token) {
  for (const std::string_view keyword : {"true", "false", "current_date", "current_time", "current_timestamp"}) {
    if (token.is(keyword)) return false;
  }
  return token.kind == Token::Kind::Word || token.kind == Token::Kind::Name;
}

}  // namespace

std::string defaultExpression(std::string_view written) {
  const std::vector<Token> tokens = sqlite::tokenize(written);
  if (tokens.size() == 1 && tokens[0].is("null")) return "";
  if (tokens.size() == 1 && standsForText(tokens[0])) return sqlite::quoteText(tokens[0].unquoted());
  std::string expression;
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (i > 0 && tokens[i - 1].text.end() != token.text.begin()) expression += ' ';
    // In a default these are plain numbers, also after IS, and whatever the columns are called.
    if (token.is("true") || token.is("false")) {
      expression += token.is("true") ? '1' : '0';
    } else {
      expression += token.text;
    }
  }
  return expression;
}

}  // namespace relate::schema
