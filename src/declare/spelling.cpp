#include "declare/spelling.h"

#include <algorithm>
#include <array>
#include <utility>

namespace relate::declare {
namespace {

/// Whether `test` holds for a singular of `a` and one of `b`.
template <class Test>
bool anySingulars(std::string_view a, std::string_view b, Test test) {
  const schema::Names others = singulars(b);
  return std::ranges::any_of(singulars(a), [&](const std::string& first) {
    return std::ranges::any_of(others, [&](const std::string& second) { return test(first, second); });
  });
}

}  // namespace

std::string folded(std::string_view name) {
  std::string text = lowered(name);
  std::erase_if(text, [](char c) { return c == '_' || c == '-' || c == ' '; });
  return text;
}

schema::Names singulars(std::string_view name) {
  constexpr auto kEndings = std::to_array<std::pair<std::string_view, std::string_view>>({{"s", ""},
                                                                                          {"es", ""},
                                                                                          {"ies", "y"},
                                                                                          {"ves", "f"},
                                                                                          {"ves", "fe"},
                                                                                          {"people", "person"},
                                                                                          {"children", "child"},
                                                                                          {"men", "man"}});
  const std::string word = folded(name);
  schema::Names forms{word};
  for (const auto& [plural, singular] : kEndings) {
    if (!word.ends_with(plural)) continue;
    std::string form = concat(word.substr(0, word.size() - plural.size()), singular);
    if (!form.empty()) forms.push_back(std::move(form));
  }
  return forms;
}

bool isSameNoun(std::string_view a, std::string_view b) { return anySingulars(a, b, std::equal_to<>()); }

bool endsWithNoun(std::string_view name, std::string_view noun) {
  const auto isUpper = [](char c) { return c != lowerAscii(c); };
  for (size_t start = 0; start < name.size(); ++start) {
    const bool startsWord = start == 0 || name[start - 1] == '_' || name[start - 1] == ' ' ||
                            (isUpper(name[start]) && !isUpper(name[start - 1]));
    if (startsWord && isSameNoun(name.substr(start), noun)) return true;
  }
  return false;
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
