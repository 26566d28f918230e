#pragma once

#include "json/writer.h"
#include "request/request.h"

/// A normalized request as JSON, for people to read.
namespace relate::explain {

void writePlan(const request::Read& read, json::Writer& out);
void writePlan(const request::Write& write, json::Writer& out);

}  // namespace relate::explain
