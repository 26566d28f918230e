#include "dialects/dialects.h"

#include <algorithm>
#include <array>

#include "dialects/atscript/atscript.h"
#include "dialects/common/selection.h"
#include "dialects/common/vocabulary.h"
#include "dialects/datafn/datafn.h"
#include "dialects/datafn/links.h"
#include "dialects/datrix/datrix.h"
#include "dialects/monospace/monospace.h"
#include "dialects/prisma/prisma.h"

namespace relate::dialects {
namespace {

using request::Read;
using request::Write;

constexpr std::array kFrontEnds{&prisma::kFrontEnd, &datrix::kFrontEnd, &atscript::kFrontEnd, &datafn::kFrontEnd,
                                &monospace::kFrontEnd};

const FrontEnd& frontEndOf(Dialect dialect) { return **std::ranges::find(kFrontEnds, dialect, &FrontEnd::id); }

/// The front end that reads for `dialect`, which may be a write language.
const FrontEnd& readerOf(const FrontEnd& dialect) { return dialect.reads.empty() ? prisma::kFrontEnd : dialect; }

/// A key that one dialect takes in place of `model`.
struct ModelKey {
  std::string_view name;
  Dialect dialect;
};

constexpr ModelKey kResource{"resource", Dialect::Datafn};
constexpr ModelKey kCollection{"collection", Dialect::Monospace};
constexpr auto kEnvelopeKeys =
    std::to_array<std::string_view>({"model", "operation", "dialect", kResource.name, kCollection.name});

/// What an envelope says, apart from the arguments.
struct Header {
  const FrontEnd* dialect = nullptr;
  const schema::Table* table = nullptr;
  std::string_view operation;
  /// Null in the split form.
  const Node* operationNode = nullptr;
  const Node* body = nullptr;
  Names envelope;
};

Dialect dialectOf(const Environment& environment, const Node& body) {
  Dialect own = body.find(kResource.name) != nullptr ? kResource.dialect : environment.configured;
  if (const Node* named = body.find("dialect")) own = dialectNamed(expectString(*named), named);
  return environment.forced.value_or(own);
}

const Node& modelOf(const Node& body, Dialect dialect) {
  const Node* model = body.find("model");
  for (const ModelKey& key : {kResource, kCollection}) {
    const Node* other = body.find(key.name);
    if (other == nullptr) continue;
    if (key.dialect != dialect) {
      invalid(*other, foreignProblem(key.name, "a key", std::array{nameOf(key.dialect)}, nameOf(dialect)));
    }
    if (model != nullptr) invalid(*other, "the model is named twice");
    model = other;
  }
  if (model == nullptr) invalid(body, "the request names no \"model\"");
  return *model;
}

Header splitHeader(const Environment& environment, std::string_view model, std::string_view operation,
                   const Node& args) {
  if (!args.isObject()) failExpected(args, "an object of arguments");
  for (const Node& member : args) {
    if (std::find(kEnvelopeKeys.begin(), kEnvelopeKeys.end(), member.key()) == kEnvelopeKeys.end()) continue;
    invalid(member, inQuotes(member.key()), " cannot be among the arguments: the call itself says that");
  }
  return {.dialect = &frontEndOf(environment.forced.value_or(environment.configured)),
          .table = &environment.catalog.model(model, nullptr),
          .operation = operation,
          .body = &args};
}

Header headerOf(const Environment& environment, const Envelope& envelope) {
  const Node& body = envelope.body;
  if (envelope.model && envelope.operation) return splitHeader(environment, *envelope.model, *envelope.operation, body);
  if (!body.isObject()) failExpected(body, "a request, which is an object");
  const Dialect dialect = dialectOf(environment, body);
  const Node& model = modelOf(body, dialect);
  const Node* operation = body.find("operation");
  if (operation == nullptr && dialect != Dialect::Datafn) invalid(body, "the request names no \"operation\"");
  return {.dialect = &frontEndOf(dialect),
          .table = &environment.catalog.model(expectString(model), &model),
          .operation = operation == nullptr ? "query" : expectString(*operation),
          .operationNode = operation,
          .body = &body,
          .envelope = kEnvelopeKeys};
}

std::string operationProblem(const Header& header, Expected wanted) {
  const std::string_view name = header.operation;
  const FrontEnd& reader = readerOf(*header.dialect);
  if (findNamed(reader.reads, name) != nullptr) {
    const bool isImplied = header.operationNode == nullptr && !header.envelope.empty();
    return concat(isImplied ? "a request with no \"operation\"" : inQuotes(name), " is a read; call nested_read");
  }
  if (findNamed(header.dialect->writes, name) != nullptr) return inQuotes(name) + " is a write; call nested_write";
  std::vector<std::string_view> owners;
  for (const FrontEnd* other : kFrontEnds) {
    if (findNamed(other->reads, name) != nullptr || findNamed(other->writes, name) != nullptr) {
      owners.push_back(other->name);
    }
  }
  if (!owners.empty()) return foreignProblem(name, "an operation", owners, header.dialect->name);
  std::vector<std::string_view> names;
  if (wanted != Expected::Write) names = namesIn(reader.reads);
  if (wanted != Expected::Read) {
    for (const auto& entry : header.dialect->writes) names.push_back(entry.name);
  }
  return concat("dialect ", inQuotes(header.dialect->name), " has no operation ", inQuotes(name), choices(name, names));
}

[[noreturn]] void failOperation(const Header& header, Expected wanted) {
  json::fail(Code::InvalidValue, operationProblem(header, wanted), header.operationNode);
}

template <class Normalize>
auto run(const Environment& environment, const FrontEnd& frontEnd, const Header& header, const Normalize& normalize) {
  ParseState state{environment, frontEnd, kFrontEnds};
  const Scope scope(state, *header.table);
  return normalize(Invocation{scope, *header.body, header.envelope});
}

void requireTable(const schema::Table& table) {
  if (table.isView) json::fail(Code::Unsupported, concat(table.name, " is a view and can only be read"), nullptr);
}

request::Request normalizeOne(const Environment& environment, const Envelope& envelope, Expected expected) {
  const Header header = headerOf(environment, envelope);
  const FrontEnd& reader = readerOf(*header.dialect);
  if (const auto* read = findNamed(reader.reads, header.operation); read != nullptr && expected != Expected::Write) {
    return run(environment, reader, header, read->normalize);
  }
  const auto* write = findNamed(header.dialect->writes, header.operation);
  if (write == nullptr || expected == Expected::Read) failOperation(header, expected);
  requireTable(*header.table);
  return run(environment, *header.dialect, header, write->normalize);
}

}  // namespace

std::string_view nameOf(Dialect dialect) { return frontEndOf(dialect).name; }

Dialect dialectNamed(std::string_view name, const json::Node* at) {
  for (const FrontEnd* frontEnd : kFrontEnds) {
    if (frontEnd->name == name) return frontEnd->id;
  }
  const std::string all = join(kFrontEnds, ", ", [](const FrontEnd* frontEnd) { return frontEnd->name; });
  json::fail(Code::InvalidValue, concat("there is no dialect ", inQuotes(name), "; the dialects are ", all), at);
}

std::span<const request::Request> normalize(const Environment& environment, const Envelope& envelope,
                                            Expected expected) {
  if (!envelope.isBatch()) return {environment.arena.make(normalizeOne(environment, envelope, expected)), 1};
  List<request::Request> requests(environment.arena, envelope.body.size());
  for (const Node& body : envelope.body) requests.add(normalizeOne(environment, {.body = body}, expected));
  return requests.span();
}

Read normalizeRows(const Environment& environment, std::string_view model, const json::Node& args) {
  const Header header = splitHeader(environment, model, "", args);
  const FrontEnd& reader = readerOf(*header.dialect);
  return {run(environment, reader, header, reader.rows)};
}

Write normalizeLinkFunction(const Environment& environment, LinkFunction function, std::string_view model,
                            const json::Node& id, const json::Node& relations) {
  const Header header{.table = &environment.catalog.model(model, nullptr), .body = &relations};
  requireTable(*header.table);
  return run(environment, datafn::kFrontEnd, header, [&](const Invocation& whole) {
    const Scope& scope = whole.scope;
    return Write{
        header.table, datafn::linkOperation(scope, function, id, relations), {}, bareReply(scope, Content::LinkCount)};
  });
}

void writeNormalizedPayload(const json::Node& payload, json::Writer& out) { datafn::writePayload(payload, out); }

}  // namespace relate::dialects
