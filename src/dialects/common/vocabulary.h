#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dialects/common/scope.h"

/// Errors that say whose word an unknown word is.
namespace relate::dialects {

/// `"$insert" is an operator of dialect "atscript", and this request is read as "prisma"`.
std::string foreignProblem(std::string_view word, std::string_view what, Names owners, std::string_view dialect);

/// Throws InvalidValue if the key of `member` is an operator of other dialects only.
void refuseForeignOperator(const ParseState& state, const Node& member);

/// Throws InvalidValue if the key of `member`, which stands where a column or relation should, is an operator.
void refuseOperatorAsName(const ParseState& state, const Node& member);

/// Throws InvalidValue for the key of `member`, which is none of the operators `expected`.
[[noreturn]] void failUnknownOperator(const ParseState& state, const Node& member, Names expected);

/// The entry of `table` that the key of `member` names. Throws InvalidValue if there is none.
template <class Table>
const auto& operatorNamed(const ParseState& state, const Table& table, const Node& member) {
  const auto* entry = findNamed(table, member.key());
  if (entry == nullptr) failUnknownOperator(state, member, namesIn(table));
  return *entry;
}

}  // namespace relate::dialects
