#include "settings.h"

#include <array>
#include <vector>

#include "base/error.h"
#include "base/text.h"

namespace relate::extension {
namespace {

struct LimitSetting {
  std::string_view name;
  int64_t Limits::*member;
  int64_t most;
};

// SQLite holds no longer text, and a deeper request could overflow a small stack.
constexpr auto kLimitSettings = std::to_array<LimitSetting>({
    {"max_request_bytes", &Limits::maxRequestBytes, INT32_MAX},
    {"max_result_bytes", &Limits::maxResultBytes, INT32_MAX},
    {"max_depth", &Limits::maxDepth, 128},
    {"max_repeated_ms", &Limits::maxRepeatedMs, INT32_MAX},
});

const LimitSetting& limitNamed(std::string_view name) {
  for (const LimitSetting& setting : kLimitSettings) {
    if (sameName(setting.name, name)) return setting;
  }
  throw Error(Code::InvalidValue,
              concat("there is no setting ", inQuotes(name), "; the settings are dialect, actor, ",
                     join(kLimitSettings, ", ", [](const LimitSetting& setting) { return setting.name; })));
}

[[noreturn]] void refuse(std::string_view name, std::string_view expected, const Value& value) {
  throw Error(Code::InvalidValue, concat(name, " must be ", expected, ", not ", value.describe()));
}

}  // namespace

Value Settings::get(std::string_view name) const {
  if (sameName(name, "dialect")) return Value::ofText(dialects::nameOf(dialect_));
  if (sameName(name, "actor")) return actor_;
  return Value::ofInteger(limits_.*limitNamed(name).member);
}

void Settings::set(std::string_view name, const Value& value) {
  const Value::Type type = value.type();
  if (sameName(name, "dialect")) {
    if (type != Value::Type::Text) refuse(name, "text", value);
    dialect_ = dialects::dialectNamed(value.bytes(), nullptr);
  } else if (sameName(name, "actor")) {
    if (type == Value::Type::Real || type == Value::Type::Blob) refuse(name, "text, an integer or NULL", value);
    actorText_ = value.bytes();
    actor_ = type == Value::Type::Text ? Value::ofText(actorText_) : value;
  } else {
    const LimitSetting& limit = limitNamed(name);
    if (type != Value::Type::Integer || value.integer() < 1 || value.integer() > limit.most) {
      refuse(name, concat("an integer from 1 to ", limit.most), value);
    }
    limits_.*limit.member = value.integer();
  }
}

}  // namespace relate::extension
