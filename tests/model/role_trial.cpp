#include "model/role_trial.h"

#include "model/call_generator.h"
#include "model/guard.h"
#include "model/hidden_data.h"
#include "model/predict.h"
#include "model/spell.h"
#include "model/stored_rows.h"
#include "model/summaries.h"
#include "support/engine.h"

namespace relate::model {
namespace {

constexpr int kFillingCalls = 40;
constexpr int kCallsPerUser = 12;

struct Mismatch {
  std::string what;
};

/// A result, or the text of an error.
struct Answer {
  bool failed = false;
  std::string text;

  std::string code() const { return failed ? text.substr(0, text.find(": ")) : ""; }
  bool operator==(const Answer&) const = default;
};

Answer answerOf(const test::Connection& db, const std::string& sql) {
  try {
    const std::vector<std::string> rows = db.rows(sql);
    return {false, rows.empty() || rows[0] == "NULL" ? "null" : rows[0]};
  } catch (const test::SqlError& error) {
    return {true, error.message};
  }
}

/// What the model expects: a result, or else one of `codes`. With neither, it does not know.
struct Forecast {
  Tables after;
  std::optional<Json> result;
  Codes codes;

  bool decided() const { return result || !codes.empty(); }
};

Forecast forecast(const Tables& tables, const Policy& user, const Call& call) {
  Forecast made{tables};
  made.after.caller() = {&user};
  Findings& findings = made.after.findings();
  try {
    made.result = predict(made.after, call);
  } catch (const Refused& refusal) {
    made.codes = findings.rivals;
    made.codes.insert(refusal.code);
  } catch (const Undecided&) {
    return made;
  }
  made.codes.insert(findings.excuses.begin(), findings.excuses.end());
  return made;
}

class RoleTrial {
 public:
  RoleTrial(uint64_t seed, const RoleTrialOptions& options, RoleTally& tally)
      : random_(seed), schema_(generateSchema(random_)), tables_(schema_), options_(options), tally_(tally) {}

  std::optional<std::string> run() {
    std::string what;
    try {
      setUp();
      for (const Policy& user : users_) {
        if (!options_.writes) checkReads(user);
        for (int i = 0; options_.writes && i < kCallsPerUser; ++i) checkWrite(user);
      }
      return std::nullopt;
    } catch (const Mismatch& mismatch) {
      what = mismatch.what;
    } catch (const std::exception& error) {
      what = std::string("Exception: ") + error.what();
    }
    return script_ + "-- Rows before the last call:\n--   " + join(tables_.lines(), "\n--   ") + '\n' + last_ +
           "\n-- " + what;
  }

 private:
  void setUp() {
    // Rows are loaded past the triggers, which would leave a search index behind.
    for (Table& table : schema_.tables) table.triggers.search = false;
    script_ =
        schemaSql(schema_) + (random_.percent(50) ? "PRAGMA foreign_keys = ON;\n" : "PRAGMA foreign_keys = OFF;\n");
    for (const test::Engine* db : {&db_, &twin_, &copy_}) db->exec(script_);
    for (int i = 0; i < kFillingCalls; ++i) {
      const Call call = CallGenerator(random_, schema_, tables_).generate(false);
      if (call.requests[0].step.verb > Verb::Update) continue;
      if (!db_.tryExec(spell(random_, call))) tables_ = stored_.read();
    }
    // All three connections hold their rows in the same order.
    storeRows(db_, schema_, tables_);
    users_ = {generatePolicy(random_, schema_, tables_)};
    for (int i = 0; i < 2; ++i) users_.push_back(anotherUser(random_, schema_, tables_, users_[0]));
    const std::string role = policySql(schema_, users_[0]);
    script_ += role + '\n';
    for (const test::Engine* db : {&db_, &twin_}) {
      db->setOptimizations(options_.optimizations);
      db->exec(role);
    }
  }

  const Policy& anyUser() { return users_[random_.pick({0U, 0U, 1U, 2U})]; }

