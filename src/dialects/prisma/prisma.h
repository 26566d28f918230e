#pragma once

#include "dialects/common/front_end.h"

namespace relate::dialects::prisma {

extern const FrontEnd kFrontEnd;

}  // namespace relate::dialects::prisma
