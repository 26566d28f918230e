#include "model/call_generator.h"
#include "model/naming.h"

namespace relate::model {

void CallGenerator::stage() {
  if ((speaks(Dialect::Prisma) || speaks(Dialect::Atscript)) && random_.percent(18)) addMove();
  if (call_.requests.empty() && !speaks(Dialect::Monospace) && random_.percent(10)) addReordering();
  if (call_.requests.empty() && speaks(Dialect::Prisma) && random_.percent(6)) addTenantChange();
}

Call CallGenerator::generate(bool staged, bool reads) && {
  reads_ = reads;
  call_.now = random_.between(1, 999);
  call_.actor = random_.pick<Value>({{}, "ann", "bo"});
  if (staged) stage();
  if (call_.requests.empty()) call_.requests.push_back(request());
  const Verb verb = call_.requests[0].step.verb;
  call_.form = random_.pick({Form::Split, Form::Whole});
  if (verb == Verb::FindMany && random_.percent(20)) call_.form = Form::Stream;
  if (speaks(Dialect::Datafn) && verb == Verb::Update && random_.percent(50)) call_.form = Form::Function;
  if (!isRead(verb) && random_.percent(10)) call_.form = random_.pick({Form::Statement, Form::Batch});
  if (call_.form == Form::Stream) call_.requests[0].query.withTotal = false;
  if (call_.form == Form::Batch) call_.requests.push_back(request(true));
  if (call_.requests.size() > 1) call_.form = Form::Batch;
  return std::move(call_);
}

Request CallGenerator::request(bool mustWrite) {
  std::vector<const Table*> candidates;
  for (const Table& table : schema_.tables) {
    if (&table == schema_.log) continue;
    if (table.ends.empty() || (table.key.back()->role != Role::Resource && random_.percent(30))) {
      candidates.push_back(&table);
    }
  }
  const Table& table = *random_.pick(candidates);
  const Place place{table, nullptr, tables_.all(table)};
  root_ = rootOperator(place, mustWrite);
  Request request{&table, step(place, root_)};
  const Verb verb = root_.verb;
  if (speaks(Dialect::Datafn) && verb == Verb::Update) request.step.word = datafnOperator_.word;
  const bool many = verb == Verb::CreateMany || verb == Verb::UpdateMany || verb == Verb::DeleteMany;
  if (speaks(Dialect::Monospace) || (speaks(Dialect::Prisma) ? !many && verb != Verb::Count : isRead(verb))) {
    request.query = choices_.shape(table, isRead(verb) ? 2 : 1);
  }
  if (verb > Verb::FindUnique) choices_.addPage(table, request.query);
  if (verb == Verb::Count) request.query.distinct.clear();
  if (verb == Verb::FindFirst) request.query.take.reset();
  return request;
}

Operator CallGenerator::rootOperator(const Place& place, bool mustWrite) {
  std::vector<Operator> choices = operators(call_.dialect, kRoot);
  if (reads_ && isRead(choices.back().verb)) {
    std::erase_if(choices, [](const Operator& choice) { return !isRead(choice.verb); });
    return random_.pick(choices);
  }
  const bool fill = std::ssize(place.likely) < random_.between(0, 6);
  const bool update = !fill && random_.percent(35);
  std::erase_if(choices, [&](const Operator& choice) {
    return (fill && choice.verb != Verb::Create) || (update && choice.verb != Verb::Update) ||
           (mustWrite && isRead(choice.verb));
  });
  const Operator chosen = random_.pick(choices);
  if (speaks(Dialect::Datafn)) {
    const auto nested = operators(Dialect::Datafn, kToMany);
    datafnOperator_ = chosen.verb == Verb::Update && random_.percent(50) ? random_.pick(nested) : nested[0];
  }
  return chosen;
}

Step CallGenerator::step(const Place& place, const Operator& chosen) {
  const Verb verb = chosen.verb;
  Step step{verb, chosen.word};
  step.skipDuplicates = verb == Verb::CreateMany && speaks(Dialect::Prisma) && random_.percent(30);
  const bool filtered = verb == Verb::UpdateMany || verb == Verb::DeleteMany || verb == Verb::DisconnectMany;
  const bool list = place.via != nullptr ? place.via->toMany() && !(filtered && speaks(Dialect::Monospace))
                                         : verb == Verb::CreateMany || verb == Verb::UpdateEach;
  int count = list ? random_.pick({1, 1, 1, 2, 2, 3}) : 1;
  if (list && (verb == Verb::Set || verb == Verb::Sync)) count = random_.between(0, 3);
  for (; count > 0; --count) step.items.push_back(item(place, step));
  return step;
}

Item CallGenerator::item(const Place& place, const Step& step) {
  const Table& table = place.table;
  const bool joined = place.via != nullptr && place.via->side == Side::Join;
  const Row* row = choices_.row(table, place.likely);
  Item item;
  switch (step.verb) {
    case Verb::Insert:
      if (joined && (!table.numbersRows() || random_.percent(50))) {
        item.key = choices_.uniqueKey(table, choices_.row(table));
        break;
      }
      [[fallthrough]];
    case Verb::Create:
    case Verb::CreateMany:
      item.created = data(place, nullptr, true, !step.skipDuplicates);
      if (step.verb == Verb::Insert && joined) dropKey(table, item.created);
      break;
    case Verb::Connect:
      row = choices_.row(table);
      [[fallthrough]];
    case Verb::Set:
      item.key = choices_.uniqueKey(table, random_.percent(50) ? row : choices_.row(table));
      break;
    case Verb::ConnectOrCreate:
    case Verb::Upsert:
      item.created = data(place, nullptr, true);
      if (step.verb == Verb::ConnectOrCreate) row = choices_.row(table);
      aim(place, step.verb, random_.percent(60) ? row : nullptr, item);
      if (step.verb == Verb::Upsert) item.data = data(place, row, false);
      break;
    case Verb::Merge:
    case Verb::Sync:
      item = mergeItem(
          place, step.verb,
          random_.percent(60) && (joined || contains(place.likely, row) || random_.percent(20)) ? row : nullptr);
      break;
    default:
      aim(place, step.verb, row, item);
      addChanges(place, step.verb, row, item);
  }
  if (joined && carriesMetadata(step.verb)) item.metadata = metadata(*place.via->link->child);
  return item;
}

void CallGenerator::aim(const Place& place, Verb verb, const Row* row, Item& item) {
  const bool toOne = place.via != nullptr && !place.via->toMany();
  if (verb == Verb::UpdateMany || verb == Verb::DeleteMany || verb == Verb::DisconnectMany) {
    item.filter = choices_.filter(place.table);
  } else if (toOne && verb != Verb::ConnectOrCreate && !speaks(Dialect::Datafn) &&
             !(speaks(Dialect::Datrix) && verb == Verb::Update)) {
    if (speaks(Dialect::Prisma) && random_.percent(15)) item.filter = choices_.filter(place.table, 1);
  } else if (speaks(Dialect::Datrix) && verb == Verb::Update && place.via != nullptr && random_.percent(30)) {
    item.filter = choices_.condition(place.table, 1);
  } else if (verb <= Verb::FindUnique) {
    item.key = choices_.uniqueKey(place.table, row);
    const Unique* index = item.key[0].index;
    if (place.via == nullptr && index != nullptr && index->condition != nullptr && random_.percent(25)) {
      item.key.pop_back();
    } else if (speaks(Dialect::Prisma) && random_.percent(8)) {
      item.filter = choices_.filter(place.table, 1);
    }
  }
}

void CallGenerator::addChanges(const Place& place, Verb verb, const Row* row, Item& item) {
  if (verb != Verb::Update && verb != Verb::UpdateMany && verb != Verb::UpdateEach && verb != Verb::Replace) return;
  item.data = data(place, row, false);
  if (speaks(Dialect::Atscript) || speaks(Dialect::Datafn)) dropKey(place.table, item.data);
}

Item CallGenerator::mergeItem(const Place& place, Verb verb, const Row* row) {
  Item item{.created = data(place, row, true, !speaks(Dialect::Atscript))};
  for (const Column* column : place.table.key) {
    const auto given = std::ranges::find(item.created.columns, column,
                                         [](const Assignment& assignment) { return assignment.cell.column; });
    if (row != nullptr) {
      item.key.push_back({column, (*row)[column]});
    } else if (place.wired(column) && !place.likely.empty()) {
      item.key.push_back({column, (*place.likely[0])[column]});
    } else if (given != item.created.columns.end()) {
      item.key.push_back(given->cell);
    }
  }
  if (item.key.size() < place.table.key.size()) {
    if (place.via != nullptr && place.via->toMany() && place.table.key.size() == 1) return item;
    item.key = choices_.cellsFor(place.table, place.table.key, nullptr);
    const auto wired = [&](const Cell& cell) { return place.wired(cell.column); };
    if (!std::ranges::all_of(item.key, wired) && random_.percent(90)) std::erase_if(item.key, wired);
  }
  dropKey(place.table, item.created);
  if (place.via != nullptr && place.via->toMany()) varyName(place, verb, row, item);
  return item;
}

void CallGenerator::varyName(const Place& place, Verb verb, const Row* row, Item& item) {
  const auto supplied = [&](const Cell& cell) { return place.supplied(cell.column); };
  if (!std::ranges::all_of(item.key, supplied) && random_.percent(50)) std::erase_if(item.key, supplied);
  if (row == nullptr || place.table.uniques.empty() || !random_.percent(25)) return;
  if (!knowsUniqueKeys(call_.dialect, verb, *place.via)) return;
  const Unique unique = random_.pick(place.table.uniques);
  if (unique.condition != nullptr && (*row)[unique.condition] != unique.wanted) return;
  Cells key = row->cells(unique.columns);
  std::erase_if(key, supplied);
  // Another relation's column would have to agree with its operator.
  const auto own = [&](const Cell& cell) {
    return !isNull(cell.value) && !contains(place.table.key, cell.column) && cell.column->role != Role::Link;
  };
  if (key.empty() || !std::ranges::all_of(key, own)) return;
  if (unique.condition != nullptr) key.push_back({unique.condition, unique.wanted});
  item.key.clear();
  std::erase_if(item.created.columns,
                [&](const Assignment& other) { return cellFor(key, other.cell.column) != nullptr; });
  for (const Cell& cell : key) item.created.columns.push_back({cell});
}

void CallGenerator::dropKey(const Table& table, Data& data) {
  std::erase_if(data.columns,
                [&](const Assignment& assignment) { return contains(table.key, assignment.cell.column); });
  std::erase_if(data.relations, [&](const Nested& nested) {
    return nested.relation->side == Side::KeyHere && contains(table.key, nested.relation->link->columns.back());
  });
}

bool CallGenerator::carriesMetadata(Verb verb) const {
  if (speaks(Dialect::Datafn)) return verb != Verb::Disconnect;
  return speaks(Dialect::Prisma) &&
         (verb == Verb::Connect || verb == Verb::Set || verb == Verb::Create || verb == Verb::Sync);
}

Cells CallGenerator::metadata(const Table& joinTable) {
  Cells cells;
  for (const Column* column : joinTable.withRole(Role::Data)) {
    if (random_.percent(50)) cells.push_back({column, choices_.value(*column)});
  }
  for (const Column* column : joinTable.withRole(Role::Position)) {
    if (random_.percent(column->notNull ? 95 : 70)) cells.push_back({column, choices_.freshValue(joinTable, *column)});
  }
  return cells;
}

}  // namespace relate::model
