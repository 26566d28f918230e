// Random changes to random kinds of tree. After each, all that the tree says must agree with recursive queries over the
// parent ids.
#include <algorithm>
#include <catch2/catch.hpp>
#include <random>
#include <string>
#include <vector>

#include "base/text.h"
#include "support/connection.h"

namespace relate::test {
namespace {

using Texts = std::vector<std::string>;

/// The path of each row that hangs from a root.
constexpr std::string_view kExpectedPaths = R"(
  CREATE TEMP VIEW expected AS WITH RECURSIVE
    named AS (SELECT *, replace(replace(id, '%', '%25'), '/', '%2F') AS name FROM t),
    down(id, path, stored) AS (
      SELECT id, name || '', path FROM named WHERE up IS NULL
      UNION ALL
      SELECT n.id, down.path || '/' || n.name, n.path FROM down, t AS p, named AS n WHERE p.id = +down.id AND p.id = +n.up)
  SELECT * FROM down;
  CREATE TEMP VIEW above AS WITH RECURSIVE
    edge(id, up) AS (SELECT c.id, p.id FROM t AS c, t AS p WHERE p.id = +c.up),
    climb(id, up, distance) AS (
      SELECT id, up, 1 FROM edge
      UNION ALL
      SELECT climb.id, edge.up, distance + 1 FROM climb, edge WHERE edge.id = climb.up AND distance < 40)
  SELECT * FROM climb;)";

class RandomTree {
 public:
  explicit RandomTree(unsigned seed) : random_(seed) {
    const std::string idType = pick({"INTEGER", "INT", "TEXT", "TEXT", "TEXT COLLATE NOCASE", "BLOB"});
    const std::string parentType = pick({idType, idType, "INTEGER", "TEXT", ""});
    const std::string key = pick({"", "REFERENCES t", "REFERENCES t ON UPDATE CASCADE ON DELETE CASCADE",
                                  "REFERENCES t ON UPDATE CASCADE ON DELETE SET NULL"});
    const std::string pathType = pick({"TEXT", "", "TEXT COLLATE NOCASE", "TEXT NOT NULL DEFAULT ''"});
    hasDeleteAction_ = key.find("ON DELETE") != std::string::npos;
    const bool withoutRowid = chance(3);
    if (idType == "INTEGER" && !withoutRowid) idNames_.emplace_back("rowid");
    if (idType != "INTEGER") {
      ids_.insert(ids_.end(), {"'a'", "'A'", "'a-b'", "'a-'", "'a/b'", "'a%2Fb'", "'_'", "''", "'aĀ'", "'aį'", "'a😀'"});
    }
    run(concat("PRAGMA encoding = '", pick({"UTF-8", "UTF-16le", "UTF-16be"}), "'; PRAGMA trusted_schema = OFF"));
    run(concat("CREATE TABLE t (id ", idType, " NOT NULL PRIMARY KEY, up ", parentType, ' ', key, ", path ", pathType,
               ", tag INTEGER UNIQUE)", withoutRowid ? " WITHOUT ROWID" : ""));
    addUserTrigger("early");
    run(R"(SELECT relate_define('{"relations": [{"from": "t", "to": "t", "type": "htree", "fkField": "up"}]}'))");
    addUserTrigger("late");
    db_.exec(kExpectedPaths);
  }

  const std::string& history() const { return history_; }

  /// Gives whether the change went through.
  bool change() {
    const std::string sql = chance(4) ? callOfExtension() : plainStatement();
    history_ += sql + ";\n";
    const std::optional<SqlError> error = db_.tryExec(sql);
    if (!error) return true;
    INFO(sql << ": " << error->message);
    REQUIRE((error->code % 256 == SQLITE_CONSTRAINT || error->message.starts_with("NOT_FOUND") ||
             error->message.starts_with("INVALID_VALUE") || error->message.starts_with("CONSTRAINT")));
    return false;
  }

