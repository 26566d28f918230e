// A new connection and its first request on a schema of 200 tables, as a PHP or Django page makes them. Both sides open
// the file, have SQLite parse its schema, and close it. The extension's side also loads and unloads the library.

#include <array>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "contest.h"
#include "database.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

constexpr int kTables = 200;

struct Shape {
  const char* name;
  /// Every so many tables, one points to `users`.
  int hubStep;
  /// What a table has beside its keys.
  const char* columns;
  /// SQL that runs when the tables are there.
  std::array<const char*, 2> more;
};

constexpr const char* kWide =
    "code VARCHAR(40) NOT NULL UNIQUE, title TEXT NOT NULL, notes TEXT, amount DECIMAL(10, 2) DEFAULT 0, "
    "active BOOLEAN NOT NULL DEFAULT 1, created_at DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP, updated_at DATETIME";

constexpr const char* kDeclaresTwo = R"(SELECT relate_define('{"relations": [
  {"from": "topics", "to": "topics", "type": "htree"},
  {"from": "posts", "to": "topics", "type": "many-many", "relation": "topics", "inverse": "posts"}]}'))";

/// A resource with three fields for each numbered table, and a relation for its key.
constexpr const char* kDeclaresAll = R"(SELECT relate_define(json_object(
  'resources', json_group_array(json_object('name', m.name, 'fields', json('[{"name": "title", "type": "string"},
    {"name": "amount", "type": "number"}, {"name": "active", "type": "boolean"}]'))),
  'relations', json_group_array(json_object('from', m.name, 'to', k."table", 'type', 'many-one', 'relation', 'owner',
    'fkField', 'owner_id'))))
  FROM sqlite_schema AS m, pragma_foreign_key_list(m.name) AS k WHERE k."from" = 'owner_id')";

/// A relation with two names for each key to `users` and `posts`, so that the first has dozens of declared relations.
constexpr const char* kDeclaresHub = R"(SELECT relate_define(json_object('relations', json_group_array(json_object(
  'from', m.name, 'to', k."table", 'type', 'many-one', 'relation', replace(k."from", '_id', ''), 'inverse', m.name,
  'fkField', k."from"))))
  FROM sqlite_schema AS m, pragma_foreign_key_list(m.name) AS k WHERE k."from" IN ('user_id', 'post_id'))";

constexpr auto kShapes = std::to_array<Shape>({
    {"wide", 3, kWide, {}},
    {"narrow", 3, "updated_at TEXT", {}},
    {"all-to-hub", 1, kWide, {}},
    {"full-text", 3, kWide, {"CREATE VIRTUAL TABLE search USING fts5 (title)"}},
    {"declared", 3, kWide, {kDeclaresTwo}},
    {"all-declared", 3, kWide, {kDeclaresAll}},
    {"hub-declared", 3, kWide, {kDeclaresAll, kDeclaresHub}},
});

struct Job {
  const char* name;
  const char* request;
  const char* sql;
};

constexpr auto kJobs = std::to_array<Job>({
    {"find",
     R"(SELECT nested_read('users', 'findUnique', '{"where": {"id": 1}, "select": {"name": true,
          "posts": {"select": {"title": true, "comments": {"select": {"body": true}}}}}}'))",
     R"(SELECT json_object('name', name, 'posts', (
          SELECT json_group_array(json_object('title', title, 'comments', (
            SELECT json_group_array(json_object('body', body)) FROM comments WHERE post_id = posts.id)))
          FROM posts WHERE user_id = users.id)) FROM users WHERE id = 1)"},
    {"create",
     R"(SELECT nested_write('users', 'create', '{"select": {"id": true}, "data": {"name": "Bo",
          "posts": {"create": {"title": "New", "comments": {"create": {"body": "First"}}}}}}'))",
     R"(INSERT INTO users (name) VALUES ('Bo') RETURNING json_object('id', id);
        INSERT INTO posts (user_id, title) VALUES (last_insert_rowid(), 'New');
        INSERT INTO comments (post_id, body) VALUES (last_insert_rowid(), 'First'))"},
    {"delete", R"(SELECT nested_write('posts', 'delete', '{"where": {"id": 1}, "select": {"id": true}}'))",
     "DELETE FROM posts WHERE id = 1 RETURNING json_object('id', id)"},
    {"delete-hub", R"(SELECT nested_write('users', 'delete', '{"where": {"id": 1}, "select": {"id": true}}'))",
     "DELETE FROM users WHERE id = 1 RETURNING json_object('id', id)"},
});

