#include "dialects/common/references.h"

#include "dialects/common/document_filters.h"
#include "dialects/common/values.h"

namespace relate::dialects {
namespace {

using request::ComputedTest;

/// The `value` of `{"$type": <type>, "value": ...}`; null for any other node.
const Node* taggedValue(const Node& node, std::string_view type) {
  const Node* tag = node.size() == 2 ? node.find("$type") : nullptr;
  return tag != nullptr && tag->isString() && tag->text() == type ? node.find("value") : nullptr;
}

const schema::Column* findOperand(const Subject& subject, std::string_view name) {
  if (subject.isOfLink) {
    const schema::Columns& metadata = subject.scope.relation()->metadata;
    const auto found =
        std::ranges::find_if(metadata, [&](const schema::Column* column) { return sameName(column->name, name); });
    return found == metadata.end() ? nullptr : *found;
  }
  const schema::Member* named = subject.scope.table().members.find(name);
  return named == nullptr ? nullptr : named->column;
}

bool comparesWith(const values::Codec& a, const values::Codec& b) {
  if (a.holdsDocuments() || b.holdsDocuments()) return a.holdsDocuments() == b.holdsDocuments();
  if (a.typeName() == "any" || b.typeName() == "any") return true;
  if (a.holdsDates() || b.holdsDates()) return a.holdsDates() == b.holdsDates();
  if (a.holdsNumbers() || b.holdsNumbers()) return a.holdsNumbers() == b.holdsNumbers();
  if (a.typeName() != b.typeName() || a.storage() != b.storage()) return false;
  return a.typeName() != "enum" || a.expected() == b.expected();
}

/// Says in which forms the two columns of `test` compare.
void chooseComparisons(const Scope& scope, bool foldsCase, ComputedTest& test) {
  using Kind = values::Comparison::Kind;
  values::Comparison& left = test.columnComparison = comparisonOf(scope, *test.column);
  values::Comparison& right = test.otherComparison = comparisonOf(scope, *test.other);
  if (left.kind == Kind::Instants || right.kind == Kind::Instants) {
    left.kind = right.kind = Kind::Instants;
  } else if (left.kind == Kind::Uuids || right.kind == Kind::Uuids) {
    left = right = {Kind::Uuids};
  } else if (foldsCase) {
    left = right = {Kind::Folded};
  }
}

std::optional<ComputedTest::Test> computedTestFor(ColumnOperator::Test test) {
  switch (test) {
    case ColumnOperator::Test::Equal:
    case ColumnOperator::Test::Nested:
      return ComputedTest::Test::Equal;
    case ColumnOperator::Test::Less:
      return ComputedTest::Test::Less;
    case ColumnOperator::Test::LessOrEqual:
      return ComputedTest::Test::LessOrEqual;
    case ColumnOperator::Test::Greater:
      return ComputedTest::Test::Greater;
    case ColumnOperator::Test::GreaterOrEqual:
      return ComputedTest::Test::GreaterOrEqual;
    case ColumnOperator::Test::Contains:
      return ComputedTest::Test::Contains;
    case ColumnOperator::Test::StartsWith:
      return ComputedTest::Test::StartsWith;
    case ColumnOperator::Test::EndsWith:
      return ComputedTest::Test::EndsWith;
    default:
      return std::nullopt;
  }
}

}  // namespace

std::optional<NullKind> nullKindOf(const Node& node) {
  const Node* value = taggedValue(node, "Enum");
  if (value == nullptr || !value->isString()) return std::nullopt;
  if (value->text() == "DbNull") return NullKind::Database;
  if (value->text() == "JsonNull") return NullKind::Json;
  return value->text() == "AnyNull" ? std::optional(NullKind::Any) : std::nullopt;
}

const schema::Column* referencedColumn(const Subject& subject, const schema::Column& like, const Node& node) {
  const schema::Table& table = subject.isOfLink ? subject.scope.variant()->joinTable() : subject.scope.table();
  const Node* tagged = taggedValue(node, "FieldRef");
  const Node& object = tagged != nullptr ? *tagged : node;
  const Node* name = object.find("_ref");
  const Node* container = object.find("_container");
  if (name == nullptr) return nullptr;
  if (like.codec->holdsDocuments()) {
    if (!name->isString() || object.size() != (container != nullptr ? 2 : 1)) return nullptr;
    const schema::Column* named = findOperand(subject, name->text());
    if (container == nullptr && (named == nullptr || !named->codec->holdsDocuments())) return nullptr;
  }
  if (Arguments(object, {"_ref", "_container"}).optional("_container") != nullptr &&
      !sameName(expectString(*container), table.name)) {
    invalid(*container, "a reference must name a column of ", table.name, ", not one of ", container->describe());
  }
  const schema::Column* found = findOperand(subject, expectString(*name));
  if (found == nullptr && subject.isOfLink) {
    refuse(Code::UnknownField, *name, "a link of ", subject.scope.relation()->name, " has no metadata ",
           name->describe());
  }
  const schema::Column& other = found != nullptr ? *found : subject.scope.column(name->text(), *name);
  if (!comparesWith(*like.codec, *other.codec)) {
    invalid(*name, like.name, " cannot be compared with ", other.name, ", which has another type");
  }
  return &other;
}

std::optional<Filter> referenceTest(const Subject& subject, ColumnOperator::Test test, const Node& operand,
                                    bool ignoreCase) {
  const Scope& scope = subject.scope;
  const schema::Column& column = subject.column;
  const std::optional<ComputedTest::Test> compared = computedTestFor(test);
  if (!compared) return std::nullopt;
  const bool isDocument = column.codec->holdsDocuments();
  if (const auto kind = isDocument && compared == ComputedTest::Test::Equal ? nullKindOf(operand) : std::nullopt) {
    return documentNullTest(scope, column, {}, *kind);
  }
  if (isDocument && ComputedTest::isOfText(*compared)) return std::nullopt;
  const schema::Column* other = referencedColumn(subject, column, operand);
  if (other == nullptr) return std::nullopt;
  if (ComputedTest::isOfText(*compared) && !column.codec->allowsTextTests()) {
    invalid(operand, inQuotes(operand.key()), " is for text, and ", column.name, " holds none");
  }
  ComputedTest computed{*compared, isDocument, &column, other};
  if (!isDocument) chooseComparisons(scope, ignoreCase, computed);
  return computing(scope.arena(), computed, {}, ignoreCase);
}

}  // namespace relate::dialects
