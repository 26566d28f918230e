#include "schema/held_types.h"

#include <algorithm>

#include "schema/samples.h"
#include "sqlite/database.h"

namespace relate::schema {
namespace {

using values::Codec;
using values::Comparison;
using values::DateForm;
using values::DateType;
using values::DateUnit;
using Lasts = HeldType::Lasts;
using Question = HeldType::Question;

/// The first word of the column's SQL type, in lower case: `datetime` of `DATETIME(6)`.
std::string typeWord(const Column& column) {
  return lowered(std::string_view(column.declaredType).substr(0, column.declaredType.find_first_of(" (")));
}

bool isDateType(const Column& column) {
  const std::string word = typeWord(column);
  return word == "date" || word.starts_with("datetime") || word.starts_with("timestamp") || word == "smalldatetime";
}

bool mayBeIndexed(const Column& column) {
  return column.inIndexCondition || column.table->isView ||
         std::ranges::any_of(column.table->indexes,
                             [&](const Index& index) { return contains(index.columns, &column); });
}

Question questionOf(const Column& column) {
  const Codec* codec = column.codec;
  if (column.table == nullptr || column.table->isVirtual || &column == column.table->rowid) return Question::None;
  if (codec == &values::booleanCodec()) return mayBeIndexed(column) ? Question::Booleans : Question::None;
  if (codec == &values::numericCodec()) {
    if (isDateType(column)) return Question::Dates;
    const std::string word = typeWord(column);
    return word == "decimal" || word == "numeric" ? Question::Numbers : Question::Blobs;
  }
  if (codec == &values::numericTextCodec() || codec == &values::opaqueCodec()) return Question::Blobs;
  // To sample a view may be to compute all of it.
  const bool isPlain = codec == &values::untypedCodec() || codec == &values::textCodec() ||
                       codec == &values::integerCodec() || codec == &values::realCodec();
  return isPlain && !column.table->isView ? Question::Blobs : Question::None;
}

/// Answers the question of one column.
class Judge {
 public:
  Judge(const Column& column, HeldType& held) : column_(column), held_(held) {}

  const Codec& answer() {
    sample_ = sampleOf(column_, sampleSize());
    values_ = sample_.list();
    held_.lasts = values_.empty() && !sample_.isCutShort ? Lasts::UntilAnyWrite : Lasts::UntilForeignWrite;
    if (held_.question == Question::DeclaredDates) return declaredDates();
    if (held_.question == Question::Uuids) return uuids();
    if (held_.question == Question::Booleans) return booleans();
    if (areMostly(Value::Type::Blob, Value::Type::Blob)) return values::blobCodec();
    if (const Codec* codec = values_.empty() ? codecOfParent() : nullptr) return *codec;
    if (held_.question == Question::Dates) return dates();
    if (held_.question == Question::Numbers) return numbers();
    // A column that is typed for what it holds is not turned into one of blobs.
    if (isPlainlyTyped() && held_.lasts == Lasts::UntilForeignWrite) held_.lasts = Lasts::Forever;
    return *column_.codec;
  }

 private:
  bool isPlainlyTyped() const {
    return column_.affinity != Affinity::Blob && column_.affinity != Affinity::Numeric &&
           column_.codec != &values::opaqueCodec();
  }

  SampleSize sampleSize() const {
    if (held_.question == Question::Dates || held_.question == Question::DeclaredDates) return {};
    if (held_.question == Question::Booleans || held_.question == Question::Uuids) return {.values = 16, .rows = 1000};
    if (held_.question != Question::Blobs || !isPlainlyTyped()) return {.values = 4, .rows = 1000};
    return {.values = 3, .rows = 200, .isGlance = true};
  }

  bool areMostly(Value::Type one, Value::Type other) const {
    const auto fits = [&](const Value& value) { return value.type() == one || value.type() == other; };
    return std::ranges::count_if(values_, fits) * 2 > std::ssize(values_);
  }

