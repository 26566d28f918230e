// Trees: listing descendants, moving a subtree, declaring and loading.

#include <algorithm>
#include <sstream>

#include "floor.h"
#include "forest.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

constexpr const char* kRoots = "SELECT id FROM node WHERE parent_id IS NULL";
constexpr const char* kInnerNodes = "SELECT DISTINCT parent_id FROM node WHERE parent_id NOT NULL";

/// The moved subtree is numbered from here, apart from the tree that it moves in.
constexpr int kMoved = 10'000'000;
constexpr int kMovedNodes = 100;
constexpr int kMoves = 20;

std::vector<std::string> splitLines(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

void sortLines(std::string& text) {
  std::vector<std::string> lines = splitLines(text);
  std::sort(lines.begin(), lines.end());
  text = list(0, static_cast<int>(lines.size()), [&](int n) { return lines[n]; });
}

/// Lists the ids below each node that `startsSql` gives. The recursive query has a table with no paths to slow it.
Sides descendantSides(const std::function<void(const Database&)>& create, const char* startsSql) {
  const auto side = [&](const char* name, bool declared, const char* sql) {
    auto database = std::make_shared<Database>(Storage::File);
    database->exec("PRAGMA cache_size = -131072");
    create(*database);
    if (declared) declareTree(*database);
    Statement starts(database->handle(), startsSql);
    Row keys;
    while (starts.step()) {
      const bool integer = sqlite3_column_type(starts.handle(), 0) == SQLITE_INTEGER;
      keys.push_back(integer ? Cell(int64_t{sqlite3_column_int64(starts.handle(), 0)}) : std::string(starts.text(0)));
    }
    Side made = repeatedSql(
        name, database, static_cast<int>(keys.size()), [keys](int n) { return keys[n % keys.size()]; }, sql);
    made.check = sortLines;
    return made;
  };
  return {side("relate", true, "SELECT id FROM htree_descendants('node', ?)"),
          side("cte", false,
               "WITH RECURSIVE below (id) AS (SELECT id FROM node WHERE parent_id = ? UNION ALL "
               "SELECT node.id FROM below JOIN node ON parent_id = below.id) SELECT id FROM below"),
          side("range", true,
               "SELECT below.id FROM node AS top, node AS below "
               "WHERE top.id = ? AND below.path >= top.path || '/' AND below.path < top.path || '0'")};
}

std::shared_ptr<Database> treeToMoveIn(const Schema& schema, Storage storage, int nodes, int movedNodes) {
  auto database = std::make_shared<Database>(storage);
  createNodes(*database, schema);
  insertTree(*database, schema, 1, nodes);
  insertTree(*database, schema, kMoved, movedNodes);
  declareTree(*database);
  return database;
}

/// The subtree and its new parent, which is one of the root's children.
auto moves(const Schema& schema) {
  return [&schema](int n) { return Row{schema.key(kMoved), schema.key(2 + n % 7)}; };
}

Side moveSide(const Schema& schema, const std::shared_ptr<Database>& database) {
  return repeatedSql("relate", database, kMoves, moves(schema), "SELECT htree_move('node', ?, ?)");
}

Side scaledMoveSide(const Schema& schema, int nodes, int movedNodes) {
  Side side = moveSide(schema, treeToMoveIn(schema, Storage::Memory, nodes, movedNodes));
  side.check = [=](std::string& out) {
    if (splitLines(out) != std::vector(kMoves, std::to_string(movedNodes))) throw std::runtime_error("moved " + out);
    out.clear();
  };
  return side;
}

/// Two updates on the same table without its triggers, and with no check for a loop.
Side handWrittenMoveSide(const Schema& schema, const std::shared_ptr<Database>& database) {
  database->exec(database->lines("SELECT 'DROP TRIGGER ' || name || ';' FROM sqlite_schema WHERE type = 'trigger'"));
  return repeated("c", database, kMoves, moves(schema),
                  [&begin = database->prepare("BEGIN IMMEDIATE"), &commit = database->prepare("COMMIT"),
                   &paths = database->prepare(
                       "SELECT a.path, b.path || '/' || a.id FROM node a, node b WHERE a.id = ? AND b.id = ?"),
                   &top = database->prepare("UPDATE node SET parent_id = ?2, path = ?3 WHERE id = ?1"),
                   &below = database->prepare("UPDATE node SET path = ?2 || substr(path, length(?1) + 1) "
                                              "WHERE path >= ?1 || '/' AND path < ?1 || '0'"),
                   handle = database->handle()](const Row& move, std::string& out) {
                    begin.run();
                    paths.with(move).step();
                    const std::string from(paths.text(0));
                    const std::string to(paths.text(1));
                    paths.run();
                    top.with(move, to).run();
                    below.with(from, to).run();
                    out.append(std::to_string(sqlite3_changes(handle) + 1)).push_back('\n');
                    commit.run();
                  });
}

Sides floorMoveSides(const Schema& schema) {
  Sides sides;
  for (const auto makeSide : {moveSide, handWrittenMoveSide}) {
    const auto database = treeToMoveIn(schema, Storage::File, 10'000, kMovedNodes);
    sides.push_back(makeSide(schema, database));
    sides.back().check = [=](std::string& out) { out += database->digest("SELECT * FROM node ORDER BY id"); };
  }
  return sides;
}

/// Times the declaration of a filled table, or else the filling of a declared one.
Side buildSide(const Schema& schema, int nodes, bool fillFirst) {
  auto database = std::make_shared<std::unique_ptr<Database>>();
  const auto step = [=, &schema](bool fill) {
    if (!fill) return declareTree(**database);
    insertTree(**database, schema, 1, nodes);
    return std::string("filled");
  };
  return {.prepare =
              [=, &schema](int) {
                *database = std::make_unique<Database>(Storage::Memory);
                createNodes(**database, schema);
                step(fillFirst);
              },
          .run = [=](std::string& out) { out = step(!fillFirst); },
          .check =
              [=, &schema](std::string&) {
                (*database)->expect("SELECT count(*) FROM htree_descendants('node', ?)", nodes - 1, {schema.key(1)});
                database->reset();
              }};
}

}  // namespace

void addTrees() {
  addContest("trees/below-roots/taxonomy", kFloorRounds, [] { return descendantSides(createTaxonomy, kRoots); });
  addContest("trees/below-each/taxonomy", kFloorRounds, [] { return descendantSides(createTaxonomy, kInnerNodes); });
  for (const Schema& schema : schemas()) {
    const auto create = [&schema](const Database& database) {
      createNodes(database, schema);
      insertTree(database, schema, 1, 10'000);
    };
    addContest("trees/below-roots/" + schema.name, kFloorRounds, [=] { return descendantSides(create, kRoots); });
    addContest("trees/below-each/" + schema.name, kFloorRounds, [=] { return descendantSides(create, kInnerNodes); });
    addContest("floor/move/" + schema.name, kFloorRounds, [&] { return floorMoveSides(schema); });
    addScaling("trees/move-by-table/" + schema.name, kFloorRounds, 10'000, 100'000,
               [&](int nodes) { return scaledMoveSide(schema, nodes, kMovedNodes); });
    addScaling("trees/move-by-subtree/" + schema.name, 7, kMovedNodes, 10 * kMovedNodes,
               [&](int moved) { return scaledMoveSide(schema, 10'000, moved); });
    addScaling("trees/declare/" + schema.name, 1, 100'000, 1'000'000,
               [&](int nodes) { return buildSide(schema, nodes, true); });
    addScaling("trees/load/" + schema.name, 1, 100'000, 1'000'000,
               [&](int nodes) { return buildSide(schema, nodes, false); });
  }
}

}  // namespace relate::bench
