#include "schema/nouns.h"

#include <algorithm>
#include <array>

#include "base/text.h"

namespace relate::schema {
namespace {

struct Inflection {
  std::string_view singular;
  std::string_view plural;
  /// Whether it is the usual plural only of a whole word: `men`, but `humans`.
  bool isWord = false;
};

/// The plurals that are not made by the rule of `regularPlural`.
constexpr auto kInflections = std::to_array<Inflection>({
    {"person", "people"},   {"child", "children"},   {"woman", "women"},     {"man", "men", true}, {"foot", "feet"},
    {"tooth", "teeth"},     {"goose", "geese"},      {"mouse", "mice"},      {"ox", "oxen", true}, {"quiz", "quizzes"},
    {"index", "indices"},   {"vertex", "vertices"},  {"matrix", "matrices"}, {"ndix", "ndices"},   {"sis", "ses"},
    {"axis", "axes"},       {"datum", "data"},       {"medium", "media"},    {"ulum", "ula"},      {"erium", "eria"},
    {"erion", "eria"},      {"menon", "mena"},       {"alumnus", "alumni"},  {"cactus", "cacti"},  {"fungus", "fungi"},
    {"radius", "radii"},    {"syllabus", "syllabi"}, {"corpus", "corpora"},  {"genus", "genera"},  {"alias", "aliases"},
    {"canvas", "canvases"}, {"atlas", "atlases"},    {"lens", "lenses"},     {"hero", "heroes"},   {"ato", "atoes"},
    {"echo", "echoes"},     {"ife", "ives"},         {"lf", "lves"},         {"leaf", "leaves"},   {"loaf", "loaves"},
    {"thief", "thieves"},   {"arf", "arves"},        {"hoof", "hooves"},
});

bool hasEnding(std::string_view name, std::string_view ending) {
  return name.size() >= ending.size() && sameName(name.substr(name.size() - ending.size()), ending);
}

/// `name`, which ends with `from`, with `to` in its place.
std::string withEnding(std::string_view name, std::string_view from, std::string_view to) {
  const size_t same = std::ranges::mismatch(from, to).in1 - from.begin();
  return concat(name.substr(0, name.size() - from.size() + same), to.substr(same));
}

bool takesEs(std::string_view name) {
  return std::ranges::any_of(std::array{"ss", "us", "x", "z", "ch", "sh"},
                             [&](const char* ending) { return hasEnding(name, ending); });
}

/// Empty if `name` looks like a plural.
std::string regularPlural(std::string_view name) {
  if (takesEs(name)) return concat(name, "es");
  if (name.empty() || hasEnding(name, "s")) return "";
  const bool endsInConsonantY = name.size() > 1 && hasEnding(name, "y") &&
                                std::string_view("aeiou").find(lowerAscii(name[name.size() - 2])) == std::string::npos;
  return endsInConsonantY ? withEnding(name, "y", "ies") : concat(name, 's');
}

}  // namespace

bool startsWord(std::string_view name, size_t place) {
  const auto isUpper = [](char c) { return c != lowerAscii(c); };
  return place == 0 || name[place - 1] == '_' || name[place - 1] == ' ' ||
         (isUpper(name[place]) && !isUpper(name[place - 1]));
}

std::vector<std::string> pluralsOf(std::string_view name) {
  std::vector<std::string> plurals;
  if (std::string regular = regularPlural(name); !regular.empty()) plurals.push_back(std::move(regular));
  for (const Inflection& rule : kInflections) {
    if (hasEnding(name, rule.plural) && startsWord(name, name.size() - rule.plural.size())) return {};
    if (!hasEnding(name, rule.singular)) continue;
    const bool isUsual = !rule.isWord || startsWord(name, name.size() - rule.singular.size());
    plurals.insert(isUsual ? plurals.begin() : plurals.end(), withEnding(name, rule.singular, rule.plural));
    break;
  }
  return plurals;
}

std::vector<std::string> singularsOf(std::string_view name) {
  std::vector<std::string> singulars;
  const auto add = [&](std::string_view plural, std::string_view singular) {
    if (!hasEnding(name, plural) || name.size() + singular.size() == plural.size()) return;
    singulars.push_back(withEnding(name, plural, singular));
  };
  for (const Inflection& rule : kInflections) add(rule.plural, rule.singular);
  add("ies", "y");
  add("s", "");
  add("es", "");
  return singulars;
}

}  // namespace relate::schema
