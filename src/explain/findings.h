#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "plan/query_plan.h"
#include "sql/builder.h"

namespace relate::explain {

/// A choice of the planner, and what it is for.
struct Strategy {
  std::string_view name;
  const schema::Table* table;
  /// Of `table`; null for a choice that concerns the table itself.
  const schema::Relation* relation;

  bool operator==(const Strategy&) const = default;
};

/// What the plans of explained requests hold, each thing once and in the order in which it first came.
class Findings {
 public:
  /// Adds every statement that the plan can run. It prepares them, and so throws what a read would.
  void addPlan(const plan::Context& context, const plan::QueryPlan& plan);
  /// Both return the statement's position in `statements`.
  size_t addStatement(sql::Builder& sql);
  size_t addStatement(std::string_view text);

  const std::deque<std::string>& statements() const { return statements_; }
  /// The keys whose children are looked for with no index.
  const std::vector<const schema::ForeignKey*>& scans() const { return scans_; }
  /// The strategies since the last call.
  std::vector<Strategy> takeStrategies() { return std::exchange(strategies_, {}); }

 private:
  void addSelect(const plan::Context& context, const plan::Select& select);
  void addStrategy(plan::Optimization optimization, const schema::Relation& relation);

  std::deque<std::string> statements_;
  std::unordered_map<std::string_view, size_t> positions_;
  std::vector<const schema::ForeignKey*> scans_;
  std::vector<Strategy> strategies_;
};

}  // namespace relate::explain
