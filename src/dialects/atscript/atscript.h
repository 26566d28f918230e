#pragma once

#include "dialects/common/front_end.h"

namespace relate::dialects::atscript {

extern const FrontEnd kFrontEnd;

}  // namespace relate::dialects::atscript
