#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "contest.h"
#include "schema.h"

/// What the reads and writes against hand-written C share.
namespace relate::bench {

constexpr int kFloorRounds = 21;
constexpr Sizes kFloorSizes{.parents = 2000, .children = 10'000, .leaves = 30'000, .tags = 2000, .tagsPerChild = 3};

/// Whether the extension has seen a request before, with other values.
enum class Requests : uint8_t { Repeated, Unseen };

/// The text of request number `n`. Spaces set an unseen one apart from more requests than a connection keeps.
inline std::string requestText(Requests requests, int n, const std::string& json) {
  return std::string(requests == Requests::Unseen ? n % 100 : 0, ' ') + json;
}

inline std::string floorName(const std::string& job, Requests requests, const Schema& schema) {
  return "floor/" + job + (requests == Requests::Unseen ? "-unseen/" : "/") + schema.name;
}

/// A filled file, with a page cache that holds it whole.
inline std::shared_ptr<Database> floorDatabase(const Schema& schema) {
  auto database = std::make_shared<Database>(Storage::File);
  database->exec("PRAGMA cache_size = -131072");
  schema.fill(*database, kFloorSizes);
  return database;
}

/// A side that makes `calls` calls a round. `input(n)` makes, before the timing, what call number `n` is given.
template <class Input, class Call>
Side repeated(const char* name, std::shared_ptr<Database> database, int calls, Input input, Call call) {
  auto inputs = std::make_shared<std::vector<decltype(input(0))>>();
  return {.name = name,
          .prepare =
              [=](int round) {
                inputs->clear();
                for (int n = round * calls; n < (round + 1) * calls; ++n) inputs->push_back(input(n));
              },
          .run =
              [inputs, call, keptOpen = std::move(database)](std::string& out) {
                for (const auto& one : *inputs) call(one, out);
              }};
}

/// The same for one statement, whose parameters `input` makes.
template <class Input>
Side repeatedSql(const char* name, const std::shared_ptr<Database>& database, int calls, Input input,
                 const std::string& sql) {
  return repeated(name, database, calls, input,
                  [&statement = database->prepare(sql)](const auto& parameters, std::string& out) {
                    statement.with(parameters).appendTo(out);
                  });
}

}  // namespace relate::bench
