#pragma once

#include <unordered_map>

#include "explain/findings.h"
#include "request/request.h"

namespace relate::explain {

/// Numbers the places in a request, so that the items of one array, and the same members of those, share a number.
class Places {
 public:
  explicit Places(const json::Node& root) { add(root, 0); }

  size_t numberOf(const json::Node* node) const;

 private:
  void add(const json::Node& node, size_t number);

  std::unordered_map<const json::Node*, size_t> numbers_;
};

/// Adds the statements that `write` can run to `findings`, and runs none of them.
///
/// Which statements a write runs depends on what its queries find. So the real writer runs on made-up answers, again
/// and again, until each query has had each kind of answer. Returns false if the write was too large to try them all.
bool dryRun(const plan::Context& context, const request::Request& write, const Places& places, Findings& findings);

}  // namespace relate::explain
