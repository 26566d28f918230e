#include "prepared_request.h"

#include "call.h"
#include "json/parse.h"

namespace relate::extension {
namespace {

/// A short text can still mean much, through wide tables or polymorphic relations.
constexpr size_t kMostReusableArenaBytes = size_t{128} * 1024;

RequestKey copyOf(RequestKey key, Arena& arena) {
  if (key.model) key.model = arena.copy(*key.model);
  if (key.operation) key.operation = arena.copy(*key.operation);
  return key;
}

}  // namespace

PreparedRequest::PreparedRequest(const RequestKey& key, std::string_view json)
    : key_(copyOf(key, arena_)), json_(json), envelope_{key_.model, key_.operation, json::parse(json, arena_)} {}

bool PreparedRequest::adopt(std::string_view json, Arena& scratch) {
  const auto scalars = pattern_ ? pattern_->match(json, scratch) : std::nullopt;
  return scalars && variables_.assign(*scalars, scratch);
}

template <class Normalize>
auto PreparedRequest::normalize(Call& call, Normalize normalizeOne) {
  const bool isShort = json_.size() <= kMostReusableBytes;
  const dialects::Environment environment{*catalog_,       arena_,      call.limits(),
                                          key_.configured, key_.forced, isShort ? &variables_ : nullptr};
  const auto requests = dialects::normalizeEach(environment, envelope_, normalizeOne);
  if (isShort && arena_.bytes() <= kMostReusableArenaBytes) {
    for (const auto& request : requests) variables_.locate(request);
    pattern_ = variables_.makePattern(json_, envelope_.body);
  }
  return requests;
}

read::Setting PreparedRequest::setting(const Call& call) const {
  return {call.database(), isReusable() ? &variables_ : nullptr};
}

void PreparedRequest::run(Call& call, const schema::SharedCatalog& catalog) {
  if (!catalog_) {
    catalog_ = catalog;
    if (key_.writes) {
      const std::span<const request::Write> writes = normalize(call, dialects::normalizeWrite);
      writes_.emplace(setting(call), writes);
    } else {
      reads_ = normalize(call, dialects::normalizeRead);
      for (const request::Read& read : reads_.first(isReusable() ? reads_.size() : 0))
        readers_.emplace_back(setting(call), read);
    }
  }
  json::Writer& out = call.out();
  if (envelope_.isBatch()) out.beginArray();
  if (writes_) {
    writes_->run(call.stamps(), out);
  } else if (isReusable()) {
    for (read::Reader& reader : readers_) reader.run(out);
  } else {
    for (const request::Read& read : reads_) read::Reader(setting(call), read).run(out);
  }
  if (envelope_.isBatch()) out.endArray();
}

}  // namespace relate::extension
