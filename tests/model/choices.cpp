#include "model/choices.h"

#include "model/reader.h"
#include "model/vocabulary.h"

namespace relate::model {

Choices::Choices(Random& random, const Schema& schema, Tables& tables, Dialect dialect)
    : random_(random), tables_(tables), dialect_(dialect) {
  const Rows tenants = schema.tenants != nullptr ? tables.all(*schema.tenants) : Rows();
  if (!tenants.empty()) tenants_ = {tenants.front()->values[0], tenants.back()->values[0]};
  if (random.percent(25)) std::swap(tenants_[0], tenants_[1]);
}

Value Choices::value(const Column& column) {
  if (column.role == Role::Tenant) return tenants_[random_.percent(92) ? 0 : 1];
  if (column.role == Role::Position) return random_.between(0, 12);
  switch (column.type) {
    case Type::Integer:
      if (column.role != Role::Data && random_.percent(1)) return int64_t{9007199254740993};
      return column.role == Role::Data ? random_.between(-2, 6) : random_.between(-1, 24);
    case Type::Boolean:
      return random_.between(0, 1);
    case Type::Blob:
      return static_cast<std::byte>(random_.between(0, 25) * 10);
    default:
      const std::string text = random_.pick(
          {"a", "A", "b", "B", "ab", "aB", "a/b", "a%", "a_", "a-b", "é", "É", "", "9", "10", "it's", "x:\"y\""});
      return column.role == Role::Data ? text : text + random_.pick({"", "", "", "z"});
  }
}

Value Choices::freshValue(const Table& table, const Column& column) {
  Value fresh = value(column);
  if (column.role == Role::Tenant) return fresh;
  for (int tries = 0; tries < 3 && tables_.find(table, {{&column, fresh}}) != nullptr; ++tries) fresh = value(column);
  return fresh;
}

Rows Choices::ofTenant(Rows rows) {
  const Column* tenant = rows.empty() ? nullptr : rows[0]->table->column("org_id");
  const auto foreign = [&](const Row* row) { return (*row)[tenant] != tenants_[0]; };
  if (tenant != nullptr && !std::ranges::all_of(rows, foreign) && random_.percent(85)) std::erase_if(rows, foreign);
  return rows;
}

const Row* Choices::row(const Table& table, const Rows& likely) {
  const Rows rows = ofTenant(!likely.empty() && random_.percent(93) ? likely : tables_.all(table));
  return rows.empty() || random_.percent(3) ? nullptr : random_.pick(rows);
}

Cells Choices::cellsFor(const Table& table, const Columns& columns, const Row* row) {
  Cells cells;
  for (const Column* column : columns) {
    Value chosen = row == nullptr || isNull((*row)[column]) ? freshValue(table, *column) : (*row)[column];
    if ((column->type == Type::Caseless || column->role == Role::Slug) && random_.percent(30))
      chosen = lowerAscii(textOf(chosen));
    cells.push_back({column, chosen});
  }
  return cells;
}

Cells Choices::uniqueKey(const Table& table, const Row* row) {
  const bool other = dialect_ == Dialect::Prisma && !table.uniques.empty() && random_.percent(30);
  if (!other) return cellsFor(table, table.key, row);
  const Unique& unique =
      table.uniques[static_cast<size_t>(random_.between(0, static_cast<int>(table.uniques.size()) - 1))];
  Cells key = cellsFor(table, unique.columns, row);
  if (unique.term == Term::OrFalse && row != nullptr) key.back().value = (*row)[unique.columns.back()];
  if (unique.condition != nullptr) key.push_back({unique.condition, unique.wanted});
  for (Cell& cell : key) cell.index = &unique;
  return key;
}

std::vector<const Relation*> Choices::relationsOf(const Table& table, bool (*wanted)(const Relation&)) {
  std::vector<const Relation*> found;
  for (const Relation& relation : table.relations) {
    if (!relation.polymorphic() && wanted(relation)) found.push_back(&relation);
  }
  random_.shuffle(found);
  return found;
}

Filter Choices::columnCondition(const Table& table, Test test) {
  Columns columns = table.visible();
  std::erase_if(columns, [&](const Column* column) {
    return test >= Test::Contains ? !isText(column->type) : column->type == Type::Boolean && test > Test::Differs;
  });
  if (columns.empty()) return condition(table, 0);
  Filter filter{.test = test, .column = random_.pick(columns)};
  int count = test == Test::IsNull || test == Test::NotNull ? 0 : 1;
  if (test == Test::In || test == Test::NotIn) count = random_.between(0, 4);
  if (test == Test::Between || test == Test::NotBetween) count = 2;
  for (; count > 0; --count) {
    const Row* source = random_.percent(60) ? row(table) : nullptr;
    filter.values.push_back(cellsFor(table, {filter.column}, source)[0].value);
  }
  return filter;
}

Filter Choices::condition(const Table& table, int depth) {
  const bool nests = depth > 0 && random_.percent(depth > 2 ? 80 : 50);
  const auto test = static_cast<Test>(nests ? random_.between(static_cast<int>(Test::And), static_cast<int>(Test::None))
                                            : random_.between(0, static_cast<int>(Test::LikeAnyCase)));
  if (testWord(dialect_, test) == nullptr) return condition(table, depth);
  if (!nests) return columnCondition(table, test);
  Filter filter{.test = test};
  if (test < Test::Some) {
    const int count =
        test == Test::Not ? 1 : random_.between(test == Test::Or && dialect_ == Dialect::Prisma ? 0 : 1, 3);
    for (int i = 0; i < count; ++i) filter.parts.push_back(condition(table, depth - 1));
    return filter;
  }
  for (const Relation* relation : relationsOf(table, [](const Relation&) { return true; })) {
    if (!relation->toMany() && test != Test::Some && (test == Test::Every || dialect_ != Dialect::Prisma)) continue;
    filter.relation = relation;
    filter.parts = {relation->toMany() && dialect_ != Dialect::Datrix ? this->filter(*relation->target, depth - 1)
                                                                      : condition(*relation->target, depth - 1)};
    return filter;
  }
  return condition(table, 0);
}

Filter Choices::filter(const Table& table, int depth) {
  return random_.percent(20) ? Filter() : condition(table, depth);
}

Order Choices::order(const Table& table) {
  Order order{.descending = random_.percent(50)};
  const Table* at = &table;
  if (dialect_ == Dialect::Prisma) {
    while (random_.percent(25) && order.path.size() < 2) {
      const auto toOne = relationsOf(*at, [](const Relation& relation) { return !relation.toMany(); });
      if (toOne.empty()) break;
      order.path.push_back(toOne[0]);
      at = toOne[0]->target;
    }
    const auto toMany = relationsOf(*at, [](const Relation& relation) { return relation.toMany(); });
    if (!toMany.empty() && order.path.empty() && random_.percent(20)) {
      order.counted = toMany[0];
      return order;
    }
    if (random_.percent(30)) order.nullsLast = random_.percent(50);
  }
  order.column = random_.pick(at->visible());
  return order;
}

void Choices::addPage(const Table& table, Query& query) {
  if (random_.percent(45)) query.filter = filter(table, random_.pick({1, 2, 5}));
  for (int count = random_.between(0, 2); count > 0; --count) query.order.push_back(order(table));
  if (random_.percent(25)) query.skip = random_.between(0, 2);
  if (random_.percent(40)) query.take = random_.between(dialect_ == Dialect::Prisma ? -3 : 1, 4);
  if (dialect_ == Dialect::Prisma) {
    if (random_.percent(25)) query.cursor = uniqueKey(table, row(table));
    if (random_.percent(20)) query.distinct = {random_.pick(table.visible())};
  } else if (dialect_ == Dialect::Datafn) {
    query.withTotal = random_.percent(30);
    const Row* last = random_.percent(35) ? row(table) : nullptr;
    if (last != nullptr) query.cursor = last->cells(cursorColumns(table, query));
  }
}

Query Choices::include(const Table& table, const Relation& relation, int depth) {
  const bool prisma = dialect_ == Dialect::Prisma;
  const bool recurs = prisma && relation.target == &table && relation.writable() && random_.percent(30);
  Query query = relation.polymorphic() ? Query() : shape(*relation.target, recurs ? 0 : depth - 1);
  query.relation = &relation;
  // Levels of a many-many multiply, so it always gets a bound.
  if (recurs) query.levels = random_.between(relation.side == Side::Join ? 1 : 0, 3);
  query.withLink = relation.side == Side::Join && dialect_ != Dialect::Monospace && random_.percent(40);
  if (dialect_ == Dialect::Datafn) {
    if (query.withLink) query.columns.clear();
    if (!query.withLink && !relation.polymorphic() && random_.percent(25))
      query = {.relation = &relation, .idsOnly = true};
  } else if (relation.toMany() && random_.percent(60)) {
    addPage(*relation.target, query);
  } else if (prisma && random_.percent(20)) {
    query.filter = filter(*relation.target);
  }
  return query;
}

Query Choices::shape(const Table& table, int depth) {
  Query query;
  const bool datafn = dialect_ == Dialect::Datafn;
  if (random_.percent(50)) {
    if (datafn) query.columns = table.key;
    for (const Column* column : table.visible()) {
      if (random_.percent(40) && !contains(query.columns, column)) query.columns.push_back(column);
    }
  }
  for (const Relation& relation : table.relations) {
    const auto named = [&](const Query& other) { return other.relation->name == relation.name; };
    if (depth == 0 || std::ranges::any_of(query.includes, named) || (relation.polymorphic() && !datafn)) continue;
    // In datafn `parent.*` means the ancestors.
    if (datafn && relation.link == table.tree && relation.side != Side::KeyThere) continue;
    if (random_.percent(relation.polymorphic() ? 70 : 15 * depth))
      query.includes.push_back(include(table, relation, depth));
    if (dialect_ == Dialect::Prisma && relation.toMany() && random_.percent(10)) {
      query.counts.push_back({.relation = &relation, .filter = filter(*relation.target, 1)});
    }
  }
  return query;
}

}  // namespace relate::model
