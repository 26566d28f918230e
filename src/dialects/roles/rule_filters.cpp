#include "dialects/roles/rule_filters.h"

#include <algorithm>

#include "dialects/common/arguments.h"
#include "dialects/common/column_filters.h"
#include "dialects/common/filter_parts.h"
#include "dialects/common/filters.h"
#include "dialects/common/values.h"
#include "dialects/prisma/prisma.h"

namespace relate::dialects {
namespace {

using request::Claim;

/// Bounds the stack, since each rule is read inside the one that refers to it.
constexpr int kLongestCanChain = 16;

/// An empty condition is true of every row, which a rule must say outright.
void requireNothingEmpty(const Node& node) {
  const bool isLogic = node.key() == "AND" || node.key() == "OR" || node.key() == "NOT";
  if (node.size() == 0 && (node.isObject() || (node.isArray() && isLogic))) {
    invalid(node, "a rule cannot hold an empty ", node.isObject() ? "object" : "list of conditions",
            "; to allow all rows, write \"where\": true");
  }
  for (const Node& inner : node) requireNothingEmpty(inner);
}

std::optional<Value> firstThatFits(const request::ClaimSlot& slot, Claim::Type type, Arena& arena) {
  for (const Node& sample : samplesOf(type, arena)) {
    if (const values::Parsed value = slot.parse(*slot.codec, sample, arena)) return value;
  }
  return std::nullopt;
}

/// A value that its claim can give `slot`. Nothing if none can fit.
std::optional<Value> sampleFor(const request::ClaimSlot& slot, Arena& arena) {
  const std::optional<Value> sample = firstThatFits(slot, slot.claim.type, arena);
  if (sample || slot.claim.type != Claim::Type::String) return sample;
  // Many types take only some strings.
  const bool takesSome = !slot.codec->holdsNumbers() && !firstThatFits(slot, Claim::Type::Boolean, arena);
  return takesSome ? std::optional(Value::ofText("")) : std::nullopt;
}

}  // namespace

RuleFilters::RuleFilters(request::RoleRules& role, const schema::Catalog& catalog, Arena& arena)
    : role_(role),
      environment_{.catalog = catalog, .arena = arena, .limits = limits_, .slots = role.assumptions, .rule = this},
      frontEnd_(&prisma::kFrontEnd),
      state_{environment_, *frontEnd_, {&frontEnd_, 1}} {}

const Filter& RuleFilters::filterAt(const schema::Table& table, const Node& node) {
  const auto [known, isNew] = filters_.try_emplace(&node);
  if (!isNew) return *known->second;
  if (!node.isBoolean() && !node.isObject()) failExpected(node, "a filter, or true for all rows");
  requireNothingEmpty(node);
  Filter filter = node.isBoolean() && !node.boolean() ? neverTrue() : noCondition();
  if (node.isObject()) filter = filterOf(Scope(state_, table), node);
  requireClaimsRead(node);
  return *(known->second = environment_.arena.make(filter));
}

Operand RuleFilters::valueAt(const schema::Table& table, const schema::Column& column, const Node& node) {
  const Operand value = valueOf(Scope(state_, table), column, node);
  requireClaimsRead(node);
  return value;
}

/// Where any JSON is a value, a claim that was not seen as one would stand for itself.
void RuleFilters::requireClaimsRead(const Node& node) const {
  if (node.find(kClaimKey) != nullptr && !claimsRead_.contains(&node)) invalid(node, "a claim cannot stand here");
  for (const Node& inner : node) requireClaimsRead(inner);
}

bool RuleFilters::knows(const Scope& scope, const Node& member) const {
  return member.key() == "$can" || findAnyColumn(scope.table(), member.key()) != nullptr;
}

Filter RuleFilters::condition(const Scope& scope, const Node& member) {
  if (member.key() == "$can") return ruleOf(scope, member);
  const schema::Column* column = findAnyColumn(scope.table(), member.key());
  if (column->purpose == schema::Purpose::TreePath) schema::requireSoundPaths(scope.table(), &member);
  const Filter test = columnFilter(scope, *column, member);
  if (isNoCondition(test)) invalid(member, "this tests nothing");
  return test;
}

/// The result has the rule itself as its only child, by which the planner knows it.
Filter RuleFilters::ruleOf(const Scope& scope, const Node& verb) {
  const RuleVerb* named = findNamed(kRuleVerbs, expectString(verb));
  if (named == nullptr) failExpected(verb, R"("read", "create", "update" or "delete")");
  const auto model = std::ranges::find(role_.models, &scope.table(), &request::ModelRules::table);
  const Node* rule = model == role_.models.end() ? nullptr : ((*model).*named->rule).at;
  if (rule == nullptr) invalid(verb, "the role has no rule to ", named->name, ' ', scope.table().name);
  const Node& where = *rule->find("where");
  if (const auto known = filters_.find(&where); known != filters_.end() && known->second == nullptr) {
    invalid(verb, "the rule to ", named->name, ' ', scope.table().name, " leads back to itself through \"$can\"");
  }
  if (++depth_ > kLongestCanChain)
    invalid(verb, "more than ", kLongestCanChain, " rules lead to each other through \"$can\"");
  const Filter& filter = filterAt(scope.table(), where);
  --depth_;
  return {.kind = Filter::Kind::And, .children = {&filter, 1}};
}

const Claim& RuleFilters::claimAt(const Node& node, bool isList) const {
  const Node& name = Arguments(node, {kClaimKey}).required(kClaimKey);
  const Claim* claim = findNamed(role_.claims, expectString(name));
  if (claim == nullptr) {
    invalid(name, "the role declares no claim ", inQuotes(name.text()), didYouMean(name.text(), namesIn(role_.claims)));
  }
  if (claim->isList != isList) {
    invalid(name, "the claim ", inQuotes(claim->name),
            isList ? " is no list" : " is a list, which stands under \"in\"");
  }
  return *claim;
}

void RuleFilters::addSlot(const request::ClaimSlot& slot, const schema::Column& column, const Node& node) {
  const std::optional<Value> sample = sampleFor(slot, environment_.arena);
  if (!sample) {
    invalid(node, column.name, " takes ", slot.codec->expected(), ", which the claim ", inQuotes(slot.claim.name),
            " is not");
  }
  *slot.place = slot.claim.isList ? Value::ofList({}) : *sample;
  role_.slots.push_back(slot);
  claimsRead_.insert(&node);
}

const schema::Column* findAnyColumn(const schema::Table& table, std::string_view name) {
  if (const schema::Member* member = table.members.find(name)) return member->column;
  const auto found =
      std::ranges::find_if(table.columns, [&](const auto& column) { return sameName(column.name, name); });
  return found == table.columns.end() ? nullptr : &*found;
}

}  // namespace relate::dialects
