#include "explain/dry_run.h"

#include <map>
#include <set>

#include "access/role.h"
#include "write/write.h"

namespace relate::explain {
namespace {

using write::ResultShape;

/// Past this many statements in all its runs, a dry run ends as soon as one run has reached the end of the write.
constexpr int64_t kEnoughStatements = 100'000;
/// Past those, it makes at most this many runs to get there.
constexpr int kMostExtraRuns = 16;

/// A statement at a place in the request.
using Question = std::pair<size_t, size_t>;
/// The answers of one run, by number. A question that it leaves out gets answer 0.
using Script = std::map<Question, int>;

/// Lists statements instead of running them, and answers by a script.
class ScriptedExecutor final : public write::Executor {
 public:
  ScriptedExecutor(const plan::Context& context, const Script& script, const Places& places, Findings& findings)
      : context_(context), script_(script), places_(places), findings_(findings) {}

  /// The questions that came up, in order, each with the number of its answers.
  const std::vector<std::pair<Question, int>>& questions() const { return questions_; }
  int64_t statements() const { return statements_; }

  write::Rows query(sql::Builder& sql, const ResultShape& shape, const json::Node* at) override {
    const size_t statement = findings_.addStatement(sql);
    switch (shape.kind) {
      case ResultShape::Kind::Row:
        return write::Rows(oneRow(shape, statement, at));
      case ResultShape::Kind::List:
        return write::Rows(list(shape, statement, at));
      case ResultShape::Kind::Lookup:
        return write::Rows(lookup(shape, statement, at));
      case ResultShape::Kind::Number:
        break;
    }
    const Value number = Value::ofInteger(answer(statement, at, 2));
    return write::Rows({Tuple({&number, 1})});
  }

  write::Rows scan(const plan::Context& context, const plan::Select& select, std::span<const Value> /*source*/,
                   const ResultShape& shape) override {
    return write::Rows(list(shape, findings_.addSelect(context, select), select.query.at));
  }

  write::Written write(sql::Builder& sql, size_t returned, const json::Node* at) override {
    return written(findings_.addStatement(sql), returned, at);
  }

  write::Written insert(write::Inserts& inserts, size_t number, std::span<const Value> /*values*/,
                        const json::Node* at) override {
    return written(findings_.addStatement(inserts.textOf(number)), inserts.returnedColumns(number), at);
  }

  bool readRecord(read::Records& records, std::span<const Value> /*identity*/, json::Writer& /*out*/) override {
    if (!std::exchange(hasRead_, true)) findings_.addPlan(context_, records.renderer().plan());
    return false;
  }

  bool attempt(const std::function<bool()>& work) override { return work(); }

 private:
  int answer(size_t statement, const json::Node* at, int answers) {
    ++statements_;
    const Question question{statement, places_.numberOf(at)};
    if (asked_.insert(question).second) questions_.emplace_back(question, answers);
    const auto given = script_.find(question);
    return given == script_.end() ? 0 : given->second;
  }

  /// Values that no other row has.
  Tuple newRow(size_t size) {
    const int64_t first = std::exchange(nextValue_, nextValue_ + static_cast<int64_t>(size));
    return {size, [&](size_t index) { return Value::ofInteger(first + static_cast<int64_t>(index)); }};
  }

  /// A new row of a query, which later rows can point to.
  Tuple newRow(const ResultShape& shape) {
    Tuple row = newRow(shape.columns.size());
    for (size_t i = 0; i < shape.columns.size(); ++i) lastValues_[shape.columns[i]] = row[i];
    return row;
  }

  /// A new row, or none. If the columns are a foreign key: also NULLs, or a pointer to the last row of each parent.
  std::vector<Tuple> oneRow(const ResultShape& shape, size_t statement, const json::Node* at) {
    std::vector<const schema::ForeignKey*> keys;
    // A row without columns may be of no table.
    if (!shape.columns.empty()) {
      for (const schema::ForeignKey* key : shape.table->keysOut) {
        if (std::ranges::equal(schema::pointerColumns(*key), shape.columns)) keys.push_back(key);
      }
    }
    const int chosen = answer(statement, at, keys.empty() ? 2 : 3 + static_cast<int>(keys.size()));
    if (chosen == 0) return {newRow(shape)};
    if (chosen == 1) return {};
    const auto valueAt = [&](size_t i) {
      if (chosen == 2) return Value();
      const schema::ForeignKey& key = *keys[chosen - 3];
      if (i == key.columns.size()) return Value::ofText(key.resource);
      return lastValues_.try_emplace(key.parentColumns[i], Value::ofInteger(0)).first->second;
    };
    return {Tuple(shape.columns.size(), valueAt)};
  }

  /// One row, none, two, or one beside a row of NULLs if the columns are a foreign key. From its second time on a list
  /// is empty, so that cascades end.
  std::vector<Tuple> list(const ResultShape& shape, size_t statement, const json::Node* at) {
    const bool isPointer = std::ranges::count(shape.table->keysOut, true, [&](const schema::ForeignKey* key) {
                             return key->columns.data() == shape.columns.data();
                           }) > 0;
    const int chosen = answer(statement, at, isPointer ? 4 : 3);
    if (chosen == 1 || !listed_.emplace(statement, at).second) return {};
    std::vector<Tuple> rows{newRow(shape)};
    if (chosen == 2) rows.push_back(newRow(shape));
    if (chosen == 3) rows.emplace_back(shape.columns.size(), [](size_t /*index*/) { return Value(); });
    return rows;
  }

