#include "dialects/common/column_filters.h"

#include "dialects/common/aggregates.h"
#include "dialects/common/document_filters.h"
#include "dialects/common/front_end.h"
#include "dialects/common/rule_words.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"

namespace relate::dialects {
namespace {

using Test = ColumnOperator::Test;

/// Reads the tests of one column.
class ColumnTests {
 public:
  /// What the column belongs to.
  enum class Of : uint8_t { Row, Link, Group };

  ColumnTests(const Scope& scope, const schema::Column& column, Of owner)
      : scope_(scope), column_(column), owner_(owner) {}

  Filter read(const Node& node) const {
    if (grammar().takesComputedTests && looksInsideDocument(node)) return documentFilter(subject(), node);
    return read(node, false);
  }

 private:
  Filter read(const Node& node, bool ignoreCase) const {
    if (node.isArray() && grammar().impliesIn) return among(node, ignoreCase);
    if (!node.isObject() || isClaim(scope_, node)) return equal(node, ignoreCase);
    ignoreCase = ignoresCase(node, ignoreCase);
    return allOfMembers(arena(), node, [&](const Node& member) { return apply(member, ignoreCase); });
  }

  Subject subject() const { return {scope_, column_, owner_ == Of::Link}; }
  /// For the operators inside another, among which no aggregate may stand.
  ColumnTests below() const { return {scope_, column_, owner_ == Of::Group ? Of::Row : owner_}; }
  bool isLeftOut(const Node& member) const { return owner_ == Of::Group && testsAggregate(member); }
  Arena& arena() const { return scope_.arena(); }
  const FilterGrammar& grammar() const { return scope_.state().frontEnd.filters; }

  /// What the mode among `operators` says, if there is one.
  [[gnu::noinline]] bool ignoresCase(const Node& operators, bool inherited) const {
    for (const Node& member : operators) {
      if (isLeftOut(member)) continue;
      if (operatorNamed(scope_.state(), grammar().columnOperators, member).test != Test::Mode) continue;
      const std::string_view mode = expectString(member);
      if (mode != "insensitive" && mode != "default") failExpected(member, R"("insensitive" or "default")");
      requireText(member);
      return mode == "insensitive";
    }
    return inherited;
  }

  Filter apply(const Node& operand, bool ignoreCase) const {
    if (isLeftOut(operand)) return noCondition();
    const ColumnOperator& op = operatorNamed(scope_.state(), grammar().columnOperators, operand);
    Filter filter;
    if (!readReference(op, operand, ignoreCase, filter)) {
      filter = op.test == Test::Nested ? nested(op, operand, ignoreCase) : test(op, operand, ignoreCase);
    }
    if (!op.negated || (isNoCondition(filter) && grammar().dropsEmpty)) return filter;
    return grammar().negationsMatchNull ? notTrue(arena(), filter) : negation(arena(), filter);
  }

  /// Under a plain `not`, an object is a value if the column holds documents.
  Filter nested(const ColumnOperator& op, const Node& operand, bool ignoreCase) const {
    const bool isValue = op.name == "not" && column_.codec->holdsDocuments();
    return isValue ? equal(operand, ignoreCase) : below().read(operand, ignoreCase);
  }

  /// False unless `operand` stands for another column or a kind of null.
  [[gnu::noinline]] bool readReference(const ColumnOperator& op, const Node& operand, bool ignoreCase,
                                       Filter& filter) const {
    if (!operand.isObject() || !grammar().takesComputedTests) return false;
    const std::optional<Filter> found = referenceTest(subject(), op.test, operand, ignoreCase || op.foldsCase);
    if (found) filter = *found;
    return found.has_value();
  }

  [[gnu::noinline]] Filter test(const ColumnOperator& op, const Node& operand, bool ignoreCase) const {
    ignoreCase = ignoreCase || op.foldsCase;
    switch (op.test) {
      case Test::Equal:
        return equal(operand, ignoreCase);
      case Test::Less:
        return compare(Filter::Kind::Less, operand, ignoreCase);
      case Test::LessOrEqual:
        return compare(Filter::Kind::LessOrEqual, operand, ignoreCase);
      case Test::Greater:
        return compare(Filter::Kind::Greater, operand, ignoreCase);
      case Test::GreaterOrEqual:
        return compare(Filter::Kind::GreaterOrEqual, operand, ignoreCase);
      case Test::In:
        if (operand.isNull() && grammar().takesNullAsList) return nullTest(column_);
        if (isClaim(scope_, operand))
          return against(Filter::Kind::In, claimedListOf(scope_, column_, operand), ignoreCase);
        return among(expectArray(operand), ignoreCase);
      case Test::Between:
        return between(operand);
      case Test::Contains:
        return match(Filter::Kind::Contains, op, operand, ignoreCase);
      case Test::StartsWith:
        return match(Filter::Kind::StartsWith, op, operand, ignoreCase);
      case Test::EndsWith:
        return match(Filter::Kind::EndsWith, op, operand, ignoreCase);
      case Test::Like:
        return match(Filter::Kind::Like, op, operand, ignoreCase);
      case Test::IsNull:
        return asStated(nullTest(column_), operand);
      case Test::IsEmpty:
        return asStated(empty(), operand);
      case Test::Nested:
      case Test::Mode:
        break;
    }
    return noCondition();
  }

