#include "model/reader.h"
#include "model/spell.h"

namespace relate::model {
namespace {

Json keyObject(const Item& item) { return jsonObject(membersOf(item.key)); }

class DatrixSpeller : public Speller {
 public:
  explicit DatrixSpeller(Random& random) : Speller(random, Dialect::Datrix) {}

  Members arguments(const Request& request) override {
    const Step& step = request.step;
    const Item& first = step.items[0];
    if (step.verb == Verb::Update) return {{"id", idOf(first.key)}, {"data", object(first.data)}};
    if (step.verb == Verb::UpdateMany) return {{"where", filter(first.filter)}, {"data", object(first.data)}};
    const auto rows = each(step.items, [&](const Item& item) { return object(item.created); });
    return {{"data", step.verb == Verb::Create ? rows[0] : jsonArray(rows)}};
  }

 private:
  Json itemJson(Verb verb, const Item& item) {
    if (verb == Verb::Create) return object(item.created);
    if (verb == Verb::Update) {
      return jsonObject(
          {{"where", item.key.empty() ? filter(item.filter) : keyObject(item)}, {"data", object(item.data)}});
    }
    if (item.key.empty()) return "true";
    return random().percent(50) ? idOf(item.key) : keyObject(item);
  }

  Json operations(const Nested& nested, const Data& /*data*/) override {
    Members members;
    for (const Step& step : nested.steps) {
      const auto items = each(step.items, [&](const Item& item) { return itemJson(step.verb, item); });
      const bool toMany = nested.relation->toMany();
      if (nested.steps.size() == 1 && random().percent(40)) {
        if (step.verb == Verb::Set && toMany) return jsonArray(items);
        if (step.verb == Verb::Set && items[0][0] != '{') return items[0];
        if (step.verb == Verb::Disconnect && !toMany) return "null";
      }
      members.emplace_back(step.word, toMany ? oneOrMany(items) : items[0]);
    }
    random().shuffle(members);
    return jsonObject(members);
  }
};

class AtscriptSpeller : public Speller {
 public:
  explicit AtscriptSpeller(Random& random) : Speller(random, Dialect::Atscript) {}

  Members arguments(const Request& request) override {
    const Step& step = request.step;
    const bool many = step.verb == Verb::CreateMany || step.verb == Verb::UpdateEach;
    return {{"data", many ? rows(step) : row(step.items[0])}};
  }

 private:
  Json row(const Item& item) {
    Members all = membersOf(item.key);
    append(all, members(item.created.creates ? item.created : item.data));
    return jsonObject(all);
  }

  Json rows(const Step& step) {
    return jsonArray(each(step.items, [&](const Item& item) { return row(item); }));
  }

  Json operations(const Nested& nested, const Data& data) override {
    const Step& first = nested.steps[0];
    if (!nested.relation->toMany())
      return first.verb == Verb::Sync ? wrap(first.word, row(first.items[0])) : row(first.items[0]);
    if (data.creates || first.word == "array") return rows(first);
    Members members;
    for (const Step& step : nested.steps) members.emplace_back(step.word, rows(step));
    random().shuffle(members);
    return jsonObject(members);
  }
};

class DatafnSpeller : public Speller {
 public:
  explicit DatafnSpeller(Random& random) : Speller(random, Dialect::Datafn) {}

  /// In a mutation, `relations` comes last.
  Members arguments(const Request& request) override {
    if (request.step.verb == Verb::FindMany) return queryMembers(request.query);
    const Item& item = request.step.items[0];
    Members all;
    if (!item.key.empty()) all.emplace_back("id", idOf(item.key));
    if (request.step.verb == Verb::Delete) return all;
    const Data& data = item.created.creates ? item.created : item.data;
    if (request.step.verb != Verb::Update) all.emplace_back("record", object({data.columns, {}, data.mistakes}));
    all.emplace_back("relations", object({.relations = data.relations}));
    return all;
  }

 private:
  Json operations(const Nested& nested, const Data& /*data*/) override {
    return oneOrMany(each(nested.steps[0].items, [&](const Item& item) {
      Members reference = membersOf(item.metadata);
      if (nested.relation->polymorphic())
        reference.emplace_back("$resource", jsonString(nested.relation->target->name));
      if (reference.empty() && item.key.size() == 1 && random().percent(70)) return idOf(item.key);
      reference.emplace_back("$ref", idOf(item.key));
      return jsonObject(reference);
    }));
  }

