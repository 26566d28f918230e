#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/arena.h"

namespace relate {

/// An SQL value, or a list of them to bind as one parameter. It owns nothing.
class Value {
 public:
  enum class Type : uint8_t { Null, Integer, Real, Text, Blob, List };

  Value() = default;
  static Value ofInteger(int64_t number) { return {Type::Integer, 0, {.integer = number}}; }
  static Value ofReal(double number) { return {Type::Real, 0, {.real = number}}; }
  static Value ofText(std::string_view text) { return {Type::Text, text.size(), {.bytes = text.data()}}; }
  static Value ofBlob(std::string_view bytes) { return {Type::Blob, bytes.size(), {.bytes = bytes.data()}}; }
  static Value ofList(std::span<const Value> items) { return {Type::List, items.size(), {.items = items.data()}}; }

  Type type() const { return type_; }
  bool isNull() const { return type_ == Type::Null; }
  bool hasBytes() const { return type_ == Type::Text || type_ == Type::Blob; }
  int64_t integer() const { return data_.integer; }
  double real() const { return data_.real; }
  /// Empty unless this is text or a blob.
  std::string_view bytes() const { return hasBytes() && size_ > 0 ? std::string_view(data_.bytes, size_) : ""; }
  std::span<const Value> items() const { return {data_.items, size_}; }

  /// This text or blob, with its bytes at `copy`.
  Value at(const char* copy) const { return {type_, size_, {.bytes = copy}}; }
  /// This value, with its bytes copied to `arena`.
  Value copiedTo(Arena& arena) const { return hasBytes() ? at(arena.copy(bytes()).data()) : *this; }

  /// Appends bytes that differ for any two different values, also in a sequence.
  void appendIdentity(std::string& identity) const;

  /// For a message: `9`, `"red"`, `null`.
  std::string describe() const;

  /// Compares what is stored, with no affinity or collation. The order is consistent, but not SQL's.
  std::strong_ordering operator<=>(const Value& other) const {
    if (type_ != other.type_) return type_ <=> other.type_;
    return hasBytes() ? bytes() <=> other.bytes() : data_.integer <=> other.data_.integer;
  }
  bool operator==(const Value& other) const { return std::is_eq(*this <=> other); }

 private:
  union Data {
    int64_t integer;
    double real;
    const char* bytes;
    const Value* items;
  };

  Value(Type type, size_t size, Data data) : type_(type), size_(static_cast<uint32_t>(size)), data_(data) {}

  Type type_ = Type::Null;
  uint32_t size_ = 0;
  Data data_{};
};

/// The shortest text that reads back as `number`: a whole one as `3.0`, infinity as `9e999`.
/// `buffer` needs `kRealTextBytes`. Returns the end of the text.
char* formatReal(char* buffer, double number);
constexpr size_t kRealTextBytes = 32;

}  // namespace relate
