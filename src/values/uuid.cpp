#include <algorithm>
#include <array>

#include "base/text.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

constexpr size_t kUuidBytes = 16;

using UuidBytes = std::array<unsigned char, kUuidBytes>;

bool hasDashBefore(size_t byte) { return byte == 4 || byte == 6 || byte == 8 || byte == 10; }

/// Of 16 bytes, or 32 hexadecimal digits with all four dashes or none.
std::optional<UuidBytes> uuidIn(const Value& value) {
  std::string_view text = value.bytes();
  UuidBytes bytes{};
  if (value.type() == Value::Type::Blob && text.size() == kUuidBytes) {
    std::ranges::copy(text, bytes.begin());
    return bytes;
  }
  const bool hasDashes = text.size() == 36;
  if (value.type() != Value::Type::Text || (!hasDashes && text.size() != 32)) return std::nullopt;
  for (size_t i = 0; i < kUuidBytes; ++i, text.remove_prefix(2)) {
    if (hasDashes && hasDashBefore(i)) {
      if (text[0] != '-') return std::nullopt;
      text.remove_prefix(1);
    }
    const size_t high = kBase16.find(lowerAscii(text[0]));
    const size_t low = kBase16.find(lowerAscii(text[1]));
    if (high == std::string_view::npos || low == std::string_view::npos) return std::nullopt;
    bytes[i] = static_cast<unsigned char>(high * 16 + low);
  }
  return bytes;
}

Value spell(const UuidBytes& bytes, UuidForm form, Arena& arena) {
  if (form.storage == UuidStorage::Blob) {
    return Value::ofBlob(arena.copy({reinterpret_cast<const char*>(bytes.data()), bytes.size()}));
  }
  const std::string_view digits = form.isUpperCase ? "0123456789ABCDEF" : kBase16;
  std::array<char, 36> text{};
  size_t size = 0;
  for (size_t i = 0; i < kUuidBytes; ++i) {
    if (form.storage == UuidStorage::Text && hasDashBefore(i)) text[size++] = '-';
    text[size++] = digits[bytes[i] / 16];
    text[size++] = digits[bytes[i] % 16];
  }
  return textIn(arena, {text.data(), size});
}

class UuidCodec final : public Codec {
 public:
  constexpr UuidCodec(UuidForm form, bool isMixed) : form_(form), isMixed_(isMixed) {}

  std::string_view typeName() const override { return "uuid"; }
  std::string storage() const override { return std::string(nameIn(kUuidStorageNames, form_.storage)); }
  std::string_view expected() const override { return R"(a UUID such as "3f2c8a90-1b7d-4e55-9c01-6d4be2a7f318")"; }

  Parsed parse(const json::Node& node, Arena& arena) const override {
    const std::optional<UuidBytes> bytes = node.isString() ? uuidIn(Value::ofText(node.text())) : std::nullopt;
    return bytes ? Parsed(spell(*bytes, form_, arena)) : std::nullopt;
  }

  void render(const Value& stored, json::Writer& out) const override {
    Arena scratch;
    out.value(toSql(stored, scratch));
  }

  Comparison comparison(const Value& /*operand*/) const override {
    return isMixed_ ? Comparison{.kind = Comparison::Kind::Uuids, .sortsAsStored = false} : Comparison();
  }

  Value fromSql(const Value& argument, Arena& arena) const override {
    const std::optional<UuidBytes> bytes = uuidIn(argument);
    return bytes ? spell(*bytes, form_, arena) : argument;
  }
  Value toSql(const Value& stored, Arena& arena) const override {
    const std::optional<UuidBytes> bytes = uuidIn(stored);
    return bytes ? spell(*bytes, {}, arena) : stored;
  }

  bool holdsBlobs() const override { return form_.storage == UuidStorage::Blob; }
  bool keepsText() const override { return true; }

 private:
  UuidForm form_;
  bool isMixed_;
};

template <bool kIsMixed>
constexpr std::array kUuidCodecs{
    UuidCodec({UuidStorage::Text}, kIsMixed), UuidCodec({UuidStorage::Text, true}, kIsMixed),
    UuidCodec({UuidStorage::Hex}, kIsMixed),  UuidCodec({UuidStorage::Hex, true}, kIsMixed),
    UuidCodec({UuidStorage::Blob}, kIsMixed), UuidCodec({UuidStorage::Blob}, kIsMixed)};

}  // namespace

const Codec& uuidCodec(UuidForm form, bool isMixed) {
  const size_t place = static_cast<size_t>(form.storage) * 2 + (form.isUpperCase ? 1 : 0);
  return isMixed ? kUuidCodecs<true>[place] : kUuidCodecs<false>[place];
}

std::optional<UuidForm> judgeUuids(std::span<const Value> sample) {
  std::array<size_t, 3> counts{};
  size_t upper = 0;
  size_t lower = 0;
  for (const Value& value : sample) {
    if (!uuidIn(value)) continue;
    const std::string_view text = value.bytes();
    UuidStorage storage = text.size() == 32 ? UuidStorage::Hex : UuidStorage::Text;
    if (value.type() == Value::Type::Blob) storage = UuidStorage::Blob;
    ++counts[static_cast<size_t>(storage)];
    upper += text.find_first_of("ABCDEF") != std::string_view::npos ? 1 : 0;
    lower += text.find_first_of("abcdef") != std::string_view::npos ? 1 : 0;
  }
  const auto most = static_cast<size_t>(std::ranges::max_element(counts) - counts.begin());
  return counts[most] > 0 ? std::optional(UuidForm{static_cast<UuidStorage>(most), upper > lower}) : std::nullopt;
}

}  // namespace relate::values
