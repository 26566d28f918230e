#include "base/arena.h"

namespace relate {

Arena::~Arena() {
  while (blocks_ != nullptr) ::operator delete(std::exchange(blocks_, blocks_->previous));
}

void* Arena::allocateBlock(size_t bytes) {
  constexpr size_t kBlockBytes = size_t{32} * 1024;
  // A large array gets a block of its own, so that the room left in the current one is still used.
  const bool shared = bytes < kBlockBytes / 4;
  const size_t size = shared ? kBlockBytes : bytes;
  blocks_ = new (::operator new(sizeof(Block) + size)) Block{blocks_};
  blockBytes_ += size;
  auto* start = reinterpret_cast<std::byte*>(blocks_ + 1);
  if (shared) {
    next_ = start + bytes;
    left_ = kBlockBytes - bytes;
  }
  return start;
}

}  // namespace relate
