#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "access/proposals.h"
#include "plan/condition.h"
#include "sql/builder.h"
#include "write/session.h"

namespace relate::write {

/// Says whether rows that are not written yet meet one filter, against the rows that are stored. It remembers those
/// that did, so that siblings share one statement.
class Verdicts {
 public:
  /// `filter` sees all rows, and must outlive it.
  Verdicts(const plan::Context& context, const request::Filter& filter);

  /// The columns of a row that count.
  const schema::Columns& columns() const { return inputs_.columns; }
  /// `values` are those of `columns`.
  bool holds(Session& session, std::span<const Value> values, const json::Node* at);

  /// Whether a new row of `table` may change a verdict.
  bool dependsOn(const schema::Table& table) const;

  /// Says that any row may have changed.
  void forget() { passed_.clear(); }
  /// Says that `table` has a new row, and nothing else has changed.
  void rowInserted(const schema::Table& table);

 private:
  sql::Builder& statement();

  plan::Context context_;
  plan::Condition condition_;
  FilterInputs inputs_;
  bool readsViews_;
  /// The slots of the statements.
  std::vector<Value> values_;
  /// By which of the values are not of their column's kind.
  std::map<std::string, sql::Builder> statements_;
  std::unordered_set<std::string> passed_;
  std::string key_;
};

/// The verdicts of the filters that a write has met. It is kept with its request.
using VerdictsByFilter = std::map<const request::Filter*, Verdicts>;

}  // namespace relate::write
