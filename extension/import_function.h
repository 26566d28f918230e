#pragma once

#include "call.h"

namespace relate::extension {

/// `relate_import(format, text [, options])`
void importSchema(Call& call, Arguments arguments);

}  // namespace relate::extension
