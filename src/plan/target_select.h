#pragma once

#include "plan/select.h"
#include "plan/target.h"

namespace relate::plan {

/// The rows of a target as the statement of a read, which has more ways to find them. It returns their
/// `Table::rowKey`, in key order.
class TargetSelect {
 public:
  /// Whether `target` can be one, and has a relation filter that makes it worth planning.
  static bool suits(const Target& target);

  TargetSelect(const Context& context, const Target& target, const json::Node* at);

  const Context& context() const { return context_; }
  const Select& select() const { return select_; }

 private:
  Context context_;
  request::Branch branch_;
  Select select_;
};

}  // namespace relate::plan
