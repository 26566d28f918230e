#include "support/engine.h"

#include "install.h"

namespace relate::test {

Engine::Engine() : Connection(":memory:", {.extension = Extension::Absent}) {
  // Loading the library in the usual way hands it SQLite's routines.
  const Connection loaded;
  state_ = extension::install(handle()).get();
}

void Engine::setOptimizations(plan::Optimizations optimizations) const { state_->optimizations = optimizations; }

void Engine::setAccess(const Access& access) const { state_->access = &access; }

schema::Catalog& Engine::catalog() const { return const_cast<schema::Catalog&>(*state_->schemas.snapshot().catalog); }

}  // namespace relate::test
