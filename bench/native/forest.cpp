#include "forest.h"

#include <filesystem>
#include <stdexcept>

#include "settings.h"
#include "text.h"

namespace relate::bench {
namespace {

struct Level {
  int nodes;
  /// How many of the level above have children.
  int parents;
};

/// The shape of Shopify's product taxonomy below its roots.
constexpr int kTaxonomyRoots = 26;
constexpr std::array<Level, 7> kTaxonomyLevels{
    {{211, 23}, {1467, 168}, {3724, 667}, {3431, 757}, {1300, 343}, {386, 104}, {50, 17}}};

void createTable(const Database& database, const char* keyType, const char* options) {
  database.exec(
      format("CREATE TABLE node (id %s PRIMARY KEY, parent_id %s REFERENCES node, name TEXT NOT NULL) %s;"
             "CREATE INDEX node_parent ON node (parent_id)",
             keyType, keyType, options));
}

/// As in the original, an id is its parent's and a number: `bb`, `bb-2`, `bb-2-11`.
void generateTaxonomy(const Database& database) {
  Statement insert(database.handle(), "INSERT INTO node VALUES (?1, nullif(?2, ''), 'Category ' || ?1)");
  std::vector<std::string> above;
  for (int n = 0; n < kTaxonomyRoots; ++n) {
    insert.with(above.emplace_back(2, static_cast<char>('a' + n)), std::string()).run();
  }
  for (const Level& level : kTaxonomyLevels) {
    std::vector<std::string> ids;
    for (int n = 0; n < level.nodes; ++n) {
      const std::string& parent = above[scatter(n % level.parents, static_cast<int>(above.size())) - 1];
      insert.with(ids.emplace_back(format("%s-%d", parent, n / level.parents + 1)), parent).run();
    }
    above = std::move(ids);
  }
}

}  // namespace

void createNodes(const Database& database, const Schema& schema) {
  createTable(database, schema.keyType(), schema.tableOptions());
}

void insertTree(const Database& database, const Schema& schema, int first, int count) {
  constexpr int kFanOut = 8;
  Statement insert(database.handle(), "INSERT INTO node (id, parent_id, name) VALUES (?1, ?2, 'Node ' || ?1)");
  database.exec("BEGIN");
  insert.with(schema.key(first)).run();
  for (int n = 1; n < count; ++n) insert.with(schema.key(first + n), schema.key(first + (n - 1) / kFanOut)).run();
  database.exec("COMMIT");
}

void createTaxonomy(const Database& database) {
  createTable(database, "TEXT", "");
  if (settings.taxonomy.empty()) return generateTaxonomy(database);
  // ATTACH would create it.
  if (!std::filesystem::exists(settings.taxonomy)) throw std::runtime_error("there is no file " + settings.taxonomy);
  database.exec(
      format("ATTACH %Q AS given; INSERT INTO node SELECT id, parent_id, name FROM given.category; DETACH given",
             settings.taxonomy));
}

std::string declareTree(const Database& database) {
  return database.lines(
      R"(SELECT relate_define('{"relations":[{"from":"node","to":"node","type":"htree","fkField":"parent_id"}]}'))");
}

}  // namespace relate::bench
