#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "prepared_request.h"

namespace relate::extension {

/// The short requests that a connection ran last, bounded in number and size. One that runs is not in the cache, so a
/// trigger that sends the same request gets one of its own.
class RequestCache {
 public:
  RequestCache();

  /// One that has adopted `json`; null if none can. See `PreparedRequest::adopt`.
  std::unique_ptr<PreparedRequest> take(const RequestKey& key, std::string_view json, Arena& scratch);
  /// Keeps `request` if it is reusable. It cannot fail, so it may follow a commit.
  void keep(std::unique_ptr<PreparedRequest> request) noexcept;

 private:
  struct Entry {
    /// From the key, to be compared without a look at the request.
    size_t quotes;
    std::unique_ptr<PreparedRequest> request;
  };

  /// The most recently used last. All are of one catalog.
  std::vector<Entry> entries_;
  const schema::Catalog* catalog_ = nullptr;
  size_t bytes_ = 0;
};

}  // namespace relate::extension
