#include "dialects/common/vocabulary.h"

#include <algorithm>

#include "dialects/common/front_end.h"

namespace relate::dialects {
namespace {

bool hasStructuralOperator(const FrontEnd& frontEnd, std::string_view word) {
  return frontEnd.hasWriteOperator(word) || findNamed(frontEnd.filters.logicOperators, word) != nullptr ||
         findNamed(frontEnd.filters.quantifiers, word) != nullptr;
}

bool hasOperator(const FrontEnd& frontEnd, std::string_view word) {
  return hasStructuralOperator(frontEnd, word) || findNamed(frontEnd.filters.columnOperators, word) != nullptr;
}

/// The path of the object that holds `member`.
std::string pathAround(const Node& member) {
  std::string path = member.path();
  path.resize(path.size() - member.key().size());
  if (path.ends_with('.')) path.pop_back();
  return path;
}

}  // namespace

std::string foreignProblem(std::string_view word, std::string_view what, Names owners, std::string_view dialect) {
  return concat(inQuotes(word), " is ", what, owners.size() == 1 ? " of dialect " : " of dialects ",
                join(owners, " and ", inQuotes), ", and this request is read as ", inQuotes(dialect));
}

void refuseForeignOperator(const ParseState& state, const Node& member) {
  if (hasOperator(state.frontEnd, member.key())) return;
  std::vector<std::string_view> owners;
  for (const FrontEnd* other : state.allFrontEnds) {
    if (hasOperator(*other, member.key())) owners.push_back(other->name);
  }
  if (owners.empty()) return;
  throw Error(Code::InvalidValue, foreignProblem(member.key(), "an operator", owners, state.frontEnd.name),
              pathAround(member));
}

void refuseOperatorAsName(const ParseState& state, const Node& member) {
  const std::string_view word = member.key();
  const bool hasSigil = word.starts_with('$') || word.starts_with('_');
  // A plain word that only tests a column, such as "mode", is more likely meant as a column's name.
  const auto isStructural = [&](const FrontEnd* other) { return hasStructuralOperator(*other, word); };
  if (hasSigil || std::any_of(state.allFrontEnds.begin(), state.allFrontEnds.end(), isStructural)) {
    refuseForeignOperator(state, member);
  }
  if (hasSigil && hasOperator(state.frontEnd, word)) invalid(member, inQuotes(word), " cannot be used here");
}

void failUnknownOperator(const ParseState& state, const Node& member, Names expected) {
  refuseForeignOperator(state, member);
  invalid(member, "there is no operator ", inQuotes(member.key()), " here", choices(member.key(), expected));
}

}  // namespace relate::dialects
