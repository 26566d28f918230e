#include "dialects/common/scope.h"

#include <functional>

#include "dialects/common/vocabulary.h"

namespace relate::dialects {
namespace {

// Each polymorphic level multiplies the work, which a short request could make endless.
constexpr size_t kMostRepeatedWork = size_t{4} << 20;
constexpr size_t kWorkOfOneBranch = 256;

[[noreturn]] void failTooDeep(const Node& at, int64_t maxDepth) {
  refuse(Code::LimitExceeded, at, limitProblem("the request has too many relation levels", "max_depth", maxDepth));
}

}  // namespace

Scope Scope::enter(const schema::Relation& relation, const schema::Relation& variant, const Node& at) const {
  const int64_t maxDepth = state_->environment.limits.maxDepth;
  if (depth_ >= maxDepth) failTooDeep(at, maxDepth);
  Scope inner(*state_, *variant.target);
  inner.parent_ = this;
  inner.relation_ = &relation;
  inner.variant_ = &variant;
  inner.depth_ = depth_ + 1;
  inner.isRepeated_ = isRepeated_;
  return inner;
}

Scope Scope::enterBranch(const schema::Relation& relation, size_t branch, const Node& at) const {
  if (!relation.polymorphic()) return enter(relation, relation, at);
  if (isRepeated_) state_->repeatedWork += kWorkOfOneBranch + static_cast<size_t>(at.end().operator->() - &at);
  if (state_->repeatedWork > kMostRepeatedWork) {
    refuse(Code::LimitExceeded, at, "polymorphic relations nest too deep: each level repeats all that is inside it");
  }
  Scope inner = enter(relation, *relation.variants[branch], at);
  inner.hasSiblings_ = true;
  inner.isRepeated_ = true;
  return inner;
}

bool Scope::isFromQueryString(const Node& node) const {
  const Node* root = state_->queryString;
  const std::less<> before;
  return root != nullptr && before(root, &node) && before(&node, root->end().operator->());
}

const schema::Member* Scope::resolve(std::string_view name, const Node& at) const {
  if (const schema::Member* found = find(name, at)) return found;
  if (hasSiblings_) {
    for (const schema::Relation* variant : relation_->variants) {
      if (variant->target->members.contains(name)) return nullptr;
    }
  }
  failUnknown(name, at);
}

const schema::Member& Scope::member(std::string_view name, const Node& at) const {
  const schema::Member* found = find(name, at);
  if (found == nullptr) failUnknown(name, at);
  return *found;
}

const schema::Column& Scope::column(std::string_view name, const Node& at) const {
  const schema::Column* found = member(name, at).column;
  if (found == nullptr) invalid(at, inQuotes(name), " is a relation of ", table_->name, ", and a column is needed");
  return *found;
}

void Scope::failUnknown(std::string_view name, const Node& at) const {
  if (name == at.key()) refuseOperatorAsName(*state_, at);
  schema::failUnknownMember(*table_, name, &at);
}

const schema::Relation& variantNamed(const schema::Relation& relation, const Node& resource) {
  const std::string_view name = expectString(resource);
  const schema::Relation* const itself = &relation;
  const auto variants = relation.polymorphic() ? std::span(relation.variants) : std::span(&itself, 1);
  const schema::Relation* found = nullptr;
  for (const schema::Relation* variant : variants) {
    if (variant->target->name == name) return *variant;
    if (found == nullptr && sameName(variant->target->name, name)) found = variant;
  }
  if (found != nullptr) return *found;
  invalid(resource, relation.name, " leads to ",
          join(variants, " or ", [](const schema::Relation* variant) { return variant->target->name; }), ", not to ",
          inQuotes(name));
}

}  // namespace relate::dialects
