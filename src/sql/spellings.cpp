#include "sql/spellings.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "base/case_folding.h"
#include "base/text.h"
#include "base/tuple.h"
#include "sql/text_tests.h"
#include "sqlite/errors.h"
#include "sqlite/values.h"
#include "sqlite/virtual_table.h"
#include "values/canonical_json.h"
#include "values/codecs.h"
#include "values/instant.h"

namespace relate::sql {
namespace {

using values::DateUnit;
using values::Instant;

/// The lowest and the highest value of each.
using RangeList = std::vector<Tuple>;

/// Past this many ranges, one more holds all texts with the same start.
constexpr size_t kMostFoldedRanges = 24;
constexpr int64_t kMostOffsetSeconds = values::kMostOffsetMinutes * int64_t{60};

void addRange(RangeList& ranges, const Value& low, const Value& high) {
  ranges.emplace_back(2, [&](size_t index) { return index == 0 ? low : high; });
}

/// The first `size` characters of `instant`. Outside the years of four digits, a text before or after all dates.
std::string dateStart(Instant instant, char separator, size_t size) {
  if (!instant.fitsText()) return instant.seconds < 0 ? "0000-" : ":";
  std::array<char, values::kDateTextBytes> buffer{};
  values::formatDate(buffer.data(), instant, separator, 0);
  return {buffer.data(), size};
}

std::string textEdge(Instant instant, bool isHigh) {
  return isHigh ? dateStart(instant.plus(kMostOffsetSeconds), 'T', 16) + "~"
                : dateStart(instant.plus(-kMostOffsetSeconds), ' ', 16);
}

/// A second leaves room for the rounding of reals.
double numberEdge(Instant instant, DateUnit unit, bool isHigh) {
  if (unit == DateUnit::Unknown || !instant.fitsText())
    return (isHigh ? 1 : -1) * std::numeric_limits<double>::infinity();
  return values::realOf(instant.plus(isHigh ? 1 : -1), unit);
}

void addZoneRanges(RangeList& ranges, Instant instant) {
  const auto add = [&](const std::string& low, const std::string& high) {
    addRange(ranges, Value::ofText(low), Value::ofText(high));
  };
  // Text with no seconds can spell only a whole minute.
  const bool isMinute = instant.seconds % 60 == 0;
  add(dateStart(instant, ' ', 10), dateStart(instant, ' ', 10));
  for (const char separator : {' ', 'T'}) {
    for (int64_t offset = -kMostOffsetSeconds; offset <= kMostOffsetSeconds; offset += 900) {
      const std::string second = dateStart(instant.plus(offset), separator, 19);
      add(isMinute ? second.substr(0, 16) : second, second + "~");
    }
    if (isMinute) add(dateStart(instant, separator, 16) + "A", dateStart(instant, separator, 16) + "~");
  }
}

RangeList dateRanges(const Value& date, Ranges kind, DateUnit unit) {
  RangeList ranges;
  const std::optional<Instant> instant = values::instantOf(date, unit);
  if (!instant) {
    addRange(ranges, date, date);
    return ranges;
  }
  addRange(ranges, Value::ofReal(numberEdge(*instant, unit, false)), Value::ofReal(numberEdge(*instant, unit, true)));
  if (kind == Ranges::DateZones) {
    addZoneRanges(ranges, *instant);
  } else {
    addRange(ranges, Value::ofText(textEdge(*instant, false)), Value::ofText(textEdge(*instant, true)));
  }
  return ranges;
}

/// NOCASE finds the spellings that differ in ASCII. Each other variant of a character starts a range of its own.
RangeList foldedRanges(const Value& value, bool isPrefix) {
  RangeList ranges;
  const auto addStartingWith = [&](const std::string& start) {
    const std::optional<std::string> high = boundOf(start, PrefixBound::HighInAnyCase);
    addRange(ranges, Value::ofText(start), high ? Value::ofText(*high) : Value::ofBlob(""));
  };
  const std::string folded = value.type() == Value::Type::Text ? foldCase(value.bytes()) : "";
  size_t place = 0;
  while (place < folded.size() && folded[place] != '\0' && ranges.size() < kMostFoldedRanges) {
    const std::string character =
        folded.substr(place, std::max<size_t>(utf8Length(std::string_view(folded).substr(place)), 1));
    for (const std::string& variant : caseVariants(character)) {
      if (variant != character) addStartingWith(folded.substr(0, place) + variant);
    }
    place += character.size();
  }
  if (isPrefix || place < folded.size()) {
    addStartingWith(folded.substr(0, place));
  } else {
    const Value whole = value.type() == Value::Type::Text ? Value::ofText(folded) : value;
    addRange(ranges, whole, whole);
  }
  return ranges;
}

RangeList uuidRanges(const Value& uuid) {
  RangeList ranges;
  Arena arena;
  for (const auto& [storage, name] : values::kUuidStorageNames) {
    for (const bool isUpperCase : {false, true}) {
      const Value spelled = values::uuidCodec({storage, isUpperCase}).fromSql(uuid, arena);
      addRange(ranges, spelled, spelled);
    }
  }
  return ranges;
}

class RangeCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{"relate_private_ranges",
                                           "CREATE TABLE x(low, high, value HIDDEN, kind HIDDEN, unit HIDDEN)", 2, 3,
                                           sqlite::Trust::DirectOnly};

