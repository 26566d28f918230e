#pragma once

#include <catch2/catch.hpp>
#include <string>

#include "base/text.h"
#include "confined.h"
#include "support/connection.h"

namespace relate::test {

/// `inner`, inside `times` pairs of `before` and `after`.
inline std::string nest(size_t times, std::string_view before, std::string_view inner, std::string_view after) {
  std::string text;
  for (size_t i = 0; i < times; ++i) text += before;
  text += inner;
  for (size_t i = 0; i < times; ++i) text += after;
  return text;
}

/// Four nodes. Each is `up` from another, and each has all four as `peers`, so there is no end to any way through them.
class Ring {
 public:
  Ring() {
    db_.exec(R"(
        CREATE TABLE nodes (id INTEGER PRIMARY KEY, n INTEGER, up_id INTEGER REFERENCES nodes ON DELETE CASCADE);
        INSERT INTO nodes VALUES (1, 0, 4), (2, 0, 1), (3, 0, 2), (4, 0, 3);
        SELECT relate_define('{"relations": [
          {"from": "nodes", "to": "nodes", "type": "many-one", "relation": "up", "inverse": "down"},
          {"from": "nodes", "to": "nodes", "type": "many-many", "relation": "peers"}]}');
        INSERT INTO nodes_peers (fromId, toId) SELECT a.id, b.id FROM nodes a, nodes b)");
  }

  const Connection& db() const { return db_; }

  /// Runs a query of one value, confined, and gives that value or the message of its error. To show that it is quick
  /// without a clock, it is interrupted after twenty million steps of SQLite's.
  std::string run(std::string_view sql, const Connection::Parameters& parameters = {}) const {
    const std::string before = db_.dump();
    int budget = 20000;
    sqlite3_progress_handler(
        db_.handle(), 1000, [](void* left) { return --*static_cast<int*>(left) < 0 ? 1 : 0; }, &budget);
    std::string answer;
    bool failed = false;
    try {
      runConfined([&] { answer = db_.value(sql, parameters); });
    } catch (const SqlError& error) {
      answer = error.message;
      failed = true;
    }
    sqlite3_progress_handler(db_.handle(), 0, nullptr, nullptr);
    if (failed) CHECK(db_.dump() == before);
    return answer;
  }

  std::string read(std::string_view operation, std::string_view args) const {
    return run("SELECT nested_read('nodes', ?1, ?2)", {operation, args});
  }

  std::string write(std::string_view operation, std::string_view args) const {
    return run("SELECT nested_write('nodes', ?1, ?2)", {operation, args});
  }

 private:
  Connection db_;
};

/// Checks for the error of a limit, which gives its name and value.
inline void checkExceeds(const std::string& answer, const std::string& limit) {
  CHECK_THAT(answer.substr(0, 300), Catch::StartsWith("LIMIT_EXCEEDED: ") && Catch::Contains(limit));
}

}  // namespace relate::test
