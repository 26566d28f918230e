#pragma once

#include "call.h"

/// The SQL functions that take a request. Each leaves its result in `Call::out`.
namespace relate::extension {

void nestedWrite(Call& call, Arguments arguments);
void nestedRead(Call& call, Arguments arguments);
void nestedResult(Call& call, Arguments arguments);
void nestedExplain(Call& call, Arguments arguments);
void relateRows(Call& call, Arguments arguments);
void modifyRelation(Call& call, Arguments arguments);
void unrelateRows(Call& call, Arguments arguments);
void normalizePayload(Call& call, Arguments arguments);

}  // namespace relate::extension