  /// A move is refused as a loop exactly if it would make one.
  void checkRefusal() {
    const std::string node = id();
    const std::string parent = id();
    const bool loops =
        db_.integer(concat("SELECT count(*) FROM t AS n, t AS p WHERE n.id = ", node, " AND p.id = ", parent,
                           " AND (n.id = p.id OR (p.id, n.id) IN (SELECT id, up FROM above))")) > 0;
    // The parent id may not survive the affinity of its column.
    const bool namesParent = db_.integer(concat("SELECT type <> 'BLOB' FROM pragma_table_info('t') WHERE pk")) == 1;
    db_.exec("SAVEPOINT trial");
    const auto error = db_.tryExec(concat("UPDATE t SET up = ", parent, " WHERE id = ", node));
    db_.exec("ROLLBACK TO trial; RELEASE trial");
    INFO(node << " under " << parent);
    if (namesParent) REQUIRE((error && error->message.starts_with("CYCLE: ")) == loops);
  }

  void checkPaths() const {
    REQUIRE(db_.rows("SELECT * FROM expected WHERE stored COLLATE BINARY IS NOT path").empty());
    REQUIRE(db_.rows("SELECT id FROM above WHERE id = up").empty());
    REQUIRE(db_.rows("SELECT id, problem FROM htree_check('t') ORDER BY id COLLATE BINARY") ==
            db_.rows("SELECT id, 'orphan' FROM t WHERE up IS NOT NULL AND id NOT IN (SELECT id FROM above) "
                     "ORDER BY id COLLATE BINARY"));
  }

  void checkWalks() {
    const size_t limit = 1 + random_() % 4;
    const auto sorted = [&](const std::string& sql) {
      Texts rows = db_.rows(sql);
      std::sort(rows.begin(), rows.end());
      return rows;
    };
    const std::string pairs = "SELECT quote(id), quote(up), distance FROM above";
    REQUIRE(sorted("SELECT quote(t.id), quote(a.id), distance FROM t, htree_ancestors('t', t.id) AS a") ==
            sorted(pairs));
    const std::string below = "SELECT quote(d.id), quote(t.id), distance FROM t, htree_descendants('t', t.id";
    REQUIRE(sorted(below + ") AS d") == sorted(pairs));
    REQUIRE(sorted(concat(below, ", ", limit, ") AS d")) == sorted(concat(pairs, " WHERE distance <= ", limit)));
    for (const std::string& top : db_.rows("SELECT quote(id) FROM t WHERE up IS NULL")) checkDepthFirst(top);
  }

  void checkFile() const { REQUIRE(db_.value("PRAGMA integrity_check") == "ok"); }

 private:
  bool chance(unsigned oneIn) { return random_() % oneIn == 0; }
  std::string pick(const Texts& choices) { return choices[random_() % choices.size()]; }
  std::string id() { return pick(ids_); }
  std::string parent() { return chance(6) ? "NULL" : chance(3) ? id() : existing(); }
  std::string existing() {
    const Texts present = db_.rows("SELECT quote(id) FROM t ORDER BY id");
    return present.empty() ? id() : pick(present);
  }

  void run(const std::string& sql) {
    history_ += sql + ";\n";
    db_.exec(sql);
  }

  /// SQLite fires the newest trigger first, so one that is made before the tree's own runs after them.
  void addUserTrigger(std::string_view name) {
    if (!chance(4)) return;
    run(concat("CREATE TRIGGER ", name,
               " AFTER INSERT ON t WHEN NEW.tag < 3 BEGIN UPDATE t SET up = NULL WHERE id = NEW.id;",
               " UPDATE t SET up = NEW.id WHERE tag = NEW.tag + 1; END"));
  }

  std::string newRow() {
    return concat('(', id(), ", ", parent(), ", ", pick({"''", "'1/2'", "'a'"}), ", ",
                  chance(2) ? "NULL" : concat(random_() % 8), ')');
  }

