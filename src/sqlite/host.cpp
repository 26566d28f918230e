#include "sqlite/host.h"

#include <cstddef>
#include <mutex>

namespace relate::sqlite {
namespace {

constinit std::mutex hostMutex;
constinit size_t hostClaims = 0;

}  // namespace

HostClaim::HostClaim() : HostClaim(sqlite3_api.operator->()) {}

HostClaim::HostClaim(const sqlite3_api_routines* routines) {
  const std::scoped_lock lock(hostMutex);
  if (hostClaims > 0 && routines != sqlite3_api.operator->()) return;
  sqlite3_api.set(routines);
  ++hostClaims;
  granted_ = true;
}

HostClaim::~HostClaim() {
  const std::scoped_lock lock(hostMutex);
  if (granted_) --hostClaims;
}

}  // namespace relate::sqlite
