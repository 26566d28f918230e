#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "subject.h"

namespace relate::fuzz {

/// Texts that differ from `request` in one scalar: by one of its own kind, by other kinds, and by mistakes.
std::vector<std::string> variantsOf(std::string_view request);

/// Runs `variant` after `request`, which the connection may then reuse, and again with no reuse. Both must give the
/// same outcome and data. `sql` takes a request and `options`. The subject is left as it was.
void checkReuse(const Subject& subject, std::string_view sql, std::string_view options, std::string_view request,
                std::string_view variant);

}  // namespace relate::fuzz
