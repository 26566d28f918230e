#pragma once

#include "dialects/common/front_end.h"

namespace relate::dialects::datafn {

extern const FrontEnd kFrontEnd;

}  // namespace relate::dialects::datafn
