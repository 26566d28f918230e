#pragma once

#include <memory>

#include "call.h"
#include "command.h"

namespace relate::extension {

/// A request in `Mode::Stream`, with the snapshot that it reads.
struct OpenRequest {
  schema::Snapshot snapshot;
  std::unique_ptr<PreparedRequest> request;
};

/// The one way from an entry point to rows. It takes the lock and the catalog, checks the request, plans it for the
/// caller's `Access`, and runs it. The reply goes to `call.out()`, and a write that fails leaves nothing written.
///
/// The result is empty, except in `Mode::Stream`.
OpenRequest execute(Call& call, const Command& command);

}  // namespace relate::extension
