// The catalog reads a table from the statements that made it. SQLite's pragmas say what it must find there.

#include <catch2/catch.hpp>

#include "dice.h"
#include "schema/read_tables.h"
#include "support/engine.h"

namespace relate::test {
namespace {

using schema::Table;
using Lines = std::vector<std::string>;

Lines describeColumnsAndIndexes(const Table& table) {
  Lines lines{"key " + schema::namesOf(table.primaryKey), table.rowid != nullptr ? table.rowid->name : "no rowid"};
  for (const schema::Column& column : table.columns) {
    lines.push_back(concat(column.name, '|', column.declaredType, '|', column.collation, '|', column.keyCollation, '|',
                           column.defaultSql, '|', static_cast<int>(column.affinity), column.notNull ? " required" : "",
                           column.inPrimaryKey ? " key" : "", column.generated ? " generated" : "",
                           column.hidden ? " hidden" : ""));
  }
  for (const schema::Index& index : table.indexes) {
    lines.push_back(concat(index.name, '|', schema::namesOf(index.columns), '|',
                           join(index.collations, ",", std::identity()), index.unique ? " unique" : ""));
  }
  for (const schema::Columns& key : table.uniqueKeys) lines.push_back("unique " + schema::namesOf(key));
  return lines;
}

Lines describeKeys(const Table& table) {
  constexpr auto kActions = std::to_array({"NO ACTION", "RESTRICT", "CASCADE", "SET NULL", "SET DEFAULT"});
  Lines lines;
  for (const schema::ForeignKey* key : table.keysOut) {
    for (size_t i = 0; i < key->columns.size(); ++i) {
      lines.push_back(concat(key->columns[i]->name, '|', key->parentColumns[i]->name, '|',
                             kActions.at(static_cast<size_t>(key->onDelete)), '|',
                             kActions.at(static_cast<size_t>(key->onUpdate))));
    }
  }
  return lines;
}

void checkAgainstPragmas(const Engine& db) {
  sqlite::Database database(db.handle());
  Table told{.name = "t", .storedName = "t"};
  schema::readByPragmas(database, told);
  const Table& parsed = *db.catalog().findTable("t");
  REQUIRE(describeColumnsAndIndexes(parsed) == describeColumnsAndIndexes(told));
  REQUIRE(describeKeys(parsed) == db.rows(R"(SELECT "from", coalesce("to", 'id'), on_delete, on_update
                                             FROM pragma_foreign_key_list('t') ORDER BY id DESC, seq)"));
  for (const schema::UniqueIndex& index : parsed.uniqueIndexes) {
    if (index.name.empty()) continue;
    Lines parts;
    for (const schema::UniqueIndex::Part& part : index.parts) {
      parts.push_back(concat(part.isColumn ? part.value.columns[0]->name : "NULL", '|', part.collation));
    }
    REQUIRE(parts == db.rows("SELECT name, coll FROM pragma_index_xinfo(?1) WHERE key", {index.name}));
  }
}

/// Writes statements about a table `t` in the many ways that SQLite takes. It refuses some of them.
class Speller {
 public:
  explicit Speller(unsigned seed) : dice_(seed), columns_(2 + dice_.below(4)), strict_(dice_.oneIn(8)) {}

  std::string createTable() {
    std::string sql =
        dice_.pick({"CREATE TABLE t(", "create table if not exists main.\"t\" /* ( */ (", "CREATE TABLE [t] (\n"});
    for (size_t i = 0; i < columns_; ++i) sql += (i > 0 ? "," + gap() : "") + column(i);
    for (size_t i = 0, count = dice_.below(4); i < count; ++i)
      sql += (i == 0 || dice_.oneIn(2) ? ", " : " ") + constraint();
    const bool withoutRowid = hasPrimaryKey_ && dice_.oneIn(3);
    return concat(sql, ')', withoutRowid ? " WITHOUT rowid" : "", withoutRowid && strict_ ? "," : "",
                  strict_ ? " strict" : "");
  }

  std::string change(int number) {
    if (dice_.oneIn(6)) return "ALTER TABLE t ADD " + column(columns_);
    if (dice_.oneIn(12)) return "ALTER TABLE t DROP " + anyName();
    std::string sql = concat(dice_.pick({"CREATE INDEX \"(", "CREATE UNIQUE INDEX \"u"}), number, "\" ON t (");
    for (size_t i = 0, count = 1 + dice_.below(3); i < count; ++i) {
      sql += (i > 0 ? ", " : "") + (dice_.oneIn(3) ? expression() : term());
    }
    return sql + dice_.pick({")", ")", ") -- where", ") WHERE a > 0"});
  }

 private:
  std::string gap() { return dice_.pick({" ", " ", " ", "\n\t", "/* unique, */", " -- not null)\n", " \xEF\xBB\xBF"}); }

  std::string name(size_t column) {
    switch (column) {
      case 0:
        return dice_.pick({"a", "\"a\"", "[A]", "`a`", "'a'"});
      case 1:
        return dice_.pick({"key", "\"key\""});
      case 2:
        return dice_.pick({R"("x"", (y")", "[x\", (y]"});
      case 3:
        return dice_.pick({"\"references\"", "`references`"});
      default:
        return column == 4 ? dice_.pick({"rowid", "end"}) : "größe";
    }
  }
  std::string anyName() { return name(dice_.below(columns_)); }
  std::string collation() { return dice_.pick({" COLLATE nocase", " collate \"RTRIM\"", " COLLATE 'binary'"}); }
  std::string conflict() { return dice_.pick({"", "", "", " ON CONFLICT REPLACE", " on conflict ignore"}); }

  std::string type() {
    if (strict_) return dice_.pick({"integer", "INT", "Text", "any", "\"BLOB\""});
    return dice_.pick({"", "INTEGER", "integer", "\"integer\"", "[INTEGER]", "int", "INTEGER(8)", "varchar (20)", "any",
                       "DECIMAL(10, -2)", "unsigned /* c */ big int", "'my type'", R"("a""b" c)", "[a] bc", "json",
                       "timestamp without time zone", "generated", "a type that is always"});
  }

  /// Each points to other columns, so that no two are merged.
  std::string reference(size_t width) {
    std::string sql = dice_.pick({"REFERENCES p", "references \"P\"", "REFERENCES 'p'"});
    const int number = references_++;
    if (width > 1 || number > 0) sql += width > 1 ? concat(" (c", number, ", [id])") : concat("(\"c", number, "\")");
    for (size_t count = dice_.below(4); count > 0; --count) {
      sql += dice_.oneIn(5) ? " MATCH full"
                            : dice_.pick({" ON DELETE ", " on update ", " ON INSERT "}) +
                                  dice_.pick({"SET NULL", "set default", "CASCADE", "RESTRICT", "NO ACTION"});
    }
    return sql + dice_.pick({"", "", " NOT DEFERRABLE", " DEFERRABLE INITIALLY DEFERRED"});
  }

  std::string columnConstraint() {
    switch (dice_.below(9)) {
      case 0:
        if (std::exchange(hasPrimaryKey_, true)) return "NULL";
        return "PRIMARY KEY" + dice_.pick({"", "", " ASC", " DESC"}) + conflict();
      case 1:
        return "NOT" + gap() + "NULL" + conflict();
      case 2:
        return "UNIQUE" + conflict();
      case 3:
        return "DEFAULT " +
               dice_.pick({"NULL", "-1.5e+3", "+ .5", "x'00ff'", "'it''s, not null'", "(1 + (2))", "( 'a' )", "word",
                           "\"two words\"", "TRUE", "CURRENT_TIMESTAMP", "- NULL", "(null)", "0x1F"});
      case 4:
        return collation();
      case 5:
        return reference(1);
      case 6:
        return "CHECK (a IS NOT NULL OR CAST(a AS TEXT) COLLATE nocase IN ('unique', ')'))";
      case 7:
        return dice_.oneIn(3) ? dice_.pick({"AS (1)", "GENERATED ALWAYS AS (1 + 1) STORED"}) : "";
      default:
        return dice_.pick({"CONSTRAINT \"unique\"", "CONSTRAINT key"});
    }
  }

  std::string column(size_t index) {
    std::string sql = name(index) + gap() + type();
    for (size_t count = dice_.below(4); count > 0; --count) sql += gap() + columnConstraint();
    return sql;
  }

  std::string term() {
    std::string sql = anyName();
    if (dice_.oneIn(4)) sql += collation();
    if (dice_.oneIn(8)) sql = "(" + sql + ")";
    if (dice_.oneIn(8)) sql += collation();
    return sql + dice_.pick({"", "", " ASC", " desc"});
  }

  std::string expression() {
    return dice_.pick({"lower(a)", "a || key", "-a", "+a", "(a + 1)", "CAST(a AS TEXT)", "1", "NULL", "a->>'x'",
                       "(trim(a) COLLATE rtrim)", "CASE WHEN a THEN key END", "CASE a WHEN 1 THEN 2 END || key"}) +
           (dice_.oneIn(2) ? collation() : "") + dice_.pick({"", " DESC"});
  }

  std::string constraint() {
    const std::string start = dice_.pick({"", "CONSTRAINT c "});
    const size_t width = 1 + dice_.below(2);
    if (dice_.oneIn(3)) {
      return concat(start, "FOREIGN KEY (", anyName(), width > 1 ? ", " + anyName() : "", ") ", reference(width));
    }
    const bool isPrimary = dice_.oneIn(2) && !std::exchange(hasPrimaryKey_, true);
    return concat(start, isPrimary ? "PRIMARY KEY (" : "UNIQUE(", term(), width > 1 ? ", " + term() : "", ')',
                  conflict());
  }

  Dice dice_;
  size_t columns_;
  bool strict_;
  bool hasPrimaryKey_ = false;
  int references_ = 0;
};

}  // namespace

TEST_CASE("a table that is read from its statements is the one that the pragmas describe") {
  const Engine db;
  std::string parent = "CREATE TABLE p (id INTEGER PRIMARY KEY";
  for (int i = 0; i < 40; ++i) parent += concat(", c", i);
  db.exec(parent + ')');
  constexpr unsigned kSeeds = 3000;
  unsigned accepted = 0;
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    Speller speller(seed);
    db.exec("DROP TABLE IF EXISTS t");
    if (db.tryExec(speller.createTable())) continue;
    ++accepted;
    for (int i = 0; i < 4; ++i) db.tryExec(speller.change(i));
    CAPTURE(seed, db.rows("SELECT sql FROM sqlite_schema WHERE tbl_name = 't'"));
    checkAgainstPragmas(db);
  }
  CHECK(accepted > kSeeds / 2);
}

TEST_CASE("rarer statements are read as SQLite reads them") {
  const Engine db;
  db.exec(GENERATE("CREATE TABLE t AS SELECT 1 AS a, 'x' AS \"b c\", CAST(1 AS REAL)",
                   "CREATE TABLE t (a INTEGER, b, PRIMARY KEY (a AUTOINCREMENT))",
                   "CREATE TABLE t (a INTEGER PRIMARY KEY AUTOINCREMENT UNIQUE, strict, without)",
                   "CREATE TABLE t (rowid, _rowid_, oid, \"\", asc, desc, UNIQUE (desc ASC, asc DESC, \"\"))",
                   "CREATE TABLE t (\"null\", \"1\"); CREATE INDEX i ON t (null); CREATE INDEX j ON t (\"1\", 1)",
                   "CREATE TABLE t (a, end); CREATE UNIQUE INDEX i ON t (CASE WHEN a THEN end END COLLATE nocase)",
                   "CREATE TABLE t (a \"INTEGER\"(8) PRIMARY KEY, b)",
                   "CREATE TABLE t (a 'INTEGER' unsigned, b UNIQUE, PRIMARY KEY (a COLLATE nocase)) WITHOUT ROWID",
                   "CREATE TABLE s (a UNIQUE, b); ALTER TABLE s RENAME TO t; ALTER TABLE t RENAME a TO \"c d\""));
  checkAgainstPragmas(db);
}

TEST_CASE("the clauses that no pragma tells are read past strings, names and comments") {
  const Engine db;
  db.exec(R"(
    CREATE TABLE p (id INTEGER PRIMARY KEY, UNIQUE (id) ON CONFLICT REPLACE);
    CREATE TABLE q (a NOT NULL ON CONFLICT IGNORE);
    CREATE TABLE t (a DEFAULT 'REFERENCES x' REFERENCES p /* DEFERRABLE INITIALLY DEFERRED */,
                    "unique on conflict replace" REFERENCES p NOT NULL DEFERRABLE INITIALLY DEFERRED,
                    c NOT NULL ON CONFLICT REPLACE REFERENCES p NOT DEFERRABLE INITIALLY DEFERRED))");
  const Table& table = *db.catalog().findTable("t");
  std::vector<bool> deferred;
  for (const schema::ForeignKey* key : table.keysOut) deferred.push_back(key->deferred);
  CHECK(deferred == std::vector<bool>{false, true, false});
  CHECK_FALSE(table.replacesOnConflict);
  CHECK_FALSE(table.ignoresOnConflict);
  CHECK(db.catalog().findTable("p")->replacesOnConflict);
  CHECK(db.catalog().findTable("q")->ignoresOnConflict);
}

TEST_CASE("a statement that was stored through writable_schema ends at its semicolon") {
  const Engine db;
  db.exec(R"(
    CREATE TABLE t (a TEXT PRIMARY KEY, b, gone);
    CREATE UNIQUE INDEX i ON t (b) WHERE gone IS NULL;
    PRAGMA writable_schema = ON;
    UPDATE sqlite_schema SET sql = sql || '; strict';
    PRAGMA writable_schema = RESET)");
  checkAgainstPragmas(db);
  const schema::UniqueIndex& index = db.catalog().findTable("t")->uniqueIndexes.back();
  CHECK(index.name == "i");
  CHECK(index.predicate.kind == schema::Predicate::Kind::IsNull);
}

TEST_CASE("a statement that is cut short anywhere is read to its end and no further") {
  const std::string whole = R"(CREATE TABLE t (a [x] DEFAULT (1) COLLATE "b" PRIMARY KEY, b DEFAULT -1 REFERENCES p (a)
    ON DELETE SET NULL /* c */, UNIQUE ((a) COLLATE x, CASE WHEN b THEN 1 END), FOREIGN KEY (a, b) REFERENCES p) STRICT)";
  for (size_t size = 0; size <= whole.size(); ++size) {
    const schema::SchemaObject index{.sql = whole.substr(0, size)};
    Table table;
    schema::parseTable(table, index.sql, std::array{&index});
    CHECK((table.findColumn("a") != nullptr) == (size > whole.find("a [x]")));
  }
}

}  // namespace relate::test
