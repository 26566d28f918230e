#include "read/renderer.h"

#include "read/key_order.h"
#include "read/recursion.h"

namespace relate::read {
namespace {

/// Past this many records, what comes again is copied, not fetched. So a selection that fans out exponentially
/// reaches the limit on results at once.
constexpr int64_t kRecordsBeforeReuse = 20000;
/// A list or a count that took more steps than this is remembered at once: that costs little beside it.
constexpr unsigned kCostlySteps = 100;
constexpr size_t kMostMemoBytes = size_t{64} << 20;
constexpr size_t kMostStreamMemoBytes = size_t{4} << 20;
/// What a memo spends on an entry, beside its text.
constexpr size_t kMemoEntryBytes = 128;

/// Whether the only record of `level` stands for all its rows.
bool isSummary(const plan::Level& level) {
  const request::Grouping* grouping = level.select.query.grouping;
  return grouping != nullptr && grouping->by.empty();
}

/// For a statement that need not run, as when its cursor names no row.
void writeEmptyGroup(const plan::Shape& shape, json::Writer& out) {
  using Kind = plan::Step::Kind;
  if (!shape.bare) out.beginObject();
  for (const plan::Step& step : shape.steps) {
    writeKey(step, out);
    if (step.kind == Kind::BeginObject) out.beginObject();
    if (step.kind == Kind::EndObject) out.endObject();
    if (step.kind == Kind::Count) out.integer(0);
    if (step.kind == Kind::Value) out.null();
  }
  if (!shape.bare) out.endObject();
}

}  // namespace

using plan::Level;
using plan::Step;

Renderer::Renderer(const plan::Context& context, plan::QueryPlan plan)
    : context_(context), role_(context.access.role()), plan_(std::move(plan)) {
  states_.reserve(plan_.levels.size());
  for (const std::unique_ptr<Level>& level : plan_.levels) {
    const schema::ForeignKey* key = level->select.childIndex;
    ChildIndex* index = key == nullptr ? nullptr : &childIndexes_.try_emplace(key, *key).first->second;
    states_.push_back(std::make_unique<LevelState>(context_, *level, index));
    if (level->repeats && level->select.query.relation->toMany) states_.back()->scan.countSteps();
  }
}

void Renderer::startRecord() {
  records_ = 0;
  const int64_t before = std::exchange(totalChanges_, context_.database.totalChanges());
  if (before != totalChanges_ || memoBytes_ > kMostStreamMemoBytes) forgetRecords();
}

void Renderer::release() noexcept {
  // A level is bound to values of the one above it, so it ends first.
  for (size_t level = states_.size(); level-- > 0;) states_[level]->scan.release();
  for (auto& [key, index] : childIndexes_) index.clear();
  records_ = 0;
  forgetRecords();
}

void Renderer::forgetRecords() noexcept {
  for (Memo* memo : memos_) *memo = Memo();
  memos_.clear();
  memoBytes_ = 0;
}

template <class Write>
void Renderer::writeOnce(Memo& memo, std::span<const Value> key, json::Writer& out, Write write) {
  std::string identity = identityOf(key);
  if (const auto known = memo.find(identity); known != memo.end()) {
    countRead(known->second.rows);
    return out.raw(known->second.json);
  }
  const int64_t rowsBefore = rowsRead();
  const size_t start = out.size();
  write();
  remember(memo, std::move(identity), out.written(start), rowsBefore);
}

void Renderer::remember(Memo& memo, std::string identity, std::string_view text, int64_t rowsBefore) {
  const size_t bytes = text.size() + identity.size() + kMemoEntryBytes;
  if (memoBytes_ + bytes > kMostMemoBytes) return;
  if (memo.empty()) memos_.push_back(&memo);
  memo.emplace(std::move(identity), Remembered{std::string(text), rowsRead() - rowsBefore});
  memoBytes_ += bytes;
}

const plan::Shape& Renderer::shapeOfRow(const Level& level) {
  const Scan& scan = scanOf(level);
  const std::optional<int> branch = scan.layout().branch;
  return level.shapes[branch ? scan.column(*branch).integer() : 0];
}

void Renderer::writeRecord(const Level& level, json::Writer& out) {
  if (shapeOfRow(level).bare) return writeFields(level, out);
  out.beginObject();
  writeFields(level, out);
  out.endObject();
}

void Renderer::writeFields(const Level& level, json::Writer& out) {
  ++records_;
  if (role_ != nullptr && !isSummary(level)) role_->countRead(1);
  const Scan& scan = scanOf(level);
  const std::span<const Step> steps = shapeOfRow(level).steps;
  for (auto next = steps.begin(); next != steps.end();) {
    const Step& step = *next++;
    writeKey(step, out);
    switch (step.kind) {
      case Step::Kind::Value:
      case Step::Kind::Count:
        step.codec->render(scan.column(step.column), out);
        break;
      case Step::Kind::Resource:
        out.string(step.table->name);
        break;
      case Step::Kind::BeginObject:
        out.beginObject();
        break;
      case Step::Kind::EndObject:
        out.endObject();
        break;
      case Step::Kind::Joined:
        if (!scan.column(step.column).isNull()) {
          countRead(1);
          break;
        }
        out.null();
        next += static_cast<ptrdiff_t>(step.extent);
        break;
      case Step::Kind::Related:
      case Step::Kind::Summary:
        writeRelated(step, scan, out);
        break;
    }
  }
}

void Renderer::writeSummary(const Level& level, std::span<const Value> source, json::Writer& out) {
  Scan& scan = scanOf(level);
  scan.open(source);
  scan.next() ? writeRecord(level, out) : writeEmptyGroup(level.shapes[0], out);
  scan.close();
}

void Renderer::writeRelated(const Step& step, const Scan& parent, json::Writer& out) {
  const Level& level = *step.level;
  LevelState& state = *states_[level.index];
  for (size_t i = 0; i < state.source.size(); ++i) state.source[i] = parent.column(level.sourceColumns[i]);
  if (!level.repeats) return fetchRelated(step, out);
  if (level.select.query.relation->cache || records_ > kRecordsBeforeReuse || !state.bySource.empty()) {
    return writeOnce(state.bySource, state.source, out, [&] { fetchRelated(step, out); });
  }
  const size_t start = out.size();
  const int64_t rowsBefore = rowsRead();
  fetchRelated(step, out);
  if (state.scan.lastSteps() > kCostlySteps)
    remember(state.bySource, identityOf(state.source), out.written(start), rowsBefore);
}

void Renderer::fetchRelated(const Step& step, json::Writer& out) {
  const Level& level = *step.level;
  const request::Query& query = level.select.query;
  LevelState& state = *states_[level.index];
  Scan& scan = state.scan;
  if (step.kind == Step::Kind::Summary) return writeSummary(level, state.source, out);
  if (query.levels > 0) return writeRecursively(*this, step, state.source, out);
  scan.open(state.source);
  if (!query.relation->toMany) {
    if (!scan.next()) return out.null();
    writeRecord(level, out);
    return scan.close();
  }
  beginList(query, out);
  KeyOrder order;
  while (scan.next()) {
    if (level.select.sortsAfterwards) order.note(scan.column(level.rowidColumn).integer(), out);
    if (level.identityColumns.empty()) {
      writeRecord(level, out);
      continue;
    }
    const Tuple identity(level.identityColumns.size(), [&](size_t i) { return scan.column(level.identityColumns[i]); });
    writeOnce(state.byIdentity, identity.values(), out, [&] { writeRecord(level, out); });
  }
  order.sort(out);
  endList(query, out);
}

void beginList(const request::Query& query, json::Writer& out) {
  if (!query.wrapper.empty()) {
    out.beginObject();
    out.key(query.wrapper);
  }
  out.beginArray();
}

void endList(const request::Query& query, json::Writer& out) {
  out.endArray();
  if (!query.wrapper.empty()) out.endObject();
}

}  // namespace relate::read
