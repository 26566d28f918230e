#include "model/triggers.h"

#include "model/tables.h"

namespace relate::model {
namespace {

std::string searchName(const Table& table) { return sqlName(table.name + " search"); }

std::string trigger(const Table& table, const std::string& job, const std::string& event, const std::string& body,
                    const std::string& when = "") {
  return "CREATE TRIGGER " + sqlName(table.name + ' ' + job + ' ' + event.substr(0, 6)) + " AFTER " + event + " ON " +
         sqlName(table.name) + when + " BEGIN " + body + " END;\n";
}

std::string searchSql(const Table& table) {
  const std::string index = searchName(table);
  const std::string rowid = table.numbersRows() ? table.key[0]->name : "rowid";
  const std::string add = "INSERT INTO " + index + " (rowid, s) VALUES (new." + rowid + ", new.s);";
  const std::string drop =
      "INSERT INTO " + index + " (" + index + ", rowid, s) VALUES ('delete', old." + rowid + ", old.s);";
  return "CREATE VIRTUAL TABLE " + index + " USING fts5(s, content=" + sqlLiteral(table.name) +
         ", content_rowid=" + rowid + ");\n" + trigger(table, "search", "INSERT", add) +
         trigger(table, "search", "DELETE", drop) +
         trigger(table, "search", table.triggers.searchNamesColumns ? "UPDATE OF s, " + rowid : "UPDATE",
                 drop + ' ' + add);
}

}  // namespace

std::string triggersSql(const Table& table) {
  const Triggers& triggers = table.triggers;
  std::string sql = triggers.search ? searchSql(table) : "";
  if (triggers.count) {
    for (const char* event : {"INSERT", "DELETE"}) {
      sql += trigger(table, "count", event,
                     "INSERT INTO log VALUES (" + sqlLiteral(table.name + ' ' + event) +
                         ", 1) ON CONFLICT (entry) DO UPDATE SET total = total + 1;");
    }
  }
  if (triggers.collect) {
    const std::string body =
        "INSERT OR IGNORE INTO log VALUES (" + sqlLiteral(table.name + ' ') + " || typeof(new.s), 0);";
    sql += trigger(table, "collect", "INSERT", body) + trigger(table, "collect", "UPDATE OF s", body);
  }
  if (triggers.revision != nullptr) {
    const std::string key = sqlName(table.key[0]->name);
    sql +=
        trigger(table, "revise", "UPDATE OF n",
                "UPDATE " + sqlName(table.name) + " SET revision = revision + 1 WHERE " + key + " = new." + key + ';',
                " WHEN old.n IS NOT new.n");
  }
  return sql;
}

std::string searchCheckSql(const Table& table) {
  // With a rank of 1 it also compares the index with the content table.
  return "INSERT INTO " + searchName(table) + " (" + searchName(table) + ", rank) VALUES ('integrity-check', 1);";
}

void Tables::log(const std::string& entry, int64_t step) {
  const Table& table = *schema_->log;
  Row* row = find(table, {{table.key[0], entry}});
  if (row == nullptr) return load({&table, {entry, step}});
  std::get<int64_t>(row->values[1]) += step;
}

void Tables::fireTriggers(const Row* before, Row* row) {
  const Table& table = *(row != nullptr ? row : before)->table;
  const Triggers& triggers = table.triggers;
  const auto changes = [&](const char* name) {
    return before == nullptr || (*before)[table.column(name)] != (*row)[table.column(name)];
  };
  if (triggers.search) note(table.tree != nullptr ? Event::SearchTreeWritten : Event::SearchWritten);
  if (triggers.count && (before == nullptr || row == nullptr)) {
    note(Event::TriggerCounted);
    log(table.name + (before == nullptr ? " INSERT" : " DELETE"), 1);
  }
  if (row == nullptr) return;
  if (triggers.collect && changes("s")) {
    const std::string entry = table.name + (isNull((*row)[table.column("s")]) ? " null" : " text");
    if (find(*schema_->log, {{schema_->log->key[0], entry}}) != nullptr) {
      note(table.onConflict.empty() ? Event::TriggerIgnored : Event::TriggerIgnoredBesideClause);
    }
    log(entry, 0);
  }
  if (triggers.revision != nullptr && before != nullptr && changes("n")) {
    note(Event::TriggerWroteOwnRow);
    ++std::get<int64_t>(row->values[triggers.revision->index]);
  }
}

}  // namespace relate::model
