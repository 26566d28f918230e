#pragma once

#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "access/role.h"
#include "json/writer.h"
#include "plan/query_plan.h"
#include "read/scan.h"

namespace relate::read {

/// Runs the plan of a query and of those nested in it, writing JSON as the rows come.
class Renderer {
 public:
  Renderer(const plan::Context& context, plan::QueryPlan plan);
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  ~Renderer() { release(); }

  const plan::QueryPlan& plan() const { return plan_; }

  /// The root rows.
  Scan& scan() { return scanOf(plan_.root()); }
  Scan& scanOf(const plan::Level& level) { return states_[level.index]->scan; }

  /// Writes the root row that `scan` is on.
  void writeRecord(json::Writer& out) { writeRecord(plan_.root(), out); }
  /// Writes the steps of the row that the scan of `level` is on, without the braces around them.
  void writeFields(const plan::Level& level, json::Writer& out);

  /// Runs `level`, whose rows are one group, and writes the record of that.
  void writeSummary(const plan::Level& level, std::span<const Value> source, json::Writer& out);

  /// Call it between the records of a stream: it keeps the remembered JSON small, and never stale.
  void startRecord();
  /// Ends a read: returns all statements to the cache and forgets all rows. The renderer can then run again.
  void release() noexcept;

 private:
  /// JSON that was written before, by the key that led to it.
  struct Remembered {
    std::string json;
    /// The rows that a role was charged for it.
    int64_t rows;
  };
  using Memo = std::unordered_map<std::string, Remembered>;

  /// What a level needs while it runs.
  struct LevelState {
    LevelState(const plan::Context& context, const plan::Level& level, ChildIndex* childIndex)
        : scan(context, level.select, childIndex) {
      source.resize(level.sourceColumns.size());
    }

    Scan scan;
    /// The values of the parent record by which the level is reached.
    InlineVector<Value, 2> source;
    /// All that a source leads to, and single records.
    Memo bySource;
    Memo byIdentity;
  };

  void forgetRecords() noexcept;
  const plan::Shape& shapeOfRow(const plan::Level& level);
  void writeRecord(const plan::Level& level, json::Writer& out);
  void writeRelated(const plan::Step& step, const Scan& parent, json::Writer& out);
  void fetchRelated(const plan::Step& step, json::Writer& out);
  template <class Write>
  void writeOnce(Memo& memo, std::span<const Value> key, json::Writer& out, Write write);
  void remember(Memo& memo, std::string identity, std::string_view text, int64_t rowsBefore);
  int64_t rowsRead() const { return role_ != nullptr ? role_->rowsRead() : 0; }
  void countRead(int64_t rows) const {
    if (role_ != nullptr) role_->countRead(rows);
  }

  plan::Context context_;
  /// Null if no limit holds for the rows that are read.
  const Role* role_;
  plan::QueryPlan plan_;
  std::map<const schema::ForeignKey*, ChildIndex> childIndexes_;
  /// One for each level of the plan.
  std::vector<std::unique_ptr<LevelState>> states_;
  /// The memos that are not empty, and their size.
  std::vector<Memo*> memos_;
  size_t memoBytes_ = 0;
  int64_t totalChanges_ = 0;
  /// The rows written since the start, or since `startRecord`.
  int64_t records_ = 0;
};

/// Releases a renderer at the end of a scope.
class RendererRun {
 public:
  explicit RendererRun(Renderer& renderer) : renderer_(renderer) {}
  RendererRun(const RendererRun&) = delete;
  RendererRun& operator=(const RendererRun&) = delete;
  ~RendererRun() { renderer_.release(); }

 private:
  Renderer& renderer_;
};

/// Writes the key of `step`, if it has one.
inline void writeKey(const plan::Step& step, json::Writer& out) {
  if (!step.jsonKey.empty()) return out.raw(step.jsonKey);
  if (!step.name.empty()) out.key(step.name);
}

/// Writes what comes before and after the records of a to-many relation.
void beginList(const request::Query& query, json::Writer& out);
void endList(const request::Query& query, json::Writer& out);

}  // namespace relate::read
