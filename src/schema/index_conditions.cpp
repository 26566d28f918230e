#include "schema/index_conditions.h"

namespace relate::schema {
namespace {

bool isInWord(std::string_view text, size_t place) {
  return place < text.size() && (isLowerCase(text[place]) || text[place] == '_');
}

bool hasWord(std::string_view text, std::string_view word) {
  for (size_t place = text.find(word); place != std::string_view::npos; place = text.find(word, place + 1)) {
    if ((place == 0 || !isInWord(text, place - 1)) && !isInWord(text, place + word.size())) return true;
  }
  return false;
}

}  // namespace

void markIndexCondition(Table& table, std::string_view createIndex) {
  const std::string text = lowered(createIndex);
  const size_t start = text.find("where");
  if (start == std::string::npos) return;
  for (Column& column : table.columns) {
    // A quote in a name may be written twice.
    const bool hasQuote = column.storedName.find_first_of("\"'`") != std::string::npos;
    if (hasQuote || hasWord(std::string_view(text).substr(start), lowered(column.storedName)))
      column.inIndexCondition = true;
  }
}

}  // namespace relate::schema
