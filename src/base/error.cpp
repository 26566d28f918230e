#include "base/error.h"

#include <array>

#include "base/enum_names.h"
#include "base/text.h"

namespace relate {
namespace {

constexpr auto kCodeNames = std::to_array<EnumName<Code>>({
    {Code::InvalidJson, "INVALID_JSON"},
    {Code::InvalidValue, "INVALID_VALUE"},
    {Code::UnknownModel, "UNKNOWN_MODEL"},
    {Code::UnknownField, "UNKNOWN_FIELD"},
    {Code::AmbiguousRelation, "AMBIGUOUS_RELATION"},
    {Code::NotFound, "NOT_FOUND"},
    {Code::RequiredRelation, "REQUIRED_RELATION"},
    {Code::Conflict, "CONFLICT"},
    {Code::Constraint, "CONSTRAINT"},
    {Code::Cycle, "CYCLE"},
    {Code::LimitExceeded, "LIMIT_EXCEEDED"},
    {Code::Unsupported, "UNSUPPORTED"},
    {Code::SchemaInvalid, "SCHEMA_INVALID"},
    {Code::CapabilityFieldCollision, "CAPABILITY_FIELD_COLLISION"},
    {Code::Forbidden, "FORBIDDEN"},
});

constexpr std::string_view kAfterCode = ": ";
constexpr std::string_view kBeforePath = " (at ";

}  // namespace

Error::Error(Code code, std::string_view problem, std::string_view path, int sqliteCode)
    : std::runtime_error(
          concat(nameIn(kCodeNames, code), kAfterCode, problem, path.empty() ? "" : concat(kBeforePath, path, ')'))),
      sqliteCode_(sqliteCode),
      code_(code),
      problemStart_(nameIn(kCodeNames, code).size() + kAfterCode.size()),
      problemSize_(problem.size()),
      pathSize_(path.size()) {}

Error Error::fromMessage(int sqliteCode, const std::string& message) {
  const size_t end = message.find(kAfterCode);
  const std::optional<Code> code = valueIn(kCodeNames, std::string_view(message).substr(0, end));
  if (!code) return {sqliteCode, message};
  std::string_view problem = end == std::string::npos ? "" : std::string_view(message).substr(end + kAfterCode.size());
  std::string_view path;
  if (const size_t start = problem.rfind(kBeforePath); start != std::string_view::npos && problem.ends_with(')')) {
    path = problem.substr(start + kBeforePath.size());
    path.remove_suffix(1);
    problem = problem.substr(0, start);
  }
  return {*code, problem, path, sqliteCode};
}

std::string_view Error::path() const {
  return pathSize_ == 0 ? "" : std::string_view(what() + problemStart_ + problemSize_ + kBeforePath.size(), pathSize_);
}

}  // namespace relate
