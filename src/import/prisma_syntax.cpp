#include "import/prisma_syntax.h"

#include <array>
#include <utility>

#include "base/enum_names.h"
#include "import/prisma_lexer.h"

namespace relate::import::prisma {
namespace {

/// Real schemas nest four levels at most.
constexpr int kMaxDepth = 16;

constexpr auto kBlockNames = std::to_array<EnumName<Block::Kind>>({
    {Block::Kind::Model, "model"},
    {Block::Kind::View, "view"},
    {Block::Kind::Enum, "enum"},
    {Block::Kind::Datasource, "datasource"},
    {Block::Kind::Generator, "generator"},
});

class Parser {
 public:
  explicit Parser(std::string_view text) : lexer_(text), token_(lexer_.next()) {}

  std::vector<Block> blocks() {
    std::vector<Block> all;
    while (token_.kind != Token::Kind::End) all.push_back(block());
    return all;
  }

 private:
  Token take() { return std::exchange(token_, lexer_.next()); }

  bool accept(std::string_view symbol) {
    const bool isThere = token_.is(symbol);
    if (isThere) take();
    return isThere;
  }

  [[noreturn]] void expected(std::string_view what) const {
    refuse(concat("expected ", what, ", not ", token_.describe()), token_.at);
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) expected(inQuotes(symbol));
  }

  std::string name(std::string_view what) {
    if (token_.kind != Token::Kind::Word || token_.text.find('.') != std::string::npos) expected(what);
    return take().text;
  }

  Block block() {
    const auto kind = token_.kind == Token::Kind::Word ? valueIn(kBlockNames, token_.text) : std::nullopt;
    if (!kind) expected("model, view, enum, datasource or generator");
    const std::string keyword = take().text;
    Block result{.kind = *kind, .at = token_.at};
    result.name = name("the name of the " + keyword);
    expect("{");
    while (!accept("}")) {
      if (token_.kind == Token::Kind::End) refuse(concat(keyword, ' ', result.name, " has no closing }"), result.at);
      if (*kind == Block::Kind::Datasource || *kind == Block::Kind::Generator) {
        result.settings.push_back(setting());
      } else if (token_.is("@@")) {
        result.attributes.push_back(attribute());
      } else {
        result.entries.push_back(entry(*kind != Block::Kind::Enum));
      }
    }
    return result;
  }

  Expression setting() {
    std::string label = name("the name of a setting, or \"}\"");
    expect("=");
    Expression value = expression(0);
    value.label = std::move(label);
    return value;
  }

  Entry entry(bool hasType) {
    Entry result{.at = token_.at};
    result.name = name(hasType ? "a field or \"}\"" : "a value or \"}\"");
    if (hasType) readType(result);
    while (token_.is("@")) result.attributes.push_back(attribute());
    if (hasType && !token_.startsLine && !token_.is("}") && !token_.is("@@") && token_.kind != Token::Kind::End) {
      expected("an attribute or the end of the line");
    }
    return result;
  }

  void readType(Entry& field) {
    if (token_.startsLine) refuse(concat("the field ", inQuotes(field.name), " has no type"), field.at);
    if (token_.kind != Token::Kind::Word) expected("the type of " + inQuotes(field.name));
    field.type = expression(0);
    field.isList = accept("[");
    if (field.isList) expect("]");
    field.isOptional = !field.isList && accept("?");
  }

  Attribute attribute() {
    const Place at = take().at;
    if (token_.kind != Token::Kind::Word) expected("the name of an attribute");
    Attribute result = expression(0);
    result.at = at;
    return result;
  }

  Expression expression(int depth) {
    using Kind = Expression::Kind;
    if (depth > kMaxDepth) refuse(concat("values nest more than ", kMaxDepth, " levels deep"), token_.at);
    Expression result{.at = token_.at};
    if (token_.is("[") || token_.is("{")) {
      result.kind = take().is("[") ? Kind::Array : Kind::Object;
      result.items = items(result.kind == Kind::Array ? "]" : "}", depth);
      return result;
    }
    if (token_.kind == Token::Kind::End || token_.kind == Token::Kind::Symbol) expected("a value");
    if (token_.kind == Token::Kind::Number) result.kind = Kind::Number;
    if (token_.kind == Token::Kind::String) result.kind = Kind::String;
    result.text = take().text;
    if (result.kind == Kind::Word && accept("(")) {
      result.kind = Kind::Call;
      result.items = items(")", depth);
    }
    return result;
  }

  std::vector<Expression> items(std::string_view closer, int depth) {
    std::vector<Expression> all;
    while (!accept(closer)) {
      Expression item = expression(depth + 1);
      if (item.kind == Expression::Kind::Word && closer != "]" && accept(":")) {
        const Expression label = std::exchange(item, expression(depth + 1));
        item.label = label.text;
        item.labelAt = label.at;
      }
      all.push_back(std::move(item));
      if (!token_.is(closer) && !accept(",")) expected("\",\" or " + inQuotes(closer));
    }
    return all;
  }

  Lexer lexer_;
  Token token_;
};

}  // namespace

std::vector<Block> parse(std::string_view text) { return Parser(text).blocks(); }

}  // namespace relate::import::prisma
