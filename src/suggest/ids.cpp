#include "suggest/ids.h"

#include <algorithm>

#include "base/ascii.h"
#include "declare/spelling.h"
#include "schema/samples.h"
#include "suggest/models.h"
#include "values/codecs.h"

namespace relate::suggest {
namespace {

using schema::Column;
using schema::FieldType;
using schema::Generator;

/// One hash in eight has the version and variant of a UUID by chance.
constexpr size_t kFewestConvincing = 4;

bool isSpelled(const Value& value, size_t size, std::string_view firsts, std::string_view alphabet) {
  const std::string_view text = value.bytes();
  return value.type() == Value::Type::Text && text.size() == size && firsts.find(text[0]) != std::string_view::npos &&
         text.find_first_not_of(alphabet) == std::string_view::npos;
}

/// Of a UUID in any storage; 0 if it is not one that a standard generator makes.
int versionOf(const Value& uuid) {
  Arena arena;
  const std::string_view text = values::uuidCodec({}).toSql(uuid, arena).bytes();
  const bool isStandard =
      text[14] >= '1' && text[14] <= '8' && std::string_view("89ab").find(text[19]) != std::string_view::npos;
  return isStandard ? text[14] - '0' : 0;
}

bool saysUuid(const Column& column) {
  const std::string type = lowered(column.declaredType);
  return type.starts_with("uuid") || type == "guid" || type == "uniqueidentifier";
}

bool hasUuidName(const Column& column) {
  const std::string name = declare::folded(column.storedName);
  return name == "id" || name.ends_with("uuid") || name.ends_with("guid");
}

std::optional<Field> asUuid(const Column& column, std::span<const Value> sample) {
  if (sample.empty()) {
    const std::string type = lowered(column.declaredType);
    if (saysUuid(column) || (hasUuidName(column) && (type == "char(36)" || type == "varchar(36)")))
      return Field{&column, FieldType::Uuid, "text"};
    return hasUuidName(column) && type == "char(32)" ? std::optional(Field{&column, FieldType::Uuid, "hex"})
                                                     : std::nullopt;
  }
  const std::optional<values::UuidForm> form = values::judgeUuids(sample);
  const auto hasForm = [&](const Value& value) {
    const std::optional<values::UuidForm> own = values::judgeUuids({&value, 1});
    return own && own->storage == form->storage && (form->isUpperCase || !own->isUpperCase);
  };
  if (!form || !std::ranges::all_of(sample, hasForm)) return std::nullopt;
  const bool areStandard = sample.size() >= kFewestConvincing && std::ranges::all_of(sample, versionOf);
  if (form->storage != values::UuidStorage::Text && !saysUuid(column) && !hasUuidName(column) && !areStandard)
    return std::nullopt;
  // A storage cannot say that the digits are in upper case.
  return Field{&column, FieldType::Uuid,
               form->isUpperCase ? "" : std::string(nameIn(values::kUuidStorageNames, form->storage))};
}

}  // namespace

std::optional<Field> asId(const schema::Table& table, const Column& column, std::span<const Value> sample) {
  const auto all = [&](auto test) { return !sample.empty() && std::ranges::all_of(sample, test); };
  const bool isOwnUuid =
      sameName(column.storedName, "uuid") && column.notNull && table.isUnique(schema::Columns{&column});
  const bool needsValue =
      (table.primaryKey == schema::Columns{&column} || isOwnUuid) && column.defaultSql.empty() && !column.generated;
  if (std::optional<Field> field = asUuid(column, sample)) {
    const bool risesWithTime = all([](const Value& value) { return versionOf(value) == 7; });
    if (needsValue) field->generator = risesWithTime ? Generator::Uuid7 : Generator::Uuid;
    return field;
  }
  Field field{&column, FieldType::String};
  if (all([](const Value& value) { return isSpelled(value, 25, "c", kBase36); })) field.generator = Generator::Cuid;
  if (all([](const Value& value) { return isSpelled(value, 26, "0", kCrockfordBase32); }))
    field.generator = Generator::Ulid;
  return needsValue && field.generator != Generator::None ? std::optional(field) : std::nullopt;
}

std::optional<Field> asEmptyKey(const schema::Table& table, std::span<const Field> fields) {
  if (table.primaryKey.size() != 1) return std::nullopt;
  const Column& key = *table.primaryKey[0];
  if (key.affinity != schema::Affinity::Text || key.declared || key.purpose != schema::Purpose::Data ||
      !key.defaultSql.empty() || !isNameable(table, key)) {
    return std::nullopt;
  }
  Generator shared = Generator::None;
  for (const Field& field : fields) {
    if (field.column == &key) return std::nullopt;
    const Column& other = *field.column;
    if (!other.inPrimaryKey || other.storedName != key.storedName || other.declaredType != key.declaredType) continue;
    if (field.storage == "hex" || (shared != Generator::None && shared != field.generator)) return std::nullopt;
    shared = field.generator;
  }
  if (shared == Generator::None || !schema::sampleOf(key).values.empty()) return std::nullopt;
  // As a string, it still takes any id that a request sends.
  return Field{.column = &key, .type = FieldType::String, .generator = shared};
}

}  // namespace relate::suggest
