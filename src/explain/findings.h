#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "explain/indexes.h"
#include "explain/strategies.h"
#include "plan/query_plan.h"
#include "sql/builder.h"

namespace relate::explain {

/// What the plans of explained requests hold, each thing once and in the order in which it first came.
class Findings {
 public:
  /// Adds every statement that the plan can run. It prepares them, and so throws what a read would.
  void addPlan(const plan::Context& context, const plan::QueryPlan& plan);
  /// Adds every statement of `select`. Returns the position of its first form in `statements`.
  size_t addSelect(const plan::Context& context, const plan::Select& select);
  /// Adds the indexes that would serve `where`, a filter of a write.
  void addFilter(const plan::Context& context, const schema::Table& table, const request::Filter* where);
  /// Both return the statement's position in `statements`.
  size_t addStatement(sql::Builder& sql);
  size_t addStatement(std::string_view text);

  const std::deque<std::string>& statements() const { return statements_; }
  /// The keys whose children are looked for with no index.
  const std::vector<const schema::ForeignKey*>& scans() const { return scans_; }
  /// The indexes that filters and orders lack.
  const std::vector<IndexAdvice>& advice() const { return advice_; }
  /// The strategies since the last call.
  std::vector<Strategy> takeStrategies() { return std::exchange(strategies_, {}); }

 private:
  /// Adds the probes of `search`, and the statements that compute its sets.
  void addLooks(const plan::Context& context, const plan::Search& search);

  std::deque<std::string> statements_;
  std::unordered_map<std::string_view, size_t> positions_;
  std::vector<const schema::ForeignKey*> scans_;
  std::vector<IndexAdvice> advice_;
  std::vector<Strategy> strategies_;
};

}  // namespace relate::explain
