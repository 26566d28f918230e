#include "model/summaries.h"

#include "model/choices.h"
#include "model/guard.h"
#include "model/spell.h"

namespace relate::model {
namespace {

/// Such as `_sum` and `n`.
std::pair<std::string, std::string> anyAggregate(Random& random, const Table& table) {
  const Column* column = random.pick(table.visible());
  const bool adds = column->type == Type::Integer && random.percent(70);
  return {adds ? random.pick({"_sum", "_avg"}) : random.pick({"_min", "_max"}), column->name};
}

Json anyDirection(Random& random) { return random.pick({R"("asc")", R"("desc")"}); }

void addGroups(Random& random, const Table& table, Members& arguments) {
  const auto [function, column] = anyAggregate(random, table);
  arguments.emplace_back("by", jsonString(random.pick(table.visible())->name));
  if (random.percent(40)) arguments.emplace_back("orderBy", wrap(function, wrap(column, anyDirection(random))));
  if (random.percent(30)) arguments.emplace_back("having", R"({"_all":{"_count":{"lt":3}}})");
}

void addRelationAggregate(Random& random, const Relation& relation, const Table& table, Members& arguments) {
  const auto [function, column] = anyAggregate(random, *relation.target);
  arguments.emplace_back("select", jsonObject({{table.key[0]->name, "true"},
                                               {function, wrap("select", wrap(relation.name, wrap(column, "true")))}}));
  if (random.percent(50)) {
    arguments.emplace_back("orderBy", wrap(relation.name, wrap(function, wrap(column, anyDirection(random)))));
  }
}

}  // namespace

std::optional<std::string> generateSummary(Random& random, const Schema& schema, Tables& tables, const Policy& role) {
  std::vector<const Table*> readable;
  for (const Table& table : schema.tables) {
    if (role.find(table) != nullptr && !table.visible().empty()) readable.push_back(&table);
  }
  if (readable.empty()) return std::nullopt;
  const Table& table = *random.pick(readable);
  Choices choices(random, schema, tables, Dialect::Prisma);
  const Row* start = table.tree != nullptr && random.percent(30) ? choices.row(table) : nullptr;
  if (start != nullptr && std::ranges::none_of(table.columns, &Column::hidden)) {
    const std::string place = sqlLiteral(table.name) + ", " + sqlLiteral((*start)[table.key[0]]) + ", ";
    return "SELECT json_group_array(json_array(id, parent_id, path, distance)) FROM " +
           (random.percent(50) ? "htree_ancestors(" + place : "htree_descendants(" + place + "NULL, ");
  }

  std::vector<const Relation*> lists;
  for (const Relation& relation : table.relations) {
    const bool fits = relation.toMany() && !relation.polymorphic() && !relation.target->visible().empty();
    const Request including{.table = &table, .query = {.includes = {{.relation = &relation}}}};
    if (fits && keepsToRole(role, {.requests = {including}})) lists.push_back(&relation);
  }
  const std::string operation = random.pick({"aggregate", "groupBy", lists.empty() ? "groupBy" : "findMany"});
  Request request{&table, {Verb::FindMany, operation, {Item()}}};
  if (operation == "aggregate" && random.percent(50)) choices.addPage(table, request.query);
  request.query.filter = random.percent(50) ? choices.filter(table) : Filter();
  if (!keepsToRole(role, {.requests = {request}})) return std::nullopt;

  Members arguments = prismaSpeller(random)->arguments(request);
  if (operation == "findMany") {
    addRelationAggregate(random, *random.pick(lists), table, arguments);
  } else {
    const auto [function, column] = anyAggregate(random, table);
    append(arguments, {{"_count", "true"}, {function, wrap(column, "true")}});
    if (operation == "groupBy") addGroups(random, table, arguments);
  }
  return "SELECT nested_read(" + sqlLiteral(table.name) + ", " + sqlLiteral(operation) + ", " +
         sqlLiteral(jsonObject(arguments)) + ", ";
}

}  // namespace relate::model
