#include "tree/install.h"

#include <algorithm>

#include "tree/check.h"
#include "tree/triggers.h"

namespace relate::tree {
namespace {

/// Reads and changes the indexes and triggers of `main`, and records each change.
class SchemaEditor {
 public:
  SchemaEditor(sqlite::Database& database, const json::Node* at, std::vector<std::string>& applied)
      : database_(database), at_(at), applied_(applied) {}

  bool hasTrigger(std::string_view name, std::string_view definition = "") {
    return exists("type = 'trigger' AND name = ?1 COLLATE NOCASE", name, definition);
  }

  void createTrigger(std::string_view name, std::string_view definition) {
    apply(concat("CREATE TRIGGER main.", sqlite::quoteName(name), ' ', definition));
  }

  void dropTrigger(std::string_view name) {
    if (hasTrigger(name)) apply(concat("DROP TRIGGER main.", sqlite::quoteName(name)));
  }

  /// Does nothing if the table has an index with just these `terms`. No index is ever dropped, so the name may be
  /// taken.
  void createIndex(std::string_view table, std::string_view purpose, std::string_view terms) {
    const std::string definition = concat(" ON ", sqlite::quoteName(table), " (", terms, ')');
    if (exists("type = 'index' AND tbl_name = ?1 COLLATE NOCASE", table, definition)) return;
    std::string name = objectName(table, purpose);
    for (int number = 2; exists("name = ?1 COLLATE NOCASE", name, ""); ++number) {
      name = concat(objectName(table, purpose), '_', number);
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
    editor.createIndex(tree.table().name, "parent", parentId.quoted + tree.collate());
  }
  if (const std::string converted = tree.asId(parentId.quoted); converted != parentId.quoted) {
    editor.createIndex(tree.table().name, "parent_as_id", converted + tree.collate());
  }
}

/// With the id in the index, a list of descendants need not read the table.
void indexPaths(SchemaEditor& editor, const TreeSql& tree) {
  if (isIndexed(tree.table(), tree.pathColumn(), "BINARY")) return;
  std::string terms = concat(tree.pathColumn().quoted, " COLLATE BINARY");
  if (&tree.idColumn() != tree.table().rowid) terms += concat(", ", tree.idColumn().quoted);
  editor.createIndex(tree.table().name, "path", terms);
}

void computePaths(sqlite::Database& database, const TreeSql& tree, const json::Node* at) {
  Arena arena;
  const std::vector<Value> loops = findLoops(database, tree, arena);
  if (!loops.empty()) failLoop(tree, loops.front(), at);
  rebuild(database, tree, at);
}

}  // namespace

void install(sqlite::Database& database, const schema::Table& table, const json::Node* at,
             std::vector<std::string>& applied) {
  const TreeSql tree(database, table, at);
  SchemaEditor editor(database, at, applied);
  indexParents(editor, tree);

  const auto names = triggerNames(table.name);
  const auto definitions = triggerDefinitions(tree);
  bool changed = false;
  for (size_t i = 0; i < kTriggerCount; ++i) {
    if (editor.hasTrigger(names[i], definitions[i])) continue;
    editor.dropTrigger(names[i]);
    editor.createTrigger(names[i], definitions[i]);
    changed = true;
  }
  if (changed) computePaths(database, tree, at);
  // Last, since sorting the finished paths is quicker than updating an index for each.
  indexPaths(editor, tree);
}

void uninstall(sqlite::Database& database, std::string_view table, std::vector<std::string>& applied) {
  SchemaEditor editor(database, nullptr, applied);
  for (const std::string& name : triggerNames(table)) editor.dropTrigger(name);
}

}  // namespace relate::tree
