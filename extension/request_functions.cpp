#include "request_functions.h"

#include <algorithm>
#include <functional>

#include "explain/explain.h"
#include "json/parse.h"
#include "write/write.h"

namespace relate::extension {
namespace {

bool isWord(const Value& value) {
  const auto isLetter = [](char c) { return lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z'; };
  return !value.bytes().empty() && std::ranges::all_of(value.bytes(), isLetter);
}

/// Reads `(request [, options])` or `(model, operation, args [, options])`.
RequestText readRequestText(Call& call, Arguments arguments) {
  if (arguments.size() == 2 && isWord(sqlite::toValue(arguments[1]))) {
    throw Error(Code::InvalidValue, "a model and an operation need a third argument, the args: give '{}' for none");
  }
  if (arguments.size() % 2 == 0) call.readOptions(arguments.back());
  if (arguments.size() <= 2) return {.json = call.jsonText(arguments[0], "request")};
  return {Call::text(arguments[0], "model"), Call::text(arguments[1], "operation"),
          call.jsonText(arguments[2], "args")};
}

RequestKey keyOf(const Call& call, const RequestText& text, bool writes) {
  const auto limit = [&](int which) { return sqlite3_limit(call.database().handle(), which, -1); };
  uint32_t quotes = 0;
  for (const char c : text.json.substr(0, PreparedRequest::kMostReusableBytes)) quotes += c == '"' ? 1 : 0;
  return {.quotes = quotes,
          .writes = writes,
          .configured = call.connection().settings.dialect(),
          .forced = call.dialect(),
          .enforcesForeignKeys = call.database().enforcesForeignKeys(),
          .maxDepth = call.limits().maxDepth,
          .variableLimit = limit(SQLITE_LIMIT_VARIABLE_NUMBER),
          .columnLimit = limit(SQLITE_LIMIT_COLUMN),
          .model = text.model,
          .operation = text.operation};
}

/// Runs a request, from the cache if it is there. `withCatalog(work)` takes the lock that it needs, and calls `work`.
template <class WithCatalog>
void runRequest(Call& call, Arguments arguments, bool writes, WithCatalog withCatalog) {
  const RequestText text = readRequestText(call, arguments);
  const RequestKey key = keyOf(call, text, writes);
  RequestCache& cache = call.connection().requests;
  std::unique_ptr<PreparedRequest> request = cache.take(key, text.json, call.arena());
  if (!request) request = std::make_unique<PreparedRequest>(key, text.json);
  withCatalog([&](const schema::SharedCatalog& catalog) {
    const bool isStale = request->catalog() != nullptr && request->catalog() != catalog.get();
    if (isStale) request = std::make_unique<PreparedRequest>(key, text.json);
    request->run(call, catalog);
  });
  cache.keep(std::move(request));
}

/// An id is an SQL value, but that of a composite key is a JSON object.
const json::Node& readId(Call& call, const schema::Table& table, sqlite3_value* argument) {
  const Value id = sqlite::toValue(argument);
  if (table.primaryKey.size() < 2 || !id.hasBytes()) return call.scalar(id, "id");
  return json::parse(call.jsonText(argument, "id"), call.arena(), "id");
}

void changeLinks(Call& call, Arguments arguments, dialects::LinkCall kind) {
  const std::string_view model = Call::text(arguments[0], "model");
  const json::Node& relations = call.json(arguments[2], "relations");
  if (arguments.size() > 3) call.readOptions(arguments[3]);
  call.atomically([&](const schema::SharedCatalog& catalog) {
    const json::Node& id = readId(call, catalog->model(model, nullptr), arguments[1]);
    const request::Write request = dialects::normalizeLinkCall(call.environment(*catalog), kind, model, id, relations);
    write::run(call.database(), request, call.stamps(), call.out());
  });
}

}  // namespace

void nestedWrite(Call& call, Arguments arguments) {
  runRequest(call, arguments, true, [&](const auto& work) { call.atomically(std::cref(work)); });
}

void nestedRead(Call& call, Arguments arguments) {
  runRequest(call, arguments, false, [&](const auto& work) {
    const schema::Snapshot snapshot = call.connection().schemas.snapshot();
    work(snapshot.catalog);
  });
}

void nestedExplain(Call& call, Arguments arguments) {
  const RequestText text = readRequestText(call, arguments);
  const dialects::Envelope envelope{text.model, text.operation, json::parse(text.json, call.arena())};
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  const auto requests = dialects::normalizeEach(call.environment(*snapshot.catalog), envelope, dialects::normalizeAny);
  explain::Report report(call.database());
  json::Writer& out = call.out();
  out.beginObject();
  out.key("plan");
  if (envelope.isBatch()) out.beginArray();
  for (const auto& any : requests) std::visit([&](const auto& request) { report.addPlan(request, out); }, any);
  if (envelope.isBatch()) out.endArray();
  report.writeFindings(out);
  out.endObject();
}

void relateRows(Call& call, Arguments arguments) { changeLinks(call, arguments, dialects::LinkCall::Relate); }

void modifyRelation(Call& call, Arguments arguments) { changeLinks(call, arguments, dialects::LinkCall::Modify); }

void unrelateRows(Call& call, Arguments arguments) { changeLinks(call, arguments, dialects::LinkCall::Unrelate); }

void normalizePayload(Call& call, Arguments arguments) {
  Value payload = sqlite::toValue(arguments[0]);
  if (payload.hasBytes()) payload = Value::ofText(call.jsonText(arguments[0], "payload"));
  const bool isJson = payload.bytes().substr(0, 1).find_first_of("[{\"") == 0;
  dialects::writeNormalizedPayload(isJson ? json::parse(payload.bytes(), call.arena()) : call.scalar(payload, ""),
                                   call.out());
}

}  // namespace relate::extension
