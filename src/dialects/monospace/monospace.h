#pragma once

#include "dialects/common/front_end.h"

namespace relate::dialects::monospace {

extern const FrontEnd kFrontEnd;

}  // namespace relate::dialects::monospace
