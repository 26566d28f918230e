#include "schema/table_clauses.h"

#include <string>

#include "base/text.h"
#include "sqlite/tokens.h"

namespace relate::schema {
namespace {

/// The bare words of `sql` in lower case, without comments, strings and quoted names.
std::vector<std::string> wordsOf(std::string_view sql) {
  std::vector<std::string> words;
  for (const sqlite::Token& token : sqlite::tokenize(sql)) {
    if (token.kind == sqlite::Token::Kind::Word) words.push_back(lowered(token.text));
  }
  return words;
}

}  // namespace

TableClauses readTableClauses(std::string_view createTable) {
  TableClauses clauses;
  const std::vector<std::string> words = wordsOf(createTable);
  for (size_t i = 1; i < words.size(); ++i) {
    const auto followedBy = [&](std::string_view first, std::string_view second) {
      return i + 2 < words.size() && words[i + 1] == first && words[i + 2] == second;
    };
    if (words[i] == "references") {
      clauses.deferredKeys.push_back(false);
    } else if (words[i] == "deferrable" && !clauses.deferredKeys.empty()) {
      clauses.deferredKeys.back() = words[i - 1] != "not" && followedBy("initially", "deferred");
    } else if (words[i] == "on" && words[i - 1] != "null" && followedBy("conflict", "replace")) {
      clauses.replacesOnConflict = true;
    }
  }
  return clauses;
}

}  // namespace relate::schema
