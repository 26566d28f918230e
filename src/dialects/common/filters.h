#pragma once

#include "dialects/common/filter_grammar.h"
#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"

/// The one parser of filters. It follows the `FilterGrammar` of the dialect that is speaking.
namespace relate::dialects {

/// An object of conditions, all of which must hold.
Filter filterOf(const Scope& scope, const Node& object);

/// One member of such an object.
Filter conditionOf(const Scope& scope, const Node& member);

/// Null, which means every row, if `object` is null or holds no condition.
const Filter* whereOf(const Scope& scope, const Node* object);

/// Adds one operand of a logic operator to `parts`, unless it is left out.
[[gnu::noinline]] void addOperand(const Scope& scope, LogicOperator::Kind kind, const Filter& operand,
                                  List<Filter>& parts);

/// A logic operator over `node`, which is one operand or an array of them. `read(operand)` gives the filter of each.
template <class Read>
Filter logicOf(const Scope& scope, LogicOperator::Kind kind, const Node& node, const Read& read) {
  const OneOrMany operands(node);
  List<Filter> parts(scope.arena(), operands.size());
  for (const Node& operand : operands) addOperand(scope, kind, read(operand), parts);
  return kind == LogicOperator::Kind::Or ? anyOf(parts.span()) : allOf(parts.span());
}

}  // namespace relate::dialects
