// Peaks of resident memory, as Linux counts them, above what the process held before and less SQLite's page cache.

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <fstream>
#include <functional>
#include <stdexcept>

#include "schema.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

constexpr double kMebibyte = 1024 * 1024;

double residentPeak() {
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:" && status >> kibibytes) return kibibytes * 1024;
  }
  throw std::runtime_error("/proc/self/status gives no VmHWM");
}

class Meter {
 public:
  explicit Meter(const Database& database) : database_(database) {
    database.exec("SELECT count(*) FROM relate_relations");
    // Freed memory that is still resident would hide new allocations.
    malloc_trim(0);
    if (!(std::ofstream("/proc/self/clear_refs") << "5" << std::flush)) throw std::runtime_error("cannot reset VmHWM");
    start_ = residentPeak() - pageCache();
  }

  double peakBytes() const { return residentPeak() - pageCache() - start_; }

 private:
  double pageCache() const {
    int bytes = 0;
    int unused = 0;
    sqlite3_db_status(database_.handle(), SQLITE_DBSTATUS_CACHE_USED, &bytes, &unused, 0);
    return bytes;
  }

  const Database& database_;
  double start_;
};

using Counters = benchmark::UserCounters;

Counters streamRoots(const Schema& schema) {
  const int roots = shrunk(1'000'000);
  const Database database(Storage::File);
  database.exec("PRAGMA cache_size = -524288");
  schema.fill(database, {.parents = 1000, .children = roots, .leaves = roots / 10});
  database.exec("PRAGMA cache_size = -2000");
  const Meter meter(database);
  database.expect(format(R"(SELECT count(value) FROM nested_rows(%Q, '{"include":{"%s":true,"%s":true}}'))",
                         schema.child().name, schema.parent().name, schema.leaf().name),
                  roots);
  return {{"mib", meter.peakBytes() / kMebibyte}};
}

/// The peak of an update of the first child, over the size of its request, which is in memory already.
Counters writePeak(const Database& database, const Schema& schema, const std::string& data) {
  const std::string request =
      format(R"({"where":{"id":%s},"data":{%s},"select":{"id":true}})", schema.keyJson(1), data);
  Statement write(database.handle(), format("SELECT nested_write(%Q, 'update', ?)", schema.child().name));
  const Meter meter(database);
  write.with(request).run();
  return {{"request", meter.peakBytes() / static_cast<double>(request.size())}};
}

Counters writeRows(const Schema& schema) {
  const int rows = shrunk(100'000);
  const Database database(Storage::File);
  schema.fill(database, {.parents = 1, .children = 1});
  Counters counters = writePeak(database, schema,
                                format(R"("%s":{"create":[%s]})", schema.leaf().name,
                                       list(1, rows, [&](int n) { return schema.rowJson(schema.leaf(), n); })));
  database.expect("SELECT count(*) FROM " + schema.leaf().name, rows);
  return counters;
}

Counters writeIds(const Schema& schema, const char* operation) {
  const int ids = shrunk(100'000);
  const Database database(Storage::File);
  schema.fill(database, {.parents = 1, .children = 1, .tags = ids});
  Counters counters =
      writePeak(database, schema, format(R"("%s":{"%s":%s})", schema.tag.name, operation, schema.keysJson(1, ids)));
  database.expect("SELECT count(*) FROM " + schema.junction(), ids);
  return counters;
}

/// The worst case: items that are objects, and as short as they can be.
Counters syncKeys(const Schema& schema) {
  const int rows = shrunk(100'000);
  const Database database(Storage::File);
  schema.fill(database, {.parents = 1, .children = 1, .leaves = rows + 1});
  Counters counters =
      writePeak(database, schema, format(R"("%s":{"sync":[%s]})", schema.leaf().name, list(1, rows, [&](int n) {
                                           return format(R"({"id":%s})", schema.keyJson(n));
                                         })));
  database.expect("SELECT count(*) FROM " + schema.leaf().name, rows);
  return counters;
}

/// Each request reads or writes another subset of 17 columns, and so needs statements of its own.
Counters manyShapes() {
  constexpr int kColumns = 17;
  const int shapes = shrunk(100'000);
  Database database(Storage::File);
  database.exec(format("CREATE TABLE wide (id INTEGER PRIMARY KEY, %s); INSERT INTO wide (id) VALUES (1)",
                       list(0, kColumns, [](int n) { return format("c%d", n); })));
  Statement& read = database.prepare("SELECT nested_read('wide', 'findUnique', ?)");
  Statement& write = database.prepare("SELECT nested_write('wide', 'update', ?)");
  Counters counters;
  const Meter meter(database);
  for (int shape = 1; shape <= shapes; ++shape) {
    std::string members;
    for (int n = 0; n < kColumns; ++n) {
      if ((shape >> n) % 2 == 1) members += format(R"(%s"c%d":true)", members.empty() ? "" : ",", n);
    }
    const bool reads = shape % 2 == 0;
    (reads ? read : write).with(format(R"({"where":{"id":1},"%s":{%s}})", reads ? "select" : "data", members)).run();
    if (shape == shapes / 10) counters["mib-at-a-tenth"] = meter.peakBytes() / kMebibyte;
  }
  counters["mib"] = meter.peakBytes() / kMebibyte;
  return counters;
}

void addReading(const std::string& name, const std::function<Counters()>& measure) {
  benchmark::RegisterBenchmark(("memory/" + name).c_str(),
                               [measure](benchmark::State& state) {
                                 while (state.KeepRunning()) state.counters = measure();
                               })
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

}  // namespace

void addMemory() {
  for (const Schema& schema : schemas()) {
    addReading("stream/" + schema.name, [&] { return streamRoots(schema); });
    addReading("create-rows/" + schema.name, [&] { return writeRows(schema); });
    addReading("connect-ids/" + schema.name, [&] { return writeIds(schema, "connect"); });
    addReading("set-ids/" + schema.name, [&] { return writeIds(schema, "set"); });
    addReading("sync-keys/" + schema.name, [&] { return syncKeys(schema); });
  }
  addReading("shapes/wide", manyShapes);
}

}  // namespace relate::bench
