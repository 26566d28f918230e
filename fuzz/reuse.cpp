#include "reuse.h"

#include <array>
#include <span>

#include "base/text.h"
#include "support/scalars.h"

namespace relate::fuzz {
namespace {

constexpr auto kStrings = std::to_array<std::string_view>(
    {R"("")", R"("epic")", R"("r2")", R"("2")", R"("desc")", R"("é%_\"\n")", R"("\ud800")", "\"\xff\"", "2", "null"});
constexpr auto kNumbers = std::to_array<std::string_view>(
    {"0", "1", "2", "3", "-1", "9223372036854775807", "9223372036854775808", "2.5", "2.0", "02", R"("2")", "null"});
constexpr auto kWords = std::to_array<std::string_view>({"true", "false", "null", "1", "truer"});

std::span<const std::string_view> replacementsFor(std::string_view scalar) {
  if (scalar.starts_with('"')) return kStrings;
  if (scalar.find_first_of("tfn") == 0) return kWords;
  return kNumbers;
}

}  // namespace

std::vector<std::string> variantsOf(std::string_view request) {
  std::vector<std::string> variants;
  for (const std::string_view scalar : test::scalarsIn(request)) {
    for (const std::string_view other : replacementsFor(scalar)) {
      variants.push_back(test::replaced(request, scalar, other));
    }
  }
  return variants;
}

void checkReuse(const Subject& subject, std::string_view sql, std::string_view options, std::string_view request,
                std::string_view variant) {
  const auto run = [&](std::string_view text) {
    subject.undo();
    return subject.call(sql, {text, options});
  };
  const Outcome fresh = run(test::tooLongToKeep(variant));
  const test::Contents written(subject.db());
  run(request);
  const Outcome reused = run(variant);
  const bool isSameData = written.areIn(subject.db());
  subject.undo();
  require(reused.text == fresh.text && isSameData, "an earlier request makes no difference",
          concat(variant, "\nalone: ", fresh.text, "\nafter: ", reused.text));
}

}  // namespace relate::fuzz
