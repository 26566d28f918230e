#include "declare/store.h"

#include "declare/fingerprint.h"
#include "declare/format.h"
#include "declare/write_document.h"
#include "schema/stored_declaration.h"

namespace relate::declare {
namespace {

bool hasMetaTable(sqlite::Database& database) {
  return database
      .prepare("SELECT 1 FROM main.sqlite_schema WHERE type = 'table' AND name = 'relate_meta' COLLATE NOCASE")
      .step();
}

}  // namespace

schema::Declaration load(sqlite::Database& database, Arena& arena) {
  return hasMetaTable(database) ? schema::readStoredDeclaration(database, arena) : schema::Declaration{};
}

void save(sqlite::Database& database, const schema::Declaration& before, const schema::Declaration& after) {
  const std::string document = textOf(after);
  if (document == textOf(before)) return;
  if (!hasMetaTable(database)) {
    database.execute(
        "CREATE TABLE main.relate_meta (format INTEGER NOT NULL, revision TEXT NOT NULL, document TEXT NOT NULL)");
  }
  database.execute("DELETE FROM main.relate_meta");
  const std::string revision = fingerprint(document);
  sqlite::Statement insert =
      database.prepareOnce("INSERT INTO main.relate_meta (format, revision, document) VALUES (?1, ?2, ?3)");
  insert.bind(std::array{Value::ofInteger(formatOf(document)), Value::ofText(revision), Value::ofText(document)});
  while (insert.step()) {
  }
}

}  // namespace relate::declare
