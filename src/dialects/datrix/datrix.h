#pragma once

#include "dialects/common/front_end.h"

namespace relate::dialects::datrix {

extern const FrontEnd kFrontEnd;

}  // namespace relate::dialects::datrix