/// Foreign keys connect all tables: each of the numbered ones points to an earlier one, and many to `users`.
std::string schemaOf(const Shape& shape) {
  std::string sql = R"(
    CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT NOT NULL, email TEXT UNIQUE);
    CREATE TABLE posts (id INTEGER PRIMARY KEY, user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE, title TEXT);
    CREATE TABLE comments (id INTEGER PRIMARY KEY, post_id INTEGER NOT NULL REFERENCES posts ON DELETE CASCADE, body TEXT);
    CREATE TABLE topics (id INTEGER PRIMARY KEY, parentId INTEGER REFERENCES topics, name TEXT);
    CREATE TABLE part0 (id INTEGER PRIMARY KEY, topic_id INTEGER REFERENCES topics);
    CREATE INDEX posts_user ON posts (user_id);
    CREATE INDEX comments_post ON comments (post_id);
    INSERT INTO users (name) VALUES ('Al');
    INSERT INTO posts (user_id, title) VALUES (1, 'One'), (1, 'Two');
    INSERT INTO comments (post_id, body) VALUES (1, 'Yes'), (1, 'No'), (2, 'Maybe');)";
  for (int i = 1; i <= kTables - 5; ++i) {
    const bool toHub = i % shape.hubStep == 0;
    const std::string hubKey = format("user_id INTEGER REFERENCES users (id) ON DELETE %s, ",  //
                                      i % 2 == 0 ? "CASCADE" : "SET NULL");
    sql += format(
        "CREATE TABLE part%d (id INTEGER PRIMARY KEY, owner_id INTEGER REFERENCES part%d (id) ON DELETE CASCADE, %s%s);"
        "CREATE INDEX part%d_owner ON part%d (owner_id);",
        i, i / 4, toHub ? hubKey : std::string(), shape.columns, i, i);
    if (toHub) sql += format("CREATE INDEX part%d_user ON part%d (user_id);", i, i);
    if (i % 10 != 0) continue;
    sql += format(
        "CREATE VIEW part%d_owners AS SELECT a.*, b.id AS owner FROM part%d a JOIN part%d b ON b.id = a.owner_id;", i,
        i, i / 4);
    sql += format(
        "CREATE TRIGGER part%d_touch AFTER UPDATE ON part%d BEGIN"
        " UPDATE part%d SET updated_at = CURRENT_TIMESTAMP WHERE id = NEW.id; END;",
        i, i, i);
  }
  return sql;
}

/// A temporary file with the schema, and no connection to it.
class File {
 public:
  explicit File(const Shape& shape) {
    const Database original(Storage::File);
    original.exec(schemaOf(shape));
    for (const char* sql : shape.more) {
      if (sql != nullptr) original.exec(sql);
    }
    path_ = std::filesystem::path(sqlite3_db_filename(original.handle(), "main")).parent_path().string() + ".db";
    original.exec(format("VACUUM INTO %Q", path_));
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
  }

  /// Runs `sql` on a new connection, in a transaction that closing undoes.
  void visit(bool loadsExtension, const char* sql, std::string& out) const {
    sqlite3* handle = nullptr;
    int code = sqlite3_open_v2(path_.c_str(), &handle, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
    const std::unique_ptr<sqlite3, decltype(&sqlite3_close)> owner(handle, sqlite3_close);
    if (code == SQLITE_OK && loadsExtension) {
      sqlite3_enable_load_extension(handle, 1);
      code = sqlite3_load_extension(handle, settings.library.c_str(), "sqlite3_relate_init", nullptr);
    }
    const auto append = [](void* text, int /*count*/, char** values, char** /*names*/) {
      static_cast<std::string*>(text)->append(values[0]);
      return 0;
    };
    for (const char* each : {"PRAGMA foreign_keys = ON; PRAGMA synchronous = OFF; BEGIN", sql}) {
      if (code == SQLITE_OK) code = sqlite3_exec(handle, each, append, &out, nullptr);
    }
    if (code != SQLITE_OK) throw std::runtime_error(format("%s: %s", sql, sqlite3_errmsg(handle)));
  }

 private:
  std::string path_;
};

}  // namespace

void addConnections() {
  for (const Shape& shape : kShapes) {
    for (const Job& job : kJobs) {
      addContest(format("connections/%s/%s", job.name, shape.name), 41, [&shape, &job] {
        const auto file = std::make_shared<File>(shape);
        return Sides{{.name = "relate", .run = [=](std::string& out) { file->visit(true, job.request, out); }},
                     {.name = "c", .run = [=](std::string& out) { file->visit(false, job.sql, out); }}};
      });
    }
  }
}

}  // namespace relate::bench
