#include "json/parse.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <charconv>
#include <cstring>
#include <vector>

#include "base/limits.h"
#include "base/text.h"

namespace relate::json {

/// Receives RapidJSON's events and lays the nodes out in `nodes`, which has room for all of them.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON names the events.
class NodeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, NodeBuilder> {
 public:
  NodeBuilder(Node* nodes, std::string_view name, bool checkStrings)
      : next_(nodes), key_(name), checkStrings_(checkStrings) {}

  bool Null() { return add(Node::Kind::Null) != nullptr; }

  bool Bool(bool value) {
    add(Node::Kind::Boolean)->integer_ = value ? 1 : 0;
    return true;
  }

  bool RawNumber(const char* text, unsigned size, bool /*copy*/) {
    int64_t integer = 0;
    const auto [end, error] = std::from_chars(text, text + size, integer);
    if (error != std::errc() || end != text + size) return addText(Node::Kind::Real, text, size);
    add(Node::Kind::Integer)->integer_ = integer;
    return true;
  }

  bool String(const char* text, unsigned size, bool /*copy*/) {
    return isUnicode({text, size}) && addText(Node::Kind::String, text, size);
  }

  bool Key(const char* text, unsigned size, bool /*copy*/) {
    key_ = {text, size};
    return size < (1U << 27) ? isUnicode(key_) : refuse("a key is too long");
  }

  bool StartObject() { return open(Node::Kind::Object); }
  bool StartArray() { return open(Node::Kind::Array); }
  bool EndArray(unsigned size) { return close(size) != nullptr; }
  bool EndObject(unsigned size) { return hasDistinctKeys(*close(size)); }

  /// Why the last event was refused.
  const std::string& problem() const { return problem_; }
  bool tooDeep() const { return depth_ > kMaxNesting; }

 private:
  Node* add(Node::Kind kind) {
    Node* node = next_++;
    node->key_ = key_.data();
    node->keySize_ = key_.size();
    node->kind_ = static_cast<uint32_t>(kind);
    node->isRoot_ = depth_ == 0 ? 1 : 0;
    key_ = "";
    return node;
  }

  bool addText(Node::Kind kind, const char* text, unsigned size) {
    Node* node = add(kind);
    node->text_ = text;
    node->size_ = size;
    return true;
  }

  // While a container is open, its extent holds the distance back to the one around it.
  bool open(Node::Kind kind) {
    Node* node = add(kind);
    node->extent_ = depth_ == 0 ? 0 : node - open_;
    open_ = node;
    return ++depth_ <= kMaxNesting;
  }

  Node* close(unsigned size) {
    Node* node = std::exchange(open_, open_ - open_->extent_);
    node->extent_ = next_ - node;
    node->size_ = size;
    --depth_;
    return node;
  }

  bool hasDistinctKeys(const Node& object) {
    constexpr size_t kFewKeys = 16;
    const auto repeated = [&](std::string_view key) {
      return refuse(concat("the key ", inQuotes(key), " is repeated in the object that ends"));
    };
    if (object.size() <= kFewKeys) {
      for (const Node& member : object) {
        if (object.find(member.key()) != &member) return repeated(member.key());
      }
      return true;
    }
    std::vector<std::string_view> keys;
    for (const Node& member : object) keys.push_back(member.key());
    std::sort(keys.begin(), keys.end());
    const auto twin = std::adjacent_find(keys.begin(), keys.end());
    return twin == keys.end() || repeated(*twin);
  }

  /// RapidJSON lets a lone low surrogate through.
  bool isUnicode(std::string_view text) {
    return !checkStrings_ || findInvalidUtf8(text) == std::string_view::npos ||
           refuse("half a surrogate pair is in the string that ends");
  }

  bool refuse(std::string problem) {
    problem_ = std::move(problem);
    return false;
  }

  Node* next_;
  Node* open_ = nullptr;
  size_t depth_ = 0;
  std::string_view key_;
  bool checkStrings_;
  std::string problem_;
};

namespace {

class NestingCheck : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, NestingCheck> {
 public:
  bool StartObject() { return ++depth_ <= kMaxNesting; }
  bool StartArray() { return StartObject(); }
  bool EndObject(unsigned /*size*/) { return depth_-- > 0; }
  bool EndArray(unsigned size) { return EndObject(size); }

 private:
  size_t depth_ = 0;
};
// NOLINTEND(readability-identifier-naming)

/// Gives RapidJSON memory that throws when it runs out; its own allocator would hand it a null pointer.
struct ThrowingAllocator : rapidjson::CrtAllocator {
  static void* Realloc(void* old, size_t /*oldSize*/, size_t size) {  // NOLINT(readability-identifier-naming)
    void* memory = std::realloc(old, size);
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
  }
};

using Reader = rapidjson::GenericReader<rapidjson::UTF8<>, rapidjson::UTF8<>, ThrowingAllocator>;

constexpr unsigned kLenient =
    rapidjson::kParseInsituFlag | rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag;

/// Moves past one number. False if there is none.
template <class Stream>
bool skipNumber(Stream& stream) {
  const auto skip = [&](char c) { return stream.Peek() == c && stream.Take() == c; };
  const auto skipDigits = [&] {
    const size_t start = stream.Tell();
    while (isDigit(stream.Peek())) stream.Take();
    return stream.Tell() > start;
  };
  skip('-');
  if (!skip('0') && !skipDigits()) return false;
  if (skip('.') && !skipDigits()) return false;
  if (!skip('e') && !skip('E')) return true;
  if (!skip('+')) skip('-');
  return skipDigits();
}

}  // namespace
}  // namespace relate::json

