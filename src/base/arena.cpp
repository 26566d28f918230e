#include "base/arena.h"

namespace relate {

Arena::~Arena() {
  while (blocks_ != nullptr) ::operator delete(std::exchange(blocks_, blocks_->previous));
}

void* Arena::allocateBlock(size_t bytes) {
  // Blocks start small, since a connection keeps many arenas.
  const size_t sharedBytes = std::clamp(blockBytes_, size_t{8} * 1024, size_t{32} * 1024);
  // A large array gets a block of its own, so that the room left in the current one is still used.
  const bool shared = bytes < sharedBytes / 4;
  const size_t size = shared ? sharedBytes : bytes;
  blocks_ = new (::operator new(sizeof(Block) + size)) Block{blocks_};
  blockBytes_ += size;
  auto* start = reinterpret_cast<std::byte*>(blocks_ + 1);
  if (shared) {
    next_ = start + bytes;
    left_ = size - bytes;
  }
  return start;
}

}  // namespace relate
