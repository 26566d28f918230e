#include "sql/document_tests.h"

#include <algorithm>
#include <compare>
#include <memory>

#include "base/case_folding.h"
#include "json/find.h"
#include "json/parse.h"
#include "sqlite/errors.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using json::Node;
using DocumentTest = request::ComputedTest::Test;

/// The strict JSON text that results show for `stored`. It may point into `scratch`.
std::string_view documentText(const Value& stored, json::Writer& scratch) {
  if (stored.type() == Value::Type::Text && json::isStrictJson(stored.bytes())) return stored.bytes();
  values::jsonCodec().render(stored, scratch);
  return scratch.text();
}

/// Null for the little strict JSON that has no one meaning, such as an object with a repeated key.
const Node* parsePart(std::string_view text, Arena& arena) {
  try {
    return &json::parse(text, arena);
  } catch (const Error&) {
    return nullptr;
  }
}

std::partial_ordering orderOfNumbers(const Node& a, const Node& b) {
  if (a.isInteger() && b.isInteger()) return a.integer() <=> b.integer();
  const std::partial_ordering order = a.number() <=> b.number();
  if (std::is_neq(order) || a.isInteger() == b.isInteger()) return order;
  // The integer was rounded onto the real, which is therefore whole.
  const int64_t integer = a.isInteger() ? a.integer() : b.integer();
  const std::partial_ordering exact =
      a.number() >= 0x1p63 ? std::strong_ordering::less : integer <=> static_cast<int64_t>(a.number());
  if (a.isInteger() || std::is_eq(exact)) return exact;
  return std::is_lt(exact) ? std::partial_ordering::greater : std::partial_ordering::less;
}

/// Compares parts of documents with operands.
class DocumentTester {
 public:
  explicit DocumentTester(bool ignoreCase) : ignoreCase_(ignoreCase) {}

  /// Nothing if `test` does not apply to the type of `part`.
  std::optional<bool> run(DocumentTest test, const Node& part, const Node& operand) const {
    if (test == DocumentTest::Equal) return matches(part, operand, true);
    if (test < DocumentTest::Contains) return isInOrder(test, orderOf(part, operand));
    if (!part.isArray()) return std::nullopt;
    if (test == DocumentTest::HasItems)
      return operand.isArray() ? matches(part, operand, false) : hasItem(part, operand);
    if (part.size() == 0) return std::nullopt;
    return matches(part.at(test == DocumentTest::HasFirstItem ? 0 : part.size() - 1), operand, true);
  }

 private:
  static std::optional<bool> isInOrder(DocumentTest test, std::partial_ordering order) {
    if (order == std::partial_ordering::unordered) return std::nullopt;
    if (std::is_eq(order)) return test == DocumentTest::LessOrEqual || test == DocumentTest::GreaterOrEqual;
    return std::is_lt(order) == (test == DocumentTest::Less || test == DocumentTest::LessOrEqual);
  }

  /// Only two numbers or two strings have an order.
  std::partial_ordering orderOf(const Node& a, const Node& b) const {
    if (a.isNumber() && b.isNumber()) return orderOfNumbers(a, b);
    if (!a.isString() || !b.isString()) return std::partial_ordering::unordered;
    return ignoreCase_ ? foldCase(a.text()) <=> foldCase(b.text()) : a.text() <=> b.text();
  }

  /// Unless `isExact`, a container may hold more than `wanted` does, and in another order.
  bool matches(const Node& part, const Node& wanted, bool isExact) const {
    if (wanted.isNumber() || wanted.isString()) return std::is_eq(orderOf(part, wanted));
    if (part.kind() != wanted.kind() || (isExact && part.size() != wanted.size())) return false;
    if (wanted.isBoolean()) return part.boolean() == wanted.boolean();
    Node::Iterator next = part.begin();
    for (const Node& item : wanted) {
      if (wanted.isArray() && !isExact) {
        if (!hasItem(part, item)) return false;
        continue;
      }
      const Node* own = next != part.end() && next->key() == item.key() ? &*next : part.find(item.key());
      if (own == nullptr || !matches(*own, item, isExact)) return false;
      if (next != part.end()) ++next;
    }
    return true;
  }

  bool hasItem(const Node& array, const Node& wanted) const {
    Node::Iterator item = array.begin();
    while (item != array.end() && !matches(*item, wanted, false)) ++item;
    return item != array.end();
  }

  bool ignoreCase_;
};

/// An operand that SQLite keeps for as long as the argument stays the same.
struct ParsedOperand {
  Arena arena;
  const Node* node = nullptr;
};

constexpr int kOperandArgument = 2;

std::optional<bool> testAgainstDocument(sqlite3_context* context, DocumentTest test, const Node& part,
                                        const Value& operand, bool ignoreCase) {
  const auto run = [&](const ParsedOperand& parsed) {
    return parsed.node == nullptr ? std::nullopt : DocumentTester(ignoreCase).run(test, part, *parsed.node);
  };
  if (const void* kept = sqlite3_get_auxdata(context, kOperandArgument)) {
    return run(*static_cast<const ParsedOperand*>(kept));
  }
  auto parsed = std::make_unique<ParsedOperand>();
  json::Writer scratch;
  parsed->node = parsePart(documentText(operand, scratch), parsed->arena);
  const std::optional<bool> result = run(*parsed);
  sqlite3_set_auxdata(context, kOperandArgument, parsed.release(),
                      [](void* kept) { delete static_cast<ParsedOperand*>(kept); });
  return result;
}

std::optional<bool> testDocument(sqlite3_context* context, sqlite3_value** arguments) {
  const Value stored = sqlite::toValue(arguments[0]);
  const auto* path = static_cast<const Value*>(sqlite3_value_pointer(arguments[1], sqlite::kListPointer));
  const Value operand = sqlite::toValue(arguments[kOperandArgument]);
  const auto test = static_cast<DocumentTest>(sqlite3_value_int(arguments[3]));
  const auto textCase = static_cast<TextCase>(sqlite3_value_int(arguments[4]));
  if (path == nullptr) return std::nullopt;

  json::Writer scratch;
  const auto text = stored.isNull() ? std::nullopt : json::findPart(documentText(stored, scratch), path->items());
  if (test == DocumentTest::IsMissing) return !text;
  if (!text || operand.isNull()) return std::nullopt;
  Arena arena;
  const Node* part = parsePart(*text, arena);
  if (part == nullptr) return test == DocumentTest::Equal ? std::optional(false) : std::nullopt;
  if (!request::ComputedTest::isOfText(test))
    return testAgainstDocument(context, test, *part, operand, textCase == TextCase::Folded);
  if (!part->isString() || !operand.hasBytes()) return std::nullopt;
  return passes(part->text(), textTestOf(test), operand.bytes(), textCase);
}

}  // namespace

TextTest textTestOf(request::ComputedTest::Test test) {
  if (test == DocumentTest::Contains) return TextTest::Contains;
  return test == DocumentTest::StartsWith ? TextTest::StartsWith : TextTest::EndsWith;
}

void testDocumentFromSql(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  sqlite::guarded(context, [&] {
    if (const std::optional<bool> passed = testDocument(context, arguments))
      sqlite3_result_int(context, *passed ? 1 : 0);
  });
}

}  // namespace relate::sql
