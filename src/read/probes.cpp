#include "read/probes.h"

#include <algorithm>

#include "sql/drivers.h"

namespace relate::read {
namespace {

/// A sample is so many rows, and this part of the table.
constexpr int64_t kSampleRows = 256;
constexpr int64_t kSampleShare = 16;
constexpr int64_t kRepeatFactor = 4;
/// Rowids that lie further apart are likely not counted up from 1, and say nothing of the number of rows.
constexpr uint64_t kWidestRowidSpan = uint64_t{1} << 28;

}  // namespace

std::optional<Probes::Choice> Probes::cheapest(std::span<const plan::Option> options, int64_t most, Hints hints) {
  std::optional<Choice> best;
  for (size_t i = 0; i < options.size(); ++i) {
    const plan::Option& option = options[i];
    if (hints.avoidsScans && std::ranges::any_of(option.probes, &plan::Probe::isSample)) continue;
    const std::vector<plan::Probe>& probes = hints.isRare && option.probesIfRare ? *option.probesIfRare : option.probes;
    if (const auto cost = costOf(probes, option.fixedCost, best ? best->cost - 1 : most)) best = {i, *cost};
  }
  return best;
}

std::optional<int64_t> Probes::costOf(std::span<const plan::Probe> probes, int64_t fixedCost, int64_t most) {
  int64_t cost = fixedCost;
  int64_t lastRows = 0;
  for (const plan::Probe& probe : probes) {
    if (cost > most) return std::nullopt;
    // The probe before a sample has counted its table.
    if (Count& count = counts_[&probe]; probe.isSample() && !count.isExact) estimateFromSample(probe, count, lastRows);
    const std::optional<int64_t> found = rows(probe, (most - cost) / probe.rowCost);
    if (!found) return std::nullopt;
    lastRows = *found;
    cost += lastRows * probe.rowCost;
  }
  return cost <= most ? std::optional(cost) : std::nullopt;
}

std::optional<int64_t> Probes::rows(const plan::Probe& probe, int64_t most) {
  Count& count = counts_[&probe];
  if (!std::exchange(count.hasRun, true) && probe.start == nullptr && probe.table->rowid != nullptr) {
    estimateFromRowids(*probe.table, count);
  }
  if (!count.isExact && count.rows <= most) {
    // A probe starts anew each time, so one that has to run again goes well beyond the last.
    const int64_t bound = std::max(most + 1, count.rows * kRepeatFactor);
    count.rows = read(probe, count, bound).rows;
    count.isExact = count.rows < bound;
  }
  return count.rows <= most ? std::optional(count.rows) : std::nullopt;
}

Probes::Reading Probes::read(const plan::Probe& probe, Count& count, int64_t bound) {
  sqlite::Statement statement;
  try {
    if (!count.bounded) sql::selectProbe(count.bounded.emplace(context_.with(Access::integrity())), probe);
    statement = count.bounded->prepare(at_);
  } catch (const Error& error) {
    count.bounded.reset();
    // The request does not need a way that is too much for SQLite.
    if (error.code() != Code::LimitExceeded) throw;
    return {bound, bound};
  }
  statement.bind(1, Value::ofInteger(bound));
  statement.step();
  return {statement.integer(0), probe.isSample() ? statement.integer(1) : 0};
}

void Probes::estimateFromSample(const plan::Probe& probe, Count& count, int64_t tableRows) {
  const int64_t bound = kSampleRows + (tableRows / kSampleShare);
  const Reading sample = read(probe, count, bound);
  // Through a relation, one match can be many rows of the sample.
  const int64_t scanned = probe.hops.empty() ? sample.rows : std::max<int64_t>(sample.rows - sample.matches, 1);
  const double scale = sample.rows < bound ? 1 : static_cast<double>(tableRows) / static_cast<double>(scanned);
  count.rows = static_cast<int64_t>(std::min(static_cast<double>(sample.matches) * std::max(scale, 1.0), 0x1p40));
  count.isExact = true;
}

void Probes::estimateFromRowids(const schema::Table& table, Count& count) {
  if (!count.span) sql::selectRowidSpan(count.span.emplace(context_), table);
  sqlite::Statement statement = count.span->prepare(at_);
  statement.step();
  const uint64_t span = static_cast<uint64_t>(statement.integer(1)) - static_cast<uint64_t>(statement.integer(0));
  count.isExact = span < kWidestRowidSpan;
  if (count.isExact) count.rows = static_cast<int64_t>(span) + 1;
}

void Probes::forget() noexcept {
  for (auto& [probe, count] : counts_) {
    count.rows = 0;
    count.isExact = false;
    count.hasRun = false;
  }
}

}  // namespace relate::read
