#include "dialects/common/filters.h"

#include "dialects/common/column_filters.h"
#include "dialects/common/front_end.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/keys.h"
#include "dialects/common/rule_words.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"

// Filters nest as deep as JSON does. What is not inlined here stays out of the frames of that recursion.
namespace relate::dialects {
namespace {

using schema::Relation;

const FilterGrammar& grammarOf(const Scope& scope) { return scope.state().frontEnd.filters; }

enum class Wanted : uint8_t { Any, Matching, Failing };

/// Whether `relation` has a row that is `wanted` by `operand`, which is a filter or a bare key.
Filter someRow(const Scope& scope, const Relation& relation, const Node& operand, Wanted wanted) {
  const std::span<Filter> branches = scope.arena().array<Filter>(Scope::branchCount(relation));
  for (size_t i = 0; i < branches.size(); ++i) {
    const Scope inner = scope.enterBranch(relation, i, operand).besideJoinRow();
    branches[i].kind = Filter::Kind::Some;
    branches[i].relation = inner.variant();
    if (wanted == Wanted::Any) continue;
    Filter test = operand.isObject() ? filterOf(inner, operand) : keyFilter(inner, operand);
    if (wanted == Wanted::Failing) test = notTrue(scope.arena(), test);
    branches[i].children = test.kind == Filter::Kind::And ? test.children : std::span(scope.arena().make(test), 1);
  }
  return anyOf(branches);
}

[[gnu::noinline]] Filter hasRows(const Scope& scope, const Relation& relation, const Node& at, bool has) {
  const Filter some = someRow(scope, relation, at, Wanted::Any);
  return has ? some : negation(scope.arena(), some);
}

bool fits(const Quantifier& quantifier, const Relation& relation) {
  return quantifier.on != (relation.toMany ? Quantifier::On::ToOne : Quantifier::On::ToMany);
}

[[noreturn, gnu::noinline]] void failQuantifier(const Scope& scope, const Relation& relation, const Node& at) {
  std::vector<std::string_view> names;
  for (const Quantifier& quantifier : grammarOf(scope).quantifiers) {
    if (fits(quantifier, relation)) names.push_back(quantifier.name);
  }
  failUnknownOperator(scope.state(), at, names);
}

const ColumnOperator* findNullTest(const Scope& scope, const Node& member) {
  const ColumnOperator* op = findNamed(grammarOf(scope).columnOperators, member.key());
  return op != nullptr && op->test == ColumnOperator::Test::IsNull ? op : nullptr;
}

[[gnu::noinline]] Filter quantified(const Scope& scope, const Relation& relation, const Node& operand) {
  using Kind = Quantifier::Kind;
  if (const ColumnOperator* op = findNullTest(scope, operand)) {
    return hasRows(scope, relation, operand, booleanOf(scope, operand) == op->negated);
  }
  const Quantifier* quantifier = findNamed(grammarOf(scope).quantifiers, operand.key());
  if (quantifier == nullptr || !fits(*quantifier, relation)) failQuantifier(scope, relation, operand);
  const Kind kind = quantifier->kind;
  if (operand.isNull() && quantifier->on == Quantifier::On::ToOne) {
    return hasRows(scope, relation, operand, kind == Kind::None);
  }
  const Wanted wanted = kind == Kind::Some || kind == Kind::None ? Wanted::Matching : Wanted::Failing;
  const Filter some = someRow(scope, relation, expectObject(operand), wanted);
  if (kind == Kind::Some) return some;
  const Filter none = negation(scope.arena(), some);
  if (kind != Kind::SomeAndEvery) return none;
  return allOf(scope.arena().list({hasRows(scope, relation, operand, true), none}));
}

/// Whether `object` holds operators on `relation` itself, and not a filter of its rows.
[[gnu::noinline]] bool holdsQuantifiers(const Scope& scope, const Relation& relation, const Node& object) {
  const FilterGrammar& grammar = grammarOf(scope);
  if (object.size() == 0) return grammar.dropsEmpty;
  for (const Node& member : object) {
    if (findNullTest(scope, member) != nullptr) return true;
    const Quantifier* quantifier = findNamed(grammar.quantifiers, member.key());
    if (quantifier == nullptr) continue;
    const bool isColumn = !relation.polymorphic() && relation.target->members.contains(member.key());
    if (fits(*quantifier, relation) || !isColumn) return true;
  }
  return relation.toMany && !grammar.impliesSome;
}

[[gnu::noinline]] Filter relationFilter(const Scope& scope, const Relation& relation, const Node& node) {
  if (node.isNull() && !relation.toMany) return hasRows(scope, relation, node, false);
  if (node.isNull() || node.isArray() || (relation.toMany && !grammarOf(scope).impliesSome)) expectObject(node);
  if (!node.isObject() || !holdsQuantifiers(scope, relation, node)) {
    return someRow(scope, relation, node, Wanted::Matching);
  }
  return allOfMembers(scope.arena(), node, [&](const Node& member) { return quantified(scope, relation, member); });
}

[[gnu::noinline]] Filter resourceFilter(const Scope& scope, const Node& resource) {
  const bool holds = &variantNamed(*scope.relation(), resource) == scope.variant();
  return holds ? negation(scope.arena(), neverTrue()) : neverTrue();
}

Filter testsOfLink(const Scope& scope, const Node& object) {
  return allOfMembers(scope.arena(), expectObject(object), [&](const Node& member) {
    const LogicOperator* op = findNamed(grammarOf(scope).logicOperators, member.key());
    if (op == nullptr) return linkColumnFilter(scope, linkColumn(*scope.relation(), member), member);
    return logicOf(scope, op->kind, member, [&](const Node& operand) { return testsOfLink(scope, operand); });
  });
}

[[gnu::noinline]] Filter linkFilter(const Scope& scope, const Node& object) {
  requireJoinRow(scope.relation(), kLinkKey, object);
  const Filter tests = testsOfLink(scope, object);
  return isNoCondition(tests) ? tests : Filter{.kind = Filter::Kind::Link, .children = {scope.arena().make(tests), 1}};
}

}  // namespace

void addOperand(const Scope& scope, LogicOperator::Kind kind, const Filter& operand, List<Filter>& parts) {
  if (isNoCondition(operand) && (kind == LogicOperator::Kind::And || grammarOf(scope).dropsEmpty)) return;
  parts.add(kind == LogicOperator::Kind::Not ? negation(scope.arena(), operand) : operand);
}

Filter filterOf(const Scope& scope, const Node& object) {
  return allOfMembers(scope.arena(), expectObject(object),
                      [&](const Node& member) { return conditionOf(scope, member); });
}

Filter conditionOf(const Scope& scope, const Node& member) {
  if (const LogicOperator* op = findNamed(grammarOf(scope).logicOperators, member.key())) {
    return logicOf(scope, op->kind, member, [&](const Node& operand) { return filterOf(scope, operand); });
  }
  if (member.key() == kLinkKey && grammarOf(scope).takesLink && scope.isBesideJoinRow() && !scope.knows(kLinkKey))
    return linkFilter(scope, member);
  if (scope.isResource(member)) return resourceFilter(scope, member);
  if (RuleWords* rule = scope.state().environment.rule; rule != nullptr && rule->knows(scope, member))
    return rule->condition(scope, member);
  const schema::Member* named = scope.resolve(member.key(), member);
  if (named == nullptr) return neverTrue();
  if (named->column == nullptr) return relationFilter(scope, *named->relation, member);
  if (named->column->purpose == schema::Purpose::TreePath) schema::requireSoundPaths(scope.table(), &member);
  return columnFilter(scope, *named->column, member);
}

const Filter* whereOf(const Scope& scope, const Node* object) {
  return object == nullptr ? nullptr : held(scope.arena(), filterOf(scope, *object));
}

}  // namespace relate::dialects