  /// Most calls keep to the names that the role has, and many to the rows that the user sees.
  Call generate(const Policy& user) {
    Tables known = random_.percent(50) ? visiblePart(schema_, tables_, user) : tables_;
    const bool namesHidden = random_.percent(8);
    std::vector<Column*> hidden;
    for (Table& table : schema_.tables) {
      for (Column& column : table.columns) {
        if (column.hidden && namesHidden) hidden.push_back(&column);
      }
    }
    for (int tries = 0;; ++tries) {
      for (Column* column : hidden) column->hidden = false;
      Call call = CallGenerator(random_, schema_, known).generate(false, !options_.writes);
      for (Column* column : hidden) column->hidden = true;
      if (isRead(call.requests[0].step.verb) == options_.writes) continue;
      if (keepsToRole(user, call) != namesHidden || tries > 10) return call;
    }
  }

  static std::string spellFor(Random spelling, Call call, const Policy* user) {
    if (user != nullptr) call.options = optionsOf(*user);
    return spell(spelling, call);
  }

  Answer ask(const std::string& sql) {
    last_ = sql;
    return answerOf(db_, sql);
  }

  /// Whether the model could tell.
  bool compareWithModel(const Call& call, const Answer& answer, Forecast& expected) {
    ++tally_["calls"];
    if (!expected.decided() || (expected.result && expected.codes.contains(answer.code()))) {
      ++tally_["undecided"];
      return false;
    }
    const bool agrees = expected.result ? !answer.failed && sameJson(*expected.result, answer.text)
                                        : expected.codes.contains(answer.code());
    if (!agrees) {
      throw Mismatch{"The model expects " +
                     expected.result.value_or(join({expected.codes.begin(), expected.codes.end()}, " or ")) +
                     "\n-- found " + answer.text};
    }
    ++tally_[answer.failed ? answer.code() : "succeeded"];
    ++tally_[dialectName(call.dialect) + (answer.failed ? " refused" : " succeeded")];
    if (expected.after.caller().metHidden)
      ++tally_[answer.failed ? "refused beside hidden rows" : "succeeded beside hidden rows"];
    return true;
  }

  void compareWithTwin(const Tables& other, const std::string& sql, const Answer& answer) {
    const Answer twins = answerOf(twin_, sql);
    if (twins != answer) {
      throw Mismatch{"Hidden data shows.\n-- found " + answer.text + "\n-- but   " + twins.text +
                     "\n-- with these rows:\n--   " + join(other.lines(), "\n--   ")};
    }
    if (!other.sameRows(tables_))
      ++tally_[answer.failed ? "errors on other hidden data" : "results on other hidden data"];
  }

  void compareWithCopy(const std::string& sql, const Answer& answer, bool isSummary = false) {
    const Answer plain = answerOf(copy_, sql);
    // Of values that a collation takes as equal, any may stand for a group or be its least.
    const bool same = isSummary ? lowerAscii(plain.text) == lowerAscii(answer.text) : plain.text == answer.text;
    if (plain.code() != answer.code() || (!answer.failed && !same)) {
      throw Mismatch{"A copy of what is visible gives " + plain.text + "\n-- found " + answer.text};
    }
  }

  /// The SQL of the call. Often another user has just sent it, so that the connection keeps it with other claims.
  std::string prepare(const Call& call, const Random& spelling, const Policy& user) {
    if (random_.percent(50)) {
      db_.tryExec("SAVEPOINT decoy;" + spellFor(spelling, call, &anyUser()));
      db_.exec("ROLLBACK TO decoy; RELEASE decoy;");
    }
    return spellFor(spelling, call, &user);
  }

  Random anySpelling() { return Random(static_cast<uint64_t>(random_.between(0, 1'000'000))); }

  void checkReads(const Policy& user) {
    const Tables other = withOtherHiddenData(random_, schema_, tables_, user);
    storeRows(twin_, schema_, other);
    storeRows(copy_, schema_, visiblePart(schema_, tables_, user));
    for (int i = 0; i < kCallsPerUser; ++i) {
      checkRead(user, other);
      if (i % 2 == 0) checkSummary(user, other);
    }
  }

