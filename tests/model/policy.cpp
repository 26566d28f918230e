#include "model/policy.h"

#include "model/vocabulary.h"

namespace relate::model {
namespace {

Json claimJson(const std::string& name) { return wrap("$claim", jsonString(name)); }

Json valuesJson(const std::vector<Value>& values, Type type, bool isList) {
  const auto items = each(values, [&](const Value& value) { return jsonOf(value, type); });
  return isList ? jsonArray(items) : (items.empty() ? "null" : items[0]);
}

Json conditionJson(const Filter& filter) {
  if (!filter.can.empty()) return wrap("$can", jsonString(filter.can));
  const char* word = testWord(Dialect::Prisma, filter.test);
  if (filter.column != nullptr) {
    const bool isList = filter.test == Test::In || filter.test == Test::NotIn;
    const Json operand =
        filter.claim.empty() ? valuesJson(filter.values, filter.column->type, isList) : claimJson(filter.claim);
    return wrap(filter.column->name, filter.test == Test::Equals ? operand : wrap(word, operand));
  }
  const auto parts = each(filter.parts, conditionJson);
  if (filter.relation == nullptr) return wrap(word, filter.test == Test::Not ? parts[0] : jsonArray(parts));
  if (!filter.relation->toMany()) word = filter.test == Test::Some ? "is" : "isNot";
  return wrap(filter.relation->name, wrap(word, parts[0]));
}

Json whereJson(const Filter& filter) { return filter.empty() ? "true" : conditionJson(filter); }

Members ruleMembers(const Rule& rule) {
  Members members = {{"where", whereJson(*rule.where)}};
  if (rule.check) members.emplace_back("check", whereJson(*rule.check));
  const auto names = each(rule.columns, [](const Column* column) { return jsonString(column->name); });
  if (!names.empty()) members.emplace_back("columns", jsonArray(names));
  for (const Preset& preset : rule.presets) {
    members.emplace_back("set", wrap(preset.cell.column->name, claimJson(preset.claim)));
  }
  return members;
}

Json grantsJson(const Schema& schema, const Grants& grants) {
  Members verbs = {{"read", jsonObject(ruleMembers(grants.read))}};
  if (grants.create.where) verbs.emplace_back("create", jsonObject(ruleMembers(grants.create)));
  if (grants.update.where) verbs.emplace_back("update", jsonObject(ruleMembers(grants.update)));
  if (grants.remove.where) {
    Members members = ruleMembers(grants.remove);
    members.emplace_back("cascades",
                         jsonArray(each(schema.tables, [](const Table& table) { return jsonString(table.name); })));
    verbs.emplace_back("delete", jsonObject(members));
  }
  return jsonObject(verbs);
}

}  // namespace

bool Rule::sets(const Column* column) const {
  return std::ranges::any_of(presets, [&](const Preset& preset) { return preset.cell.column == column; });
}

const Grants* Policy::find(const Table& table) const {
  const auto found = models.find(&table);
  return found == models.end() ? nullptr : &found->second;
}

bool Policy::has(const Relation& relation) const {
  return models.contains(relation.target) && (relation.side != Side::Join || models.contains(relation.link->child));
}

std::string policySql(const Schema& schema, const Policy& policy) {
  Members claims;
  for (const auto& [name, claim] : policy.claims) {
    const Type type = claim.column->type;
    const Json word = jsonString(type == Type::Integer ? "number" : (type == Type::Boolean ? "boolean" : "string"));
    claims.emplace_back(name, claim.isList ? jsonArray({word}) : word);
  }
  Members models;
  for (const Table& table : schema.tables) {
    if (const Grants* grants = policy.find(table)) models.emplace_back(table.name, grantsJson(schema, *grants));
  }
  const Json role = jsonObject({{"claims", jsonObject(claims)}, {"models", jsonObject(models)}});
  return "SELECT relate_define(" + sqlLiteral(wrap("roles", wrap("user", role))) + ") IS NULL;";
}

Members optionsOf(const Policy& policy) {
  Members claims;
  for (const auto& [name, claim] : policy.claims) {
    claims.emplace_back(name, valuesJson(claim.values, claim.column->type, claim.isList));
  }
  return {{"role", R"("user")"}, {"claims", jsonObject(claims)}};
}

}  // namespace relate::model
