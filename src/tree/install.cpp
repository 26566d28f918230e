#include "tree/install.h"

#include <algorithm>

#include "request/describe.h"
#include "schema/tree_triggers.h"
#include "tree/check.h"

namespace relate::tree {
namespace {

using schema::Trigger;

/// Reads and changes the indexes and triggers of `main`, and records each change.
class SchemaEditor {
 public:
  SchemaEditor(sqlite::Database& database, const json::Node* at, std::vector<std::string>& applied)
      : database_(database), at_(at), applied_(applied) {}

  void createTrigger(const Trigger& trigger) {
    apply(concat("CREATE TRIGGER main.", sqlite::quoteName(trigger.name), ' ', trigger.definition));
  }

  void dropTrigger(std::string_view name) { apply(concat("DROP TRIGGER main.", sqlite::quoteName(name))); }

  /// Does nothing if the table has an index with just these `terms`. No index is ever dropped, so the name may be
  /// taken.
  void createIndex(std::string_view table, std::string_view purpose, std::string_view terms) {
    const std::string definition = concat(" ON ", sqlite::quoteName(table), " (", terms, ')');
    if (exists("type = 'index' AND tbl_name = ?1 COLLATE NOCASE", table, definition)) return;
    std::string name = schema::treeObjectName(table, purpose);
    for (int number = 2; exists("name = ?1 COLLATE NOCASE", name, ""); ++number) {
      name = concat(schema::treeObjectName(table, purpose), '_', number);
    }
    apply(concat("CREATE INDEX main.", sqlite::quoteName(name), definition));
  }

 private:
  /// Whether an object matches `condition` with `name` as its parameter, and its SQL ends with `ending`.
  bool exists(std::string_view condition, std::string_view name, std::string_view ending) {
    sqlite::Statement rows = database_.prepareOnce(concat("SELECT sql FROM main.sqlite_schema WHERE ", condition), at_);
    rows.bind(1, Value::ofText(name));
    while (rows.step()) {
      if (rows.text(0).ends_with(ending)) return true;
    }
    return false;
  }

  void apply(std::string sql) {
    database_.execute(sql, at_);
    applied_.push_back(std::move(sql));
  }

