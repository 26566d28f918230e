#include "schema/table_clauses.h"

#include "sqlite/tokens.h"

namespace relate::schema {

TableClauses readTableClauses(std::string_view createTable) {
  TableClauses clauses;
  const std::vector<sqlite::Token> tokens = sqlite::tokenize(createTable);
  for (size_t i = 1; i < tokens.size(); ++i) {
    const auto followedBy = [&](std::string_view first, std::string_view second) {
      return i + 2 < tokens.size() && tokens[i + 1].is(first) && tokens[i + 2].is(second);
    };
    if (tokens[i].is("references")) {
      clauses.deferredKeys.push_back(false);
    } else if (tokens[i].is("deferrable") && !clauses.deferredKeys.empty()) {
      clauses.deferredKeys.back() = !tokens[i - 1].is("not") && followedBy("initially", "deferred");
    } else if (tokens[i].is("on") && !tokens[i - 1].is("null") && followedBy("conflict", "replace")) {
      clauses.replacesOnConflict = true;
    } else if (tokens[i].is("on") && followedBy("conflict", "ignore")) {
      clauses.ignoresOnConflict = true;
    }
  }
  return clauses;
}

}  // namespace relate::schema
