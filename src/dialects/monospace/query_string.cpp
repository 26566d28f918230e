#include "dialects/monospace/query_string.h"

#include <algorithm>
#include <charconv>
#include <span>
#include <tuple>

#include "base/limits.h"
#include "dialects/common/arguments.h"
#include "json/parse.h"
#include "json/writer.h"

namespace relate::dialects::monospace {
namespace {

/// One `name[a][b]=value`, as far as it has been read.
struct Parameter {
  /// The part of its name on the level at hand, and the bracketed parts behind that.
  std::string_view part;
  std::string_view brackets;
  std::string_view value;
  size_t position = 0;
};

using Pairs = std::span<Parameter>;

/// Undoes percent-encoding. A `%` that starts no escape stands for itself.
std::string_view decoded(std::string_view text, Arena& arena, const Node& at) {
  List<char> bytes(arena, text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const char* digits = text.data() + i + 1;
    if (text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      bytes.add(static_cast<char>(byte));
      i += 2;
    } else {
      bytes.add(text[i] == '+' ? ' ' : text[i]);
    }
  }
  const std::string_view result(bytes.begin(), bytes.size());
  if (findInvalidUtf8(result) != std::string_view::npos) invalid(at, inQuotes(text), " does not decode to UTF-8");
  return result;
}

Pairs split(std::string_view text, Arena& arena, const Node& at) {
  if (text.starts_with('?')) text.remove_prefix(1);
  List<Parameter> parameters(arena);
  while (!text.empty()) {
    const std::string_view pair = text.substr(0, text.find('&'));
    text.remove_prefix(std::min(pair.size() + 1, text.size()));
    if (pair.empty()) continue;
    const size_t equals = pair.find('=');
    if (equals == std::string_view::npos) invalid(at, "the parameter ", inQuotes(pair), " has no \"=\" and value");
    const std::string_view name = decoded(pair.substr(0, equals), arena, at);
    const std::string_view first = name.substr(0, name.find('['));
    parameters.add({first, name.substr(first.size()), decoded(pair.substr(equals + 1), arena, at), parameters.size()});
  }
  return parameters.span();
}

bool isIndex(std::string_view part) { return part.find_first_not_of("0123456789") == std::string_view::npos; }

/// Operators whose list a query string may give with commas.
bool takesList(std::string_view part) {
  return part == "_in" || part == "_nin" || part == "_between" || part == "_nbetween";
}

/// Writes parameters as JSON.
class Nesting {
 public:
  Nesting(Arena& arena, const Node& at) : arena_(arena), at_(at) {}

  /// An object of the parts of `parameters`, or an array if all are indices.
  void writeContainer(Pairs parameters, size_t depth) {
    if (depth >= json::kMaxNesting) {
      refuse(Code::LimitExceeded, at_,
             limitProblem("the query string nests too deep", "the limit of JSON nesting", json::kMaxNesting));
    }
    const bool isArray = depth > 0 && std::all_of(parameters.begin(), parameters.end(),
                                                  [](const Parameter& parameter) { return isIndex(parameter.part); });
    isArray ? out_.beginArray() : out_.beginObject();
    for (const Pairs group : grouped(parameters, isArray)) {
      if (!isArray) out_.key(group[0].part);
      writeValue(group, depth);
    }
    isArray ? out_.endArray() : out_.endObject();
  }

  std::string_view text() const { return out_.text(); }

 private:
  /// The parameters with the same part, by index in an array and else in the order written. Each `[]` stands alone.
  [[gnu::noinline]] std::span<const Pairs> grouped(Pairs parameters, bool isArray) {
    std::sort(parameters.begin(), parameters.end(), [](const Parameter& a, const Parameter& b) {
      return std::tuple(a.part.size(), a.part, a.position) < std::tuple(b.part.size(), b.part, b.position);
    });
    List<Pairs> groups(arena_);
    while (!parameters.empty()) {
      const std::string_view part = parameters[0].part;
      size_t size = 1;
      while (size < parameters.size() && parameters[size].part == part && !(isArray && part.empty())) ++size;
      groups.add(parameters.first(size));
      parameters = parameters.subspan(size);
    }
    if (!isArray) {
      std::sort(groups.begin(), groups.end(), [](Pairs a, Pairs b) { return a[0].position < b[0].position; });
    }
    return groups.span();
  }

  void writeValue(Pairs group, size_t depth) {
    if (!std::all_of(group.begin(), group.end(),
                     [](const Parameter& parameter) { return parameter.brackets.empty(); })) {
      for (Parameter& parameter : group) descend(parameter);
      return writeContainer(group, depth + 1);
    }
    const bool hasCommas = takesList(group[0].part);
    if (group.size() == 1 && !hasCommas) return out_.string(group[0].value);
    out_.beginArray();
    for (const Parameter& parameter : group) {
      if (hasCommas) {
        forEachListed(parameter.value, [&](std::string_view item) { out_.string(item); });
      } else {
        out_.string(parameter.value);
      }
    }
    out_.endArray();
  }

  [[gnu::noinline]] void descend(Parameter& parameter) const {
    if (parameter.brackets.empty()) invalid(at_, inQuotes(parameter.part), " has both a value and parts in brackets");
    const size_t close = parameter.brackets.find(']');
    if (!parameter.brackets.starts_with('[') || close == std::string_view::npos) {
      invalid(at_, "expected a part in brackets, not ", inQuotes(parameter.brackets));
    }
    parameter.part = parameter.brackets.substr(1, close - 1);
    parameter.brackets.remove_prefix(close + 1);
  }

  Arena& arena_;
  const Node& at_;
  json::Writer out_;
};

}  // namespace

const Node& parseQueryString(const Node& node, Arena& arena) {
  Nesting nesting(arena, node);
  nesting.writeContainer(split(expectString(node), arena, node), 0);
  return json::parse(nesting.text(), arena, node.key());
}

}  // namespace relate::dialects::monospace
