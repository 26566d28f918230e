#include "declare/link_triggers.h"

#include "declare/fingerprint.h"
#include "schema/declared_keys.h"

namespace relate::declare {
namespace {

using schema::ForeignKey;
using schema::KeyAction;
using sqlite::Database;
using sqlite::quoteName;

/// The fingerprint keeps `a_b`.`c` apart from `a`.`b_c`.
std::string triggerName(const schema::DeclaredKey& key, std::string_view parent, std::string_view event) {
  const std::string identity = lowered(concat(key.child, '\0', key.columns[0], '\0', parent));
  return lowered(concat("relate_", key.child, '_', key.columns[0], '_', parent, '_', event, '_',
                        fingerprint(identity).substr(0, 8)));
}

/// The `+` keeps a rowid's affinity from making the index on the key useless.
std::string whereLinked(const ForeignKey& key) {
  return concat(" WHERE ", key.columns[0]->quoted, " = +OLD.", key.parentColumns[0]->quoted, " AND ",
                key.resourceColumn->quoted, " = ", sqlite::quoteText(key.resource));
}

std::string deleteAction(const ForeignKey& key) {
  const std::string child = quoteName(key.child->name);
  if (key.onDelete == KeyAction::Cascade) return concat("DELETE FROM ", child, whereLinked(key));
  if (key.onDelete == KeyAction::Restrict) {
    const std::string message =
        concat("CONSTRAINT: a row of ", key.child->name, " requires this row of ", key.parent->name);
    return concat("SELECT RAISE(ABORT, ", sqlite::quoteText(message), ") FROM ", child, whereLinked(key));
  }
  return concat("UPDATE ", child, " SET ", key.columns[0]->quoted, " = NULL",
                key.resourceColumn->clearable() ? concat(", ", key.resourceColumn->quoted, " = NULL") : "",
                whereLinked(key));
}

std::string onDelete(const ForeignKey& key) {
  return concat(" AFTER DELETE ON ", quoteName(key.parent->name), " BEGIN ", deleteAction(key), "; END");
}

std::string onUpdate(const ForeignKey& key) {
  const schema::Column& id = *key.parentColumns[0];
  // `UPDATE OF` would miss a rowid that is set under another of its names.
  return concat(" AFTER UPDATE", &id == key.parent->rowid ? "" : " OF " + id.quoted, " ON ",
                quoteName(key.parent->name), " WHEN NEW.", id.quoted, " IS NOT OLD.", id.quoted,
                " COLLATE BINARY BEGIN UPDATE ", quoteName(key.child->name), " SET ", key.columns[0]->quoted, " = NEW.",
                id.quoted, whereLinked(key), "; END");
}

void dropTrigger(Database& database, const std::string& name, Applied& applied) {
  if (!findTrigger(database, name).sql.empty())
    runDdl(database, "DROP TRIGGER main." + quoteName(name), nullptr, applied);
}

void ensureTrigger(Database& database, const std::string& name, const std::string& definition, const json::Node* at,
                   Applied& applied) {
  if (findTrigger(database, name).sql == concat("CREATE TRIGGER ", quoteName(name), definition)) return;
  dropTrigger(database, name, applied);
  runDdl(database, concat("CREATE TRIGGER main.", quoteName(name), definition), at, applied);
}

}  // namespace

std::set<std::string> linkTriggerNames(const schema::Declaration& declaration) {
  std::set<std::string> names;
  for (const schema::DeclaredRelation& relation : declaration.relations) {
    for (const schema::DeclaredKey& key : relation.keys()) {
      if (!key.parents.polymorphic) continue;
      for (const std::string& parent : key.parents.tables) {
        names.insert({triggerName(key, parent, "delete"), triggerName(key, parent, "update")});
      }
    }
  }
  return names;
}

void installLinkTriggers(Database& database, const schema::DeclaredRelation& relation, schema::Catalog& catalog,
                         Applied& applied) {
  const std::vector<schema::DeclaredKey> declared = relation.keys();
  const schema::KeyGrid grid = schema::fitKeys(catalog, relation);
  for (size_t i = 0; i < grid.size(); ++i) {
    for (const ForeignKey& key : grid[i]) {
      if (key.resourceColumn == nullptr) continue;
      ensureTrigger(database, triggerName(declared[i], key.resource, "delete"), onDelete(key), relation.at, applied);
      ensureTrigger(database, triggerName(declared[i], key.resource, "update"), onUpdate(key), relation.at, applied);
    }
  }
}

void dropLinkTriggers(Database& database, const schema::Declaration& before, const schema::Declaration& after,
                      Applied& applied) {
  const std::set<std::string> kept = linkTriggerNames(after);
  for (const std::string& name : linkTriggerNames(before)) {
    if (!kept.contains(name)) dropTrigger(database, name, applied);
  }
}

}  // namespace relate::declare
