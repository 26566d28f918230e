#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/enum_names.h"
#include "base/tuple.h"
#include "values/codec.h"
#include "values/date_form.h"

/// The types of columns. Each has a file of its own.
namespace relate::values {

using SharedCodec = std::shared_ptr<const Codec>;

// These follow from a column's SQL type.

/// For a column with no type, or `ANY`: it takes each scalar as it is.
const Codec& untypedCodec();
/// For `NUMERIC` and every SQL type that has no codec of its own. It takes each scalar, and SQLite may convert it.
const Codec& numericCodec();
/// For `UUID` and `STRING`, which are meant for text but have numeric affinity.
const Codec& numericTextCodec();
/// For `POINT` and `INTERVAL`, which have integer affinity only because their names hold "INT".
const Codec& opaqueCodec();
const Codec& integerCodec();
const Codec& realCodec();
const Codec& textCodec();
const Codec& blobCodec();
const Codec& booleanCodec();
const Codec& jsonCodec();

// These follow from what a column holds.

/// For a `DECIMAL` that holds numbers, and a `DATE` that holds such numbers as 20240305.
const Codec& heldNumberCodec();
/// For a `BOOLEAN` that holds only 1 and 0, which an index can then find.
const Codec& bitCodec();
/// For a `DATETIME` in which no dates were found.
const Codec& unprovenDateCodec();

// These come only from a declared field, whose values must have exactly that JSON type.

const Codec& stringCodec();
const Codec& numberCodec();
const Codec& declaredIntegerCodec();
const Codec& objectCodec();
const Codec& arrayCodec();

struct DateType {
  enum class Origin : uint8_t {
    /// No declaration. Results are as stored.
    Column,
    /// A `date` field or a stamp. Results are as stored.
    Date,
    /// A `datetime` field. Results are ISO 8601.
    Datetime,
  };

  Origin origin = Origin::Column;
  DateForm form;
  Comparison comparison;
  /// Whether an instant that is finer than `form` is stored with more digits. Otherwise it is refused.
  bool mayWiden = false;
  /// Whether the column also holds what is no date, which a filter may then look for.
  bool hasOthers = false;
  /// Whether it refuses a number from which the next sample would take another unit for the whole column.
  bool guardsUnit = false;

  bool operator==(const DateType&) const = default;
};
SharedCodec makeDateCodec(DateType type);

struct DecimalType {
  std::optional<int> scale;
  /// Whether the column has text affinity.
  bool isText = false;
  /// For an `integer` in such a column, whose results are numbers.
  bool isInteger = false;
};
SharedCodec makeDecimalCodec(DecimalType type);

/// The shortest text of a finite number, or of text that spells one.
std::optional<std::string> decimalTextOf(const Value& value);

/// The result of a calculation, rounded to `scale` digits after the point. Nothing if it is too large for them.
Parsed roundedToScale(const Value& number, int scale);

enum class UuidStorage : uint8_t { Text, Hex, Blob };
constexpr auto kUuidStorageNames = std::to_array<EnumName<UuidStorage>>(
    {{UuidStorage::Text, "text"}, {UuidStorage::Hex, "hex"}, {UuidStorage::Blob, "blob"}});

struct UuidForm {
  UuidStorage storage = UuidStorage::Text;
  bool isUpperCase = false;
};
/// It stores `form`. If `isMixed`, the column also holds other forms, which filters and orders must then allow for.
const Codec& uuidCodec(UuidForm form, bool isMixed = false);

/// The commonest form in `sample`; nothing if it holds no UUID.
std::optional<UuidForm> judgeUuids(std::span<const Value> sample);

struct EnumValue {
  std::string name;
  /// What is stored: one string or integer.
  Tuple word;
};
SharedCodec makeEnumCodec(std::vector<EnumValue> values);

/// `words` are stored for true and for false.
SharedCodec makeBooleanCodec(Tuple words);

}  // namespace relate::values
