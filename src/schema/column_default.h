#pragma once

#include <string>
#include <string_view>

namespace relate::schema {

/// An expression, without comments, that has the value of the default which `PRAGMA table_info` shows as `written`.
/// Empty for NULL. It must pass `Database::requireTrusted` before it is run.
std::string defaultExpression(std::string_view written);

}  // namespace relate::schema
