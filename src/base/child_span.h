#pragma once

#include <cassert>
#include <concepts>
#include <cstddef>
#include <span>

namespace relate {

/// A `std::span<const T>` for the children of a node, which converts to and from one. Unlike a `std::span`, it may be
/// declared where `T` is incomplete.
template <class T>
class ChildSpan {
 public:
  constexpr ChildSpan() = default;
  constexpr ChildSpan(const T* data, size_t size) : data_(data), size_(size) {}
  template <class Items>
  requires(!std::same_as<Items, ChildSpan> &&
           std::convertible_to<const Items&, std::span<const T>>) constexpr ChildSpan(const Items& items)
      : ChildSpan(std::data(items), std::size(items)) {}

  constexpr const T* data() const { return data_; }
  constexpr size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }
  constexpr const T* begin() const { return data_; }
  constexpr const T* end() const { return data_ + size_; }
  constexpr const T& operator[](size_t index) const {
    assert(index < size_);
    return data_[index];
  }

 private:
  const T* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace relate
