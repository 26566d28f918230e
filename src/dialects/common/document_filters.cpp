#include "dialects/common/document_filters.h"

#include <array>

#include "dialects/common/document_paths.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"

namespace relate::dialects {
namespace {

using DocumentTest = request::ComputedTest::Test;

struct DocumentOperator {
  std::string_view name;
  DocumentTest test = DocumentTest::Equal;
  bool negated = false;
  bool takesList = false;
};

constexpr auto kDocumentOperators = std::to_array<DocumentOperator>({
    {"equals"},
    {.name = "not", .negated = true},
    {.name = "in", .takesList = true},
    {.name = "notIn", .negated = true, .takesList = true},
    {"lt", DocumentTest::Less},
    {"lte", DocumentTest::LessOrEqual},
    {"gt", DocumentTest::Greater},
    {"gte", DocumentTest::GreaterOrEqual},
    {"string_contains", DocumentTest::Contains},
    {"string_starts_with", DocumentTest::StartsWith},
    {"string_ends_with", DocumentTest::EndsWith},
    {"array_contains", DocumentTest::HasItems},
    {"array_starts_with", DocumentTest::HasFirstItem},
    {"array_ends_with", DocumentTest::HasLastItem},
});

/// Reads the tests of one part of a document.
class DocumentTests {
 public:
  DocumentTests(const Subject& subject, const Node& operators)
      : subject_(subject),
        scope_(subject.scope),
        column_(subject.column),
        anyDocument_(column_.name),
        text_(column_.name) {
    anyDocument_.codec = &values::jsonCodec();
    text_.codec = &values::textCodec();
    if (const Node* path = operators.find("path")) path_ = documentPathOf(scope_.arena(), *path);
    if (const Node* mode = operators.find("mode")) {
      ignoreCase_ = expectString(*mode) == "insensitive";
      if (!ignoreCase_ && mode->text() != "default") failExpected(*mode, R"("insensitive" or "default")");
    }
  }

  Filter apply(const Node& member) const {
    const DocumentOperator* op = findNamed(kDocumentOperators, member.key());
    if (op == nullptr) failUnknownOperator(scope_.state(), member, namesIn(kDocumentOperators));
    const Filter filter = op->takesList ? among(member) : test(op->test, member);
    return op->negated ? negation(scope_.arena(), filter) : filter;
  }

 private:
  Filter among(const Node& list) const {
    List<Filter> alternatives(scope_.arena(), expectArray(list).size());
    for (const Node& item : list) alternatives.add(test(DocumentTest::Equal, item));
    return anyOf(alternatives.span());
  }

  Filter test(DocumentTest test, const Node& operand) const {
    const bool isOfText = request::ComputedTest::isOfText(test);
    const std::optional<NullKind> null = nullKindOf(operand);
    if (test == DocumentTest::Equal && (null || operand.isNull())) {
      return documentNullTest(scope_, column_, path_, null.value_or(NullKind::Database));
    }
    const schema::Column* other = referencedColumn(subject_, isOfText ? text_ : anyDocument_, operand);
    const Operand value = other != nullptr ? Operand() : valueFor(test, operand);
    return computing(scope_.arena(), {test, true, &column_, other, path_}, value, ignoreCase_);
  }

  Operand valueFor(DocumentTest test, const Node& operand) const {
    if (request::ComputedTest::isOfText(test)) return searchTextOf(scope_, text_, operand);
    if (test != DocumentTest::Equal && test < DocumentTest::Contains && !operand.isNumber() && !operand.isString()) {
      failExpected(operand, "a number or a string to compare with");
    }
    const std::optional<NullKind> null = nullKindOf(operand);
    if (null == NullKind::Database) invalid(operand, "an array cannot hold DbNull; use JsonNull");
    return null || operand.isNull() ? Value::ofText("null") : valueOf(scope_, anyDocument_, operand);
  }

  const Subject& subject_;
  const Scope& scope_;
  const schema::Column& column_;
  /// These two give operands their types, since a part of a document need not have that of the whole.
  schema::Column anyDocument_;
  schema::Column text_;
  std::span<const Value> path_;
  bool ignoreCase_ = false;
};

/// Programs keep JSON in columns of text too.
bool mayHoldDocuments(const values::Codec& codec) {
  return codec.holdsDocuments() || &codec == &values::textCodec() || &codec == &values::untypedCodec() ||
         &codec == &values::blobCodec();
}

}  // namespace

bool looksInsideDocument(const Node& node) {
  const auto isOwn = [](std::string_view key) {
    return key == "path" || key.starts_with("string_") || key.starts_with("array_");
  };
  Node::Iterator member = node.begin();
  while (member != node.end() && !isOwn(member->key())) ++member;
  return member != node.end();
}

Filter documentFilter(const Subject& subject, const Node& operators) {
  const schema::Column& column = subject.column;
  if (!mayHoldDocuments(*column.codec)) invalid(operators, "this filter is for JSON, and ", column.name, " holds none");
  const DocumentTests tests(subject, operators);
  List<Filter> parts(subject.scope.arena(), operators.size());
  for (const Node& member : operators) {
    if (member.key() != "path" && member.key() != "mode") parts.add(tests.apply(member));
  }
  if (parts.empty()) invalid(operators, "a path needs a test beside it, such as equals");
  return allOf(parts.span());
}

Filter documentNullTest(const Scope& scope, const schema::Column& column, std::span<const Value> path, NullKind kind) {
  Arena& arena = scope.arena();
  const Filter missing =
      path.empty() ? nullTest(column) : computing(arena, {DocumentTest::IsMissing, true, &column, nullptr, path});
  if (kind == NullKind::Database) return missing;
  const Filter null = computing(arena, {DocumentTest::Equal, true, &column, nullptr, path}, Value::ofText("null"));
  return kind == NullKind::Json ? null : anyOf(arena.list({missing, null}));
}

}  // namespace relate::dialects
