#include "request_cache.h"

namespace relate::extension {
namespace {

constexpr size_t kMostRequests = 64;
constexpr size_t kMostRequestBytes = size_t{1} << 20;

}  // namespace

RequestCache::RequestCache() { entries_.reserve(kMostRequests); }

std::unique_ptr<PreparedRequest> RequestCache::take(const RequestKey& key, std::string_view json, Arena& scratch) {
  for (auto entry = entries_.end(); entry != entries_.begin();) {
    --entry;
    if (entry->quotes != key.quotes || entry->request->key() != key || !entry->request->adopt(json, scratch)) continue;
    std::unique_ptr<PreparedRequest> request = std::move(entry->request);
    entries_.erase(entry);
    bytes_ -= request->bytes();
    return request;
  }
  return nullptr;
}

void RequestCache::keep(std::unique_ptr<PreparedRequest> request) noexcept {
  if (!request->isReusable()) return;
  const bool isOfOtherCatalog = std::exchange(catalog_, request->catalog()) != request->catalog();
  bytes_ += request->bytes();
  while (!entries_.empty() && (isOfOtherCatalog || entries_.size() == kMostRequests || bytes_ > kMostRequestBytes)) {
    bytes_ -= entries_.front().request->bytes();
    entries_.erase(entries_.begin());
  }
  entries_.push_back({request->key().quotes, std::move(request)});
}

}  // namespace relate::extension
