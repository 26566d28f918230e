#include "model/trial.h"

#include "model/call_generator.h"
#include "model/predict.h"
#include "model/spell.h"
#include "model/stored_rows.h"
#include "model/triggers.h"
#include "model/vocabulary.h"
#include "support/engine.h"
#include "support/scalars.h"
#include "support/trace.h"

namespace relate::model {
namespace {

constexpr int kCallsPerTrial = 100;

struct Difference {
  std::string what;
};

void expectSameRows(const Tables& expected, const Tables& actual, const std::string& what) {
  if (expected.sameRows(actual)) return;
  const std::vector<std::string> left = expected.lines();
  const std::vector<std::string> right = actual.lines();
  std::string text = what;
  for (const std::string& line : left) text += contains(right, line) ? "" : "\n--   expected " + line;
  for (const std::string& line : right) text += contains(left, line) ? "" : "\n--   found    " + line;
  throw Difference{text};
}

/// Empty if the message starts with none of the codes that a request can earn.
std::string errorCode(const std::string& message) {
  const std::string code = message.substr(0, message.find(": "));
  return contains(errorCodes(), code) ? code : "";
}

void collectWords(const Filter& filter, Dialect dialect, std::vector<std::string>& words) {
  if (!filter.empty()) words.emplace_back(testWord(dialect, filter.test));
  for (const Filter& part : filter.parts) collectWords(part, dialect, words);
}

void collectWords(const Step& step, Dialect dialect, unsigned place, std::vector<std::string>& words) {
  words.push_back(placeName(place) + step.word);
  for (const Item& item : step.items) {
    collectWords(item.filter, dialect, words);
    for (const Data* data : {&item.data, &item.created}) {
      for (const Nested& nested : data->relations) {
        const unsigned side = nested.relation->toMany() ? kToMany : kToOne;
        for (const Step& inner : nested.steps) collectWords(inner, dialect, side, words);
      }
    }
  }
}

std::string otherOfItsKind(Random& random, std::string_view scalar) {
  if (scalar == "true" || scalar == "false") return scalar == "true" ? "false" : "true";
  return scalar.starts_with('"') ? random.pick({R"("")", R"("decoy")", R"("1")"})
                                 : std::to_string(random.between(0, 6));
}

class Trial {
 public:
  Trial(uint64_t seed, const TrialOptions& options, Tally& tally)
      : random_(seed),
        decoys_(~seed),
        schema_(generateSchema(random_)),
        tables_(schema_),
        atBegin_(schema_),
        options_(options),
        tally_(tally) {
    db_.setOptimizations(options.optimizations);
  }

  std::optional<std::string> run() {
    std::string what;
    try {
      tally_.seen.insert(schema_.traits.begin(), schema_.traits.end());
      exec(schemaSql(schema_) + (random_.percent(50) ? "PRAGMA foreign_keys = ON;" : "PRAGMA foreign_keys = OFF;"));
      for (int i = 0; i < kCallsPerTrial; ++i) {
        if (random_.percent(8)) beginOrEndTransaction();
        // A dry run does not find the rare combinations of rows that a staged call brings about.
        check(CallGenerator(random_, schema_, tables_).generate(!options_.checksExplain));
      }
      return std::nullopt;
    } catch (const Difference& difference) {
      what = difference.what;
    } catch (const std::exception& error) {
      what = error.what();
    }
    return script_ + "-- Rows before the last statement:\n--   " + join(tables_.lines(), "\n--   ") + "\n-- " + what;
  }

 private:
  /// The statement's only value, with SQL NULL or none as `null`.
  Json exec(const std::string& sql) {
    script_ += sql + '\n';
    const std::vector<std::string> rows = db_.rows(sql);
    return rows.empty() || rows[0] == "NULL" ? "null" : rows[0];
  }

  /// As `exec`, and compares the statements that run with those that `nested_explain` lists.
  Json execExplained(const std::string& sql) {
    if (!sql.starts_with("SELECT nested_write(") && !sql.starts_with("SELECT nested_read(")) return exec(sql);
    std::set<std::string> ran;
    Json result;
    {
      const test::Trace trace(db_);
      result = exec(sql);
      ran = trace.statements();
    }
    // The sample of a column belongs to the catalog, not to the plan.
    std::erase_if(ran, [](const std::string& statement) { return statement.starts_with("SELECT t.\""); });
    const std::string report = exec("SELECT nested_explain" + sql.substr(sql.find('(')));
    for (const std::string& listed : db_.rows("SELECT value FROM json_each(?1, '$.sql')", {report})) ran.erase(listed);
    if (!ran.empty() && sql.starts_with("SELECT nested_read(")) {
      throw Difference{"nested_explain does not list " + *ran.begin()};
    }
    if (!ran.empty()) tally_.unlisted.push_back(sql + "\n-- " + *ran.begin());
    ++tally_.explained;
    return result;
  }

  bool inTransaction() const { return sqlite3_get_autocommit(db_.handle()) == 0; }

