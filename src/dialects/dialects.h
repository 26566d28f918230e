#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>

#include "base/arena.h"
#include "base/limits.h"
#include "json/node.h"
#include "json/writer.h"
#include "request/request.h"
#include "request/variables.h"
#include "schema/catalog.h"

/// The front ends: JSON in, a checked and normalized request out. Mistakes throw, naming their place.
namespace relate::dialects {

enum class Dialect : uint8_t { Prisma, Datrix, Atscript, Datafn, Monospace };

std::string_view nameOf(Dialect dialect);
/// Throws InvalidValue, listing the dialects.
Dialect dialectNamed(std::string_view name, const json::Node* at);

/// What a request is read against. The result lives in `arena`.
struct Environment {
  const schema::Catalog& catalog;
  Arena& arena;
  const Limits& limits;
  /// From `relate_config`.
  Dialect configured = Dialect::Prisma;
  /// From the call's options. It overrides the configured dialect and the request's own.
  std::optional<Dialect> forced;
  /// Set if the request may serve again with other values.
  request::Variables* variables = nullptr;
};

/// One request as the caller gave it.
struct Envelope {
  /// Both are set in the split form, whose `body` holds the args alone. Otherwise `body` names them.
  std::optional<std::string_view> model;
  std::optional<std::string_view> operation;
  const json::Node& body;

  bool isBatch() const { return !model && body.isArray(); }
};

/// `normalize` of the request, or of each of a batch.
template <class Normalize>
auto normalizeEach(const Environment& environment, const Envelope& envelope, Normalize normalize) {
  List<decltype(normalize(environment, envelope))> requests(environment.arena,
                                                            envelope.isBatch() ? envelope.body.size() : 1);
  if (envelope.isBatch()) {
    for (const json::Node& body : envelope.body) requests.add(normalize(environment, {.body = body}));
  } else {
    requests.add(normalize(environment, envelope));
  }
  return requests.span();
}

request::Write normalizeWrite(const Environment& environment, const Envelope& envelope);
request::Read normalizeRead(const Environment& environment, const Envelope& envelope);
/// A read or a write, as its operation says: for `nested_explain`.
std::variant<request::Read, request::Write> normalizeAny(const Environment& environment, const Envelope& envelope);
/// The dialect's many-row read, with no default limit: for `nested_rows`.
request::Query normalizeRows(const Environment& environment, std::string_view model, const json::Node& args);

enum class LinkCall : uint8_t { Relate, Modify, Unrelate };

/// `relate()`, `modify_relation()` or `unrelate()`. `id` is a scalar, or an object for a composite key.
/// The reply is a bare `LinkCount`.
request::Write normalizeLinkCall(const Environment& environment, LinkCall call, std::string_view model,
                                 const json::Node& id, const json::Node& relations);

/// `relate_normalize()`: writes `[{"toId": ..., "metadata": {...}}]`.
void writeNormalizedPayload(const json::Node& payload, json::Writer& out);

}  // namespace relate::dialects
