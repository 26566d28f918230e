#pragma once

#include <functional>
#include <optional>

#include "write/changes.h"

namespace relate::write {

/// Finds values under which a row can be parked. Nothing here knows a column's constraints, so it tries some.
class TemporaryValues {
 public:
  using Attempt = std::function<bool(const Value&)>;

  /// Calls `attempt` with values for `column`, which holds `old`, until it returns true. Returns whether it did.
  bool tryEach(const schema::Column& column, const Value& old, const Attempt& attempt);

 private:
  bool tryTexts(const schema::Column& column, const Value& old, const Attempt& attempt);
  bool tryNumbers(const schema::Column& column, const Value& old, const Attempt& attempt);

  size_t textsMade_ = 0;
  /// The last integer that only a search found. Its neighbours are likely to do as well.
  std::optional<int64_t> lastFound_;
};

}  // namespace relate::write
