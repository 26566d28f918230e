#include "model/call_generator.h"

namespace relate::model {
namespace {

bool merges(Verb verb) { return verb == Verb::Sync || verb == Verb::Merge; }

/// Makes the item write the cell: to its row, or to the join row of `relation`.
void assign(const Relation& relation, Verb verb, const Cell& cell, Item& item) {
  if (relation.side == Side::Join) return item.metadata.push_back(cell);
  Data& data = merges(verb) ? item.created : item.data;
  std::erase_if(data.columns, [&](const Assignment& other) { return other.cell.column == cell.column; });
  data.columns.push_back({cell});
}

/// The table that has the relation.
const Table& ownerOf(const Relation& relation) { return *relation.link->parent; }

bool isChildList(const Relation& relation) { return relation.side == Side::KeyThere && relation.toMany(); }

}  // namespace

const Relation* CallGenerator::pickRelation(const std::function<bool(const Relation&)>& wanted) {
  std::vector<const Relation*> found;
  for (const Table& table : schema_.tables) {
    for (const Relation& relation : table.relations) {
      const bool list = relation.side == Side::KeyThere || relation.side == Side::Join;
      if (list && !relation.polymorphic() && wanted(relation)) found.push_back(&relation);
    }
  }
  return found.empty() ? nullptr : random_.pick(found);
}

Row* CallGenerator::pickParent(const Relation& relation, size_t least) {
  Rows rows = tables_.all(ownerOf(relation));
  std::erase_if(rows, [&](const Row* row) { return tables_.related(*row, relation).size() < least; });
  return rows.empty() ? nullptr : random_.pick(choices_.ofTenant(rows));
}

Step CallGenerator::emptyStep(Verb verb, unsigned place) const {
  const std::vector<Operator> known = operators(call_.dialect, place);
  return {verb, std::ranges::find(known, verb, &Operator::verb)->word};
}

void CallGenerator::addUpdate(const Row& row, const Nested& nested) {
  Request request{row.table, emptyStep(Verb::Update, kRoot)};
  if (speaks(Dialect::Datafn)) request.step.word = nested.steps[0].word;
  request.step.items.push_back({.key = row.cells(row.table->key), .data = {.relations = {nested}}});
  if (speaks(Dialect::Prisma)) request.query = choices_.shape(*row.table, random_.between(0, 1));
  if (speaks(Dialect::Prisma) && request.query.includes.empty())
    request.query.includes.push_back({.relation = nested.relation});
  call_.requests.push_back(std::move(request));
}

void CallGenerator::addFilling(const Relation& relation) {
  const Row* parent = pickParent(relation, 0);
  if (parent == nullptr || !speaks(Dialect::Prisma) || !relation.toMany()) return;
  root_ = {Verb::Update};
  const Place place{*relation.target, &relation, {}, {parent->table}};
  Step step = emptyStep(relation.side == Side::Join ? Verb::Connect : Verb::Create, kToMany);
  for (int count = 2; count > 0; --count) step.items.push_back(item(place, step));
  addUpdate(*parent, {&relation, {step}});
}

Step CallGenerator::listOf(const Relation& relation, Verb verb, const Rows& rows, bool numbered) {
  const Table& table = *relation.target;
  const Place place{table, &relation, rows, {&ownerOf(relation)}};
  Step step = emptyStep(verb, verb == Verb::UpdateEach ? kRoot : kToMany);
  for (const Row* row : rows) {
    Item item{.key = row->cells(table.key), .created = {.creates = merges(verb)}};
    if (verb == Verb::Upsert) item.created = data(place, nullptr, true, false);
    if (merges(verb) && table.ends.empty() && random_.percent(25))
      item.created.columns.push_back(assignment(*table.column("n"), true));
    if (merges(verb) && relation.toMany()) varyName(place, verb, row, item);
    if (numbered) assign(relation, verb, {relation.link->position, std::ssize(step.items)}, item);
    step.items.push_back(std::move(item));
  }
  return step;
}

void CallGenerator::addSideBySide(const std::vector<Part>& parts) {
  if (speaks(Dialect::Atscript) && parts[0].parent->table == parts.back().parent->table && random_.percent(50)) {
    Request& request = call_.requests.emplace_back(Request{parts[0].parent->table, emptyStep(Verb::UpdateEach, kRoot)});
    for (const Part& part : parts) request.step.items.push_back(part.item(Verb::UpdateEach));
    return;
  }
  for (const Part& part : parts) addUpdate(*part.parent, part.nested);
}

void CallGenerator::addBelow(const Row& top, const Relation& relation, const std::vector<Part>& parts,
                             const Rows& others) {
  const bool syncs = parts.size() == 1 || random_.percent(50);
  Step step = syncs ? listOf(relation, Verb::Sync, others, false) : emptyStep(Verb::Update, kToMany);
  for (const Part& part : parts) step.items.push_back(part.item(step.verb));
  addUpdate(top, {&relation, {step}});
}

Item CallGenerator::Part::item(Verb verb) const {
  Item item{.key = parent->cells(parent->table->key)};
  (merges(verb) ? item.created : item.data) = {.relations = {nested}, .creates = merges(verb)};
  return item;
}

std::vector<CallGenerator::Part> CallGenerator::partsOfMove(Row& giver, const Relation& from, Row& taker,
                                                            const Relation& to) {
  Rows left = tables_.related(giver, from);
  Rows taken = tables_.related(taker, to);
  Row* child = random_.pick(left);
  if (random_.percent(95)) std::erase(left, child);
  if (&to == &from && !taken.empty() && (!to.toMany() || random_.percent(30))) {
    left.push_back(taken.back());
    taken.pop_back();
  }
  Verb verb = Verb::Sync;
  if (to.toMany() && random_.percent(25)) verb = speaks(Dialect::Prisma) ? Verb::Connect : Verb::Merge;
  // An item cannot give a key that holds the old parent, and be the child of the new one.
  if (contains(to.target->key, to.link->columns.back()) && random_.percent(90)) {
    if (!speaks(Dialect::Prisma)) return {};
    verb = Verb::Connect;
  }
  if (verb != Verb::Sync || !to.toMany()) taken.clear();
  if (!contains(taken, child)) taken.push_back(child);
  if (!from.toMany() && left.size() != 1) return {};
  const auto part = [&](Row& parent, const Relation& relation, Verb does, Rows rows) {
    const bool numbered = relation.link->position != nullptr && does == Verb::Sync && random_.percent(80);
    random_.shuffle(rows);
    return Part{&parent, {&relation, {listOf(relation, does, rows, numbered)}}};
  };
  return {part(taker, to, verb, taken), part(giver, from, Verb::Sync, left)};
}

void CallGenerator::addMove() {
  const auto holdsChildren = [&](const Relation& relation) {
    return relation.side == Side::KeyThere && (relation.toMany() || speaks(Dialect::Atscript));
  };
  const Relation* from =
      pickRelation([&](const Relation& other) { return holdsChildren(other) && other.link->position != nullptr; });
  if (from == nullptr || random_.percent(50)) from = pickRelation(holdsChildren);
  if (from == nullptr) return;
  Row* giver = pickParent(*from, 1);
  if (giver == nullptr) return addFilling(*from);
  const Relation* to = from;
  if (random_.percent(20))
    to = pickRelation([&](const Relation& other) { return holdsChildren(other) && other.target == from->target; });

  // A row above both parents lets one request reach them, or drop the old one.
  const Relation* above =
      pickRelation([&](const Relation& other) { return other.toMany() && other.target == giver->table; });
  Rows tops = above != nullptr ? tables_.all(ownerOf(*above)) : Rows();
  std::erase_if(tops, [&](const Row* row) { return !contains(tables_.related(*row, *above), giver); });
  Row* top = tops.empty() ? nullptr : random_.pick(tops);
  Rows siblings = top != nullptr ? tables_.related(*top, *above) : Rows();
  std::erase(siblings, giver);
  const bool nests =
      !siblings.empty() && &ownerOf(*to) == giver->table && speaks(Dialect::Prisma) && random_.percent(85);
  Rows takers = nests ? siblings : tables_.all(ownerOf(*to));
  if (to == from) std::erase(takers, giver);
  if (takers.empty()) return;
  Row* taker = random_.pick(choices_.ofTenant(takers));

  std::vector<Part> parts = partsOfMove(*giver, *from, *taker, *to);
  if (parts.empty()) return;
  if (top != nullptr && isChildList(*above) && random_.percent(30)) {
    parts.pop_back();
    if (!nests) parts.push_back({top, {above, {listOf(*above, Verb::Sync, siblings, false)}}});
  }
  random_.shuffle(parts);
  if (!nests) return addSideBySide(parts);
  std::erase(siblings, taker);
  addBelow(*top, *above, parts, siblings);
}

void CallGenerator::addTenantChange() {
  const auto throughTenant = [](const Relation& relation) { return relation.link->columns[0]->role == Role::Tenant; };
  const Relation* down =
      pickRelation([&](const Relation& other) { return other.side == Side::KeyThere && throughTenant(other); });
  const Row* row = down != nullptr ? choices_.row(*down->target) : nullptr;
  if (row == nullptr) return;
  const Column* column = down->link->columns[0];
  std::optional<Value> tenant;
  Data data;
  for (const Relation& relation : row->table->relations) {
    if (relation.side != Side::KeyHere || !throughTenant(relation) || random_.percent(10)) continue;
    const Column* theirs = relation.link->parentColumns[0];
    Rows parents = tables_.all(*relation.target);
    std::erase_if(parents, [&](const Row* parent) {
      return tenant ? (*parent)[theirs] != *tenant : (*parent)[theirs] == (*row)[column];
    });
    if (parents.empty()) continue;
    const Row& parent = *random_.pick(parents);
    tenant = parent[theirs];
    Step step = emptyStep(Verb::Connect, kToOne);
    step.items.push_back({parent.cells(parent.table->key)});
    data.relations.push_back({&relation, {step}});
  }
  if (!tenant) return;
  if (random_.percent(30)) data.columns.push_back({{column, *tenant}});
  call_.requests.push_back({row->table, emptyStep(Verb::Update, kRoot)});
  call_.requests[0].step.items.push_back({.key = row->cells(row->table->key), .data = data});
}

Verb CallGenerator::reorderingVerb(bool joined) {
  if (speaks(Dialect::Atscript)) return random_.pick({Verb::Sync, Verb::Merge, Verb::Update, Verb::UpdateEach});
  if (speaks(Dialect::Datafn)) return random_.pick({Verb::Connect, Verb::ModifyLink});
  if (speaks(Dialect::Datrix)) return Verb::Update;
  return joined ? random_.pick({Verb::Sync, Verb::Set, Verb::Connect})
                : random_.pick({Verb::Sync, Verb::Update, Verb::Upsert});
}

Step CallGenerator::shift(const Column& column, const Rows& rows, unsigned place) {
  Step step = emptyStep(Verb::UpdateMany, place);
  Item& item = step.items.emplace_back();
  item.data.columns.push_back({{&column, 1}, random_.pick({"increment", "decrement"})});
  const Value& bound = (*random_.pick(rows))[&column];
  if (!isNull(bound) && random_.percent(30)) item.filter = {Test::GreaterOrEqual, &column, {bound}};
  return step;
}

void CallGenerator::addReordering() {
  const auto orderOf = [](const Relation& relation) {
    return relation.link->position != nullptr || relation.side == Side::Join ? relation.link->position
                                                                             : relation.target->column("slug");
  };
  const Relation* relation = pickRelation([&](const Relation& other) {
    const bool joined = other.side == Side::Join;
    if (speaks(Dialect::Datrix) && other.target == &ownerOf(other)) return false;
    return other.toMany() && orderOf(other) != nullptr &&
           (speaks(Dialect::Prisma) || joined == speaks(Dialect::Datafn));
  });
  if (relation == nullptr) return;
  const Row* parent = pickParent(*relation, 2);
  if (parent == nullptr) return addFilling(*relation);
  const Column& column = *orderOf(*relation);
  const bool joined = relation->side == Side::Join;
  const Rows rows = tables_.related(*parent, *relation);
  root_ = {Verb::Update};

  if (!joined && column.role == Role::Position && speaks(Dialect::Prisma) && random_.percent(25)) {
    if (random_.percent(70)) return addUpdate(*parent, {relation, {shift(column, rows, kToMany)}});
    return call_.requests.push_back({relation->target, shift(column, rows, kRoot)});
  }
  const Verb verb = reorderingVerb(joined);
  const bool renumbers = column.role == Role::Position && random_.percent(50);
  std::vector<Value> values;
  for (const Row* row : rows) {
    const Row& holder = joined ? *tables_.joinRow(*parent, *relation, *row) : *row;
    values.push_back(renumbers ? Value(std::ssize(values)) : holder[&column]);
  }
  random_.shuffle(values);
  if (random_.percent(10)) values[0] = values[1];
  Step step = listOf(*relation, verb, rows, false);
  for (size_t i = 0; i < rows.size(); ++i) assign(*relation, verb, {&column, values[i]}, step.items[i]);
  random_.shuffle(step.items);
  if (verb == Verb::UpdateEach) return call_.requests.push_back({relation->target, step});
  addUpdate(*parent, {relation, {step}});
}

}  // namespace relate::model
