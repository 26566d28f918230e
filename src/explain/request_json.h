#pragma once

#include "explain/findings.h"
#include "json/writer.h"
#include "request/request.h"

namespace relate::explain {

/// Writes a normalized request and the strategies of its plan as JSON, for people to read.
void writeRequest(const request::Request& request, std::span<const Strategy> strategies, json::Writer& out);

}  // namespace relate::explain
