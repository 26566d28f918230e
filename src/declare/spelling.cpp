#include "declare/spelling.h"

#include <algorithm>
#include <array>
#include <utility>
#include "schema/nouns.h"

namespace relate::declare {
namespace {

using schema::startsWord;

/// Whether `test` holds for a singular of `a` and one of `b`.
template <class Test>
bool anySingulars(std::string_view a, std::string_view b, Test test) {
  const schema::Names others = singulars(b);
  return std::ranges::any_of(singulars(a), [&](const std::string& first) {
    return std::ranges::any_of(others, [&](const std::string& second) { return test(first, second); });
  });
}

/// The folded words of `name`.
schema::Names wordsOf(std::string_view name) {
  schema::Names words;
  for (size_t place = 0; place < name.size(); ++place) {
    if (startsWord(name, place)) words.emplace_back();
    words.back() += folded(name.substr(place, 1));
  }
  std::erase(words, "");
  return words;
}

}  // namespace

std::string folded(std::string_view name) {
  std::string text = lowered(name);
  std::erase_if(text, [](char c) { return c == '_' || c == '-' || c == ' '; });
  return text;
}

schema::Names singulars(std::string_view name) {
  const std::string word = folded(name);
  schema::Names forms = schema::singularsOf(word);
  forms.insert(forms.begin(), word);
  return forms;
}

bool isSameNoun(std::string_view a, std::string_view b) { return anySingulars(a, b, std::equal_to<>()); }

bool endsWithNoun(std::string_view name, std::string_view noun) {
  for (size_t start = 0; start < name.size(); ++start) {
    if (startsWord(name, start) && isSameNoun(name.substr(start), noun)) return true;
  }
  return false;
}

bool mentionsTable(std::string_view name, std::string_view table) {
  const schema::Names nouns = wordsOf(table);
  const auto isNoun = [&](const std::string& word) { return isSameNoun(word, nouns.back()); };
  return !nouns.empty() && std::ranges::any_of(wordsOf(name), isNoun);
}

bool sharesStem(std::string_view name, std::string_view role) {
  constexpr size_t kShortestWord = 3;
  constexpr size_t kStemLength = 4;
  const auto startAlike = [](const std::string& a, const std::string& b) {
    const size_t length = std::min({a.size(), b.size(), kStemLength});
    return length >= kShortestWord && a.compare(0, length, b, 0, length) == 0;
  };
  const schema::Names roleWords = wordsOf(role);
  const auto hasStem = [&](const std::string& word) { return anySingulars(word, roleWords[0], startAlike); };
  return !roleWords.empty() && std::ranges::any_of(wordsOf(name), hasStem);
}

bool joinsNouns(std::string_view name, std::string_view a, std::string_view b) {
  const schema::Names forms = singulars(name);
  return anySingulars(a, b, [&](const std::string& first, const std::string& second) {
    return std::ranges::any_of(std::array{"", "to"}, [&](const char* joiner) {
      return schema::hasName(forms, concat(first, joiner, second)) ||
             schema::hasName(forms, concat(second, joiner, first));
    });
  });
}

}  // namespace relate::declare
