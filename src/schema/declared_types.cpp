#include "schema/declared_types.h"

#include "schema/held_types.h"
#include "schema/parse_declaration.h"

namespace relate::schema {
namespace {

using values::SharedCodec;
using DateOrigin = values::DateType::Origin;

/// The codec of a declared date. Only what depends on the form of the column waits for a sample.
class SampledDateCodec final : public values::Codec {
 public:
  SampledDateCodec(const Column& column, SharedCodec empty) : column_(column), empty_(std::move(empty)) {}

  std::string_view typeName() const override { return empty_->typeName(); }
  std::string_view expected() const override { return empty_->expected(); }
  values::Parsed parse(const json::Node& node, Arena& arena) const override {
    return heldCodec(column_).parse(node, arena);
  }
  void render(const Value& stored, json::Writer& out) const override { readerOf(stored).render(stored, out); }
  void renderPosition(const Value& stored, json::Writer& out) const override {
    readerOf(stored).renderPosition(stored, out);
  }
  Value fromSql(const Value& argument, Arena& arena) const override {
    return heldCodec(column_).fromSql(argument, arena);
  }
  Value toSql(const Value& stored, Arena& arena) const override { return readerOf(stored).toSql(stored, arena); }
  bool allowsArithmetic() const override { return empty_->allowsArithmetic(); }
  bool holdsIntegers() const override { return empty_->holdsIntegers(); }
  bool holdsDates() const override { return true; }

 private:
  /// Only a number that is converted needs a unit.
  const Codec& readerOf(const Value& stored) const {
    const bool isPlain = stored.isNull() || (stored.bytes().size() > 4 && stored.bytes()[4] == '-');
    return isPlain || heldTypeOf(column_).origin == DateOrigin::Date ? *empty_ : heldCodec(column_);
  }

  const Column& column_;
  SharedCodec empty_;
};

/// A pointer to a static codec, which owns nothing.
SharedCodec unowned(const values::Codec& codec) { return {SharedCodec(), &codec}; }

bool isDateField(const Field& field) { return field.type == FieldType::Date || field.type == FieldType::Datetime; }

DateOrigin originOf(const Field& field) {
  return field.type == FieldType::Date ? DateOrigin::Date : DateOrigin::Datetime;
}

std::optional<values::DateForm> dateStorageOf(const Field& field) {
  if (field.storage == nullptr) return std::nullopt;
  std::optional<values::DateForm> form = values::DateForm::named(field.storage->text());
  if (!form) {
    refuse(concat(field.storage->describe(), R"( is no form of a date; use "epoch-ms", "epoch-s", "julian" or a )",
                  R"(pattern such as "YYYY-MM-DD HH:MM:SS.ffffff" or "YYYY-MM-DDTHH:MM:SS.fff+00:00")"),
           field.storage);
  }
  return form;
}

values::UuidStorage uuidStorageOf(const Field& field, const Column& column) {
  for (const auto& [storage, name] : values::kUuidStorageNames) {
    if (field.storage != nullptr && field.storage->text() == name) return storage;
  }
  const std::string type = lowered(column.declaredType);
  if (type.find("blob") != std::string::npos || type.find("binary") != std::string::npos) {
    return values::UuidStorage::Blob;
  }
  return type.ends_with("(32)") ? values::UuidStorage::Hex : values::UuidStorage::Text;
}

Value wordOf(const json::Node& node) {
  return node.isInteger() ? Value::ofInteger(node.integer()) : Value::ofText(node.text());
}

SharedCodec enumCodecOf(const json::Node& names) {
  std::vector<values::EnumValue> list;
  for (const json::Node& item : names) {
    list.push_back({std::string(names.isArray() ? item.text() : item.key()),
                    Tuple(1, [&](size_t /*index*/) { return wordOf(item); })});
  }
  return values::makeEnumCodec(std::move(list));
}

}  // namespace

SharedCodec declaredCodec(const Field& field, const Column& column) {
  const bool isText = column.affinity == Affinity::Text;
  switch (field.type) {
    case FieldType::String:
      return unowned(values::stringCodec());
    case FieldType::Number:
      return unowned(column.codec == &values::integerCodec() ? values::integerCodec() : values::numberCodec());
    case FieldType::Boolean:
      if (field.storage == nullptr) return unowned(values::booleanCodec());
      return values::makeBooleanCodec(Tuple(2, [&](size_t index) { return wordOf(field.storage->at(index)); }));
    case FieldType::Date:
    case FieldType::Datetime:
      return values::makeDateCodec(emptyDateType(column, originOf(field), dateStorageOf(field)));
    case FieldType::Integer:
      if (!isText) return unowned(values::declaredIntegerCodec());
      return values::makeDecimalCodec({.scale = 0, .isText = true, .isInteger = true});
    case FieldType::Bytes:
      return unowned(values::blobCodec());
    case FieldType::Decimal:
      return values::makeDecimalCodec({.scale = field.scale, .isText = isText});
    case FieldType::Uuid:
      return unowned(values::uuidCodec({uuidStorageOf(field, column)}));
    case FieldType::Enum:
      return enumCodecOf(*field.values);
    case FieldType::Object:
      return unowned(values::objectCodec());
    case FieldType::Array:
      return unowned(values::arrayCodec());
    case FieldType::Json:
      break;
  }
  return unowned(values::jsonCodec());
}

bool typesKeys(const Field& field) {
  using enum FieldType;
  const FieldType type = field.type;
  return field.storage != nullptr || type == Datetime || type == Integer || type == Bytes || type == Decimal ||
         type == Uuid || type == Enum;
}

void applyFieldType(const Field& field, Column& column) {
  SharedCodec codec = declaredCodec(field, column);
  if (isDateField(field)) codec = std::make_shared<SampledDateCodec>(column, std::move(codec));
  column.codec = codec.get();
  column.passesType = typesKeys(field) && column.codec != &values::declaredIntegerCodec();
  column.held.reset();
  const bool isSampled = isDateField(field) || field.type == FieldType::Uuid;
  if (!isSampled && codec.use_count() == 0) return;
  HeldType& held = heldTypeOf(column);
  held.declared = std::move(codec);
  if (isSampled) held.question = isDateField(field) ? HeldType::Question::DeclaredDates : HeldType::Question::Uuids;
  if (field.type == FieldType::Uuid && field.storage != nullptr) held.uuidStorage = uuidStorageOf(field, column);
  if (!isDateField(field)) return;
  held.origin = originOf(field);
  held.storage = dateStorageOf(field);
}

void applyStampType(Column& column) {
  column.held =
      std::make_shared<HeldType>(HeldType{.question = HeldType::Question::DeclaredDates, .origin = DateOrigin::Date});
}

}  // namespace relate::schema
