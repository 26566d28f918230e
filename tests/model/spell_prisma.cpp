#include "model/reader.h"
#include "model/spell.h"

namespace relate::model {
namespace {

Json orderJson(const Order& order) {
  Json json = order.descending ? R"("desc")" : R"("asc")";
  if (order.nullsLast) json = jsonObject({{"sort", json}, {"nulls", *order.nullsLast ? R"("last")" : R"("first")"}});
  json = order.column != nullptr ? wrap(order.column->name, json) : wrap(order.counted->name, wrap("_count", json));
  for (size_t steps = order.path.size(); steps > 0; --steps) json = wrap(order.path[steps - 1]->name, json);
  return json;
}

class PrismaSpeller : public Speller {
 public:
  explicit PrismaSpeller(Random& random) : Speller(random, Dialect::Prisma) {}

  Members arguments(const Request& request) override {
    const Step& step = request.step;
    const Item& first = step.items[0];
    Members members = queryMembers(*request.table, request.query);
    if (step.verb == Verb::Create) members.emplace_back("data", object(first.created));
    if (step.verb == Verb::CreateMany) return createMany(step);
    if (step.verb != Verb::Create && step.verb <= Verb::FindUnique) append(members, aimed(*request.table, step, first));
    return members;
  }

 private:
  /// The item's key, with its filter and metadata beside it.
  Json unique(const Table& table, const Item& item) {
    const Cells& key = item.key;
    Members members = membersOf(key);
    if (key.size() > 1 && (key[0].index == nullptr || key[0].index->plain()) && random().percent(40)) {
      members = {{join(each(key, [](const Cell& cell) { return cell.column->name; }), "_"), jsonObject(members)}};
    }
    if (!item.filter.empty()) members.emplace_back("AND", filter(item.filter));
    const bool bare = item.metadata.empty() && item.filter.empty() && table.key == Columns{key[0].column};
    return bare && random().percent(40) ? idOf(key) : withLink(members, item.metadata);
  }

  static Json withLink(Members members, const Cells& metadata) {
    if (!metadata.empty()) members.emplace_back("$link", jsonObject(membersOf(metadata)));
    return jsonObject(members);
  }

  Members createMany(const Step& step) {
    Members members = {{"data", jsonArray(each(step.items, [&](const Item& item) { return object(item.created); }))}};
    if (step.skipDuplicates) members.emplace_back("skipDuplicates", "true");
    return members;
  }

  /// `where`, and the data that the verb takes.
  Members aimed(const Table& table, const Step& step, const Item& item) {
    Members members;
    if (!item.key.empty() || !item.filter.empty() || step.verb == Verb::UpdateMany) {
      members.emplace_back("where", item.key.empty() ? filter(item.filter) : unique(table, item));
    }
    if (item.created.creates) members.emplace_back("create", object(item.created));
    if (step.verb == Verb::Upsert) members.emplace_back("update", object(item.data));
    if (step.verb == Verb::Update || step.verb == Verb::UpdateMany) members.emplace_back("data", object(item.data));
    return members;
  }

  Json itemJson(const Table& table, const Step& step, const Item& item) {
    switch (step.verb) {
      case Verb::Create:
      case Verb::Sync: {
        Members row = membersOf(item.key);
        append(row, members(item.created));
        return withLink(row, item.metadata);
      }
      case Verb::Connect:
      case Verb::Set:
      case Verb::Disconnect:
      case Verb::Delete:
        if (!item.key.empty()) return unique(table, item);
        return item.filter.empty() ? "true" : filter(item.filter);
      case Verb::DeleteMany:
        return filter(item.filter);
      default:
        const Members members = aimed(table, step, item);
        return members.size() == 1 && random().percent(50) ? members[0].second : jsonObject(members);
    }
  }

  Json operations(const Nested& nested, const Data& /*data*/) override {
    const Relation& relation = *nested.relation;
    Members members;
    for (const Step& step : nested.steps) {
      if (step.verb == Verb::CreateMany) {
        members.emplace_back(step.word, jsonObject(createMany(step)));
        continue;
      }
      const auto items = each(step.items, [&](const Item& item) { return itemJson(*relation.target, step, item); });
      if (nested.steps.size() == 1 && random().percent(30)) {
        if (step.verb == Verb::Set) return jsonArray(items);
        if (step.verb == Verb::Connect && !relation.toMany() && items[0][0] != '{') return items[0];
        if (step.verb == Verb::Disconnect && items[0] == "true") return "null";
      }
      const Json list = step.verb == Verb::Sync ? jsonArray(items) : oneOrMany(items);
      members.emplace_back(step.word, relation.toMany() ? list : items[0]);
    }
    return jsonObject(members);
  }

  Members queryMembers(const Table& table, const Query& query) {
    Members members;
    if (!query.filter.empty()) members.emplace_back("where", filter(query.filter));
    if (!query.order.empty()) members.emplace_back("orderBy", oneOrMany(each(query.order, orderJson)));
    if (!query.cursor.empty()) members.emplace_back("cursor", unique(table, {query.cursor}));
    if (!query.distinct.empty()) members.emplace_back("distinct", jsonArray({jsonString(query.distinct[0]->name)}));
    if (query.skip > 0) members.emplace_back("skip", std::to_string(query.skip));
    if (query.take) members.emplace_back("take", std::to_string(*query.take));
    if (query.levels) members.emplace_back("recursive", *query.levels == 0 ? "true" : std::to_string(*query.levels));
    addSelection(table, query, members);
    return members;
  }

  void addSelection(const Table& table, const Query& query, Members& members) {
    Members shown = relationMembers(query.includes);
    if (!query.counts.empty()) shown.emplace_back("_count", wrap("select", jsonObject(relationMembers(query.counts))));
    if (query.withLink) shown.emplace_back("$link", "true");
    const bool selects =
        !query.columns.empty() && (random().percent(70) || std::ranges::any_of(query.columns, &Column::hidden));
    Members omitted;
    for (const Column* column : query.columns) {
      if (column->hidden) shown.emplace_back(column->name, "true");
    }
    for (const Column* column : query.columns.empty() ? Columns() : table.visible()) {
      if (contains(query.columns, column) == selects) (selects ? shown : omitted).emplace_back(column->name, "true");
    }
    if (!shown.empty()) members.emplace_back(selects ? "select" : "include", jsonObject(shown));
    if (!omitted.empty()) members.emplace_back("omit", jsonObject(omitted));
  }

  Members relationMembers(const std::vector<Query>& queries) {
    Members members;
    for (const Query& query : queries) {
      const Members inner = queryMembers(*query.relation->target, query);
      members.emplace_back(query.relation->name, inner.empty() ? "true" : jsonObject(inner));
    }
    return members;
  }
};

}  // namespace

std::unique_ptr<Speller> prismaSpeller(Random& random) { return std::make_unique<PrismaSpeller>(random); }

}  // namespace relate::model
