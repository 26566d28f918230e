#pragma once

#include <cstdint>
#include <span>

#include "dialects/common/scope.h"
#include "request/filter.h"

namespace relate::dialects {

enum class Verdict : uint8_t { Holds, Fails, Open };

/// What can be said of the condition of a partial index, for the rows that meet all of `facts`.
Verdict judge(const Scope& scope, const schema::Predicate& predicate, std::span<const request::Filter> facts);

}  // namespace relate::dialects
