#include "plans/vineyard.h"

#include "base/text.h"

namespace relate::test {
namespace {

class Spelling {
 public:
  explicit Spelling(Keys keys) : keys_(keys) {}

  /// A table whose rows are numbered `i`, with `columns` that hold `values`, and maybe the key of its `owner`.
  std::string table(std::string_view name, int rows, std::string_view columns, std::string_view values,
                    std::string_view owner = "", std::string_view ownerNumber = "", bool isIndexed = true) const {
    std::string sql =
        concat("CREATE TABLE ", name, " (", site(), "id ", type(), " NOT NULL, code TEXT NOT NULL UNIQUE, ", columns);
    if (!owner.empty()) sql += concat(", ", owner, "_id ", type(), ", ", foreignKey(owner));
    sql += concat(", PRIMARY KEY (", list("id"), "))", options(), ";\nINSERT INTO ", name, " SELECT ", siteValue(),
                  key("i"), ", '", name[0], "' || i, ", values);
    if (!owner.empty()) sql += concat(", ", key(ownerNumber));
    sql += concat(" FROM numbers WHERE i <= ", rows, ";\n");
    if (owner.empty() || !isIndexed) return sql;
    return concat(sql, "CREATE INDEX ", name, "_owner ON ", name, " (", list(concat(owner, "_id")), ");\n");
  }

  std::string blends(int wines) const {
    return concat("CREATE TABLE blend (", site(), "wine_id ", type(), " NOT NULL, grape_id ", type(), " NOT NULL, ",
                  foreignKey("wine"), ", ", foreignKey("grape"), ", PRIMARY KEY (", list("wine_id"), ", grape_id))",
                  options(), ";\nCREATE INDEX blend_grape ON blend (", list("grape_id"),
                  ", wine_id);\nINSERT INTO blend SELECT ", siteValue(), key("i"), ", ",
                  key(concat("2 + i % ", wines / 20)), " FROM numbers WHERE i <= ", wines, " UNION ALL SELECT ",
                  siteValue(), key("i"), ", ", key("1"), " FROM numbers WHERE i % 4 AND i <= ", wines, ";\n");
  }

 private:
  bool isComposite() const { return keys_ == Keys::Composite || keys_ == Keys::CompositeWithoutRowid; }
  std::string_view type() const { return keys_ == Keys::Text ? "TEXT" : "INTEGER"; }
  std::string_view options() const {
    return keys_ == Keys::Text || keys_ == Keys::CompositeWithoutRowid ? " WITHOUT ROWID" : "";
  }
  std::string_view site() const { return isComposite() ? "site TEXT NOT NULL, " : ""; }
  std::string_view siteValue() const { return isComposite() ? "'south', " : ""; }
  std::string list(std::string_view column) const { return concat(isComposite() ? "site, " : "", column); }
  std::string key(std::string_view number) const {
    return keys_ == Keys::Text ? concat("printf('%08x', (", number, ") * 2654435761 % 4294967296)")
                               : std::string(number);
  }
  std::string foreignKey(std::string_view parent) const {
    return concat("FOREIGN KEY (", list(concat(parent, "_id")), ") REFERENCES ", parent, " ON DELETE CASCADE");
  }

  Keys keys_;
};

}  // namespace

Vineyard::Vineyard(Keys keys, int wines, bool analyzed) {
  const Spelling spell(keys);
  exec(concat("CREATE TEMP TABLE numbers AS WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < ",
              2 * wines, ") SELECT i FROM c;"));
  exec(spell.table("estate", wines / 100, "kind TEXT", "iif(i % 10, 'family', 'abbey')"));
  exec(spell.table("maker", wines / 10, "name TEXT COLLATE NOCASE, organic BOOLEAN",
                   "printf('Maker %06d', i), i % 20 > 0", "estate", concat("1 + i % ", wines / 100)));
  exec(spell.table("wine", wines, "colour TEXT NOT NULL, price INTEGER NOT NULL, score INTEGER, note TEXT",
                   concat("iif(i % 3, 'red', 'white'), i * 7919 % ", wines, ", iif(i % 5, i / 3, NULL), 'note ' || i"),
                   "maker", concat("1 + i % ", wines / 10)));
  exec(spell.table("tasting", 2 * wines, "word TEXT, blind BOOLEAN", "printf('word%06d', i), i % 7 = 0", "wine",
                   concat("1 + i * 13 % ", wines)));
  exec(spell.table("award", wines / 20, "year INTEGER", "i % 30", "wine", "i * 7", false));
  exec(spell.table("grape", 1 + (wines / 20), "skin TEXT", "'thin'") + spell.blends(wines));
  exec(concat(R"(
    CREATE INDEX maker_name ON maker (name);
    CREATE INDEX wine_price ON wine (price);
    CREATE INDEX wine_score ON wine (score);
    CREATE INDEX wine_colour ON wine (colour, price);
    CREATE INDEX tasting_word ON tasting (word);
    CREATE TABLE region (id INTEGER PRIMARY KEY, code TEXT UNIQUE, parent_id INTEGER REFERENCES region);
    INSERT INTO region SELECT i, 'r' || i, iif(i % 10 = 1, NULL, i - 1) FROM numbers WHERE i <= )",
              wines, R"(;
    SELECT relate_define('{"relations": [{"from": "region", "to": "region", "type": "htree", "fkField": "parent_id"}]}');
    PRAGMA foreign_keys = ON;)"));
  if (analyzed) exec("ANALYZE main");
}

Vineyard::Run Vineyard::run(const std::string& call) const {
  const auto count = [](void* steps) {
    ++*static_cast<int64_t*>(steps);
    return 0;
  };
  const bool writes = call.starts_with("nested_write");
  Run run{};
  for (int round = 0; round < 2; ++round) {
    run.steps = 0;
    if (writes) exec("BEGIN");
    sqlite3_progress_handler(handle(), 1, count, &run.steps);
    run.result = value("SELECT " + call);
    sqlite3_progress_handler(handle(), 0, nullptr, nullptr);
    if (writes) exec("ROLLBACK");
  }
  return run;
}

}  // namespace relate::test