  void beginOrEndTransaction() {
    const bool rollsBack = inTransaction() && random_.percent(30);
    exec(!inTransaction() ? random_.pick({"BEGIN;", "SAVEPOINT work;"}) : (rollsBack ? "ROLLBACK;" : "COMMIT;"));
    if (rollsBack) tables_ = atBegin_;
    expectSameRows(tables_, stored_.read(), "The tables are wrong after this.");
    atBegin_ = tables_;
  }

  /// Runs `sql` with one value changed, and undoes it. The connection may then reuse that request for `sql`.
  void runDecoy(const std::string& sql) {
    const std::vector<std::string_view> scalars = test::scalarsIn(sql);
    if (scalars.empty()) return;
    const std::string_view scalar = decoys_.pick(scalars);
    const std::string decoy = "SAVEPOINT decoy; " + test::replaced(sql, scalar, otherOfItsKind(decoys_, scalar));
    script_ += decoy + '\n';
    db_.tryExec(decoy);
    exec("ROLLBACK TO decoy; RELEASE decoy;");
  }

  void check(const Call& call) {
    const std::string sql = spell(random_, call);
    if (decoys_.percent(50)) runDecoy(sql);
    const bool wasInTransaction = inTransaction();
    std::optional<Json> result;
    std::string error;
    try {
      result = options_.checksExplain ? execExplained(sql) : exec(sql);
    } catch (const test::SqlError& failure) {
      error = failure.message;
    }
    if (inTransaction() != wasInTransaction) throw Difference{"The call began or ended a transaction."};
    Tables stored = stored_.read();
    if (!result) {
      if (errorCode(error).empty()) throw Difference{"Unexpected error: " + error};
      expectSameRows(tables_, stored, "The tables changed, though the call failed with " + error);
    }
    if (!isRead(call.requests[0].step.verb)) checkSearchIndexes();
    try {
      compareWithModel(call, result, error, stored);
      record(call, error);
    } catch (const Undecided&) {
      if (!stored.sound()) throw Difference{"A link points to no row, or a path is wrong."};
      ++tally_.undecided;
    }
    tables_ = std::move(stored);
  }

  void checkSearchIndexes() {
    for (const Table& table : schema_.tables) {
      if (!table.triggers.search) continue;
      if (const std::optional<test::SqlError> failure = db_.tryExec(searchCheckSql(table))) {
        throw Difference{searchCheckSql(table) + " fails with " + failure->message};
      }
    }
  }

  void compareWithModel(const Call& call, const std::optional<Json>& result, const std::string& error,
                        const Tables& stored) {
    Tables model = tables_;
    const Findings& findings = model.findings();
    try {
      const Json expected = predict(model, call);
      if (findings.excuses.contains(errorCode(error))) throw Undecided{};
      if (!result) throw Difference{"Failed with " + error + "\n--   expected " + expected};
      expectSameRows(model, stored, "The tables differ.");
      if (!sameJson(expected, *result)) {
        throw Difference{"The result differs.\n--   expected " + expected + "\n--   found    " + *result};
      }
    } catch (const Refused& refusal) {
      Codes codes = findings.rivals;
      codes.insert(findings.excuses.begin(), findings.excuses.end());
      codes.insert(refusal.code);
      if (!codes.contains(errorCode(error))) {
        throw Difference{"Should fail with " + join({codes.begin(), codes.end()}, " or ") + "\n--   found    " +
                         result.value_or(error)};
      }
      if (codes.size() == 1) ++tally_.refusedWithOneCode;
    }
    for (const Event event : findings.events) {
      if (isRefusal(event) != result.has_value()) ++tally_.events[event];
    }
  }

  void record(const Call& call, const std::string& error) {
    ++(error.empty() ? tally_.succeeded : tally_.refused);
    if (!error.empty()) tally_.seen.insert(errorCode(error));
    std::vector<std::string> words;
    for (const Request& request : call.requests) {
      collectWords(request.step, call.dialect, kRoot, words);
      collectWords(request.query.filter, call.dialect, words);
    }
    for (const std::string& word : words) {
      tally_.seen.insert(outcomeName(call.dialect, word, error.empty()));
    }
  }

  Random random_;
  Random decoys_;
  Schema schema_;
  test::Engine db_;
  StoredRows stored_{db_, schema_};
  /// What the database holds.
  Tables tables_;
  Tables atBegin_;
  std::string script_;
  TrialOptions options_;
  Tally& tally_;
};

}  // namespace

std::vector<std::string> errorCodes() {
  return {"INVALID_VALUE", "UNKNOWN_FIELD", "NOT_FOUND", "REQUIRED_RELATION",
          "CONFLICT",      "CONSTRAINT",    "CYCLE",     "UNSUPPORTED"};
}

std::string placeName(unsigned place) { return place == kRoot ? "" : (place == kToOne ? "to-one " : "to-many "); }

std::string outcomeName(Dialect dialect, const std::string& word, bool succeeded) {
  return dialectName(dialect) + ' ' + word + (succeeded ? " succeeded" : " refused");
}

std::optional<std::string> runTrial(uint64_t seed, const TrialOptions& options, Tally& tally) {
  return Trial(seed, options, tally).run();
}

}  // namespace relate::model
