#include "json/pattern.h"

#include <charconv>

#include "json/parse.h"
#include "json/plain.h"

namespace relate::json {
namespace {

constexpr bool isSpace(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool isBetweenTokens(char c) {
  return c == ',' || c == ':' || (c | 0x20) == '{' || (c | 0x20) == '}' || isSpace(c);
}

/// The length of the string, number or word that starts `text`, as far as its end can be told without checking it.
size_t tokenLength(std::string_view text) {
  size_t length = 0;
  if (text.starts_with('"')) {
    for (length = 1; length < text.size() && text[length] != '"';) length += text[length] == '\\' ? 2 : 1;
    return std::min(length + 1, text.size());
  }
  while (length < text.size() && !isBetweenTokens(text[length]) && text[length] != '/') ++length;
  return length;
}

/// The next scalar of valid JSON, which `text` then starts behind. Empty at the end, and once a comment is near.
std::string_view takeScalar(std::string_view& text) {
  const auto skip = [&](auto isSkipped) {
    while (!text.empty() && isSkipped(text[0])) text.remove_prefix(1);
  };
  std::string_view token;
  do {
    skip(isBetweenTokens);
    token = text.substr(0, tokenLength(text));
    text.remove_prefix(token.size());
    skip(isSpace);
  } while (text.starts_with(':'));
  return text.starts_with('/') ? "" : token;
}

}  // namespace

Pattern::Pattern(std::string_view text, const Node& root, std::span<const Node* const> scalars, Arena& arena)
    : rest_(arena.copy(text)) {
  const std::span<const Node> nodes(&root, root.extent());
  List<Gap> gaps(arena, scalars.size());
  std::string_view unread = rest_;
  for (const Node& node : nodes) {
    if (node.isContainer()) continue;
    const std::string_view token = takeScalar(unread);
    if (token.empty()) break;
    if (!std::ranges::binary_search(scalars, &node)) continue;
    gaps.add({{rest_.begin(), token.begin()}, &node, node.kind()});
    rest_ = {token.end(), rest_.end()};
  }
  gaps_ = gaps.span();
}

std::optional<std::span<const Node>> Pattern::match(std::string_view text, Arena& arena) const {
  // Most other texts are told by their ends.
  if (!text.ends_with(rest_) || (!gaps_.empty() && !text.starts_with(gaps_[0].before))) return std::nullopt;
  const std::span<Node> scalars(arena.allocate<Node>(gaps_.size()), gaps_.size());
  Node* scalar = scalars.data();
  for (const Gap& gap : gaps_) {
    if (!text.starts_with(gap.before)) return std::nullopt;
    text.remove_prefix(gap.before.size());
    const size_t length = readScalar(text, arena, *scalar);
    if (length == 0 || scalar->kind() != gap.kind) return std::nullopt;
    text.remove_prefix(length);
    ++scalar;
  }
  if (text.size() != rest_.size()) return std::nullopt;
  return scalars;
}

size_t Pattern::readScalar(std::string_view text, Arena& arena, Node& scalar) {
  scalar = {};
  if (text.starts_with('"')) {
    const size_t size = plainLength(text.substr(1));
    if (text.substr(1 + size).starts_with('"')) {
      scalar.kind_ = static_cast<uint32_t>(Node::Kind::String);
      scalar.text_ = text.data() + 1;
      scalar.size_ = static_cast<uint32_t>(size);
      return size + 2;
    }
  } else if (!text.empty() && text[0] >= '1' && text[0] <= '9') {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), scalar.integer_);
    if (error == std::errc() && end != text.data() + text.size() && isBetweenTokens(*end)) {
      scalar.kind_ = static_cast<uint32_t>(Node::Kind::Integer);
      return static_cast<size_t>(end - text.data());
    }
  }
  // All but plain strings and positive integers are left to the parser.
  const size_t length = tokenLength(text);
  if (length == 0) return 0;
  try {
    scalar = parse(text.substr(0, length), arena);
    return length;
  } catch (const Error&) {
    return 0;  // Parsing the whole text will say where the mistake is.
  }
}

}  // namespace relate::json
