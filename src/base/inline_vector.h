#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <new>
#include <span>
#include <type_traits>

namespace relate {

/// A vector of plain data that allocates nothing for its first `kInline` items.
// NOLINTBEGIN(readability-identifier-naming): it is spelled like std::vector.
template <class T, size_t kInline>
class InlineVector {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  InlineVector() {}  // NOLINT(modernize-use-equals-default): a defaulted one would let `{}` fill the room with zeros
  InlineVector(const InlineVector& other) { append(other); }
  InlineVector& operator=(const InlineVector& other) {
    if (this == &other) return *this;
    size_ = 0;
    append(other);
    return *this;
  }
  ~InlineVector() { release(); }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }
  T& operator[](size_t index) { return items_[index]; }
  const T& operator[](size_t index) const { return items_[index]; }

  void push_back(T item) { append({&item, 1}); }
  /// `more` is not part of this vector.
  void append(std::span<const T> more) {
    if (more.empty()) return;
    if (more.size() > capacity_ - size_) grow(more.size());
    std::memcpy(static_cast<void*>(end()), more.data(), more.size_bytes());
    size_ += more.size();
  }
  void resize(size_t size) {
    while (size_ < size) push_back({});
    size_ = size;
  }

 private:
  T* room() { return reinterpret_cast<T*>(room_.data()); }

  void release() {
    if (items_ != room()) ::operator delete(items_);
  }

  [[gnu::noinline]] void grow(size_t more) {
    const size_t capacity = std::max(capacity_ * 2, size_ + more);
    void* moved = ::operator new(capacity* kItemBytes);
    std::memcpy(moved, items_, size_ * kItemBytes);
    release();
    items_ = static_cast<T*>(moved);
    capacity_ = capacity;
  }

  static constexpr size_t kItemBytes = sizeof(T);  // NOLINT(bugprone-sizeof-expression): T may be a pointer

  alignas(T) std::array<std::byte, kInline * kItemBytes> room_;
  T* items_ = room();
  size_t size_ = 0;
  size_t capacity_ = kInline;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace relate