  Filter against(Filter::Kind kind, const Operand& value, bool ignoreCase) const {
    using Kind = values::Comparison::Kind;
    values::Comparison comparison = comparisonOf(scope_, column_, value);
    ignoreCase = ignoreCase && comparison.kind != Kind::Instants;
    const bool isBySize = kind != Filter::Kind::Equal && kind != Filter::Kind::In;
    if (isBySize && (comparison.kind == Kind::Documents || comparison.kind == Kind::Truth)) comparison = {};
    if (ignoreCase) comparison = {Kind::Folded};
    return {.kind = kind, .ignoreCase = ignoreCase, .comparison = comparison, .column = &column_, .value = value};
  }

  /// Whether a value that does not fit the column is no error, since it may be meant for a sibling table.
  bool mayBeForeign(const Node& node) const { return scope_.hasSiblings() && !node.isContainer(); }

  [[gnu::noinline]] Filter equal(const Node& operand, bool ignoreCase) const {
    if (operand.isNull()) return nullTest(column_);
    const auto value = mayBeForeign(operand) ? tryMatch(scope_, column_, operand) : matchOf(scope_, column_, operand);
    return value ? against(Filter::Kind::Equal, *value, ignoreCase) : neverTrue();
  }

  Filter compare(Filter::Kind kind, const Node& operand, bool ignoreCase) const {
    if (operand.isNull()) failExpected(operand, "a value to compare with");
    return against(kind, boundOf(scope_, column_, operand), ignoreCase);
  }

  Filter between(const Node& operand) const {
    if (!operand.isArray() || operand.size() != 2) failExpected(operand, "an array of the lowest and highest value");
    return allOf(arena().list({compare(Filter::Kind::GreaterOrEqual, operand.at(0), false),
                               compare(Filter::Kind::LessOrEqual, operand.at(1), false)}));
  }

  [[gnu::noinline]] Filter among(const Node& list, bool ignoreCase) const {
    ValueList values(scope_, column_, list.size());
    bool hasNull = false;
    for (const Node& item : list) {
      if (item.isNull()) {
        hasNull = true;
      } else if (mayBeForeign(item)) {
        values.tryAdd(item);
      } else {
        values.add(item);
      }
    }
    const Filter listed = against(Filter::Kind::In, Value::ofList(values.finish()), ignoreCase);
    return hasNull ? anyOf(arena().list({listed, nullTest(column_)})) : listed;
  }

  void requireText(const Node& operand) const {
    if (!column_.codec->allowsTextTests())
      invalid(operand, inQuotes(operand.key()), " is for text, and ", column_.name, " holds none");
  }

  Filter match(Filter::Kind kind, const ColumnOperator& op, const Node& operand, bool foldsCase) const {
    requireText(operand);
    return {.kind = kind,
            .ignoreCase = foldsCase || op.ignoreCase,
            .comparison = {foldsCase ? values::Comparison::Kind::Folded : values::Comparison::Kind::Stored},
            .column = &column_,
            .value = searchTextOf(scope_, column_, operand)};
  }

  /// NULL, the empty string, or an empty JSON array or object.
  Filter empty() const {
    const std::span<const Value> values = column_.codec->emptyValues();
    if (values.empty()) return nullTest(column_);
    const Filter listed{.kind = Filter::Kind::In,
                        .comparison = column_.codec->comparison({}),
                        .column = &column_,
                        .value = Value::ofList(values)};
    return anyOf(arena().list({nullTest(column_), listed}));
  }

  Filter asStated(const Filter& filter, const Node& truth) const {
    return booleanOf(scope_, truth) ? filter : negation(arena(), filter);
  }

  const Scope& scope_;
  const schema::Column& column_;
  Of owner_;
};

}  // namespace

Filter columnFilter(const Scope& scope, const schema::Column& column, const Node& node) {
  return ColumnTests(scope, column, ColumnTests::Of::Row).read(node);
}

Filter linkColumnFilter(const Scope& scope, const schema::Column& column, const Node& node) {
  return ColumnTests(scope, column, ColumnTests::Of::Link).read(node);
}

Filter groupKeyFilter(const Scope& scope, const schema::Column& column, const Node& node) {
  return ColumnTests(scope, column, ColumnTests::Of::Group).read(node);
}

}  // namespace relate::dialects
