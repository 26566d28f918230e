#include "suggest/dates.h"

#include <algorithm>
#include <array>

#include "schema/found_relations.h"
#include "schema/samples.h"
#include "suggest/models.h"

namespace relate::suggest {
namespace {

using schema::Column;
using values::DateForm;
using values::DateUnit;

constexpr size_t kDatesFromEachColumn = 4;
constexpr size_t kDatesOfEachType = 256;
/// Numbers count as dates from 1990 to 2100.
constexpr int64_t kEarliestSecond = 631'152'000;
constexpr int64_t kLatestSecond = 4'102'444'800;

bool hasDateType(const Column& column) {
  const std::string type = lowered(column.declaredType);
  return type.starts_with("date") || type.starts_with("timestamp");
}

bool hasDateName(const Column& column) {
  constexpr auto kEndings =
      std::to_array<std::string_view>({"at", "on", "date", "time", "timestamp", "since", "until", "expires"});
  const std::string name = lowered(column.storedName);
  const std::vector<size_t> starts = laterWordStarts(column.storedName);
  const std::string_view last = std::string_view(name).substr(starts.empty() ? 0 : starts.back());
  return schema::whenStamped(column) != schema::Stamped::Never || name.starts_with("date_") ||
         std::ranges::find(kEndings, last) != kEndings.end();
}

/// Whether `sample` is dates throughout. Outside a date type, a number needs a name that says so and a likely size, and
/// text needs such a name or a time of day.
bool areDates(const Column& column, std::span<const Value> sample, const values::HeldDates& held) {
  if (!held.form || held.others > 0 || held.areCalendarNumbers) return false;
  if (hasDateType(column)) return true;
  if (held.numbers == 0) return hasDateName(column) || held.form->precision == values::DatePrecision::Second;
  const auto isLikely = [&](const Value& value) {
    const std::optional<values::Instant> instant = values::instantOf(value, held.unit);
    return instant && instant->seconds >= kEarliestSecond && instant->seconds < kLatestSecond;
  };
  return hasDateName(column) && !held.hasDigitTexts && std::ranges::all_of(sample, isLikely);
}

std::string storageOfFramework(const schema::Catalog& catalog) {
  if (catalog.findTable("alembic_version") != nullptr) return "YYYY-MM-DD HH:MM:SS.ffffff";
  if (catalog.findTable("SequelizeMeta") != nullptr) return "YYYY-MM-DD HH:MM:SS.fff +00:00";
  const schema::Table* laravel = catalog.findTable("migrations");
  const bool isLaravel =
      laravel != nullptr && laravel->findColumn("migration") != nullptr && laravel->findColumn("batch") != nullptr;
  return isLaravel ? "YYYY-MM-DD HH:MM:SS" : "";
}

}  // namespace

DateGuesser::DateGuesser(const schema::Catalog& catalog) : frameworkStorage_(storageOfFramework(catalog)) {
  for (const schema::Table& table : catalog.tables()) {
    // The migration tools of Prisma and Drizzle spell dates otherwise than their clients.
    const bool isOfATool = table.storedName == "_prisma_migrations" || table.storedName == "__drizzle_migrations";
    if (table.isView || table.isVirtual || isOfATool) continue;
    for (const Column& column : table.columns) {
      if (!column.hidden && !column.generated && (hasDateType(column) || hasDateName(column))) learnFrom(column);
    }
  }
}

void DateGuesser::learnFrom(const Column& column) {
  const schema::Sample sampled = schema::sampleOf(column);
  const std::vector<Value> sample = sampled.list();
  const values::HeldDates held = values::judgeDates(sample, column.declaredType);
  if (!areDates(column, sample, held)) return;
  if (!hasDateType(column) && held.numbers > 0) units_.insert(held.unit);
  // What a default wrote says nothing of the application's form, and a bare day nothing of how text spells a time.
  if (!column.defaultSql.empty() || (!hasDateType(column) && held.form->precision == values::DatePrecision::Day))
    return;
  std::vector<Value>& dates = datesByType_[lowered(column.declaredType)];
  for (size_t i = 0; i < std::min(sample.size(), kDatesFromEachColumn) && dates.size() < kDatesOfEachType; ++i) {
    dates.push_back(sample[i].copiedTo(arena_));
  }
}

std::optional<std::string> DateGuesser::storageOf(const Column& column, std::span<const Value> sample) const {
  if (sample.empty()) return storageWhenEmpty(column);
  const values::HeldDates held = values::judgeDates(sample, column.declaredType);
  if (!areDates(column, sample, held)) return std::nullopt;
  // A pattern cannot say that a zero fraction is left out, nor a unit that seconds have fractions.
  return !held.form->isText() && *held.form == DateForm::ofUnit(held.unit) ? held.form->name() : "";
}

std::optional<std::string> DateGuesser::storageWhenEmpty(const Column& column) const {
  const bool isStamp = schema::whenStamped(column) != schema::Stamped::Never;
  const bool isNamedAt = column.storedName.ends_with("_at") || column.storedName.ends_with("At");
  if (!hasDateType(column) && !isStamp && !isNamedAt) return std::nullopt;
  if (!hasDateType(column) && column.affinity != schema::Affinity::Text) return unitWhenEmpty(column);
  if (const auto dates = datesByType_.find(lowered(column.declaredType)); dates != datesByType_.end()) {
    const DateForm form = *values::judgeDates(dates->second, column.declaredType).form;
    return form == values::usualDateForm(column.declaredType) ? "" : form.name();
  }
  if (!hasDateType(column)) {
    return sameName(column.defaultSql, "CURRENT_TIMESTAMP") ? std::optional<std::string>("YYYY-MM-DD HH:MM:SS")
                                                            : std::nullopt;
  }
  return sameName(column.declaredType, "date") ? "YYYY-MM-DD" : frameworkStorage_;
}

std::optional<std::string> DateGuesser::unitWhenEmpty(const Column& column) const {
  if (column.affinity != schema::Affinity::Integer) return std::nullopt;
  const std::string sql = lowered(column.defaultSql);
  const auto has = [&](std::string_view part) { return sql.find(part) != std::string::npos; };
  if (has("unixepoch") || has("'%s'")) return has("1000") ? "epoch-ms" : "epoch-s";
  if (has("86400000")) return "epoch-ms";
  // Only a name that ends in `at` is surely a date: `updated` may be a flag.
  const bool isNamedAt = lowered(column.storedName).ends_with("at");
  if (!isNamedAt || units_.size() != 1 || *units_.begin() == DateUnit::JulianDays) return std::nullopt;
  return DateForm::ofUnit(*units_.begin()).name();
}

}  // namespace relate::suggest
