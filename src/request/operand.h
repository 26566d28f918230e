#pragma once

#include <cassert>

#include "base/value.h"

namespace relate::request {

/// A value in a request: a literal, or a slot whose value is set anew before each run.
///
/// A slot belongs to the request's `Slots`, or to the caller's `Access`. Its type never changes, so a plan and its SQL
/// may depend on `type()`. Only code that runs a statement or reports an error may read `current()`.
class Operand {
 public:
  Operand() : literal_() {}
  Operand(const Value& literal) : literal_(literal) {}  // NOLINT(google-explicit-constructor)
  /// `slot` must outlive the operand.
  static Operand ofSlot(const Value& slot) { return Operand(&slot); }

  /// The slot of a claim. If it holds a list, that may have another length in each run, and can only be bound whole.
  static Operand ofClaim(const Value& slot) {
    Operand claim(&slot);
    claim.isClaim_ = true;
    return claim;
  }

  bool isClaim() const { return isClaim_; }
  bool isOpenList() const { return isClaim_ && type() == Value::Type::List; }
  Value::Type type() const { return current().type(); }
  bool isNull() const { return current().isNull(); }

  /// The length of a list, which never changes either.
  size_t size() const { return items().size(); }
  /// An item of a list. It follows that item's slot, if it has one.
  Operand operator[](size_t index) const { return ofSlot(items()[index]); }

  /// The value for this run. The reference stays valid as long as the operand does.
  const Value& current() const { return isSlot_ ? *slot_ : literal_; }

 private:
  explicit Operand(const Value* slot) : slot_(slot), isSlot_(true) {}

  std::span<const Value> items() const {
    assert(type() == Value::Type::List && !isClaim_);
    return current().items();
  }

  // NOLINTBEGIN(readability-identifier-naming): these are private too.
  union {
    Value literal_;
    const Value* slot_;
  };
  // NOLINTEND(readability-identifier-naming)
  bool isSlot_ = false;
  bool isClaim_ = false;
};

}  // namespace relate::request
