#include "declare/ddl.h"

#include <algorithm>

#include "declare/uniqueness.h"
#include "schema/parse_declaration.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::Columns;
using schema::ForeignKey;
using schema::Table;
using sqlite::Database;
using sqlite::quoteName;

std::string listOf(const Columns& columns) {
  return join(columns, ", ", [](const Column* column) { return column->quoted; });
}

std::string_view sqlOf(schema::KeyAction action) {
  using schema::KeyAction;
  constexpr auto kActions = std::to_array<EnumName<KeyAction>>({{KeyAction::NoAction, "NO ACTION"},
                                                                {KeyAction::Restrict, "RESTRICT"},
                                                                {KeyAction::Cascade, "CASCADE"},
                                                                {KeyAction::SetNull, "SET NULL"},
                                                                {KeyAction::SetDefault, "SET DEFAULT"}});
  return nameIn(kActions, action);
}

std::string referencesClause(const ForeignKey& key) {
  // SQLite finds a primary key that has a collation of its own only if its columns are not listed.
  const bool isListed = std::all_of(key.parentColumns.begin(), key.parentColumns.end(), [](const Column* column) {
    return column->keyCollation.empty() || sameName(column->keyCollation, column->collation);
  });
  return concat(" REFERENCES ", quoteName(key.parent->storedName),
                isListed ? concat('(', listOf(key.parentColumns), ')') : "", " ON DELETE ", sqlOf(key.onDelete),
                " ON UPDATE ", sqlOf(key.onUpdate));
}

std::string definitionOf(const NewColumn& added, const TableChange& change, bool withKey) {
  const Column& column = *added.column;
  std::string sql = column.quoted;
  if (!column.declaredType.empty()) sql += ' ' + column.declaredType;
  if (!added.expression.empty()) return concat(sql, " GENERATED ALWAYS AS (", added.expression, ") VIRTUAL");
  if (change.table->primaryKey == Columns{&column}) sql += " PRIMARY KEY";
  if (column.notNull) sql += " NOT NULL";
  if (!column.defaultSql.empty()) sql += " DEFAULT " + column.defaultSql;
  if (!sameName(column.collation, "BINARY")) sql += " COLLATE " + quoteName(column.collation);
  for (const ForeignKey& key : change.keys) {
    if (withKey && key.columns == Columns{&column}) sql += referencesClause(key);
  }
  return sql;
}

void createTable(Database& database, const TableChange& change, Applied& applied) {
  const Table& table = *change.table;
  std::string body =
      join(change.columns, ", ", [&](const NewColumn& added) { return definitionOf(added, change, true); });
  if (table.primaryKey.size() > 1) body += concat(", PRIMARY KEY (", listOf(table.primaryKey), ')');
  for (const ForeignKey& key : change.keys) {
    if (key.columns.size() > 1) body += concat(", FOREIGN KEY (", listOf(key.columns), ')', referencesClause(key));
  }
  runDdl(database, concat("CREATE TABLE ", qualifiedName(table), " (", body, ')'), change.createdAt, applied);
}

/// `ALTER TABLE` cannot add a composite foreign key, nor one with a default to a filled table. The extension then
/// keeps the key by itself.
void addColumns(Database& database, const SchemaDraft& draft, const TableChange& change, Applied& applied) {
  const Table& table = *change.table;
  for (const NewColumn& added : change.columns) {
    const Column& column = *added.column;
    const bool isFilled = draft.hasRow(table);
    const bool isRequired = column.notNull && column.defaultSql.empty();
    if (isRequired && isFilled) {
      schema::refuse(concat(table.name, " has rows, so the required column ", inQuotes(column.name),
                            " cannot be added without a default"),
                     added.at);
    }
    if (isRequired && !added.isRequiredField && draft.isAdopted(table)) {
      schema::refuse(
          concat("adding the required column ", inQuotes(column.name), " would make other programs' inserts into ",
                 table.name, " fail; name a column that exists, or add this one to the table first"),
          added.at);
    }
    const std::string definition = definitionOf(added, change, !isFilled || column.defaultSql.empty());
    runDdl(database, concat("ALTER TABLE ", qualifiedName(table), " ADD COLUMN ", definition), added.at, applied);
  }
}