  /// An empty foreign key takes blobs or dates if its parent holds them.
  const Codec* codecOfParent() {
    if (isPlainlyTyped()) return nullptr;
    // Keys may lead in a circle, back to this column.
    held_.answer = column_.codec;
    for (const ForeignKey* key : column_.table->keysOut) {
      const auto place = std::ranges::find(key->columns, &column_);
      if (place == key->columns.end() || key->resourceColumn != nullptr) continue;
      const Codec& codec = heldCodec(*key->parentColumns[place - key->columns.begin()]);
      if (&codec == &values::blobCodec() || (codec.holdsDates() && held_.question == Question::Dates)) return &codec;
    }
    return nullptr;
  }

  const Codec& numbers() {
    if (areMostly(Value::Type::Integer, Value::Type::Real)) return values::heldNumberCodec();
    if (!sample_.isCutShort) held_.lasts = Lasts::UntilAnyWrite;
    return *column_.codec;
  }

  const Codec& booleans() {
    const auto isOtherTruth = [](const Value& value) {
      if (value.type() == Value::Type::Real) return value.real() != 0 && value.real() != 1;
      return value.type() == Value::Type::Integer && value.integer() != 0 && value.integer() != 1;
    };
    held_.lasts = Lasts::UntilForeignWrite;
    return std::ranges::any_of(values_, isOtherTruth) ? values::booleanCodec() : values::bitCodec();
  }

  const Codec& uuids() const {
    const std::optional<values::UuidForm> form = values::judgeUuids(values_);
    if (!form) return *column_.codec;
    const values::UuidForm written{held_.uuidStorage.value_or(form->storage), form->isUpperCase};
    Arena arena;
    const auto differs = [&](const Value& value) { return values::uuidCodec(written).fromSql(value, arena) != value; };
    return values::uuidCodec(written, std::ranges::any_of(values_, differs));
  }

  const Codec& dates() {
    const values::HeldDates found = values::judgeDates(values_, column_.declaredType);
    if (found.areDates()) {
      if (found.areCalendarNumbers) return values::heldNumberCodec();
      return codecOf({.form = *found.form, .mayWiden = mayWiden(*found.form), .hasOthers = found.others > 0}, found);
    }
    if (!sample_.isCutShort) held_.lasts = Lasts::UntilAnyWrite;
    return values::unprovenDateCodec();
  }

  const Codec& declaredDates() {
    const bool isDate = held_.origin == DateType::Origin::Date;
    values::HeldDates found = values::judgeDates(values_, column_.declaredType);
    DateType type = emptyDateType(column_, held_.origin, held_.storage);
    if (isDate && column_.affinity == Affinity::Integer && found.texts == 0) {
      if (!values_.empty()) held_.lasts = Lasts::Forever;
      if (type.form.unit == DateUnit::Milliseconds) return intern(type);
    }
    if (held_.storage && !held_.storage->isText()) {
      found.unit = held_.storage->unit;
    } else if (isDate) {
      // The numbers of a `date` are milliseconds, and never outvote the text of the program that owns the column.
      std::erase_if(values_, [](const Value& value) { return !values::readDateText(value.bytes()); });
      found.form = values::judgeDates(values_, column_.declaredType).form;
      found.unit = DateUnit::Milliseconds;
    }
    if (!found.form && !held_.storage && (!isDate || isAdoptedStamp())) found.form = formOfSiblings();
    if (found.form && !held_.storage) {
      type.form = *found.form;
      type.mayWiden = mayWiden(type.form);
    }
    return codecOf(std::move(type), found);
  }

  bool isAdoptedStamp() const { return column_.isStamp() && column_.storedName.find('_') != std::string::npos; }

  /// The form of the table's other dates of the same SQL type.
  std::optional<DateForm> formOfSiblings() const {
    for (const Column& other : column_.table->columns) {
      if (&other == &column_ || !isDateType(other) || other.declaredType != column_.declaredType) continue;
      const Sample sample = sampleOf(other, {.rows = 1000});
      const values::HeldDates found = values::judgeDates(sample.list(), other.declaredType);
      if (found.areDates()) return found.form;
    }
    return isAdoptedStamp() && isDateType(column_) ? std::optional(values::usualDateForm(column_.declaredType))
                                                   : std::nullopt;
  }

  /// A program that reads a `DATE` of days may fail on a time.
  bool mayWiden(const DateForm& form) const {
    return form.isText() && (form.precision != values::DatePrecision::Day || typeWord(column_) != "date");
  }

