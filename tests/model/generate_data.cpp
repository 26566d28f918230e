#include "model/call_generator.h"

namespace relate::model {
namespace {

/// No outcome is promised for the steps on the way to a link through a tenant column, or for other operators than a
/// plain link beside a new value for that column.
void simplifyTenantLink(const Data& data, Nested& nested) {
  const Column* tenant = nested.relation->link->columns[0];
  if (nested.relation->side != Side::KeyHere || tenant->role != Role::Tenant || nested.steps.empty()) return;
  nested.steps.resize(1);
  const auto sets = [&](const Assignment& assignment) { return assignment.cell.column == tenant; };
  if (std::ranges::any_of(data.columns, sets) && nested.steps[0].verb != Verb::Connect) nested.steps.clear();
}

}  // namespace

Data CallGenerator::data(const Place& place, const Row* row, bool creates, bool nests) {
  Data data{.creates = creates};
  const bool onlyLinks = speaks(Dialect::Datafn) && root_.verb == Verb::Update;
  const bool whole = creates || (root_.verb == Verb::Replace && place.via == nullptr);
  if (!onlyLinks) addColumns(place, whole, data);
  for (const Relation& relation : place.table.relations) {
    if (nests && mayNest(place, relation, data) && random_.percent(nestingChance(place, relation, whole))) {
      Nested made = nested(place, relation, row, creates);
      if (!creates) simplifyTenantLink(data, made);
      if (!made.steps.empty()) data.relations.push_back(std::move(made));
    }
  }
  random_.shuffle(data.relations);
  if (!onlyLinks) addRawLinks(place, whole, data);
  if (random_.percent(1) && !onlyLinks) addMistake(place, data);
  return data;
}

void CallGenerator::addMistake(const Place& place, Data& data) {
  const Table& table = place.table;
  Members choices = {{"nope", "1"}};
  if (table.ends.empty()) choices.emplace_back("n", random_.pick({R"("many")", "2.5", "[1]"}));
  for (const Relation& relation : table.relations) {
    if (speaks(Dialect::Atscript) && place.via != nullptr && !data.creates) break;
    choices.emplace_back(relation.name, wrap(speaks(Dialect::Monospace) ? "connect" : "_connect", "1"));
  }
  const std::string& name = data.mistakes.emplace_back(random_.pick(choices)).first;
  data.mistakeCodes = {name == "nope" ? "UNKNOWN_FIELD" : "INVALID_VALUE"};
  if (name == "ancestors" || name == "descendants") data.mistakeCodes = {"UNSUPPORTED"};
  std::erase_if(data.columns, [&](const Assignment& assignment) { return assignment.cell.column->name == name; });
  std::erase_if(data.relations, [&](const Nested& nested) { return nested.relation->name == name; });
}

void CallGenerator::addColumns(const Place& place, bool whole, Data& data) {
  for (const Column* column : place.table.visible()) {
    if (random_.percent(columnChance(place, *column, whole, data.creates))) {
      data.columns.push_back(column->role == Role::Data ? assignment(*column, data.creates)
                                                        : keyAssignment(place.table, *column, data.creates));
    }
  }
}

int CallGenerator::columnChance(const Place& place, const Column& column, bool whole, bool creates) const {
  const Table& table = place.table;
  if (column.role == Role::Stamp || column.role == Role::Path) return 5;
  if (column.role == Role::Tenant && whole) return creates && place.supplied(&column) ? 20 : 100;
  if (column.role == Role::Tenant) return keyChance_;
  const bool numbered = table.numbersRows() && &column == table.key[0];
  const bool defaulted = !isNull(column.fallback) && tables_.find(table, {{&column, column.fallback}}) == nullptr;
  const bool needed = whole && column.notNull && !numbered && !defaulted;
  const auto chance = [&](int inWhole, int inPart) { return needed ? 99 : (whole ? inWhole : inPart); };
  if (column.role == Role::Key) return chance(30, keyChance_);
  if (column.role == Role::Position || column.role == Role::Slug) return chance(70, 15);
  return column.role == Role::Data ? chance(50, 50) : 0;
}

Assignment CallGenerator::keyAssignment(const Table& table, const Column& column, bool creates) {
  if (column.role == Role::Stamp || column.role == Role::Path) return {{&column, choices_.value(column)}};
  if (column.type == Type::Integer && !creates && speaks(Dialect::Prisma) && random_.percent(25)) {
    return {{&column, column.role == Role::Key ? 30 : 1}, "increment"};
  }
  if (!column.notNull && random_.percent(8)) return {{&column, {}}};
  const Row* twin = column.role == Role::Slug && random_.percent(15) ? choices_.row(table) : nullptr;
  return {choices_.cellsFor(table, {&column}, twin)[0]};
}

Assignment CallGenerator::assignment(const Column& column, bool creates) {
  if (random_.percent(column.notNull ? 1 : 10)) return {{&column, {}}};
  Assignment assignment{{&column, choices_.value(column)}};
  if (column.type == Type::Integer && !creates && speaks(Dialect::Prisma) && random_.percent(50)) {
    assignment.arithmetic = random_.pick({"increment", "decrement", "multiply", "divide"});
  }
  return assignment;
}

void CallGenerator::addRawLinks(const Place& place, bool whole, Data& data) {
  for (const Link& link : schema_.links) {
    const auto fills = [&](const Nested& nested) {
      return nested.relation->link == &link && nested.relation->side == Side::KeyHere;
    };
    if (link.child != &place.table || link.resource != nullptr || place.wired(link.columns.back())) continue;
    if (link.columns.back()->role == Role::Tenant) continue;
    if (std::ranges::any_of(data.relations, fills)) continue;
    if (!random_.percent(whole && link.required() ? 99 : (whole ? 30 : keyChance_))) continue;
    addRawLink(link, data);
  }
}

void CallGenerator::addRawLink(const Link& link, Data& data) {
  Rows free = tables_.all(*link.parent);
  if (free.empty() && !link.required()) return;
  std::erase_if(free, [&](const Row* parent) { return link.unique && !tables_.children(*parent, link).empty(); });
  const Cells target = choices_.cellsFor(*link.parent, link.parentColumns, choices_.row(*link.parent, free));
  for (size_t i = 0; i < target.size(); ++i) {
    if (link.columns[i]->role == Role::Tenant) continue;
    const bool clear = !link.columns[i]->notNull && random_.percent(10);
    data.columns.push_back({{link.columns[i], clear ? Value() : target[i].value}});
  }
}

bool CallGenerator::mayNest(const Place& place, const Relation& relation, const Data& data) const {
  const auto named = [&](const Nested& other) { return other.relation->name == relation.name; };
  if (!relation.writable() || std::ranges::any_of(data.relations, named)) return false;
  if (relation.polymorphic() && !speaks(Dialect::Datafn)) return false;
  if (relation.side == Side::KeyHere && place.wired(relation.link->columns.back())) return false;
  // A TO patch takes no operators.
  return !speaks(Dialect::Atscript) || place.via == nullptr || data.creates;
}

int CallGenerator::nestingChance(const Place& place, const Relation& relation, bool whole) const {
  const int depth = static_cast<int>(place.above.size());
  if (relation.side == Side::KeyHere && relation.link->columns.back()->role == Role::Tenant) return whole ? 5 : 20;
  if (whole && relation.side == Side::KeyHere && relation.link->required()) return depth < 3 ? 50 : 0;
  // Only datafn reaches these, so they need the larger share.
  if (relation.polymorphic()) return 45;
  if (depth == 0) return (whole ? 70 : 120) / static_cast<int>(place.table.relations.size());
  return depth < 3 ? deeperChance_ / static_cast<int>(place.table.relations.size()) : 0;
}

std::vector<Operator> CallGenerator::nestedOperators(const Place& place, const Relation& relation, bool creates) const {
  if (speaks(Dialect::Datafn)) {
    if (datafnOperator_.verb == Verb::ModifyLink && relation.side != Side::Join) return {};
    return {datafnOperator_};
  }
  if (speaks(Dialect::Atscript) && !relation.toMany()) {
    if (creates) return {{Verb::Create, "object"}};
    if (root_.verb == Verb::Replace || relation.side != Side::KeyHere) return {};
    return {{Verb::Update, "patch"}};
  }
  if (speaks(Dialect::Atscript) && root_.verb == Verb::Replace && place.via == nullptr) return {{Verb::Sync, "array"}};
  return operators(call_.dialect, (relation.toMany() ? kToMany : kToOne) | (creates ? kInCreate : 0));
}

Nested CallGenerator::nested(const Place& parent, const Relation& relation, const Row* row, bool creates) {
  Place place{*relation.target, &relation, row != nullptr && !creates ? tables_.related(*row, relation) : Rows(),
              parent.above};
  place.above.push_back(&parent.table);
  std::vector<Operator> chosen = nestedOperators(parent, relation, creates);
  std::erase_if(chosen, [&](const Operator& choice) {
    const bool needsRow = choice.verb == Verb::Update || choice.verb == Verb::Delete || choice.verb == Verb::ModifyLink;
    const bool needsTarget = choice.verb == Verb::Connect || choice.verb == Verb::Set;
    const bool nestsData = choice.verb == Verb::Create || choice.verb == Verb::Update;
    const bool circular = speaks(Dialect::Datrix) && nestsData && contains(place.above, &place.table);
    return circular || (((needsRow && place.likely.empty()) || (needsTarget && tables_.all(place.table).empty())) &&
                        random_.percent(90));
  });
  const bool single = !relation.toMany() && (creates || speaks(Dialect::Datrix));
  const size_t count = single ? 1 : random_.pick({1U, 1U, 1U, 2U, 2U, 3U});
  while (chosen.size() > count) chosen.erase(chosen.begin() + random_.between(0, static_cast<int>(chosen.size()) - 1));
  if (speaks(Dialect::Prisma) || speaks(Dialect::Monospace)) random_.shuffle(chosen);
  Nested nested{&relation};
  for (const Operator& choice : chosen) nested.steps.push_back(step(place, choice));
  return nested;
}

}  // namespace relate::model
