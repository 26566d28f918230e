#include <catch2/catch.hpp>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

#include "child.h"
#include "support/bookshop.h"
#include "support/hooked_vfs.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

constexpr auto kWrites = std::to_array<std::string_view>({
    R"(SELECT nested_write('authors', 'create', '{"data": {"name": "Shelley", "books": {"create": [
         {"genres": ["novel"], "chapters": {"create": [{"number": 1}, {"number": 2}]}}]}}}'))",
    R"(SELECT relate_define('{"relations": [{"from": "authors", "to": "genres", "type": "many-many"}]}'))",
    R"(INSERT INTO nested_writes(request) VALUES ('[{"model": "books", "operation": "delete", "where": 1},
         {"model": "shelves", "operation": "update", "where": 2, "data": {"parent": 4}}]'))",
});

/// The data before any write, and after each.
std::vector<std::string> statesOfTheData() {
  const Connection db;
  createBookshop(db);
  std::vector<std::string> states{db.dump()};
  for (const std::string_view write : kWrites) {
    db.exec(write);
    states.push_back(db.dump());
  }
  return states;
}

/// Adds a byte to the file `receipts` for each write that returns.
void writeUntilKilled(const std::string& path, const std::string& receipts, int ioCalls) {
  const HookedVfs vfs([&] { return ioCalls-- == 0 && raise(SIGKILL) != 0; });
  std::ofstream receipt(receipts);
  const Connection db(path, {.vfs = HookedVfs::kName});
  db.exec("PRAGMA cache_size = 1");
  for (const std::string_view write : kWrites) {
    db.exec(write);
    receipt << '.' << std::flush;
  }
}

}  // namespace

TEST_CASE("a writer is killed at an I/O call") {
  const int step = std::getenv("RELATE_FAULTS") != nullptr ? 1 : 7;
  const std::string journal = GENERATE("DELETE", "WAL");
  const std::vector<std::string> states = statesOfTheData();
  const TempFolder origin;
  {
    const Connection db(origin.file("shop.db"));
    db.exec("PRAGMA synchronous = OFF; PRAGMA journal_mode = " + journal);
    createBookshop(db);
  }
  int kills = 0;
  std::set<size_t> acknowledgedCounts;
  for (int ioCalls = 0, end = -SIGKILL; end != 0; ioCalls += step) {
    const TempFolder folder;
    const std::string path = folder.file("shop.db");
    std::filesystem::copy_file(origin.file("shop.db"), path);
    end = waitFor(startChild([&] { writeUntilKilled(path, folder.file("receipts"), ioCalls); }));
    const size_t acknowledged = std::filesystem::file_size(folder.file("receipts"));
    CAPTURE(journal, ioCalls, acknowledged);
    REQUIRE((end == 0 || end == -SIGKILL));
    const Connection db(path);
    db.exec("PRAGMA synchronous = OFF");
    const auto state = static_cast<size_t>(std::ranges::find(states, db.dump()) - states.begin());
    // The write that was under way may have committed.
    REQUIRE(state >= acknowledged);
    REQUIRE(state <= std::min(acknowledged + 1, kWrites.size()));
    REQUIRE(db.value("PRAGMA integrity_check") == "ok");
    acknowledgedCounts.insert(acknowledged);
    kills += end == 0 ? 0 : 1;
  }
  std::cout << journal << ": killed " << kills << " writers\n";
  CHECK(acknowledgedCounts.size() == states.size());
}

}  // namespace relate::test
