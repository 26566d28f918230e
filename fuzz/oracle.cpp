#include "oracle.h"

#include <algorithm>

#include "base/text.h"
#include "reuse.h"

namespace relate::fuzz {
namespace {

constexpr std::string_view kRead = "SELECT nested_read(?1, ?2)";
constexpr std::string_view kWrite = "SELECT nested_write(?1, ?2)";

/// The rows of a `findMany` request, through `nested_rows`.
constexpr std::string_view kStreamed = R"(
  SELECT '[' || coalesce(group_concat(value), '') || ']'
  FROM nested_rows(?1 ->> 'model', json_remove(?1, '$.model', '$.operation', '$.dialect'), ?2))";

constexpr std::string_view kReadEachRelation = R"(
  SELECT count(nested_read(model, 'findMany', json_object('include', json_object(name, json('true')))))
  FROM relate_relations WHERE declared AND name <> '_count' AND name <> '$link')";

bool isForRead(const Outcome& written) {
  return !written.ok && written.text.find("call nested_read") != std::string::npos;
}

/// Undoes the calls on a subject when it ends.
struct Reset {
  ~Reset() { subject.undo(); }
  const Subject& subject;
};

}  // namespace

Oracle::Oracle(std::string_view target)
    : target_(target),
      options_(
          concat(R"({"actor": "fuzzer", "now": 7, "dialect": ")", target == "query" ? "monospace" : target, "\"}")),
      clerkOptions_(concat('{', test::kAsClerk, ", ", options_.substr(1))) {}

Outcome Oracle::check(std::string_view input) const {
  const Reset lax{lax_};
  const Reset enforcing{enforcing_};
  if (target_ == "schema") return checkSchema("SELECT relate_define(CAST(?1 AS BLOB))", input);
  if (target_ == "import") return checkImport(input);
  if (target_ != "query") {
    checkGuarded(input);
    return checkRequest(input);
  }
  return checkRead(
      lax_.db().value("SELECT json_object('collection', 'books', 'operation', 'readMany', 'query', ?1)", {input}));
}

Outcome Oracle::checkGuarded(std::string_view request) const {
  const Reset reset{guarded_};
  const std::string secrets = guarded_.db().value(test::kReadSecrets);
  Outcome outcome = guarded_.call(kWrite, {request, clerkOptions_});
  if (outcome.ok) guarded_.requireSound();
  if (isForRead(outcome)) outcome = guarded_.call(kRead, {request, clerkOptions_});
  // A fuzzer can learn the word from comparisons, and an error may quote the request.
  const bool isSent = request.find(test::kSecret.substr(0, 3)) != std::string_view::npos;
  require(isSent || outcome.text.find(test::kSecret) == std::string::npos, "a role sees nothing hidden", outcome.text);
  require(guarded_.db().value(test::kReadSecrets) == secrets, "a role changes nothing hidden", outcome.text);
  return outcome;
}

size_t Oracle::checkVariants(std::string_view request, size_t most) const {
  if (target_ == "schema" || target_ == "query" || target_ == "import") return 0;
  const Reset lax{lax_};
  const std::string_view sql = isForRead(lax_.call(kWrite, {request, options_})) ? kRead : kWrite;
  const std::vector<std::string> variants = variantsOf(request);
  const size_t count = std::min(most, variants.size());
  const size_t first = std::hash<std::string_view>()(request) / 2;
  for (size_t i = 0; i < count; ++i) {
    const std::string& variant = variants[(first + i * variants.size() / count) % variants.size()];
    checkReuse(lax_, sql, options_, request, variant);
    if (sql == kWrite) checkReuse(enforcing_, sql, options_, request, variant);
  }
  return count;
}

Outcome Oracle::checkRequest(std::string_view request) const {
  if (target_ == "datafn") lax_.call("SELECT relate_normalize(?1)", {request});
  // As a blob, the request also passes the detection of its encoding.
  Outcome plan = lax_.call("SELECT nested_explain(CAST(?1 AS BLOB), ?2)", {request, options_});
  if (plan.ok) lax_.requireUnchanged("nested_explain");
  if (plan.text.starts_with("INVALID_JSON")) return plan;

  Outcome written = lax_.call(kWrite, {request, options_});
  if (isForRead(written)) return checkRead(request);
  if (!written.ok && !plan.ok) return written;
  if (written.ok) lax_.requireSound();
  const Outcome enforced = enforcing_.call(kWrite, {request, options_});
  if (enforced.ok) enforcing_.requireSound();
  require(written.ok == enforced.ok && (!written.ok || written.text == enforced.text),
          "PRAGMA foreign_keys makes no difference", concat("off: ", written.text, "\non: ", enforced.text));
  return written;
}

Outcome Oracle::checkRead(std::string_view request) const {
  Outcome read = lax_.call(kRead, {request, options_});
  lax_.requireUnchanged("nested_read");
  if (read.ok &&
      lax_.db().value("SELECT CASE WHEN json_valid(?1) THEN ?1 ->> 'operation' END", {request}) == "findMany") {
    const Outcome streamed = lax_.call(kStreamed, {request, options_});
    require(streamed.text == read.text, "nested_rows gives the rows of findMany",
            concat(read.text, "\n", streamed.text));
  }
  return read;
}

Outcome Oracle::checkSchema(std::string_view define, std::string_view text) const {
  Outcome defined = lax_.call(define, {text});
  if (!defined.ok) return defined;
  lax_.requireSound();
  const Outcome again = lax_.call(define, {text});
  require(again.text == R"({"applied":[]})", "declaring twice applies nothing", again.text);
  const std::optional<test::SqlError> failure = lax_.db().tryExec(kReadEachRelation);
  require(!failure, "every declared relation can be read", failure ? failure->message : "");
  return defined;
}

/// It imports into the database, since a rollback would not undo what the connection keeps.
Outcome Oracle::checkImport(std::string_view lines) const {
  std::string text(lines);
  std::ranges::replace(text, ';', '\n');
  Outcome imported = checkSchema(R"(SELECT relate_import('prisma', ?1, '{"scope": "database"}'))", text);
  require(imported.ok || imported.text.find("(at line ") != std::string::npos ||
              imported.text.find("this would break") != std::string::npos,
          "a refused import names a line", imported.text);
  return imported;
}

}  // namespace relate::fuzz
