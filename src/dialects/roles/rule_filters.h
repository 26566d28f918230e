#pragma once

#include <array>
#include <map>
#include <set>
#include <string_view>

#include "dialects/common/front_end.h"
#include "dialects/common/rule_words.h"
#include "request/rules.h"

namespace relate::dialects {

struct RuleVerb {
  std::string_view name;
  request::Rule request::ModelRules::*rule;
};

inline constexpr auto kRuleVerbs = std::to_array<RuleVerb>({{"read", &request::ModelRules::read},
                                                            {"create", &request::ModelRules::create},
                                                            {"update", &request::ModelRules::update},
                                                            {"delete", &request::ModelRules::remove}});

/// Reads the filters and the values of a role's rules, in the prisma dialect.
class RuleFilters final : public RuleWords {
 public:
  /// `role` has its claims, and the `Rule::at` of all its rules. It gets the slots.
  RuleFilters(request::RoleRules& role, const schema::Catalog& catalog, Arena& arena);

  /// A `where` or a `check`. Each is read once, however many `$can` lead to it.
  const request::Filter& filterAt(const schema::Table& table, const Node& node);
  /// A value under `set`.
  request::Operand valueAt(const schema::Table& table, const schema::Column& column, const Node& node);

  bool knows(const Scope& scope, const Node& member) const override;
  request::Filter condition(const Scope& scope, const Node& member) override;
  const request::Claim& claimAt(const Node& node, bool isList) const override;
  void addSlot(const request::ClaimSlot& slot, const schema::Column& column, const Node& node) override;

 private:
  request::Filter ruleOf(const Scope& scope, const Node& verb);
  void requireClaimsRead(const Node& node) const;

  request::RoleRules& role_;
  Limits limits_;
  Environment environment_;
  const FrontEnd* frontEnd_;
  ParseState state_;
  /// Null for one that is being read.
  std::map<const Node*, const request::Filter*> filters_;
  std::set<const Node*> claimsRead_;
  int depth_ = 0;
};

/// The column of `table` with this public name, even if no request can name it. Null if there is none.
const schema::Column* findAnyColumn(const schema::Table& table, std::string_view name);

}  // namespace relate::dialects
