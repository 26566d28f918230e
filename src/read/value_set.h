#pragma once

#include <cmath>
#include <string>
#include <unordered_set>

#include "base/value.h"

namespace relate::read {

/// `value`, as an integer if it is a real that equals one. Two such are equal where SQLite's `IS` under BINARY says so.
inline Value normalized(const Value& value) {
  const bool isWhole = value.type() == Value::Type::Real && value.real() >= -0x1p63 && value.real() < 0x1p63 &&
                       std::trunc(value.real()) == value.real();
  return isWhole ? Value::ofInteger(static_cast<int64_t>(value.real())) : value;
}

/// Rows of a few values, which are equal where SQLite's `IS` under BINARY says so: 1 is 1.0, and is not '1'.
class ValueSet {
 public:
  /// Adds `valueAt(0)` to `valueAt(size - 1)`. False if they were there already.
  template <class ValueAt>
  bool add(size_t size, ValueAt valueAt) {
    const Value first = normalized(valueAt(0));
    if (size == 1 && first.type() == Value::Type::Integer) return integers_.insert(first.integer()).second;
    return others_.insert(keyOf(first, size, valueAt)).second;
  }

  template <class ValueAt>
  bool contains(size_t size, ValueAt valueAt) {
    const Value first = normalized(valueAt(0));
    if (size == 1 && first.type() == Value::Type::Integer) return integers_.contains(first.integer());
    return !others_.empty() && others_.contains(keyOf(first, size, valueAt));
  }

  /// About the memory that it takes.
  size_t bytes() const { return (integers_.size() * kEntryBytes) + (others_.size() * (2 * kEntryBytes + key_.size())); }

 private:
  static constexpr size_t kEntryBytes = 40;

  template <class ValueAt>
  const std::string& keyOf(const Value& first, size_t size, ValueAt valueAt) {
    key_.clear();
    first.appendIdentity(key_);
    for (size_t i = 1; i < size; ++i) normalized(valueAt(i)).appendIdentity(key_);
    return key_;
  }

  std::unordered_set<int64_t> integers_;
  std::unordered_set<std::string> others_;
  /// The last key, whose room is used again.
  std::string key_;
};

}  // namespace relate::read
