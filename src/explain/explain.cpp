#include "explain/explain.h"

#include "explain/dry_run.h"
#include "explain/request_json.h"

namespace relate::explain {
namespace {

/// What follows the name in the CREATE INDEX statement for `key`.
std::string indexDefinition(const schema::ForeignKey& key) {
  size_t index = 0;
  const std::string columns = join(key.columns, ", ", [&](const schema::Column* column) {
    const std::string& collation = key.parentColumns[index++]->collation;
    return sameName(collation, column->collation) ? column->quoted
                                                  : concat(column->quoted, " COLLATE ", sqlite::quoteName(collation));
  });
  return concat(" ON ", sqlite::quoteName(key.child->name), " (", columns, ')');
}

bool isNameTaken(sqlite::Database& database, std::string_view name) {
  sqlite::Statement match = database.prepare("SELECT 1 FROM main.sqlite_schema WHERE name = ?1 COLLATE NOCASE");
  match.bind(1, Value::ofText(name));
  return match.step();
}

void writeMissingIndexes(sqlite::Database& database, const Findings& findings, json::Writer& out) {
  out.beginArray();
  const auto storedName = [](const schema::Column* column) { return column->storedName; };
  NameMap<bool> proposed;
  for (const schema::ForeignKey* key : findings.scans()) {
    const std::string definition = indexDefinition(*key);
    if (!proposed.emplace(definition, true).second) continue;
    std::string name = concat(key->child->name, '_', join(key->columns, "_", storedName), "_index");
    while (isNameTaken(database, name) || !proposed.emplace(name, true).second) name += '_';
    out.string(concat("CREATE INDEX ", sqlite::quoteName(name), definition));
  }
  out.endArray();
}

void addRead(const plan::Context& context, const request::Read& read, Findings& findings) {
  for (const request::ReplyPart& part : read.reply) {
    if (const auto plan = plan::planReplyPart(context, read, part)) findings.addPlan(context, *plan);
  }
}

}  // namespace

void writeReport(const plan::Context& context, std::span<const request::Request> requests, const json::Node& body,
                 json::Writer& out) {
  Findings findings;
  std::optional<Places> places;
  bool isComplete = true;
  out.beginObject();
  out.key("plan");
  if (body.isArray()) out.beginArray();
  for (const request::Request& request : requests) {
    if (const auto* read = std::get_if<request::Read>(&request)) {
      addRead(context, *read, findings);
    } else {
      isComplete = dryRun(context, request, places ? *places : places.emplace(body), findings) && isComplete;
    }
    writeRequest(request, findings.takeStrategies(), out);
  }
  if (body.isArray()) out.endArray();
  out.key("sql");
  out.beginArray();
  for (const std::string& statement : findings.statements()) out.string(statement);
  out.endArray();
  if (!isComplete) {
    out.key("sql_is_partial");
    out.boolean(true);
  }
  out.key("missing_indexes");
  writeMissingIndexes(context.database, findings, out);
  out.endObject();
}

}  // namespace relate::explain
