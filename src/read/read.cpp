#include "read/read.h"

#include "read/column_json.h"
#include "read/reply.h"
#include "request/describe.h"

namespace relate::read {
namespace {

using request::Content;
using request::Query;

/// The name of a term's value in a cursor.
std::string_view nameOf(const request::Order& term) {
  return term.name.empty() && term.column != nullptr ? term.column->name : term.name;
}

/// It is free with a plain rowid. Otherwise it takes a sort, so only a stream inside a write pays for it.
bool isWorthSettling(const sqlite::Database& database, const schema::Table& table) {
  return table.rowid != nullptr ? !table.isVirtual : database.inWriteTransaction();
}

}  // namespace

Reader::Reader(const Setting& setting, const request::Read& read)
    : setting_(setting), read_(read), query_(read.query), sources_(read.reply.size()) {}

void Reader::run(json::Writer& out) {
  json::Writer nextCursor;
  writeReply(read_.reply, out, [&](const request::ReplyPart& part) { writePart(part, nextCursor, out); });
}

void Reader::writePart(const request::ReplyPart& part, json::Writer& nextCursor, json::Writer& out) {
  if (part.content == Content::NextCursor) return nextCursor.size() > 0 ? out.embed(nextCursor.text()) : out.null();
  if (part.content == Content::True) return out.boolean(true);
  std::unique_ptr<Source>& source = sources_[static_cast<size_t>(&part - read_.reply.data())];
  if (!source) {
    source = std::make_unique<Source>();
    source->query = part.content == Content::TotalCount ? Query{.at = query_.at, .branches = query_.branches} : query_;
    if (part.column != nullptr) source->outputs.push_back(sql::kRow[part.column]);
  }
  if (part.content == Content::Record) return writeRecord(*source, out);
  if (part.content == Content::Records) return writeRecords(*source, nextCursor, out);
  writeCount(*source, out);
}

void Reader::writeRecord(Source& source, json::Writer& out) {
  const std::optional<int64_t> take = query_.fromEnd ? query_.take : std::min<int64_t>(query_.take.value_or(1), 1);
  const Running renderer(rendererOf(source, {.take = take}));
  if (setting_.log != nullptr) return;
  renderer->scan().open({});
  if (renderer->scan().next()) return renderer->writeRecord(out);
  if (!read_.mustFind) return out.null();
  const request::Branch& branch = query_.branches[0];
  json::fail(Code::NotFound, concat("no row of ", branch.table->name, request::describeCondition(branch.where)),
             query_.at);
}

/// For a next cursor it reads one row more than it gives.
void Reader::writeRecords(Source& source, json::Writer& nextCursor, json::Writer& out) {
  const int64_t most = query_.take.value_or(INT64_MAX);
  const bool peeks = most < INT64_MAX && asksFor(read_.reply, Content::NextCursor);
  const Running renderer(rendererOf(source, {.take = peeks ? most + 1 : query_.take, .withSortValues = peeks}));
  if (setting_.log != nullptr) return;
  Scan& scan = renderer->scan();
  scan.open({});
  out.beginArray();
  for (int64_t written = 0; written < most && scan.next();) {
    renderer->writeRecord(out);
    if (++written == most && peeks) writeSortValues(scan, nextCursor);
  }
  out.endArray();
  if (peeks && !scan.next()) nextCursor.truncate(0);
}

void Reader::writeSortValues(const Scan& scan, json::Writer& out) const {
  int column = scan.layout().sortValues;
  out.beginObject();
  const std::span<const request::Order> order = query_.branches[0].order;
  for (size_t i = 0; i < order.size(); ++i, ++column) {
    const request::Order& term = order[i];
    const auto hasItsName = [&](const request::Order& other) { return sameName(nameOf(other), nameOf(term)); };
    if (std::ranges::any_of(order.first(i), hasItsName)) continue;
    out.key(nameOf(term));
    const schema::ValueType type = term.column != nullptr ? term.column->type : schema::ValueType::Any;
    writeColumnValue(scan.column(column), type, out);
  }
  out.endObject();
}

void Reader::writeCount(Source& source, json::Writer& out) {
  const Running renderer(
      rendererOf(source, {.outputs = {&source.outputs, 1}, .take = source.query.take, .counts = true}));
  if (setting_.log == nullptr) out.integer(renderer->scan().count({}));
}

Renderer& Reader::rendererOf(Source& source, const sql::SelectOptions& options) const {
  return source.renderer ? *source.renderer : source.renderer.emplace(setting_, source.query, options);
}

void rehearse(sqlite::Database& database, const request::Read& read, sql::Log& log) {
  json::Writer unused;
  Reader({.database = database, .log = &log}, read).run(unused);
}

Stream::Stream(sqlite::Database& database, const Query& query)
    : renderer_({database}, query,
                {.take = query.take, .settled = isWorthSettling(database, *query.branches[0].table)}) {
  renderer_.scan().open({});
}

bool Stream::next(json::Writer& out) {
  if (!renderer_.scan().next()) return false;
  renderer_.startAfresh();
  renderer_.writeRecord(out);
  return true;
}

Records::Records(const Setting& setting, const schema::Table& table, const request::Selection& selection,
                 const json::Node* at)
    : branch_{.table = &table, .selection = selection},
      query_{.at = at, .branches = {&branch_, 1}},
      renderer_(setting, query_, {.byIdentity = true}) {}

bool Records::write(std::span<const Value> identity, json::Writer& out) {
  Scan& scan = renderer_.scan();
  scan.open(identity);
  if (!scan.next()) return false;
  renderer_.writeRecord(out);
  scan.close();
  return true;
}

}  // namespace relate::read
