#include "read/renderer.h"

#include "read/column_json.h"
#include "read/key_order.h"
#include "read/recursion.h"

namespace relate::read {
namespace {

/// Past this many records, what comes again is copied, not fetched. So a selection that fans out exponentially
/// reaches the limit on results at once.
constexpr int64_t kRecordsBeforeReuse = 20000;
constexpr size_t kMostMemoBytes = size_t{64} << 20;
constexpr size_t kMostStreamMemoBytes = size_t{4} << 20;
/// What a memo spends on an entry, beside its text.
constexpr size_t kMemoEntryBytes = 128;

Shape& shapeOfRow(Level& level) {
  const std::optional<int> branch = level.scan->layout().branch;
  return level.shapes[branch ? level.scan->column(*branch).integer() : 0];
}

void takeSource(Level& level, const Scan& parent) {
  for (size_t i = 0; i < level.source.size(); ++i) level.source[i] = parent.column(level.sourceColumns[i]);
}

}  // namespace

Renderer::Renderer(const Setting& setting, const request::Query& query, const sql::SelectOptions& options)
    : context_{setting} {
  root_.emplace(context_, query, options, false);
}

void Renderer::startAfresh() {
  records_ = 0;
  const int64_t before = std::exchange(totalChanges_, context_.database.totalChanges());
  if (before != totalChanges_ || memoBytes_ > kMostStreamMemoBytes) forgetRecords();
}

void Renderer::rest() noexcept {
  for (Scan* scan : context_.scans) scan->rest();
  for (auto& [key, index] : context_.childIndexes) index.clear();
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
  if (const auto known = memo.find(identity); known != memo.end()) return out.raw(known->second);
  const size_t start = out.size();
  write();
  const size_t bytes = out.size() - start + identity.size() + kMemoEntryBytes;
  if (memoBytes_ + bytes > kMostMemoBytes) return;
  if (memo.empty()) memos_.push_back(&memo);
  memo.emplace(std::move(identity), out.written(start));
  memoBytes_ += bytes;
}

void Renderer::writeRecord(Level& level, json::Writer& out) {
  if (shapeOfRow(level).bare) return writeFields(level, out);
  out.beginObject();
  writeFields(level, out);
  out.endObject();
}

void Renderer::writeFields(Level& level, json::Writer& out) {
  ++records_;
  const Scan& scan = *level.scan;
  const std::span<const Step> steps = shapeOfRow(level).steps;
  for (auto next = steps.begin(); next != steps.end();) {
    const Step& step = *next++;
    step.writeKey(out);
    switch (step.kind) {
      case Step::Kind::Value:
        writeColumnValue(scan.column(step.column), step.type, out);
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
        if (!scan.column(step.column).isNull()) break;
        out.null();
        next += static_cast<ptrdiff_t>(step.extent);
        break;
      case Step::Kind::Related:
      case Step::Kind::Count:
        takeSource(*step.level, scan);
        writeRelated(step, out);
        break;
    }
  }
}

void Renderer::writeRelated(const Step& step, json::Writer& out) {
  Level& level = *step.level;
  if (level.repeats && (level.query.relation->cache || records_ > kRecordsBeforeReuse)) {
    return writeOnce(level.bySource, level.source, out, [&] { fetchRelated(step, out); });
  }
  fetchRelated(step, out);
}

void Renderer::fetchRelated(const Step& step, json::Writer& out) {
  Level& level = *step.level;
  Scan& scan = *level.scan;
  if (step.kind == Step::Kind::Count) return out.integer(scan.count(level.source));
  if (level.query.levels > 0) return writeRecursively(*this, step, out);
  scan.open(level.source);
  if (!level.query.relation->toMany) {
    if (!scan.next()) return out.null();
    writeRecord(level, out);
    return scan.close();
  }
  beginList(level.query, out);
  KeyOrder order;
  while (scan.next()) {
    if (level.sortColumn) order.note(scan.column(*level.sortColumn).integer(), out);
    if (level.identityColumns.empty()) {
      writeRecord(level, out);
      continue;
    }
    const Tuple identity(level.identityColumns.size(), [&](size_t i) { return scan.column(level.identityColumns[i]); });
    writeOnce(level.byIdentity, identity.values(), out, [&] { writeRecord(level, out); });
  }
  order.sort(out);
  endList(level.query, out);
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