  explicit RangeCursor(sqlite::Database& /*database*/) {}
  void start(std::span<sqlite3_value* const> arguments) {
    const Value value = sqlite::toValue(arguments[0]);
    const auto kind = static_cast<Ranges>(sqlite3_value_int(arguments[1]));
    if (kind == Ranges::Uuids) {
      ranges_ = uuidRanges(value);
    } else if (kind == Ranges::Folded || kind == Ranges::FoldedPrefix) {
      ranges_ = foldedRanges(value, kind == Ranges::FoldedPrefix);
    } else {
      ranges_ = dateRanges(value, kind, static_cast<DateUnit>(sqlite3_value_int(arguments[2])));
    }
    taken_ = 0;
  }
  bool next() { return ++taken_ <= ranges_.size(); }
  void column(sqlite3_context* context, int index) const { sqlite::setResult(context, ranges_[taken_ - 1][index]); }

 private:
  RangeList ranges_;
  size_t taken_ = 0;
};

DateUnit unitIn(sqlite3_value* argument) { return static_cast<DateUnit>(sqlite3_value_int(argument)); }

void giveFoldedEdge(sqlite3_context* context, const Value& value, Edge edge) {
  if (edge == Edge::FoldedFloor) {
    const std::string folded = foldCase(value.bytes());
    const auto isBeyondAscii = [](char c) { return c == '\0' || static_cast<unsigned char>(c) >= 0x80; };
    const std::string start(folded.begin(), std::ranges::find_if(folded, isBeyondAscii));
    return sqlite::setResult(context, value.type() == Value::Type::Text ? Value::ofText(start) : value);
  }
  const RangeList ranges = foldedRanges(value, false);
  const size_t end = edge == Edge::HighFolded ? 1 : 0;
  const auto [low, high] = std::ranges::minmax_element(ranges, {}, [&](const Tuple& range) { return range[end]; });
  sqlite::setResult(context, (end == 1 ? *high : *low)[end]);
}

void giveEdge(sqlite3_context* context, sqlite3_value** arguments) {
  const Value value = sqlite::toValue(arguments[0]);
  const auto edge = static_cast<Edge>(sqlite3_value_int(arguments[1]));
  if (edge == Edge::LowFolded || edge == Edge::HighFolded || edge == Edge::FoldedFloor) {
    return giveFoldedEdge(context, value, edge);
  }
  const std::optional<Instant> instant = values::instantOf(value, unitIn(arguments[2]));
  if (!instant) return sqlite::setResult(context, value);
  if (edge == Edge::LowText || edge == Edge::HighText) {
    return sqlite::setResult(context, Value::ofText(textEdge(*instant, edge == Edge::HighText)));
  }
  sqlite3_result_double(context, numberEdge(*instant, unitIn(arguments[2]), edge == Edge::HighNumber));
}

void giveInstant(sqlite3_context* context, sqlite3_value** arguments) {
  const Value value = sqlite::toValue(arguments[0]);
  const std::optional<Instant> instant = values::instantOf(value, unitIn(arguments[1]));
  if (!instant || !instant->fitsText()) return sqlite::setResult(context, value);
  std::array<char, values::kDateTextBytes> buffer{};
  char* end = values::formatDate(buffer.data(), *instant, 'T', 9);
  *end++ = 'Z';
  sqlite::setResult(context, Value::ofText({buffer.data(), end}));
}

void giveOrder(sqlite3_context* context, sqlite3_value** arguments) {
  struct Bound {
    Instant instant;
    DateUnit unit;
  };
  const auto* known = static_cast<const Bound*>(sqlite3_get_auxdata(context, 1));
  Bound bound{};
  if (known != nullptr) {
    bound = *known;
  } else {
    bound.unit = unitIn(arguments[2]);
    const std::optional<Instant> date = values::instantOf(sqlite::toValue(arguments[1]), bound.unit);
    if (!date) return;
    bound.instant = *date;
    sqlite3_set_auxdata(context, 1, new Bound(bound), [](void* kept) { delete static_cast<Bound*>(kept); });
  }
  const std::optional<Instant> instant = values::instantOf(sqlite::toValue(arguments[0]), bound.unit);
  if (instant) sqlite3_result_int(context, (*instant > bound.instant ? 1 : 0) - (*instant < bound.instant ? 1 : 0));
}

void giveCanonicalJson(sqlite3_context* context, sqlite3_value** arguments) {
  const Value value = sqlite::toValue(arguments[0]);
  if (!value.isNull()) sqlite::setResult(context, Value::ofText(values::canonicalJson(value)));
}

void giveDecimal(sqlite3_context* context, sqlite3_value** arguments) {
  const std::optional<std::string> text = values::decimalTextOf(sqlite::toValue(arguments[0]));
  if (text) sqlite::setResult(context, Value::ofText(*text));
}

void giveUuid(sqlite3_context* context, sqlite3_value** arguments) {
  Arena arena;
  sqlite::setResult(context, values::uuidCodec({}).toSql(sqlite::toValue(arguments[0]), arena));
}

void giveFolded(sqlite3_context* context, sqlite3_value** arguments) {
  const Value value = sqlite::toValue(arguments[0]);
  if (value.type() != Value::Type::Text) return sqlite::setResult(context, value);
  sqlite::setResult(context, Value::ofText(foldCase(value.bytes())));
}

template <auto kGive>
void installFunction(sqlite3* handle, const char* name, int argumentCount) {
  const auto call = [](sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
    sqlite::guarded(context, [&] { kGive(context, arguments); });
  };
  const int code =
      sqlite3_create_function(handle, name, argumentCount, SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY,
                              nullptr, call, nullptr, nullptr);
  if (code != SQLITE_OK) throw Error(code, sqlite3_errmsg(handle));
}

}  // namespace

void installSpellingFunctions(const std::shared_ptr<sqlite::Database>& database) {
  sqlite3* handle = database->handle();
  sqlite::VirtualTable<RangeCursor, sqlite::Database>::install(handle, database);
  installFunction<giveInstant>(handle, "relate_private_instant", 2);
  installFunction<giveOrder>(handle, "relate_private_order", 3);
  installFunction<giveCanonicalJson>(handle, "relate_private_json", 1);
  installFunction<giveFolded>(handle, "relate_private_fold", 1);
  installFunction<giveDecimal>(handle, "relate_private_decimal", 1);
  installFunction<giveUuid>(handle, "relate_private_uuid", 1);
  installFunction<giveEdge>(handle, "relate_private_edge", 3);
}

}  // namespace relate::sql
