#include "prepared_request.h"

#include "access/request_check.h"
#include "call.h"
#include "explain/explain.h"
#include "json/parse.h"

namespace relate::extension {
namespace {

/// A short text can still mean much, through wide tables or polymorphic relations.
constexpr size_t kMostReusableArenaBytes = size_t{128} * 1024;

dialects::Expected expectedIn(Mode mode) {
  if (mode == Mode::Explain) return dialects::Expected::Either;
  return mode == Mode::Write ? dialects::Expected::Write : dialects::Expected::Read;
}

RequestKey copyOf(RequestKey key, Arena& arena) {
  if (key.model) key.model = arena.copy(*key.model);
  if (key.operation) key.operation = arena.copy(*key.operation);
  key.role = arena.copy(key.role);
  return key;
}

}  // namespace

PreparedRequest::PreparedRequest(const RequestKey& key, std::string_view json)
    : key_(copyOf(key, arena_)), envelope_{key_.model, key_.operation, json::parse(json, arena_)} {}

bool PreparedRequest::adopt(std::string_view json, Arena& scratch) {
  const auto scalars = pattern_ ? pattern_->match(json, scratch) : std::nullopt;
  return scalars && slots_.fill(*scalars, scratch);
}

void PreparedRequest::prepare(const Call& call, const Command& command, const schema::SharedCatalog& catalog) {
  assert(!catalog_);
  catalog_ = catalog;
  role_ = call.caller().sharedRole();
  generation_ = role_ ? role_->generation() : 0;
  const bool mayBeKept = !command.normalize && key_.mode != Mode::Explain &&
                         command.json.size() <= kMostReusableBytes &&
                         key_.optimizations.has(plan::Optimization::KeptRequest);
  const dialects::Environment environment{
      call.caller().catalog(*catalog_), arena_, call.limits(), key_.configured, key_.forced,
      mayBeKept ? &slots_ : nullptr};
  requests_ = command.normalize ? std::span(arena_.make(command.normalize(environment, envelope_.body)), 1)
                                : dialects::normalize(environment, envelope_, expectedIn(key_.mode));
  for (size_t i = 0; role_ && i < requests_.size(); ++i) checkRequest(*role_, requests_[i]);
  if (mayBeKept && arena_.bytes() <= kMostReusableArenaBytes)
    pattern_ = slots_.makePattern(command.json, envelope_.body);
}

void PreparedRequest::run(Call& call) {
  const plan::Context context = call.context();
  json::Writer& out = call.out();
  if (key_.mode == Mode::Explain) return explain::writeReport(context, requests_, envelope_.body, out);
  if (key_.mode == Mode::Stream) {
    stream_ = std::make_unique<read::Stream>(context, std::get<request::Read>(requests_[0]).query);
    return;
  }
  if (envelope_.isBatch()) out.beginArray();
  if (key_.mode == Mode::Read) {
    runReads(context, out);
  } else {
    write::LiveExecutor executor(context.database);
    (writes_ ? *writes_ : writes_.emplace(context, requests_, isReusable()))
        .run(executor, call.stamps(), call.limits(), out);
  }
  if (envelope_.isBatch()) out.endArray();
}

void PreparedRequest::runReads(const plan::Context& context, json::Writer& out) {
  for (size_t i = 0; i < requests_.size(); ++i) {
    const auto& read = std::get<request::Read>(requests_[i]);
    if (!isReusable()) {
      read::Reader(context, read).run(out);
    } else {
      (i < readers_.size() ? readers_[i] : readers_.emplace_back(context, read)).run(out);
    }
  }
}

}  // namespace relate::extension