  static void addTokens(const Query& query, const std::string& prefix, std::vector<Json>& tokens) {
    if (query.columns.empty()) tokens.push_back(jsonString(prefix + (query.withLink ? "*#" : "*")));
    for (const Column* column : query.columns) tokens.push_back(jsonString(prefix + column->name));
    for (const Query& include : query.includes) {
      if (include.idsOnly) {
        tokens.push_back(jsonString(prefix + include.relation->name));
      } else {
        addTokens(include, prefix + include.relation->name + '.', tokens);
      }
    }
  }

  Json sortKey(const Order& order) {
    const std::string& name = order.column->name;
    if (!order.descending) return jsonString(name);
    return jsonString(random().percent(50) ? '-' + name : name + ":desc");
  }

  Members queryMembers(const Query& query) {
    std::vector<Json> tokens;
    addTokens(query, "", tokens);
    Members members = {{"select", jsonArray(tokens)},
                       {"filters", filter(query.filter)},
                       {"sort", jsonArray(each(query.order, [&](const Order& order) { return sortKey(order); }))}};
    if (query.take) members.emplace_back("limit", std::to_string(*query.take));
    if (query.skip > 0) members.emplace_back("offset", std::to_string(query.skip));
    if (query.withTotal) members.emplace_back("count", "true");
    if (!query.cursor.empty()) members.emplace_back("cursor", wrap("after", jsonObject(membersOf(query.cursor))));
    return members;
  }
};

class MonospaceSpeller : public Speller {
 public:
  explicit MonospaceSpeller(Random& random) : Speller(random, Dialect::Monospace) {}

  Members arguments(const Request& request) override {
    const Step& step = request.step;
    Members members = queryMembers(request.query);
    if (!step.items[0].key.empty()) members.emplace_back("key", idOf(step.items[0].key));
    append(members, stepMembers(step, step.verb == Verb::CreateMany));
    return members;
  }

 private:
  Members stepMembers(const Step& step, bool many) {
    const Item& first = step.items[0];
    if (first.created.creates) {
      const auto rows = each(step.items, [&](const Item& item) { return object(item.created); });
      return {{"data", many ? jsonArray(rows) : rows[0]}};
    }
    if (step.verb == Verb::Connect) {
      return {{many ? "keys" : "key", many ? jsonArray(each(step.items, keyObject)) : keyObject(first)}};
    }
    Members members;
    if (step.verb == Verb::UpdateMany || step.verb == Verb::DeleteMany || step.verb == Verb::DisconnectMany) {
      members.emplace_back("filter", filter(first.filter));
    }
    if (step.verb == Verb::Update || step.verb == Verb::UpdateMany) members.emplace_back("data", object(first.data));
    return members;
  }

  Json operations(const Nested& nested, const Data& data) override {
    const bool toMany = nested.relation->toMany();
    const auto steps =
        each(nested.steps, [&](const Step& step) { return wrap(step.word, jsonObject(stepMembers(step, toMany))); });
    return data.creates && !toMany ? steps[0] : jsonArray(steps);
  }

  Members queryMembers(const Query& query) {
    std::vector<Json> fields = each(query.columns, [](const Column* column) { return jsonString(column->name); });
    if (fields.empty()) fields.emplace_back(R"("*")");
    for (const Query& include : query.includes) {
      const Members inner = queryMembers(include);
      fields.push_back(wrap(include.relation->name, inner.size() == 1 ? inner[0].second : jsonObject(inner)));
    }
    Members members = {{"fields", jsonArray(fields)}};
    const auto sortKey = [](const Order& order) {
      return wrap(order.column->name, wrap("direction", order.descending ? R"("desc")" : R"("asc")"));
    };
    if (!query.filter.empty()) members.emplace_back("filter", filter(query.filter));
    if (!query.order.empty()) members.emplace_back("sort", jsonArray(each(query.order, sortKey)));
    if (query.take) members.emplace_back("limit", std::to_string(*query.take));
    if (query.skip > 0) members.emplace_back("offset", std::to_string(query.skip));
    return members;
  }
};

}  // namespace

std::unique_ptr<Speller> datrixSpeller(Random& random) { return std::make_unique<DatrixSpeller>(random); }
std::unique_ptr<Speller> atscriptSpeller(Random& random) { return std::make_unique<AtscriptSpeller>(random); }
std::unique_ptr<Speller> datafnSpeller(Random& random) { return std::make_unique<DatafnSpeller>(random); }
std::unique_ptr<Speller> monospaceSpeller(Random& random) { return std::make_unique<MonospaceSpeller>(random); }

}  // namespace relate::model
