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
#include "request/slots.h"
#include "schema/catalog.h"

/// The front ends: JSON in, a checked and normalized request out. Mistakes throw, naming their place.
namespace relate::dialects {

enum class Dialect : uint8_t { Prisma, Datrix, Atscript, Datafn, Monospace };

std::string_view nameOf(Dialect dialect);
/// Throws InvalidValue, listing the dialects.
Dialect dialectNamed(std::string_view name, const json::Node* at);

class RuleWords;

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
  request::Slots* slots = nullptr;
  /// Set while the rule of a role is read.
  RuleWords* rule = nullptr;
};

/// One request as the caller gave it.
struct Envelope {
  /// Both are set in the split form, whose `body` holds the args alone. Otherwise `body` names them.
  std::optional<std::string_view> model;
  std::optional<std::string_view> operation;
  const json::Node& body;

  bool isBatch() const { return !model && body.isArray(); }
};

/// The operations that an entry point takes.
enum class Expected : uint8_t { Read, Write, Either };

/// The request, or each of a batch.
std::span<const request::Request> normalize(const Environment& environment, const Envelope& envelope,
                                            Expected expected);

/// The dialect's many-row read, with no default limit and no reply: for `nested_rows`.
request::Read normalizeRows(const Environment& environment, std::string_view model, const json::Node& args);

enum class LinkFunction : uint8_t { Relate, Modify, Unrelate };

/// `relate()`, `modify_relation()` or `unrelate()`. `id` is a scalar, or an object for a composite key.
/// The reply is a bare `LinkCount`.
request::Write normalizeLinkFunction(const Environment& environment, LinkFunction function, std::string_view model,
                                     const json::Node& id, const json::Node& relations);

/// `relate_normalize()`: writes `[{"toId": ..., "metadata": {...}}]`.
void writeNormalizedPayload(const json::Node& payload, json::Writer& out);

}  // namespace relate::dialects
