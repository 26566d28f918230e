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

/// In the order of `Dialect`.
constexpr std::array kFrontEnds{&prisma::kFrontEnd, &datrix::kFrontEnd, &atscript::kFrontEnd, &datafn::kFrontEnd,
                                &monospace::kFrontEnd};

const FrontEnd& frontEndOf(Dialect dialect) { return *kFrontEnds.at(static_cast<size_t>(dialect)); }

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

enum class Access : uint8_t { Read, Write, Either };

std::string operationProblem(const Header& header, Access wanted) {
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
  if (wanted != Access::Write) names = namesIn(reader.reads);
  if (wanted != Access::Read) {
    for (const auto& entry : header.dialect->writes) names.push_back(entry.name);
  }
  return concat("dialect ", inQuotes(header.dialect->name), " has no operation ", inQuotes(name), choices(name, names));
}

[[noreturn]] void failOperation(const Header& header, Access wanted) {
  json::fail(Code::InvalidValue, operationProblem(header, wanted), header.operationNode);
}

template <class Normalize>
auto run(const Environment& environment, const FrontEnd& frontEnd, const Header& header, const Normalize& normalize) {
  Context context{environment, frontEnd, kFrontEnds};
  const Scope scope(context, *header.table);
  return normalize(Call{scope, *header.body, header.envelope});
}

void requireTable(const schema::Table& table) {
  if (table.isView) json::fail(Code::Unsupported, concat(table.name, " is a view and can only be read"), nullptr);
}

Write writeOf(const Environment& environment, const Header& header, Access wanted) {
  const auto* entry = findNamed(header.dialect->writes, header.operation);
  if (entry == nullptr) failOperation(header, wanted);
  requireTable(*header.table);
  return run(environment, *header.dialect, header, entry->normalize);
}

Read readOf(const Environment& environment, const Header& header) {
  const FrontEnd& reader = readerOf(*header.dialect);
  const auto* entry = findNamed(reader.reads, header.operation);
  if (entry == nullptr) failOperation(header, Access::Read);
  return run(environment, reader, header, entry->normalize);
}

}  // namespace

std::string_view nameOf(Dialect dialect) { return frontEndOf(dialect).name; }

Dialect dialectNamed(std::string_view name, const json::Node* at) {
  for (size_t i = 0; i < kFrontEnds.size(); ++i) {
    if (kFrontEnds[i]->name == name) return static_cast<Dialect>(i);
  }
  const std::string all = join(kFrontEnds, ", ", [](const FrontEnd* frontEnd) { return frontEnd->name; });
  json::fail(Code::InvalidValue, concat("there is no dialect ", inQuotes(name), "; the dialects are ", all), at);
}

Write normalizeWrite(const Environment& environment, const Envelope& envelope) {
  return writeOf(environment, headerOf(environment, envelope), Access::Write);
}

Read normalizeRead(const Environment& environment, const Envelope& envelope) {
  return readOf(environment, headerOf(environment, envelope));
}

std::variant<Read, Write> normalizeAny(const Environment& environment, const Envelope& envelope) {
  const Header header = headerOf(environment, envelope);
  if (findNamed(readerOf(*header.dialect).reads, header.operation) != nullptr) return readOf(environment, header);
  return writeOf(environment, header, Access::Either);
}

request::Query normalizeRows(const Environment& environment, std::string_view model, const json::Node& args) {
  const Header header = splitHeader(environment, model, "", args);
  const FrontEnd& reader = readerOf(*header.dialect);
  return run(environment, reader, header, reader.rows);
}

Write normalizeLinkCall(const Environment& environment, LinkCall call, std::string_view model, const json::Node& id,
                        const json::Node& relations) {
  const Header header{.table = &environment.catalog.model(model, nullptr), .body = &relations};
  requireTable(*header.table);
  return run(environment, datafn::kFrontEnd, header, [&](const Call& whole) {
    const Scope& scope = whole.scope;
    return Write{
        header.table, datafn::linkOperation(scope, call, id, relations), {}, bareReply(scope, Content::LinkCount)};
  });
}

void writeNormalizedPayload(const json::Node& payload, json::Writer& out) { datafn::writePayload(payload, out); }

}  // namespace relate::dialects
