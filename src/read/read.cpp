#include "read/read.h"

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

}  // namespace

Reader::Reader(const plan::Context& context, const request::Read& read)
    : context_(context), read_(read), renderers_(read.reply.size()) {}

void Reader::run(json::Writer& out) {
  json::Writer nextCursor;
  writeReply(read_.reply, out, [&](const request::ReplyPart& part) { writePart(part, nextCursor, out); });
}

void Reader::writePart(const request::ReplyPart& part, json::Writer& nextCursor, json::Writer& out) {
  if (part.content == Content::NextCursor) return nextCursor.size() > 0 ? out.embed(nextCursor.text()) : out.null();
  if (part.content == Content::True) return out.boolean(true);
  std::unique_ptr<Renderer>& renderer = renderers_[static_cast<size_t>(&part - read_.reply.data())];
  if (!renderer) renderer = std::make_unique<Renderer>(context_, plan::planReplyPart(context_, read_, part).value());
  const RendererRun run(*renderer);
  if (part.content == Content::Record && read_.query.grouping == nullptr) return writeRecord(*renderer, out);
  if (part.content == Content::Records) return writeRecords(*renderer, nextCursor, out);
  renderer->writeSummary(renderer->plan().root(), {}, out);
}

void Reader::writeRecord(Renderer& renderer, json::Writer& out) const {
  renderer.scan().open({});
  if (renderer.scan().next()) return renderer.writeRecord(out);
  if (!read_.mustFind) return out.null();
  const request::Branch& branch = read_.query.branches[0];
  json::fail(Code::NotFound, concat("no row of ", branch.table->name, request::describeCondition(branch.where)),
             read_.query.at);
}

void Reader::writeRecords(Renderer& renderer, json::Writer& nextCursor, json::Writer& out) const {
  const int64_t most = read_.query.take.value_or(INT64_MAX);
  const bool peeks = renderer.plan().root().select.withSortValues;
  Scan& scan = renderer.scan();
  scan.open({});
  out.beginArray();
  for (int64_t written = 0; written < most && scan.next();) {
    renderer.writeRecord(out);
    if (++written == most && peeks) writeSortValues(scan, nextCursor);
  }
  out.endArray();
  if (peeks && !scan.next()) nextCursor.truncate(0);
}

void Reader::writeSortValues(const Scan& scan, json::Writer& out) const {
  int column = scan.layout().sortValues;
  out.beginObject();
  const std::span<const request::Order> order = read_.query.branches[0].order;
  for (size_t i = 0; i < order.size(); ++i, ++column) {
    const request::Order& term = order[i];
    const auto hasItsName = [&](const request::Order& other) { return sameName(nameOf(other), nameOf(term)); };
    if (std::ranges::any_of(order.first(i), hasItsName)) continue;
    out.key(nameOf(term));
    (term.column != nullptr ? *term.column->codec : values::untypedCodec()).renderPosition(scan.column(column), out);
  }
  out.endObject();
}

Stream::Stream(const plan::Context& context, const Query& query)
    : renderer_(context, plan::planStream(context, query)) {
  renderer_.scan().open({});
}

bool Stream::next(json::Writer& out) {
  if (!renderer_.scan().next()) return false;
  renderer_.startRecord();
  renderer_.writeRecord(out);
  return true;
}

Records::Records(const plan::Context& context, const schema::Table& table, const request::Selection& selection,
                 const json::Node* at)
    : branch_{.table = &table, .selection = selection},
      renderer_(context, plan::planQuery(context, {.at = at, .branches = {&branch_, 1}}, {.byIdentity = true})) {}

bool Records::write(std::span<const Value> identity, json::Writer& out) {
  Scan& scan = renderer_.scan();
  scan.open(identity);
  if (!scan.next()) return false;
  renderer_.writeRecord(out);
  scan.close();
  return true;
}

}  // namespace relate::read