  const Codec& codecOf(DateType type, const values::HeldDates& found) {
    using Dates = Comparison::Dates;
    Dates dates = type.form.isText() ? Dates::Text : Dates::Numbers;
    if ((dates == Dates::Text ? found.numbers : found.texts) > 0) dates = Dates::Mixed;
    if (found.hasDigitTexts || (column_.affinity == Affinity::Text && !type.form.isText())) dates = Dates::Digits;
    const DateUnit unit = type.form.isText() ? found.unit : type.form.unit;
    // A declared form may differ from that of the rows, which the next write then mixes.
    const bool willMix = found.form && found.form->name() != type.form.name();
    const bool sortsAsStored = found.sortAsStored && !willMix && dates != Dates::Digits;
    type.comparison = {Comparison::Kind::Instants, unit, dates, sortsAsStored};
    type.guardsUnit = !held_.storage && found.isUnitSure && !type.form.isText();
    if (sortsAsStored && mayMixByOwnWrite(type)) held_.lasts = Lasts::UntilAnyWrite;
    return intern(type);
  }

  /// Whether a request can put a date of another form in the column: by its default, or by a fraction before a `Z`.
  bool mayMixByOwnWrite(const DateType& type) const {
    const DateForm& form = type.form;
    const bool isAsSqlite = form.isText() && form.separator == ' ' && form.zone.empty();
    if (!column_.defaultSql.empty() && !column_.fill.isSet() && !column_.isStamp() && !isAsSqlite) return true;
    return type.mayWiden && form.digits < 3 && !form.zone.empty() && form.zone[0] > '.';
  }

  const Codec& intern(const DateType& type) {
    for (const auto& [known, codec] : held_.dateCodecs) {
      if (known == type) return *codec;
    }
    return *held_.dateCodecs.emplace_back(type, values::makeDateCodec(type)).second;
  }

  const Column& column_;
  HeldType& held_;
  Sample sample_;
  std::vector<Value> values_;
};

}  // namespace

HeldType& heldTypeOf(const Column& column) {
  if (!column.held) column.held = std::make_shared<HeldType>(HeldType{.question = questionOf(column)});
  return *column.held;
}

const Codec& heldCodec(const Column& column) {
  HeldType& held = heldTypeOf(column);
  if (held.source != nullptr) return heldCodec(*held.source);
  if (held.question == Question::None) return *column.codec;
  if (held.lasts == Lasts::Forever) return *held.answer;
  const sqlite::ChangeCounter::Counts now = column.table->database->changeCounter().counts();
  const bool isFresh =
      held.lasts == Lasts::UntilAnyWrite ? now.all == held.sampledAt.all : now.foreign == held.sampledAt.foreign;
  if (held.answer != nullptr && isFresh) return *held.answer;
  held.answer = nullptr;
  held.sampledAt = now;
  try {
    held.answer = &Judge(column, held).answer();
  } catch (...) {
    held.answer = nullptr;
    held.lasts = Lasts::UntilAnyWrite;
    throw;
  }
  return *held.answer;
}

bool mayHaveSpellings(const Column& column) {
  const HeldType& held = heldTypeOf(column);
  if (held.source != nullptr) return mayHaveSpellings(*held.source);
  return held.question == Question::Booleans || held.question == Question::Dates ||
         held.question == Question::DeclaredDates || held.question == Question::Uuids;
}

bool mayChangeCodec(const Column& column) {
  const HeldType& held = heldTypeOf(column);
  if (held.source != nullptr) return mayChangeCodec(*held.source);
  return held.question != Question::None && held.lasts != Lasts::Forever;
}

DateType emptyDateType(const Column& column, DateType::Origin origin, const std::optional<DateForm>& storage) {
  const bool holdsNumbers = column.affinity == Affinity::Integer || column.affinity == Affinity::Real;
  DateType type{.origin = origin, .form = DateForm::ofUnit(DateUnit::Milliseconds)};
  if (origin == DateType::Origin::Datetime && !holdsNumbers) type.form = values::usualDateForm(column.declaredType);
  if (storage) type.form = *storage;
  type.comparison.unit = type.form.unit;
  return type;
}

}  // namespace relate::schema
