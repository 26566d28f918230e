#include <algorithm>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "values/codecs.h"
#include "values/scalars.h"

namespace relate::values {
namespace {

/// Whether `stored` is `word`, which the column's affinity may have turned into text or a number.
bool isWord(const Value& stored, const Value& word) {
  if (stored.type() == word.type()) return stored == word;
  const auto numberOf = [](const Value& value) -> std::optional<double> {
    if (value.type() == Value::Type::Integer) return static_cast<double>(value.integer());
    if (value.type() == Value::Type::Real) return value.real();
    return value.type() == Value::Type::Text ? finiteReal(value.bytes()) : std::nullopt;
  };
  return numberOf(stored) && numberOf(stored) == numberOf(word);
}

/// Takes and gives one of some names, and stores its word.
class EnumCodec final : public Codec {
 public:
  explicit EnumCodec(std::vector<EnumValue> values)
      : values_(std::move(values)),
        expected_("one of " + join(values_, ", ", [](const EnumValue& value) { return inQuotes(value.name); })) {}

  std::string_view typeName() const override { return "enum"; }
  std::vector<std::string_view> names() const override {
    std::vector<std::string_view> all;
    all.reserve(values_.size());
    for (const EnumValue& value : values_) all.emplace_back(value.name);
    return all;
  }
  std::string_view expected() const override { return expected_; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override {
    return node.isString() ? wordOf(node.text()) : std::nullopt;
  }
  void render(const Value& stored, json::Writer& out) const override { out.value(nameOf(stored)); }

  Value fromSql(const Value& argument, Arena& /*arena*/) const override {
    return argument.type() == Value::Type::Text ? wordOf(argument.bytes()).value_or(argument) : argument;
  }
  Value toSql(const Value& stored, Arena& /*arena*/) const override { return nameOf(stored); }

 private:
  Parsed wordOf(std::string_view name) const {
    const auto found = std::ranges::find(values_, name, &EnumValue::name);
    return found != values_.end() ? Parsed(found->word[0]) : std::nullopt;
  }
  Value nameOf(const Value& stored) const {
    const auto found =
        std::ranges::find_if(values_, [&](const EnumValue& value) { return isWord(stored, value.word[0]); });
    return found != values_.end() ? Value::ofText(found->name) : stored;
  }

  std::vector<EnumValue> values_;
  std::string expected_;
};

/// A boolean that is stored as one of two words.
class WordBooleanCodec final : public Codec {
 public:
  explicit WordBooleanCodec(Tuple words) : words_(std::move(words)) {}

  std::string_view typeName() const override { return "boolean"; }
  std::string storage() const override {
    json::Writer out;
    out.value(Value::ofList(words_.values()));
    return std::string(out.text());
  }
  std::string_view expected() const override { return "true or false"; }

  Parsed parse(const json::Node& node, Arena& /*arena*/) const override { return wordOf(parseBoolean(node)); }
  Parsed parseSpelled(const json::Node& node) const override { return wordOf(parseSpelledBoolean(node)); }

  void render(const Value& stored, json::Writer& out) const override {
    const bool isTrue = isWord(stored, words_[0]);
    isTrue || isWord(stored, words_[1]) ? out.boolean(isTrue) : out.value(stored);
  }

 private:
  Parsed wordOf(const Parsed& truth) const { return truth ? Parsed(words_[truth->integer() != 0 ? 0 : 1]) : truth; }

  Tuple words_;
};

}  // namespace

SharedCodec makeEnumCodec(std::vector<EnumValue> values) { return std::make_shared<EnumCodec>(std::move(values)); }

SharedCodec makeBooleanCodec(Tuple words) { return std::make_shared<WordBooleanCodec>(std::move(words)); }

}  // namespace relate::values
