#pragma once

#include <cstdint>
#include <string_view>

namespace relate::declare {

/// The oldest format of `relate_meta` whose readers understand `document`, which `writeDocument` wrote.
int64_t formatOf(std::string_view document);

}  // namespace relate::declare