  /// All the rows are unlinked, linked or missing.
  std::vector<Tuple> lookup(const ResultShape& shape, size_t statement, const json::Node* at) {
    const int chosen = answer(statement, at, 3);
    const size_t size = shape.columns.size();
    std::vector<Tuple> rows;
    for (int64_t position = 1; chosen != 2 && rows.size() < shape.keys; ++position) {
      const Tuple key = newRow(shape);
      const std::array rest{chosen == 1 ? Value::ofInteger(1) : Value(), Value::ofInteger(position)};
      rows.emplace_back(size + rest.size(), [&](size_t i) { return i < size ? key[i] : rest[i - size]; });
    }
    return rows;
  }

  /// One row was written, or none.
  write::Written written(size_t statement, size_t returned, const json::Node* at) {
    return {answer(statement, at, 2) == 0 ? 1 : 0, nextValue_++, newRow(returned)};
  }

  const plan::Context& context_;
  const Script& script_;
  const Places& places_;
  Findings& findings_;
  std::vector<std::pair<Question, int>> questions_;
  std::set<Question> asked_;
  std::set<std::pair<size_t, const json::Node*>> listed_;
  std::map<const schema::Column*, Value> lastValues_;
  bool hasRead_ = false;
  int64_t statements_ = 0;
  /// Far from the small numbers that requests hold.
  int64_t nextValue_ = int64_t{1} << 40;
};

/// Returns the place of the refusal that ended the write; nothing if it reached its end.
std::optional<std::string> runOnce(const Access& access, write::Batch& batch, ScriptedExecutor& executor) {
  if (const Role* role = access.role()) role->resetCounts();
  try {
    json::Writer unused;
    batch.run(executor, {}, {.maxRepeatedMs = INT32_MAX}, unused);
    return std::nullopt;
  } catch (const write::Refusal& refusal) {
    return std::string(refusal.path());
  }
}

/// Chooses the script of each next run, depth first.
class Explorer {
 public:
  const Script& script() const { return *script_; }
  /// The first script with which the write reached its end, or null.
  const Script* completeScript() const { return complete_.get(); }

  /// Learns from a run of `script()`.
  void record(const ScriptedExecutor& run, const std::optional<std::string>& refusal) {
    if (!refusal && !complete_) complete_ = script_;
    // Getting past a refusal may take other answers to several of the questions before it.
    const bool isNewObstacle = refusal && obstacles_.insert(*refusal).second;
    size_t left = run.questions().size();
    for (const auto& [question, answers] : run.questions()) {
      const bool isSuspect = isNewObstacle && --left < kMostSuspects && !script_->contains(question);
      // An answer's effect may lie beyond the refusal, so each is tried again in a run that is not refused.
      const bool isNew = varied_.emplace(question, refusal.has_value()).second && !script_->contains(question);
      if (!isNew && !isSuspect) continue;
      for (int answer = answers - 1; answer > 0; --answer) untried_.push_back({script_, question, answer});
    }
  }

  /// Moves to another script; false if all were tried.
  bool next() {
    if (untried_.empty()) return false;
    script_ = std::make_shared<Script>(*untried_.back().base);
    (*script_)[untried_.back().question] = untried_.back().answer;
    untried_.pop_back();
    return true;
  }

 private:
  static constexpr size_t kMostSuspects = 8;

  /// A script to try: that of an earlier run, with one more answer.
  struct Variation {
    std::shared_ptr<const Script> base;
    Question question;
    int answer;
  };

  std::shared_ptr<Script> script_ = std::make_shared<Script>();
  std::shared_ptr<const Script> complete_;
  std::vector<Variation> untried_;
  /// With whether the run was refused.
  std::set<std::pair<Question, bool>> varied_;
  std::set<std::string> obstacles_;
};

}  // namespace

size_t Places::numberOf(const json::Node* node) const {
  const auto known = numbers_.find(node);
  return known == numbers_.end() ? std::hash<const json::Node*>()(node) : known->second;
}

void Places::add(const json::Node& node, size_t number) {
  numbers_.emplace(&node, number);
  for (const json::Node& inner : node) add(inner, number * 1'000'003 + std::hash<std::string_view>()(inner.key()));
}

bool dryRun(const plan::Context& context, const request::Request& write, const Places& places, Findings& findings) {
  const plan::Context unplanned{context.database, context.access,
                                context.optimizations.without(plan::Optimization::InsertPlan)};
  write::Batch batch(unplanned, {&write, 1}, true);
  Explorer explorer;
  int64_t statements = 0;
  int extraRuns = 0;
  do {
    if (statements > kEnoughStatements && (explorer.completeScript() != nullptr || ++extraRuns > kMostExtraRuns))
      return false;
    ScriptedExecutor executor(context, explorer.script(), places, findings);
    explorer.record(executor, runOnce(context.access, batch, executor));
    statements += executor.statements();
  } while (explorer.next());

  // A write gets its insert plans on its second run.
  write::Batch planned(context, {&write, 1}, true);
  for (int run = 0; explorer.completeScript() != nullptr && run < 2; ++run) {
    ScriptedExecutor executor(context, *explorer.completeScript(), places, findings);
    runOnce(context.access, planned, executor);
  }
  return true;
}

}  // namespace relate::explain
