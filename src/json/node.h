#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/error.h"

namespace relate::json {

/// One value of a parsed document. The nodes of a document lie in one array, in the order of its text, so a node
/// knows its own path. Hold one by reference or pointer: a copy has neither children nor a path.
class Node {
 public:
  enum class Kind : uint8_t { Null, Boolean, Integer, Real, String, Array, Object };

  /// Visits the items of an array or the members of an object.
  class Iterator {
   public:
    explicit Iterator(const Node* node) : node_(node) {}
    const Node& operator*() const { return *node_; }
    const Node* operator->() const { return node_; }
    Iterator& operator++() {
      node_ += node_->extent();
      return *this;
    }
    bool operator==(const Iterator&) const = default;

   private:
    const Node* node_;
  };

  Kind kind() const { return static_cast<Kind>(kind_); }
  bool isNull() const { return kind() == Kind::Null; }
  bool isBoolean() const { return kind() == Kind::Boolean; }
  /// A number written with no fraction or exponent that fits 64 bits. Every other number is a real.
  bool isInteger() const { return kind() == Kind::Integer; }
  bool isNumber() const { return isInteger() || kind() == Kind::Real; }
  bool isString() const { return kind() == Kind::String; }
  bool isArray() const { return kind() == Kind::Array; }
  bool isObject() const { return kind() == Kind::Object; }
  bool isContainer() const { return isArray() || isObject(); }

  bool boolean() const { return integer() != 0; }
  int64_t integer() const { return integer_; }
  /// Of an integer or a real.
  double number() const;
  /// A string's content, or a real as it was written.
  std::string_view text() const { return {text_, size_}; }

  /// This member's name; empty for an item of an array.
  std::string_view key() const { return {key_, keySize_}; }
  /// The number of items or members; 0 for a scalar.
  size_t size() const { return isContainer() ? size_ : 0; }
  Iterator begin() const { return Iterator(this + 1); }
  Iterator end() const { return Iterator(this + extent()); }
  /// The member of exactly this name; null if there is none or this is no object.
  const Node* find(std::string_view name) const;
  /// The item or member at `index`, which must exist. Takes linear time.
  const Node& at(size_t index) const;

  /// As in `data.tags.connect[1]`. Takes linear time: it is for errors.
  std::string path() const;
  /// For a message: `an array`, `"abc"`, `2.5`.
  std::string describe() const;

 private:
  friend class NodeBuilder;
  friend class Pattern;

  /// How many nodes this one and all inside it take.
  size_t extent() const { return isContainer() ? extent_ : 1; }

  const char* key_;
  uint32_t keySize_ : 28;
  uint32_t kind_ : 3;
  uint32_t isRoot_ : 1;
  uint32_t size_;
  // NOLINTBEGIN(readability-identifier-naming): these are private too.
  union {
    int64_t integer_;
    const char* text_;
    size_t extent_;
  };
  // NOLINTEND(readability-identifier-naming)
};

/// Throws an Error that names the path of `at`, which may be null.
[[noreturn]] void fail(Code code, std::string_view problem, const Node* at, int sqliteCode = Error::kSqliteError);

}  // namespace relate::json
