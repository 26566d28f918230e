#include <catch2/catch.hpp>
#include <future>
#include <latch>

#include "support/bookshop.h"
#include "support/temp_folder.h"

namespace relate::test {
namespace {

constexpr int kThreads = 4;
constexpr int kRounds = 20;

/// Starts all threads at once, and throws what one of them threw.
template <class Work>
void onEachThread(const Work& work) {
  std::latch start(kThreads);
  std::array<std::future<void>, kThreads> threads;
  for (int i = 0; i < kThreads; ++i) {
    threads.at(i) = std::async(std::launch::async, [&, i] {
      start.arrive_and_wait();
      work("thread " + std::to_string(i));
    });
  }
  for (std::future<void>& thread : threads) thread.get();
}

/// Gives the author called `name` a book a round, reading them back each time.
void writeAndRead(const Connection& db, const std::string& name) {
  db.exec("SELECT nested_write('authors', 'create', json_object('data', json_object('name', ?1)))", {name});
  for (int round = 1; round <= kRounds; ++round) {
    db.exec(R"(SELECT nested_write('books', 'create', replace('{"data": {"author": {"connect": {"name": "?"}},
                 "genres": ["epic"], "shelf": {"create": {"parent": 1}}}}', '?', ?1)))",
            {name});
    const int64_t books = db.integer(R"(
        SELECT json_array_length(value, '$.books')
        FROM nested_rows('authors', replace('{"where": {"name": "?"}, "include": {"books": true}}', '?', ?1)))",
                                     {name});
    if (books != round) throw std::logic_error(name + " read " + std::to_string(books) + " books");
    db.exec(R"(SELECT nested_read('{"resource": "shelves", "select": ["children.**"], "limit": 1}'))");
    if (!db.tryExec("SELECT nested_read('autors', 'count', '{}')")) throw std::logic_error("no error");
  }
}

int64_t newBooks(const Connection& db) { return db.integer("SELECT count(*) FROM books WHERE id > 4"); }

}  // namespace

TEST_CASE("each thread has a database and settings of its own") {
  std::atomic<int> sound = 0;
  onEachThread([&](const std::string& name) {
    const Connection db;
    createBookshop(db);
    db.exec("SELECT relate_config('actor', ?1)", {name});
    writeAndRead(db, name);
    if (newBooks(db) == kRounds && db.value("SELECT relate_config('actor')") == name) ++sound;
  });
  CHECK(sound == kThreads);
}

TEST_CASE("threads share a file") {
  const TempFolder folder;
  const Connection first(folder.file("shop.db"));
  createBookshop(first);
  onEachThread([&](const std::string& name) {
    const Connection db(folder.file("shop.db"));
    db.exec("PRAGMA busy_timeout = 600000; PRAGMA synchronous = OFF");
    writeAndRead(db, name);
  });
  CHECK(newBooks(first) == int64_t{kThreads} * kRounds);
}

TEST_CASE("threads share a serialized connection") {
  const Connection db(":memory:", {.flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_FULLMUTEX});
  createBookshop(db);
  onEachThread([&](const std::string& name) {
    for (int round = 0; round < kRounds; ++round) {
      db.exec("SELECT nested_write('books', 'create', json_object('data', json_object('title', ?1, 'author', 3)))",
              {name});
      db.exec(R"(SELECT value FROM nested_rows('authors', '{"include": {"books": true}}'))");
    }
  });
  CHECK(newBooks(db) == int64_t{kThreads} * kRounds);
}

}  // namespace relate::test
