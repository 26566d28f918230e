#include "explain/explain.h"

#include "explain/plan.h"
#include "read/read.h"
#include "write/write.h"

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

}  // namespace

void Report::addPlan(const request::Read& read, json::Writer& out) {
  read::rehearse(database_, read, log_);
  writePlan(read, out);
}

void Report::addPlan(const request::Write& write, json::Writer& out) {
  write::rehearse(database_, write, log_);
  writePlan(write, out);
}

void Report::writeFindings(json::Writer& out) const {
  out.key("sql");
  out.beginArray();
  for (const std::string& statement : log_.statements) out.string(statement);
  out.endArray();

  out.key("missing_indexes");
  out.beginArray();
  NameMap<bool> proposed;
  for (const schema::ForeignKey* key : log_.scans) {
    const std::string definition = indexDefinition(*key);
    if (!proposed.emplace(definition, true).second) continue;
    std::string name = concat(key->child->name, '_', schema::namesOf(key->columns, "_"), "_index");
    while (isNameTaken(database_, name) || !proposed.emplace(name, true).second) name += '_';
    out.string(concat("CREATE INDEX ", sqlite::quoteName(name), definition));
  }
  out.endArray();
}

}  // namespace relate::explain
