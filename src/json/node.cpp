#include "json/node.h"

#include <cmath>
#include <limits>

#include "base/numbers.h"
#include "base/text.h"

namespace relate::json {
namespace {

/// What a number outside the range of a double rounds to: zero or infinity.
double outOfRange(std::string_view text) {
  const size_t mark = std::min(text.find_first_of("eE"), text.size());
  const std::string_view digits = text.substr(0, mark);
  double exponent = 0;
  for (const char c : text.substr(mark)) {
    if (isDigit(c)) exponent = exponent * 10 + (c - '0');
  }
  if (text.find('-', mark) != std::string_view::npos) exponent = -exponent;
  exponent += static_cast<double>(std::min(digits.find('.'), digits.size())) -
              static_cast<double>(digits.find_first_of("123456789"));
  return std::copysign(exponent > 0 ? std::numeric_limits<double>::infinity() : 0.0, text[0] == '-' ? -1.0 : 1.0);
}

}  // namespace

double Node::number() const {
  if (isInteger()) return static_cast<double>(integer());
  const std::optional<double> real = finiteReal(text());
  return real ? *real : outOfRange(text());
}

const Node* Node::find(std::string_view name) const {
  if (!isObject()) return nullptr;
  for (const Node& member : *this) {
    if (member.key() == name) return &member;
  }
  return nullptr;
}

const Node& Node::at(size_t index) const {
  Iterator item = begin();
  for (; index > 0; --index) ++item;
  return *item;
}

std::string Node::path() const {
  const Node* node = this;
  while (node->isRoot_ == 0) --node;
  std::string path(node->key());
  while (node != this) {
    size_t index = 0;
    Iterator child = node->begin();
    for (; &*child + child->extent() <= this; ++child) ++index;
    path += node->isArray() ? concat('[', index, ']') : concat(path.empty() ? "" : ".", printable(child->key()));
    node = &*child;
  }
  return path;
}

std::string Node::describe() const {
  switch (kind()) {
    case Kind::Boolean:
      return boolean() ? "true" : "false";
    case Kind::Integer:
      return std::to_string(integer());
    case Kind::Real:
      return printable(text());
    case Kind::String:
      return inQuotes(text());
    case Kind::Array:
      return "an array";
    case Kind::Object:
      return "an object";
    case Kind::Null:
      break;
  }
  return "null";
}

void fail(Code code, std::string_view problem, const Node* at, int sqliteCode) {
  throw Error(code, problem, at == nullptr ? "" : at->path(), sqliteCode);
}

}  // namespace relate::json
