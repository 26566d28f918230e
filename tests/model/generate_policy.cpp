#include "model/choices.h"
#include "model/policy.h"
#include "model/reader.h"

namespace relate::model {
namespace {

class PolicyGenerator {
 public:
  PolicyGenerator(Random& random, Schema& schema, Tables& tables)
      : random_(random), schema_(schema), tables_(tables), choices_(random, schema, tables, Dialect::Prisma) {}

  Policy generate() && {
    std::vector<Table*> listed;
    for (Table& table : schema_.tables) {
      if (&table != schema_.log && (listed.empty() || isPolymorphicEnd(table) || random_.percent(92))) {
        listed.push_back(&table);
      }
    }
    random_.shuffle(listed);
    for (const Table* table : listed) {
      Filter where = rule(*table, table->ends.empty() ? 15 : 60);
      policy_.models[table].read.where = std::move(where);
    }
    for (const Table* table : listed) addWriteRules(*table);
    // Rules may test hidden columns, so they are hidden last.
    const int hiddenChance = random_.pick({0, 20, 40});
    for (Table* table : listed) addColumns(*table, hiddenChance);
    return std::move(policy_);
  }

 private:
  bool isPolymorphicEnd(const Table& table) const {
    return std::ranges::any_of(schema_.links,
                               [&](const Link& link) { return link.parent == &table && link.resource != nullptr; });
  }

  std::string addClaim(Claim claim) {
    std::string name = 'c' + std::to_string(policy_.claims.size());
    policy_.claims[name] = std::move(claim);
    return name;
  }

  /// Whether a rule may hold it: no part is empty, and none needs what only the write itself works out.
  static bool fitsRule(const Filter& filter) {
    if (filter.column != nullptr) return filter.column->role < Role::Stamp;
    if (filter.relation != nullptr && filter.relation->side == Side::Descendants) return false;
    return !filter.parts.empty() && std::ranges::all_of(filter.parts, fitsRule);
  }

  void addClaims(Filter& filter) {
    if (!filter.can.empty()) return;
    for (Filter& part : filter.parts) addClaims(part);
    if (filter.values.empty() || !random_.percent(60)) return;
    filter.claim = addClaim({filter.column, filter.test == Test::In || filter.test == Test::NotIn, filter.values});
  }

  static Filter can(const char* verb, const Filter& rule) { return {.parts = {rule}, .can = verb}; }

  Filter ruleCondition(const Table& table) {
    std::vector<const Relation*> ruled;
    for (const Relation& relation : table.relations) {
      const bool usable = !relation.polymorphic() && relation.side != Side::Descendants;
      if (usable && policy_.models.contains(relation.target)) ruled.push_back(&relation);
    }
    if (ruled.empty() || random_.percent(50)) {
      Filter filter = choices_.condition(table, random_.between(0, 3));
      return fitsRule(filter) ? filter : ruleCondition(table);
    }
    const Relation* relation = random_.pick(ruled);
    Filter through{.test = Test::Some, .relation = relation};
    through.parts = {can("read", *policy_.models[relation->target].read.where)};
    if (random_.percent(60)) return through;
    return {.test = random_.pick({Test::And, Test::Or, Test::Or}), .parts = {through, ruleCondition(table)}};
  }

  /// Mostly one that at least half of the rows pass, but not all.
  Filter rule(const Table& table, int allChance) {
    if (random_.percent(allChance)) return {};
    const Rows rows = tables_.all(table);
    Filter filter;
    for (int tries = 0; tries < 12; ++tries) {
      filter = ruleCondition(table);
      const size_t passed = Reader(tables_, Dialect::Prisma).matching(rows, filter).size();
      if (passed * 2 >= rows.size() && (passed < rows.size() || tries > 6)) break;
    }
    addClaims(filter);
    return filter;
  }

  void addWriteRules(const Table& table) {
    Grants& grants = policy_.models[&table];
    for (Rule* verb : {&grants.create, &grants.update, &grants.remove}) {
      if (random_.percent(93)) verb->where = random_.percent(20) ? can("read", *grants.read.where) : rule(table, 55);
    }
    if (grants.update.where && random_.percent(30)) grants.update.check = rule(table, 40);
    for (Rule* verb : {&grants.create, &grants.update}) {
      if (!verb->where || !table.ends.empty() || !random_.percent(10)) continue;
      const Column* column = table.column(random_.pick({"n", "s"}));
      const Value value = choices_.value(*column);
      verb->presets.push_back({{column, value}, addClaim({column, false, {value}})});
    }
  }

  void addColumns(Table& table, int hiddenChance) {
    Grants& grants = policy_.models[&table];
    for (Column& column : table.columns) {
      const bool isNeeded = column.notNull && isNull(column.fallback) && column.role != Role::Link;
      const bool namesRows = contains(table.key, &column) || (!table.ends.empty() && column.role == Role::Link);
      column.hidden =
          !isNeeded && !namesRows && random_.percent(column.role == Role::Data ? hiddenChance : hiddenChance / 2);
      if (!column.hidden) grants.read.columns.push_back(&column);
      for (Rule* verb : {&grants.create, &grants.update}) {
        if (!verb->where || verb->sets(&column) || column.role >= Role::Stamp) continue;
        if (random_.percent(column.hidden ? 70 : 96)) verb->columns.push_back(&column);
      }
    }
  }

  Random& random_;
  Schema& schema_;
  Tables& tables_;
  Choices choices_;
  Policy policy_;
};

void bindClaims(const Policy& policy, Filter& filter) {
  if (!filter.claim.empty()) filter.values = policy.claims.at(filter.claim).values;
  for (Filter& part : filter.parts) bindClaims(policy, part);
}

}  // namespace

Policy generatePolicy(Random& random, Schema& schema, Tables& tables) {
  return PolicyGenerator(random, schema, tables).generate();
}

Policy anotherUser(Random& random, const Schema& schema, Tables& tables, Policy policy) {
  Choices choices(random, schema, tables, Dialect::Prisma);
  for (auto& [name, claim] : policy.claims) {
    if (claim.isList) claim.values.resize(static_cast<size_t>(random.between(0, 5)));
    for (Value& value : claim.values) {
      if (isNull(value) || random.percent(50)) value = choices.value(*claim.column);
    }
  }
  for (auto& [table, grants] : policy.models) {
    for (Rule* rule : {&grants.read, &grants.create, &grants.update, &grants.remove}) {
      if (rule->where) bindClaims(policy, *rule->where);
      if (rule->check) bindClaims(policy, *rule->check);
      for (Preset& preset : rule->presets) preset.cell.value = policy.claims.at(preset.claim).values[0];
    }
  }
  return policy;
}

}  // namespace relate::model
