#include "schema/table_clauses.h"

#include <algorithm>
#include <string>

#include "base/text.h"

namespace relate::schema {
namespace {

bool isWordCharacter(char c) {
  return (lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z') || (c >= '0' && c <= '9') || c == '_' || c == '$' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// The bare words of `sql` in lower case, without comments, strings and quoted names.
std::vector<std::string> wordsOf(std::string_view sql) {
  std::vector<std::string> words;
  const auto skipPast = [&](size_t from, std::string_view end) {
    const size_t found = sql.find(end, from);
    sql.remove_prefix(found == std::string_view::npos ? sql.size() : found + end.size());
  };
  while (!sql.empty()) {
    if (sql.starts_with("--")) {
      skipPast(2, "\n");
    } else if (sql.starts_with("/*")) {
      skipPast(2, "*/");
    } else if (sql[0] == '\'' || sql[0] == '"' || sql[0] == '`' || sql[0] == '[') {
      skipPast(1, sql[0] == '[' ? "]" : sql.substr(0, 1));
    } else {
      const auto length = static_cast<size_t>(std::find_if_not(sql.begin(), sql.end(), isWordCharacter) - sql.begin());
      if (length > 0) words.push_back(lowered(sql.substr(0, length)));
      sql.remove_prefix(std::max<size_t>(length, 1));
    }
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
