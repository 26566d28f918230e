#include "explain/explain.h"

#include "explain/dry_run.h"
#include "explain/request_json.h"

namespace relate::explain {
namespace {

/// What follows the name in the CREATE INDEX statement.
std::string indexDefinition(const IndexAdvice& index) {
  const std::string columns = join(index.parts, ", ", [&](const IndexAdvice::Part& part) {
    const bool isOwn = sameName(part.collation, part.column->collation);
    return isOwn ? part.column->quoted : concat(part.column->quoted, " COLLATE ", sqlite::quoteName(part.collation));
  });
  return concat(" ON ", sqlite::quoteName(index.table->storedName), " (", columns, ')');
}

bool isNameTaken(sqlite::Database& database, std::string_view name) {
  sqlite::Statement match = database.prepare("SELECT 1 FROM main.sqlite_schema WHERE name = ?1 COLLATE NOCASE");
  match.bind(1, Value::ofText(name));
  return match.step();
}

void writeMissingIndexes(sqlite::Database& database, const Findings& findings, json::Writer& out) {
  out.beginArray();
  const auto storedName = [](const IndexAdvice::Part& part) { return part.column->storedName; };
  std::vector<IndexAdvice> indexes;
  for (const schema::ForeignKey* key : findings.scans()) indexes.push_back(indexFor(*key));
  indexes.insert(indexes.end(), findings.advice().begin(), findings.advice().end());
  std::erase_if(indexes, [](const IndexAdvice& index) { return index.table->isView; });
  NameMap<bool> proposed;
  for (const IndexAdvice& index : indexes) {
    const std::string definition = indexDefinition(index);
    if (!proposed.emplace(definition, true).second) continue;
    std::string name = concat(index.table->storedName, '_', join(index.parts, "_", storedName), "_index");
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
      const auto& write = std::get<request::Write>(request);
      for (const request::Item& item : write.operation.items) {
        if (item.where != nullptr) findings.addFilter(context, *write.table, item.where);
      }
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
