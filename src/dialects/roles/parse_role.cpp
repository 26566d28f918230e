#include "dialects/roles/parse_role.h"

#include <algorithm>
#include <array>
#include <vector>

#include "base/enum_names.h"
#include "dialects/common/arguments.h"
#include "dialects/roles/rule_filters.h"
#include "schema/hidden_columns.h"

namespace relate::dialects {
namespace {

using request::ModelRules;
using request::RoleLimits;
using request::Rule;

constexpr auto kClaimTypes = std::to_array<EnumName<request::Claim::Type>>({
    {request::Claim::Type::String, "string"},
    {request::Claim::Type::Number, "number"},
    {request::Claim::Type::Boolean, "boolean"},
});

struct RoleLimit {
  std::string_view name;
  int64_t RoleLimits::*member;
};

constexpr auto kRoleLimits = std::to_array<RoleLimit>({
    {"max_depth", &RoleLimits::maxDepth},
    {"max_rows_read", &RoleLimits::maxRowsRead},
    {"max_rows_written", &RoleLimits::maxRowsWritten},
    {"max_request_bytes", &RoleLimits::maxRequestBytes},
    {"max_result_bytes", &RoleLimits::maxResultBytes},
    {"max_repeated_ms", &RoleLimits::maxRepeatedMs},
});

request::Claim parseClaim(const Node& node) {
  const bool isList = node.isArray() && node.size() == 1;
  const Node& name = isList ? node.at(0) : node;
  const auto type = name.isString() ? valueIn(kClaimTypes, name.text()) : std::nullopt;
  if (!type) failExpected(name, R"("string", "number", "boolean", or a list such as ["number"])");
  return {node.key(), *type, isList};
}

void parseLimit(const Node& node, RoleLimits& limits) {
  const RoleLimit* limit = findNamed(kRoleLimits, node.key());
  if (limit == nullptr)
    invalid(node, "there is no limit ", inQuotes(node.key()), choices(node.key(), namesIn(kRoleLimits)));
  if (!node.isInteger() || node.integer() < 0) failExpected(node, "an integer of 0 or more");
  limits.*limit->member = node.integer();
}

/// Checks the keys of a model's rules, and notes where each is.
ModelRules outlineModel(const schema::Table& table, const Node& node) {
  const Arguments verbs(node, {"read", "create", "update", "delete"});
  if (node.size() == 0) invalid(node, "a model needs a rule for read, create, update or delete");
  const auto outline = [&](std::string_view verb, std::initializer_list<std::string_view> keys) {
    const Node* rule = verbs.find(verb);
    if (rule != nullptr) Arguments(*rule, keys).required("where");
    if (rule != nullptr && table.isView && verb != "read")
      invalid(*rule, table.name, " is a view, which can only be read");
    return Rule{.at = rule};
  };
  return {&table, outline("read", {"where", "columns"}), outline("create", {"where", "columns", "set"}),
          outline("update", {"where", "check", "columns", "set"}), outline("delete", {"where", "cascades"})};
}

const schema::Column& columnNamed(const schema::Table& table, std::string_view name, const Node& at) {
  if (const schema::Column* column = findAnyColumn(table, name)) return *column;
  std::vector<std::string_view> names;
  for (const schema::Column& column : table.columns) names.emplace_back(column.name);
  invalid(at, table.name, " has no column ", inQuotes(name), name == "*" ? "; list each one" : didYouMean(name, names));
}

void requireTakesValues(const schema::Table& table, const schema::Column& column, const Node& at) {
  if (column.generated || schema::takesCommands(table, column)) invalid(at, column.name, " cannot be written");
}

void parseColumns(const schema::Table& table, const Node& list, bool writes, Rule& rule) {
  for (const Node& name : expectArray(list)) {
    const schema::Column& column = columnNamed(table, expectString(name), name);
    if (column.concealed) invalid(name, column.name, " is a hidden field, which no request can name");
    if (writes) requireTakesValues(table, column, name);
    rule.columns.push_back(&column);
  }
}

void parsePresets(const schema::Table& table, const Node& set, RuleFilters& filters, Rule& rule) {
  if (expectObject(set).size() == 0) invalid(set, "this sets no column");
  for (const Node& member : set) {
    const schema::Column& column = columnNamed(table, member.key(), member);
    requireTakesValues(table, column, member);
    if (column.purpose != schema::Purpose::Data) invalid(member, column.name, " is filled by the extension");
    if (schema::contains(rule.columns, &column) ||
        std::ranges::count(rule.presets, &column, &request::Preset::column) > 0) {
      invalid(member, column.name, " is preset, so it cannot be listed again in this rule");
    }
    rule.presets.push_back({&column, filters.valueAt(table, column, member)});
  }
}

/// The tables whose rows the delete of a row of `table` can take along.
std::vector<const schema::Table*> cascadeOf(const schema::Table& table) {
  std::vector<const schema::Table*> reached;
  for (size_t next = 0; next <= reached.size(); ++next) {
    for (const schema::ForeignKey* key : (next == 0 ? table : *reached[next - 1]).keysIn) {
      const bool isNew = std::ranges::count(reached, key->child) == 0;
      if (key->onDelete == schema::KeyAction::Cascade && isNew) reached.push_back(key->child);
    }
  }
  return reached;
}

void requireCascadesListed(const schema::Catalog& catalog, const schema::Table& table, const Node& rule) {
  std::vector<const schema::Table*> missing = cascadeOf(table);
  const Node* list = rule.find("cascades");
  if (list != nullptr) {
    for (const Node& name : expectArray(*list)) {
      const auto isNamed = [&](const schema::Table* reached) { return sameName(reached->name, expectString(name)); };
      if (std::erase_if(missing, isNamed) == 0) catalog.model(expectString(name), &name);
    }
  }
  if (missing.empty()) return;
  invalid(list != nullptr ? *list : rule, "deleting a row of ", table.name, " can delete rows of ",
          join(missing, ", ", [](const schema::Table* reached) { return reached->name; }),
          "; if you mean that, list them in \"cascades\"");
}

void parseModel(const schema::Catalog& catalog, RuleFilters& filters, ModelRules& model) {
  const schema::Table& table = *model.table;
  for (const RuleVerb& verb : kRuleVerbs) {
    Rule& rule = model.*verb.rule;
    if (rule.at == nullptr) continue;
    const bool writes = &rule == &model.create || &rule == &model.update;
    rule.where = &filters.filterAt(table, *rule.at->find("where"));
    const Node* check = rule.at->find("check");
    if (writes) rule.check = check != nullptr ? &filters.filterAt(table, *check) : rule.where;
    if (const Node* columns = rule.at->find("columns")) parseColumns(table, *columns, writes, rule);
    if (const Node* set = rule.at->find("set")) parsePresets(table, *set, filters, rule);
  }
  if (model.remove.isGranted()) requireCascadesListed(catalog, table, *model.remove.at);
}

request::RoleRules parseWhole(const Node& node, const schema::Catalog& catalog, Arena& arena) {
  const Arguments parts(node, {"claims", "limits", "models"});
  request::RoleRules role{.assumptions = arena.make(request::Slots(arena))};
  if (const Node* claims = parts.optional("claims")) {
    for (const Node& claim : expectObject(*claims)) role.claims.push_back(parseClaim(claim));
  }
  if (const Node* limits = parts.optional("limits")) {
    for (const Node& limit : expectObject(*limits)) parseLimit(limit, role.limits);
  }
  for (const Node& model : expectObject(parts.required("models"))) {
    const schema::Table& table = catalog.model(model.key(), &model);
    if (std::ranges::count(role.models, &table, &ModelRules::table) > 0) invalid(model, table.name, " is listed twice");
    role.models.push_back(outlineModel(table, model));
  }
  RuleFilters filters(role, catalog, arena);
  for (ModelRules& model : role.models) parseModel(catalog, filters, model);
  return role;
}

}  // namespace

request::RoleRules parseRole(const json::Node& role, const schema::Catalog& catalog, Arena& arena) {
  try {
    return parseWhole(role, catalog, arena);
  } catch (const Error& error) {
    if (!error.code()) throw;
    throw Error(Code::SchemaInvalid, error.problem(), error.path());
  }
}

}  // namespace relate::dialects