// RapidJSON refuses 9e999, SQLite's spelling of infinity, even when asked for numbers as text. So we scan numbers.
template <>
template <>
void relate::json::Reader::ParseNumber<relate::json::kLenient>(InsituStringStream& is,
                                                               relate::json::NodeBuilder& handler) {
  const char* start = is.src_;
  if (!relate::json::skipNumber(is)) return SetParseError(kParseErrorValueInvalid, is.Tell());
  handler.RawNumber(start, static_cast<unsigned>(is.src_ - start), false);
}

template <>
template <>
void relate::json::Reader::ParseNumber<rapidjson::kParseNoFlags>(MemoryStream& is,
                                                                 relate::json::NestingCheck& /*handler*/) {
  if (!relate::json::skipNumber(is)) SetParseError(kParseErrorValueInvalid, is.Tell());
}

namespace relate::json {
namespace {

[[noreturn]] void failAt(std::string_view text, size_t offset, std::string_view problem, std::string_view name) {
  size_t line = 1;
  size_t column = 1;
  for (const char c : text.substr(0, offset)) {
    if (c == '\n') {
      ++line;
      column = 1;
    } else if ((c & 0xC0) != 0x80) {
      ++column;
    }
  }
  throw Error(Code::InvalidJson, concat(problem, " at line ", line, ", column ", column), name);
}

std::string syntaxProblem(rapidjson::ParseErrorCode code, std::string_view rest) {
  if (rest.starts_with("\u201C") || rest.starts_with("\u201D")) return "a curly quote stands for a straight one";
  if (rest.starts_with("\u00A0")) return "a no-break space stands for a space";
  if (rest.starts_with('\'')) return "a single quote stands for a double one";
  if (rest.starts_with("```")) return "a Markdown code fence is no part of JSON";
  if (rest.starts_with('#')) return "a comment starts with # in place of //";
  if (rest.starts_with("NaN") || rest.starts_with("Infinity"))
    return "JSON has no NaN or Infinity (write null or 9e999)";
  if (rest.starts_with('\0')) return "there is a NUL character";
  if (code == rapidjson::kParseErrorStringEscapeInvalid && !rest.empty() && rest[0] > 0 && rest[0] < ' ') {
    return "a string holds a line break or a tab; write it as \\n or \\t";
  }
  if (code == rapidjson::kParseErrorUnspecificSyntaxError) return "a comment is malformed";
  std::string problem = rapidjson::GetParseError_En(code);
  problem[0] = lowerAscii(problem[0]);
  if (problem.ends_with('.')) problem.pop_back();
  return problem;
}

/// No fewer than the values in `text`: each but the first follows a comma or a bracket.
size_t mostNodes(std::string_view text) {
  const auto count = [](std::string_view part) {
    uint32_t marks = 0;
    for (const char c : part) marks += static_cast<uint32_t>(c == ',') + static_cast<uint32_t>((c | 0x20) == '{');
    return size_t{marks};
  };
  constexpr size_t kWorthCounting = 4096;
  const size_t most = 1 + count(text);
  if (most < kWorthCounting || text.find("/*") != std::string_view::npos) return most;
  // Leave out what is in strings. A quote in a line comment would mislead, so stop at the first comment.
  size_t inStrings = 0;
  for (size_t i = 0; i < text.size() && text[i] != '/'; ++i) {
    if (text[i] != '"') continue;
    const size_t start = i++;
    while (i < text.size() && text[i] != '"') i += text[i] == '\\' ? 2 : 1;
    inStrings += count(text.substr(start, i - start));
  }
  return most - inStrings;
}

/// Turns a lone CR into LF, which RapidJSON needs to end a line comment.
void normalizeLineEnds(std::span<char> text) {
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && (i + 1 == text.size() || text[i + 1] != '\n')) text[i] = '\n';
  }
}

}  // namespace

const Node& parse(std::string_view text, Arena& arena, std::string_view name) {
  if (const size_t offset = findInvalidUtf8(text); offset != std::string_view::npos) {
    failAt(text, offset, "the text must be saved as UTF-8 or UTF-16, but has a byte of another encoding", name);
  }
  // The added line end closes a last comment.
  char* copy = arena.allocate<char>(text.size() + 2);
  std::memcpy(std::copy(text.begin(), text.end(), copy), "\n", 2);
  if (text.find('\r') != std::string_view::npos) normalizeLineEnds({copy, text.size()});

  Node* nodes = arena.allocate<Node>(mostNodes(text));
  NodeBuilder builder(nodes, name, text.find("\\u") != std::string_view::npos);
  rapidjson::InsituStringStream stream(copy);
  ThrowingAllocator allocator;
  const rapidjson::ParseResult result = Reader(&allocator).Parse<kLenient>(stream, builder);
  if (!result.IsError() && stream.Tell() > text.size()) return *nodes;

  if (builder.tooDeep()) {
    throw Error(Code::LimitExceeded, limitProblem("the JSON nests too deep", "the limit of JSON nesting", kMaxNesting),
                name);
  }
  const size_t offset = std::min(result.IsError() ? result.Offset() : stream.Tell(), text.size());
  std::string shown(text);
  normalizeLineEnds(shown);
  failAt(shown, offset,
         builder.problem().empty() ? syntaxProblem(result.Code(), text.substr(offset)) : builder.problem(), name);
}

bool isStrictJson(std::string_view text) {
  rapidjson::MemoryStream stream(text.data(), text.size());
  NestingCheck check;
  ThrowingAllocator allocator;
  return findInvalidUtf8(text) == std::string_view::npos &&
         !Reader(&allocator).Parse<rapidjson::kParseNoFlags>(stream, check).IsError() && stream.Tell() == text.size();
}

}  // namespace relate::json
