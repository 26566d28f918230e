#include "values/canonical_json.h"

#include <algorithm>
#include <vector>

#include "base/decimals.h"
#include "base/error.h"
#include "json/parse.h"
#include "values/codecs.h"

namespace relate::values {
namespace {

void writeCanonical(const json::Node& node, json::Writer& out) {
  if (node.isArray()) {
    out.beginArray();
    for (const json::Node& item : node) writeCanonical(item, out);
    out.endArray();
  } else if (node.isObject()) {
    std::vector<const json::Node*> members;
    members.reserve(node.size());
    for (const json::Node& member : node) members.push_back(&member);
    std::ranges::sort(members, {}, &json::Node::key);
    out.beginObject();
    for (const json::Node* member : members) {
      out.key(member->key());
      writeCanonical(*member, out);
    }
    out.endObject();
  } else if (node.kind() == json::Node::Kind::Real) {
    out.embed(shortestDecimal(node.text()).value_or(std::string(node.text())));
  } else {
    out.node(node);
  }
}

}  // namespace

std::string canonicalJson(const Value& stored) {
  json::Writer read;
  jsonCodec().render(stored, read);
  Arena arena;
  json::Writer out;
  try {
    writeCanonical(json::parse(read.text(), arena), out);
  } catch (const Error& error) {
    // No request can hold a repeated key or half a surrogate pair, so such a document equals only itself.
    if (error.code() != Code::InvalidJson) throw;
    return std::string(read.text());
  }
  return std::string(out.text());
}

}  // namespace relate::values