  void checkRead(const Policy& user, const Tables& other) {
    const Call call = generate(user);
    const Random spelling = anySpelling();
    const Answer answer = ask(prepare(call, spelling, user));
    Forecast expected = forecast(tables_, user, call);
    compareWithModel(call, answer, expected);
    compareWithTwin(other, last_, answer);
    // The copy still has the hidden names. The model alone judges a read that depends on them.
    const auto hidesColumns = [](const Table& table) { return std::ranges::any_of(table.columns, &Column::hidden); };
    if (!keepsToRole(user, call) || std::ranges::any_of(schema_.tables, hidesColumns)) return;
    compareWithCopy(spellFor(spelling, call, nullptr), answer);
    ++tally_["reads of a copy"];
  }

  void checkSummary(const Policy& user, const Tables& other) {
    const std::optional<std::string> summary = generateSummary(random_, schema_, tables_, user);
    if (!summary) return;
    const auto sqlFor = [&](const Policy& caller) {
      return *summary + sqlLiteral(jsonObject(optionsOf(caller))) + ");";
    };
    ask(sqlFor(anyUser()));
    const Answer answer = ask(sqlFor(user));
    compareWithCopy(*summary + "'{}');", answer, true);
    compareWithTwin(other, last_, answer);
    ++tally_[answer.failed ? "summaries refused" : "summaries of a copy"];
  }

  void checkWrite(const Policy& user) {
    const Call call = generate(user);
    const std::string sql = prepare(call, anySpelling(), user);
    const Answer answer = ask(sql);
    Tables stored = stored_.read();
    Forecast expected = forecast(tables_, user, call);
    const bool decided = compareWithModel(call, answer, expected);
    const Tables& rows = answer.failed ? tables_ : expected.after;
    if ((answer.failed || decided) && !rows.sameRows(stored)) {
      throw Mismatch{"The rows should be\n--   " + join(rows.lines(), "\n--   ") + "\n-- but are\n--   " +
                     join(stored.lines(), "\n--   ")};
    }
    if (!stored.sound()) throw Mismatch{"A link points to no row, or a path is wrong."};
    if (decided && random_.percent(60)) checkWriteOnTwin(user, call, expected, answer);
    tables_ = std::move(stored);
  }

  /// Hidden data counts where a rule tests it, or where it holds a key or points to a row. The model tells where.
  void checkWriteOnTwin(const Policy& user, const Call& call, Forecast& expected, const Answer& answer) {
    const Tables other = withOtherHiddenData(random_, schema_, tables_, user);
    Forecast twins = forecast(other, user, call);
    const bool stopsElsewhere =
        answer.code() == "FORBIDDEN" && twins.after.caller().judged != expected.after.caller().judged;
    const bool mayMeetKey = expected.codes.contains("CONFLICT") || expected.codes.contains("CONSTRAINT");
    if (stopsElsewhere || twins.result != expected.result || twins.codes != expected.codes ||
        (mayMeetKey && expected.codes.size() > 1)) {
      ++tally_["hidden data counts"];
      return;
    }
    storeRows(twin_, schema_, other);
    // Which of two keys is reported may depend on the rows that hold them.
    if (mayMeetKey && answerOf(twin_, last_).code() == answer.code()) return;
    compareWithTwin(other, last_, answer);
  }

  Random random_;
  Schema schema_;
  test::Engine db_;
  /// Holds other hidden data.
  test::Engine twin_;
  /// Holds only the visible rows, and has no role.
  test::Engine copy_;
  StoredRows stored_{db_, schema_};
  /// What `db_` holds.
  Tables tables_;
  std::vector<Policy> users_;
  std::string script_;
  std::string last_;
  RoleTrialOptions options_;
  RoleTally& tally_;
};

}  // namespace

std::optional<std::string> runRoleTrial(uint64_t seed, const RoleTrialOptions& options, RoleTally& tally) {
  return RoleTrial(seed, options, tally).run();
}

}  // namespace relate::model
