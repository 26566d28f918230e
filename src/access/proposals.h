#pragma once

#include <vector>

#include "base/arena.h"
#include "request/filter.h"
#include "schema/model.h"

/// Filters that judge a row before it is written.
namespace relate {

/// What the answer of a filter depends on.
struct FilterInputs {
  /// Of the row itself.
  schema::Columns columns;
  /// The tables whose stored rows it looks at.
  std::vector<const schema::Table*> tables;
};

FilterInputs inputsOf(const request::Filter& filter);

/// A filter with the same answer as `check`, for a row whose path the triggers of its tree have not yet set.
/// Throws SchemaInvalid, placed `at`, if it tests that path itself.
const request::Filter& forProposedRow(const request::Filter& check, Arena& arena, const json::Node* at);

}  // namespace relate