  sqlite::Database& database_;
  const json::Node* at_;
  std::vector<std::string>& applied_;
};

bool isIndexed(const schema::Table& table, const schema::Column& column, std::string_view collation) {
  return std::any_of(table.indexes.begin(), table.indexes.end(), [&](const schema::Index& index) {
    return index.columns[0] == &column && sameName(index.collations[0], collation);
  });
}

void indexParents(SchemaEditor& editor, const TreeSql& tree) {
  const schema::Column& parentId = tree.parentIdColumn();
  if (!isIndexed(tree.table(), parentId, tree.idColumn().keyCollation)) {
    editor.createIndex(tree.table().storedName, "parent", parentId.quoted + tree.collate());
  }
  if (const std::string converted = tree.asId(parentId.quoted); converted != parentId.quoted) {
    editor.createIndex(tree.table().storedName, "parent_as_id", converted + tree.collate());
  }
}

/// With the id in the index, a list of descendants need not read the table.
void indexPaths(SchemaEditor& editor, const TreeSql& tree) {
  if (isIndexed(tree.table(), tree.pathColumn(), "BINARY")) return;
  std::string terms = concat(tree.pathColumn().quoted, " COLLATE BINARY");
  if (&tree.idColumn() != tree.table().rowid) terms += concat(", ", tree.idColumn().quoted);
  editor.createIndex(tree.table().storedName, "path", terms);
}

/// Returns whether any was missing or outdated.
bool ensureTriggers(SchemaEditor& editor, const schema::Table& table, std::span<const Trigger> stored) {
  bool changed = false;
  for (const Trigger& needed : schema::treeTriggers(table)) {
    const Trigger* found = schema::findTrigger(stored, needed.name);
    if (found != nullptr && found->isDefinedAs(needed.definition)) continue;
    if (found != nullptr) editor.dropTrigger(needed.name);
    editor.createTrigger(needed);
    changed = true;
  }
  return changed;
}

/// The tree's triggers update the row. If they fired first, the user's update triggers would see that update before the
/// user's other triggers have seen the insert or update that caused it, which damages a full-text index.
///
/// SQLite fires the newest trigger first, and VACUUM and dumps keep the order. So if any of the user's triggers for
/// `event` is older than one of the tree's, all of them are created again, in their order.
void fireUserTriggersFirst(SchemaEditor& editor, const schema::Table& table, std::string_view event,
                           std::span<const Trigger> stored, const std::set<std::string>& linkTriggers) {
  const auto ownNames = schema::treeTriggerNames(table.storedName);
  std::vector<const Trigger*> users;
  bool isInOrder = true;
  for (const Trigger& trigger : stored) {
    if (!sameName(trigger.table, table.storedName) || !trigger.firesAfter(event)) continue;
    if (std::ranges::any_of(ownNames, [&](const std::string& name) { return sameName(name, trigger.name); })) {
      isInOrder = isInOrder && users.empty();
    } else if (!linkTriggers.contains(trigger.name)) {
      users.push_back(&trigger);
    }
  }
  if (isInOrder) return;
  for (const Trigger* trigger : users) {
    editor.dropTrigger(trigger->name);
    editor.createTrigger(*trigger);
  }
}

void requireNoLoop(sqlite::Database& database, const TreeSql& tree, const json::Node* at) {
  Arena arena;
  const std::vector<Value> loops = findLoops(database, tree, arena);
  if (!loops.empty()) failLoop(tree, loops.front(), at);
}

void requireNoDataInPaths(sqlite::Database& database, const TreeSql& tree, const json::Node* at) {
  const std::string path = tree.path(sql::kTreeRow);
  const std::string isFilled = concat(path, " COLLATE BINARY <> ''");
  if (!database.prepareOnce(concat("SELECT 1 FROM ", tree.tableAs(sql::kTreeRow), " WHERE ", isFilled), at).step())
    return;
  sqlite::Statement row =
      database.prepareOnce(concat("SELECT ", tree.id(sql::kTreeRow), ", ", path, " FROM (",
                                  tree.selectWrongPaths(concat("NOT ", tree.hasParent(sql::kTreeRow))),
                                  ") AS relate_wrong CROSS JOIN ", tree.tableAs(sql::kTreeRow), " WHERE ",
                                  tree.hasId(sql::kTreeRow, "relate_wrong.id", "IS"), " AND ", isFilled),
                           at);
  if (!row.step()) return;
  json::fail(
      Code::SchemaInvalid,
      concat(
          printable(tree.table().name), '.', tree.pathColumn().name, " holds ", row.column(1).describe(),
          " in the row with ", printable(tree.idColumn().name), ' ',
          request::describeValue(tree.idColumn(), row.column(0)),
          ", which the tree's path would overwrite; name another column in \"pathField\", or this one to overwrite it"),
      at);
}

}  // namespace

void install(sqlite::Database& database, const schema::Table& table, const InstallOptions& options,
             std::vector<std::string>& applied) {
  const json::Node* at = options.at;
  const TreeSql tree(database, table, at);
  SchemaEditor editor(database, at, applied);
  indexParents(editor, tree);

  const bool changed = ensureTriggers(editor, table, schema::readTriggers(database));
  const std::vector<Trigger> stored = schema::readTriggers(database);
  for (const std::string_view event : {"insert", "update"}) {
    fireUserTriggersFirst(editor, table, event, stored, options.linkTriggers);
  }
  if (changed || options.pathColumn != PathColumn::Kept) {
    requireNoLoop(database, tree, at);
    if (options.pathColumn == PathColumn::Guessed) requireNoDataInPaths(database, tree, at);
    rebuild(database, tree, at);
  }
  // Last, since sorting the finished paths is quicker than updating an index for each.
  indexPaths(editor, tree);
}

void uninstall(sqlite::Database& database, std::string_view table, std::vector<std::string>& applied) {
  SchemaEditor editor(database, nullptr, applied);
  const std::vector<Trigger> stored = schema::readTriggers(database);
  for (const std::string& name : schema::treeTriggerNames(table)) {
    if (schema::findTrigger(stored, name) != nullptr) editor.dropTrigger(name);
  }
}

}  // namespace relate::tree
