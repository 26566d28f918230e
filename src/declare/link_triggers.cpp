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

/// What `action` does to the children of a row that is deleted, or else has a new id.
std::string statementOf(const ForeignKey& key, KeyAction action, bool isDeleted) {
  const std::string child = quoteName(key.child->storedName);
  if (action == KeyAction::Cascade && isDeleted) return concat("DELETE FROM ", child, whereLinked(key));
  if (action == KeyAction::Restrict || action == KeyAction::NoAction) {
    const std::string message =
        concat("CONSTRAINT: a row of ", key.child->storedName, " requires this row of ", key.parent->storedName);
    return concat("SELECT RAISE(ABORT, ", sqlite::quoteText(message), ") FROM ", child, whereLinked(key));
  }
  const schema::Column& id = *key.columns[0];
  std::string value = action == KeyAction::Cascade ? "NEW." + key.parentColumns[0]->quoted : "NULL";
  if (action == KeyAction::SetDefault && !id.defaultSql.empty()) value = concat('(', id.defaultSql, ')');
  const bool clearsType = value == "NULL" && key.resourceColumn->clearable();
  return concat("UPDATE ", child, " SET ", id.quoted, " = ", value,
                clearsType ? concat(", ", key.resourceColumn->quoted, " = NULL") : "", whereLinked(key));
}

std::string onDelete(const ForeignKey& key) {
  return concat(" AFTER DELETE ON ", quoteName(key.parent->storedName), " BEGIN ", statementOf(key, key.onDelete, true),
                "; END");
}

std::string onUpdate(const ForeignKey& key) {
  const schema::Column& id = *key.parentColumns[0];
  // `UPDATE OF` would miss a rowid that is set under another of its names.
  return concat(" AFTER UPDATE", &id == key.parent->rowid ? "" : " OF " + id.quoted, " ON ",
                quoteName(key.parent->storedName), " WHEN NEW.", id.quoted, " IS NOT OLD.", id.quoted,
                " COLLATE BINARY BEGIN ", statementOf(key, key.onUpdate, false), "; END");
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
      if (key.resourceColumn == nullptr || key.child->isView || key.parent->isView) continue;
      ensureTrigger(database, triggerName(declared[i], key.parent->storedName, "delete"), onDelete(key), relation.at,
                    applied);
      ensureTrigger(database, triggerName(declared[i], key.parent->storedName, "update"), onUpdate(key), relation.at,
                    applied);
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
