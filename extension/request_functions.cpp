#include "request_functions.h"

#include <algorithm>
#include <vector>

#include "explain/explain.h"
#include "json/parse.h"
#include "read/read.h"
#include "write/write.h"

namespace relate::extension {
namespace {

using dialects::Envelope;

bool isWord(const Value& value) {
  const auto isLetter = [](char c) { return lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z'; };
  return !value.bytes().empty() && std::ranges::all_of(value.bytes(), isLetter);
}

/// Reads `(request [, options])` or `(model, operation, args [, options])`.
Envelope readEnvelope(Call& call, Arguments arguments) {
  if (arguments.size() == 2 && isWord(sqlite::toValue(arguments[1]))) {
    throw Error(Code::InvalidValue, "a model and an operation need a third argument, the args: give '{}' for none");
  }
  if (arguments.size() % 2 == 0) call.readOptions(arguments.back());
  if (arguments.size() <= 2) return {.body = call.json(arguments[0], "request")};
  return {Call::text(arguments[0], "model"), Call::text(arguments[1], "operation"), call.json(arguments[2], "args")};
}

/// Normalizes a request, or every request of a batch, and only then hands them to `run`. A batch gives an array.
template <class Normalize, class Run>
void runRequests(Call& call, const schema::Catalog& catalog, const Envelope& envelope, Normalize normalize, Run run) {
  const dialects::Environment environment = call.environment(catalog);
  using Request = decltype(normalize(environment, envelope));
  if (envelope.model || !envelope.body.isArray()) {
    const Request request = normalize(environment, envelope);
    return run(std::span(&request, 1));
  }
  std::vector<Request> batch;
  batch.reserve(envelope.body.size());
  for (const json::Node& body : envelope.body) batch.push_back(normalize(environment, {.body = body}));
  call.out().beginArray();
  run(std::span<const Request>(batch));
  call.out().endArray();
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
  call.atomically([&](const schema::Catalog& catalog) {
    const json::Node& id = readId(call, catalog.model(model, nullptr), arguments[1]);
    const request::Write request = dialects::normalizeLinkCall(call.environment(catalog), kind, model, id, relations);
    write::run(call.database(), request, call.stamps(), call.out());
  });
}

}  // namespace

void nestedWrite(Call& call, Arguments arguments) {
  const Envelope envelope = readEnvelope(call, arguments);
  call.atomically([&](const schema::Catalog& catalog) {
    runRequests(call, catalog, envelope, dialects::normalizeWrite, [&](std::span<const request::Write> writes) {
      write::run(call.database(), writes, call.stamps(), call.out());
    });
  });
}

void nestedRead(Call& call, Arguments arguments) {
  const Envelope envelope = readEnvelope(call, arguments);
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  runRequests(call, *snapshot.catalog, envelope, dialects::normalizeRead, [&](std::span<const request::Read> reads) {
    for (const request::Read& read : reads) read::run(call.database(), read, call.out());
  });
}

void nestedExplain(Call& call, Arguments arguments) {
  const Envelope envelope = readEnvelope(call, arguments);
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  explain::Report report(call.database());
  call.out().beginObject();
  call.out().key("plan");
  runRequests(call, *snapshot.catalog, envelope, dialects::normalizeAny, [&](auto requests) {
    for (const auto& any : requests) std::visit([&](const auto& request) { report.addPlan(request, call.out()); }, any);
  });
  report.writeFindings(call.out());
  call.out().endObject();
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
