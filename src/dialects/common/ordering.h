#pragma once

#include <span>
#include <string_view>

#include "dialects/common/scope.h"
#include "request/query.h"

namespace relate::dialects {

using request::Order;

/// A term with the direction that `node` gives: `"desc"`, or `{<directionKey>: "desc", "nulls": "last"}`.
[[gnu::noinline]] Order directed(Order::Kind kind, const schema::Column* column, const Node& node,
                                 std::string_view directionKey);

inline Order directed(request::Aggregate value, const Node& node, std::string_view directionKey) {
  Order term = directed(Order::Kind::Aggregate, value.column, node, directionKey);
  term.function = value.function;
  term.comparison = value.comparison;
  return term;
}

/// Puts a sort order together from its terms.
class OrderBuilder {
 public:
  explicit OrderBuilder(const Scope& scope) : scope_(scope), terms_(scope.arena()) {}

  /// Reads `{"column": "desc"}`, `{"column": {<directionKey>: "desc", "nulls": "last"}}`, the same through to-one
  /// relations, `{"toMany": {"_count": "desc"}}`, `{"toMany": {"_sum": {"column": "desc"}}}` and `{"$link": {"column":
  /// "desc"}}`.
  void readObject(const Node& object, std::string_view directionKey);
  /// Reads `column`, `-column`, `column:desc`, and the same behind to-one relations and dots.
  void readText(std::string_view text, const Node& at);
  /// Adds the columns of the primary key that are not there yet.
  void addKey();

  std::span<const Order> finish() const { return terms_.span(); }

 private:
  void readMembers(const Scope& scope, const Node& object, std::string_view directionKey);
  void readRelation(const Scope& scope, const schema::Relation& relation, const Node& node,
                    std::string_view directionKey);
  void readAggregate(const Scope& scope, const Node& member, std::string_view directionKey);
  void readDotted(const Scope& scope, std::string_view name, const Node& at, Order term);
  /// Adds `term`, with the path to `scope`.
  void add(const Scope& scope, Order term);

  const Scope& scope_;
  List<Order> terms_;
};

}  // namespace relate::dialects
