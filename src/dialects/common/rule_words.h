#pragma once

#include <string_view>

#include "dialects/common/scope.h"
#include "json/parse.h"
#include "request/filter.h"
#include "request/rules.h"

namespace relate::dialects {

inline constexpr std::string_view kClaimKey = "$claim";

/// What a filter may hold only if it is the rule of a role.
class RuleWords {
 public:
  /// Whether `member` is `$can`, or a column, even one that no request can name.
  virtual bool knows(const Scope& scope, const Node& member) const = 0;
  virtual request::Filter condition(const Scope& scope, const Node& member) = 0;
  /// The claim that `node` names. Throws unless it is a list exactly if `isList`.
  virtual const request::Claim& claimAt(const Node& node, bool isList) const = 0;
  /// Adds the slot for `node`, and gives it a value of its type. Throws if no such claim can be a value of `column`.
  virtual void addSlot(const request::ClaimSlot& slot, const schema::Column& column, const Node& node) = 0;

 protected:
  ~RuleWords() = default;
};

/// An array of values that a claim of this type can have.
inline const Node& samplesOf(request::Claim::Type type, Arena& arena) {
  if (type == request::Claim::Type::String) return json::parse(R"(["a", "1", "2000-01-01T00:00:00.000Z"])", arena);
  return json::parse(type == request::Claim::Type::Number ? "[1]" : "[true]", arena);
}

/// Whether `node` is `{"$claim": name}` in a rule.
inline bool isClaim(const Scope& scope, const Node& node) {
  return scope.state().environment.rule != nullptr && node.find(kClaimKey) != nullptr;
}

}  // namespace relate::dialects
