#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "base/value.h"

namespace relate {

/// A few values that own their bytes, such as a key. One number takes no allocation.
class Tuple {
 public:
  Tuple() = default;
  /// Copies `valueAt(0)` to `valueAt(size - 1)`, which it calls twice each.
  template <class ValueAt>
  Tuple(size_t size, ValueAt valueAt) : size_(size) {
    size_t bytes = 0;
    for (size_t i = 0; i < size; ++i) {
      single_ = valueAt(i);
      bytes += single_.bytes().size();
    }
    if (size <= 1 && !single_.hasBytes()) return;
    const size_t room = size + (bytes + sizeof(Value) - 1) / sizeof(Value);
    block_ = std::make_unique<Value[]>(room);  // NOLINT(modernize-avoid-c-arrays)
    auto* next = reinterpret_cast<char*>(block_.get() + size);
    for (size_t i = 0; i < size; ++i) {
      const Value value = valueAt(i);
      block_[i] = value.hasBytes() ? value.at(next) : value;
      next = std::copy_n(value.bytes().data(), value.bytes().size(), next);
    }
  }
  explicit Tuple(std::span<const Value> values) : Tuple(values.size(), [&](size_t i) { return values[i]; }) {}
  Tuple(const Tuple& other) : Tuple(other.values()) {}
  Tuple(Tuple&& other) noexcept = default;
  Tuple& operator=(const Tuple& other) { return *this = Tuple(other); }
  Tuple& operator=(Tuple&& other) noexcept = default;
  ~Tuple() = default;

  std::span<const Value> values() const { return {block_ ? block_.get() : &single_, size_}; }
  const Value& operator[](size_t index) const { return values()[index]; }
  bool hasNull() const { return std::ranges::any_of(values(), &Value::isNull); }
  bool operator==(const Tuple& other) const { return std::ranges::equal(values(), other.values()); }

 private:
  Value single_;
  /// The values, then their bytes.
  std::unique_ptr<Value[]> block_;  // NOLINT(modernize-avoid-c-arrays)
  size_t size_ = 0;
};

/// Bytes that differ for any two different sequences of values.
inline std::string identityOf(std::span<const Value> values) {
  std::string identity;
  for (const Value& value : values) value.appendIdentity(identity);
  return identity;
}

}  // namespace relate