bool startsWith(const Columns& columns, const Columns& start) {
  return start.size() <= columns.size() && std::equal(start.begin(), start.end(), columns.begin());
}

/// Whether the table, or one of the indexes just `created`, does the job of `wanted`.
bool isCovered(const NewIndex& wanted, const Table& table, const std::vector<NewIndex>& created) {
  const auto isServedBy = [&](const NewIndex& index) {
    if (!wanted.unique) return startsWith(index.columns, wanted.columns);
    return index.unique && std::all_of(index.columns.begin(), index.columns.end(),
                                       [&](const Column* column) { return schema::contains(wanted.columns, column); });
  };
  if (std::any_of(created.begin(), created.end(), isServedBy)) return true;
  if (wanted.unique) return table.isUnique(wanted.columns);
  if (wanted.columns[0] == table.rowid || startsWith(table.primaryKey, wanted.columns)) return true;
  return std::any_of(table.indexes.begin(), table.indexes.end(),
                     [&](const schema::Index& index) { return isServedBy({index.columns}); });
}

std::string freeIndexName(Database& database, const Table& table, const NewIndex& index) {
  const std::string stem =
      concat("relate_", table.name, '_', schema::namesOf(index.columns, "_"), index.unique ? "_unique" : "_index");
  std::string name = stem;
  for (int number = 2;; ++number) {
    sqlite::Statement taken = database.prepare("SELECT 1 FROM main.sqlite_schema WHERE name = ?1 COLLATE NOCASE");
    taken.bind(1, Value::ofText(name));
    if (!taken.step()) return name;
    taken.reset();
    name = concat(stem, '_', number);
  }
}

/// Turns a unique index that the table contradicts into a plain one, or refuses it.
void yieldToTable(Database& database, const Table& table, NewIndex& index) {
  const std::string contradiction = whyNotUnique(database, table, index);
  if (contradiction.empty()) return;
  if (!index.mayRepeat) schema::refuse(concat(table.name, " needs a unique index, but ", contradiction), index.at);
  index.unique = false;
}

void createIndexes(Database& database, const TableChange& change, Applied& applied) {
  const Table& table = *change.table;
  // Unique and longer indexes first: they may serve for the others.
  std::vector<NewIndex> wanted = change.indexes;
  std::stable_sort(wanted.begin(), wanted.end(), [](const NewIndex& a, const NewIndex& b) {
    return a.unique != b.unique ? a.unique : !a.unique && a.columns.size() > b.columns.size();
  });
  std::vector<NewIndex> created;
  for (NewIndex& index : wanted) {
    if (index.unique && !isCovered(index, table, created)) yieldToTable(database, table, index);
    if (isCovered(index, table, created)) continue;
    runDdl(database,
           concat("CREATE ", index.unique ? "UNIQUE " : "", "INDEX main.",
                  quoteName(freeIndexName(database, table, index)), " ON ", quoteName(table.storedName), " (",
                  listOf(index.columns), ')'),
           index.at, applied);
    created.push_back(index);
  }
}

}  // namespace

void runDdl(Database& database, std::string sql, const json::Node* at, Applied& applied) {
  try {
    database.execute(sql, at);
  } catch (const Error& error) {
    if (error.code() != Code::Unsupported) throw;
    throw Error(Code::SchemaInvalid, error.problem(), error.path());
  }
  applied.push_back(std::move(sql));
}

void writeApplied(const Applied& applied, json::Writer& out) {
  out.beginObject();
  out.key("applied");
  out.beginArray();
  for (const std::string& sql : applied) out.string(sql);
  out.endArray();
  out.endObject();
}

StoredTrigger findTrigger(Database& database, std::string_view name) {
  sqlite::Statement row = database.prepare(
      "SELECT tbl_name, sql FROM main.sqlite_schema WHERE type = 'trigger' AND name = ?1 COLLATE NOCASE");
  row.bind(1, Value::ofText(name));
  if (!row.step()) return {};
  return {std::string(row.text(0)), std::string(row.text(1))};
}

void createMissing(Database& database, const SchemaDraft& draft, Applied& applied) {
  for (const TableChange& change : draft.changes()) {
    if (change.createdAt != nullptr) {
      createTable(database, change, applied);
    } else {
      addColumns(database, draft, change, applied);
    }
    createIndexes(database, change, applied);
  }
}

}  // namespace relate::declare