  std::string plainStatement() {
    const std::string policy = pick({"", "", "OR REPLACE ", "OR IGNORE ", "OR FAIL "});
    const std::string update = concat("UPDATE ", policy, "t SET ");
    // Each part of a list in braces is evaluated in order, so that a seed means the same to every compiler.
    const Texts few{existing(), existing(), id()};
    const Texts rows{newRow(), newRow(), newRow()};
    const Texts values{id(), parent(), pick(idNames_)};
    const std::string several = concat(" WHERE id IN (", few[0], ", ", few[1], ", ", few[2], ')');
    return pick({
        concat("INSERT ", policy, "INTO t VALUES ", rows[0]),
        concat("INSERT OR IGNORE INTO t VALUES ", rows[0], ", ", rows[1], ", ", rows[2]),
        concat("INSERT ", policy, "INTO t VALUES ", rows[0], ", ", rows[1]),
        concat("INSERT INTO t VALUES ", rows[0],
               " ON CONFLICT (id) DO UPDATE SET up = excluded.up, path = excluded.path"),
        concat(update, "up = ", values[1], " WHERE id = ", few[0]),
        concat(update, "up = ", values[1], several),
        concat(update, values[2], " = ", values[0], " WHERE id = ", few[0]),
        concat(update, "id = ", values[0], ", up = ", values[1], ", path = 'stale'", several),
        concat(update, "id = 13 - id, up = 13 - up WHERE typeof(id) = 'integer'"),
        // With a delete action, SQLite damages its own indexes where a row replaces an ancestor in this way.
        concat(hasDeleteAction_ ? "UPDATE t SET " : update, "tag = 1 WHERE id = ", few[0]),
        concat("DELETE FROM t WHERE id = ", few[0]),
        concat("PRAGMA foreign_keys = ", policy.empty() ? "ON" : "OFF"),
        concat("PRAGMA recursive_triggers = ", policy.empty() ? "ON" : "OFF"),
    });
  }

  std::string callOfExtension() {
    const Texts ids{existing(), existing(), id(), id(), parent()};
    const std::string where = concat("'where', json_object('id', ", ids[0], ')');
    const auto write = [](std::string_view operation, const std::string& args) {
      return concat("SELECT nested_write('t', '", operation, "', json_object(", args, "))");
    };
    return pick({
        concat("SELECT htree_move('t', ", ids[0], ", ", ids[4], ')'),
        concat("SELECT relate('t', ", ids[0], ", json_object('children', ", ids[1], "))"),
        concat("SELECT unrelate('t', ", ids[0], ", json_object('children', ", ids[1], "))"),
        write("create", concat("'data', json_object('id', ", ids[2], ", 'path', 'forged', 'parent', ", ids[0],
                               ", 'children', json_object('create', json_object('id', ", ids[3], ")))")),
        write("update", concat(where, ", 'data', json_object('id', ", ids[2], ')')),
        write("update",
              concat(where, ", 'data', json_object('children', json_object('set', json_array(", ids[1], ")))")),
        write("delete", where),
    });
  }

  /// In depth-first order, a row's parent is the last row before it that is one level higher.
  void checkDepthFirst(const std::string& top) const {
    Texts trail{db_.value("SELECT path FROM t WHERE id = " + top)};
    for (const std::string& row : db_.rows(concat("SELECT distance, path FROM htree_descendants('t', ", top, ')'))) {
      const size_t distance = std::stoul(row);
      const std::string path = row.substr(row.find('|') + 1);
      REQUIRE(distance <= trail.size());
      trail.resize(distance);
      REQUIRE(path.substr(0, path.rfind('/')) == trail.back());
      trail.push_back(path);
    }
  }

  std::mt19937 random_;
  Connection db_;
  Texts ids_{"1", "2", "3", "10", "11", "12", "21", "-1"};
  Texts idNames_{"id"};
  bool hasDeleteAction_ = false;
  std::string history_;
};

void changeRandomTrees(unsigned firstSeed, unsigned count) {
  constexpr unsigned kChanges = 60;
  unsigned done = 0;
  for (unsigned seed = firstSeed; seed < firstSeed + count; ++seed) {
    RandomTree tree(seed);
    for (unsigned i = 1; i <= kChanges; ++i) {
      done += tree.change() ? 1 : 0;
      INFO("seed " << seed << ":\n" << tree.history());
      tree.checkPaths();
      if (i % 5 != 0) continue;
      tree.checkWalks();
      tree.checkRefusal();
    }
    tree.checkFile();
  }
  CHECK(done > count * kChanges / 2);
}

TEST_CASE("paths and walks follow the parent ids through random changes") { changeRandomTrees(0, 60); }

TEST_CASE("paths and walks follow the parent ids through many random changes", "[.][soak]") {
  changeRandomTrees(1000, 1000);
}

}  // namespace
}  // namespace relate::test
