#pragma once

#include "json/writer.h"
#include "plan/context.h"
#include "request/request.h"

namespace relate::explain {

/// Writes what `nested_explain` says of `requests`, and runs none of their statements. `body` is the JSON that they
/// were read from, which is an array if they are a batch.
void writeReport(const plan::Context& context, std::span<const request::Request> requests, const json::Node& body,
                 json::Writer& out);

}  // namespace relate::explain
