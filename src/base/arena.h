#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace relate {

/// Memory for one call or one request, freed all at once. It runs no destructors.
class Arena {
 public:
  Arena() {}  // NOLINT(modernize-use-equals-default): a defaulted one would let `{}` fill the first block with zeros
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  /// Room for `count` objects, not initialized.
  template <class T>
  T* allocate(size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    const size_t bytes =
        (count * sizeof(T) + kAlignment - 1) & ~(kAlignment - 1);  // NOLINT(bugprone-sizeof-expression)
    if (bytes > left_) return static_cast<T*>(allocateBlock(bytes));
    left_ -= bytes;
    return reinterpret_cast<T*>(std::exchange(next_, next_ + bytes));
  }

  /// All that it holds, used or not.
  size_t bytes() const { return first_.size() + blockBytes_; }

  template <class T>
  T* make(const T& value) {
    return std::construct_at(allocate<T>(1), value);
  }

  template <class T>
  std::span<T> array(size_t count) {
    T* items = allocate<T>(count);
    std::uninitialized_value_construct_n(items, count);
    return {items, count};
  }

  template <class T>
  std::span<T> list(std::initializer_list<T> items) {
    T* copies = allocate<T>(items.size());
    std::uninitialized_copy(items.begin(), items.end(), copies);
    return {copies, items.size()};
  }

  std::string_view copy(std::string_view text) {
    char* bytes = allocate<char>(text.size());
    std::copy(text.begin(), text.end(), bytes);
    return {bytes, text.size()};
  }

 private:
  static constexpr size_t kAlignment = 8;

  struct Block {
    Block* previous;
  };

  void* allocateBlock(size_t bytes);

  alignas(kAlignment) std::array<std::byte, 4096> first_;
  std::byte* next_ = first_.data();
  size_t left_ = first_.size();
  Block* blocks_ = nullptr;
  size_t blockBytes_ = 0;
};

/// A growing array in an arena. Its items outlive it. Growing wastes the old room, so pass the size if it is known.
template <class T>
class List {
 public:
  explicit List(Arena& arena, size_t capacity = 0)
      : arena_(&arena), items_(arena.allocate<T>(capacity)), capacity_(capacity) {}

  T& add(const T& item) {
    if (size_ == capacity_) {
      capacity_ = std::max<size_t>(2, capacity_ * 2);
      T* moved = arena_->allocate<T>(capacity_);
      std::uninitialized_copy_n(items_, size_, moved);
      items_ = moved;
    }
    return *std::construct_at(items_ + size_++, item);
  }

  void clear() { size_ = 0; }
  bool empty() const { return size_ == 0; }
  size_t size() const { return size_; }
  T* begin() const { return items_; }
  T* end() const { return items_ + size_; }
  T& operator[](size_t index) const { return items_[index]; }
  std::span<T> span() const { return {items_, size_}; }

 private:
  Arena* arena_;
  T* items_;
  size_t size_ = 0;
  size_t capacity_;
};

}  // namespace relate
