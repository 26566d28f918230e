#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>

#include "dialects/common/arguments.h"
#include "dialects/dialects.h"

namespace relate::dialects {

struct FrontEnd;

/// The key that says which table of a polymorphic relation is meant.
inline constexpr std::string_view kResourceKey = "$resource";

/// What all parts of one request share.
struct ParseState {
  const Environment& environment;
  const FrontEnd& frontEnd;
  std::span<const FrontEnd* const> allFrontEnds;
  /// The document made from a query string, whose values are all spelled as text.
  const Node* queryString = nullptr;
  /// How much of the request was read again for polymorphic relations inside polymorphic relations.
  size_t repeatedWork = 0;
};

/// The table that a part of a request speaks of, and how the request got there.
class Scope {
 public:
  Scope(ParseState& state, const schema::Table& table) : state_(&state), table_(&table) {}

  /// One level down, through `variant`: `relation` itself or one of its variants. Throws LimitExceeded past
  /// `max_depth`.
  Scope enter(const schema::Relation& relation, const schema::Relation& variant, const Node& at) const;
  /// One level down, through one of `branchCount(relation)` variants, all of which read the same part of the request.
  Scope enterBranch(const schema::Relation& relation, size_t branch, const Node& at) const;
  static size_t branchCount(const schema::Relation& relation) {
    return relation.polymorphic() ? relation.variants.size() : 1;
  }

  /// A copy whose filters run where the join row of its relation is at hand, if that has one.
  Scope besideJoinRow() const {
    Scope copy = *this;
    copy.isBesideJoinRow_ = true;
    return copy;
  }
  bool isBesideJoinRow() const { return isBesideJoinRow_; }

  ParseState& state() const { return *state_; }
  Arena& arena() const { return state_->environment.arena; }
  const schema::Table& table() const { return *table_; }
  /// The parent, the relation and its variant are null at the root.
  const Scope* parent() const { return parent_; }
  const schema::Relation* relation() const { return relation_; }
  const schema::Relation* variant() const { return variant_; }
  int depth() const { return depth_; }
  bool isPolymorphic() const { return relation_ != variant_; }
  /// Whether other tables read the same part of the request, so that a name or a value may be meant for them.
  bool hasSiblings() const { return hasSiblings_; }
  /// Whether this scope or one above it has siblings.
  bool isRepeated() const { return isRepeated_; }
  bool isFromQueryString(const Node& node) const;

  /// Null if `name` means nothing here.
  const schema::Member* find(std::string_view name, const Node& at) const {
    return schema::findMember(*table_, name, &at);
  }
  /// Whether the table or a sibling has `name`.
  bool knows(std::string_view name) const {
    const auto hasIt = [&](const schema::Relation* variant) { return variant->target->members.contains(name); };
    return hasSiblings_ ? std::ranges::any_of(relation_->variants, hasIt) : table_->members.contains(name);
  }
  /// Null if only a sibling has `name`. Throws if none has.
  const schema::Member* resolve(std::string_view name, const Node& at) const;
  /// `member` and `column` throw unless the table has one of that name.
  const schema::Member& member(std::string_view name, const Node& at) const;
  const schema::Column& column(std::string_view name, const Node& at) const;

  /// Whether `member` is the `$resource` of a polymorphic relation.
  bool isResource(const Node& member) const { return isPolymorphic() && member.key() == kResourceKey; }

 private:
  [[noreturn]] void failUnknown(std::string_view name, const Node& at) const;

  ParseState* state_;
  const schema::Table* table_;
  const Scope* parent_ = nullptr;
  const schema::Relation* relation_ = nullptr;
  const schema::Relation* variant_ = nullptr;
  int depth_ = 0;
  bool hasSiblings_ = false;
  bool isRepeated_ = false;
  bool isBesideJoinRow_ = false;
};

/// The variant of `relation`, or the relation itself, whose table `resource` names. Throws InvalidValue if none is.
const schema::Relation& variantNamed(const schema::Relation& relation, const Node& resource);

}  // namespace relate::dialects
