#include <algorithm>

#include "model/schema_generator.h"

namespace relate::model {
namespace {

/// Whether a key action may write a row again before the AFTER triggers of its own update have run.
bool actionsMayReturn(const Table& table) {
  const auto followsAnother = [](const Column* column) { return column->role != Role::Key; };
  return std::ranges::any_of(table.links, [&](const Link* link) {
    return link != table.tree && (link->parent == &table || std::ranges::any_of(link->parentColumns, followsAnother));
  });
}

}  // namespace

Schema SchemaGenerator::generate() && {
  std::vector<std::string> names = {"order", "line item", "Te\"am", "posts"};
  random_.shuffle(names);
  names.resize(static_cast<size_t>(random_.pick({1, 2, 2, 3, 3, 4})));
  multiTenant_ = random_.percent(25);
  Table& log = schema_.tables.emplace_back(Table{.name = "log"});
  log.key = {addColumn(log, {"entry", Type::Text, Role::Key, true})};
  addColumn(log, {"total", Type::Integer, Role::Count});
  schema_.log = &log;
  for (const std::string& name : names) addTable(name);
  for (int count = random_.between(1, 4); count > 0; --count) addToOne();
  for (int count = random_.between(0, 2); count > 0; --count) addManyMany();
  if (random_.percent(45)) addTree(*random_.pick(models_));
  if (models_.size() > 1 && random_.percent(70)) addPolymorphic();
  for (Table* table : models_) {
    if (random_.percent(40)) addSlug(*table);
  }
  for (Table& table : schema_.tables) {
    if (&table != &log) addTriggers(table);
  }
  return std::move(schema_);
}

const Column* SchemaGenerator::addColumn(Table& table, Column column) {
  column.index = table.columns.size();
  return &table.columns.emplace_back(std::move(column));
}

bool SchemaGenerator::has(const std::string& trait, int chance) {
  const bool chosen = random_.percent(chance);
  if (chosen) schema_.traits.insert(trait);
  return chosen;
}

Table& SchemaGenerator::edit(const Table* table) {
  return *std::ranges::find_if(schema_.tables, [&](const Table& candidate) { return &candidate == table; });
}

Type SchemaGenerator::keyType() {
  if (has("integer key", 45)) return Type::Integer;
  if (has("NOCASE key", 35)) return Type::Caseless;
  if (has("blob key", 25)) return Type::Blob;
  has("text key");
  return Type::Text;
}

void SchemaGenerator::addTable(const std::string& name) {
  Table& table = schema_.tables.emplace_back(Table{.name = name});
  addKey(table);
  if (table.key[0]->role == Role::Rowid || random_.percent(40)) {
    table.uniques.push_back({{addColumn(table, {"code", keyType(), Role::Key, random_.percent(60)})}});
  }
  const bool counted = random_.percent(40);
  addColumn(table, {"n", Type::Integer, Role::Data, counted, counted ? Value(1) : Value()});
  addColumn(table, {"s", random_.pick({Type::Text, Type::Caseless}), Role::Data, random_.percent(20)});
  if (random_.percent(30)) addColumn(table, {"flag", Type::Boolean});
  if (has("capabilities on a resource", 20)) addCapabilities(table);
  models_.push_back(&table);
}

void SchemaGenerator::addKey(Table& table) {
  if (multiTenant_ && models_.empty() && random_.percent(35)) {
    table.key = {addColumn(table, {"id", Type::Integer, Role::Key, true})};
    schema_.tenants = &table;
    return;
  }
  if (!multiTenant_ && has("no declared key", 14)) {
    table.key = {addColumn(table, {"rowid", Type::Integer, Role::Rowid, true})};
    return;
  }
  table.withoutRowid = has("WITHOUT ROWID", 20);
  if (multiTenant_ && random_.percent(90)) return addTenantKey(table);
  if (!models_.empty() && has("key that holds a foreign key", 15)) {
    Link& link = addLink(table, *random_.pick(models_), freshName(), Origin::Found, true);
    table.key = link.columns;
    link.unique = random_.percent(50);
    // Otherwise the key could be the rowid, for which SQLite turns NULL into a number.
    table.withoutRowid |= link.unique;
    if (!link.unique) table.key.push_back(addColumn(table, {"part", keyType(), Role::Key, true}));
    addFoundRelations(link);
  } else if (has("key made by a DEFAULT", 10)) {
    table.key = {addColumn(table, {"id", Type::Text, Role::Key, true, "made"})};
  } else {
    table.key = {addColumn(table, {"id", keyType(), Role::Key, true})};
    if (has("composite key", 18)) table.key.push_back(addColumn(table, {"part", keyType(), Role::Key, true}));
  }
}

void SchemaGenerator::addTenantKey(Table& table) {
  const bool inKey = has("tenant column in the key", 65);
  const bool nullable = !inKey && has("nullable tenant column", 50);
  const Column* tenant = addColumn(table, {"org_id", Type::Integer, Role::Tenant, !nullable});
  const Columns both = {tenant, addColumn(table, {"id", keyType(), Role::Key, true})};
  table.key = inKey ? both : Columns{both[1]};
  if (!inKey) table.uniques.push_back({both});
  if (schema_.tenants == nullptr || !has("tenant column that is a foreign key by itself", 70)) return;
  Link& link = startLink(table, *schema_.tenants, Origin::Found, !nullable);
  link.columns = {tenant};
  link.parentColumns = schema_.tenants->key;
  addFoundRelations(link);
}

void SchemaGenerator::addCapabilities(Table& table) {
  table.capabilities = random_.pick<std::vector<std::string>>({{"timestamps"}, {"audit"}, {"timestamps", "audit"}});
  for (const std::string& capability : table.capabilities) {
    const bool audit = capability == "audit";
    for (const std::string event : {"created", "updated"}) {
      addColumn(table,
                {event + (audit ? "By" : "At"), audit ? Type::Text : Type::Integer, Role::Stamp, false, {}, true});
    }
  }
}

void SchemaGenerator::addUnique(Table& table, Unique unique, int partialChance) {
  const bool partial = unique.term != Term::OrFalse && has("partial unique index", partialChance);
  if ((partial || unique.term == Term::OrFalse) && table.column("flag") == nullptr)
    addColumn(table, {"flag", Type::Boolean});
  if (unique.term == Term::OrFalse) unique.columns.push_back(table.column("flag"));
  if (partial) {
    unique.condition = table.column("flag");
    unique.wanted = random_.pick<Value>({{}, {}, 1});
  }
  table.uniques.push_back(std::move(unique));
}

void SchemaGenerator::addPosition(Link& link) {
  Table& table = edit(link.child);
  const bool joins = !table.ends.empty();
  if (table.column("pos") != nullptr || !has(joins ? "unique positions of join rows" : "unique positions", 50)) return;
  link.position = addColumn(table, {"pos", Type::Integer, Role::Position, random_.percent(joins ? 25 : 60)});
  Columns columns = link.columns;
  columns.push_back(link.position);
  addUnique(table, {columns}, joins ? 0 : 15);
}

void SchemaGenerator::addSlug(Table& table) {
  const Term term =
      random_.pick({Term::Column, Term::Column, Term::Lower, Term::Lower, Term::OrFalse, Term::Nocase, Term::Binary});
  if (term != Term::Column)
    has(term == Term::Lower || term == Term::OrFalse ? "unique index on an expression"
                                                     : "unique index of another collation");
  Columns columns;
  const Link* scope = table.links.empty() ? nullptr : random_.pick(table.links);
  if (scope != nullptr && scope->origin != Origin::Created && !scope->unique && random_.percent(30))
    columns = scope->columns;
  columns.push_back(
      addColumn(table, {"slug", term == Term::Binary ? Type::Caseless : Type::Text, Role::Slug, random_.percent(40)}));
  addUnique(table, {columns, term}, term == Term::Column ? 100 : 20);
}

void SchemaGenerator::addTriggers(Table& table) {
  Triggers& triggers = table.triggers;
  triggers.early = !table.byDefine && random_.percent(60);
  triggers.count = has("trigger that counts rows", 30);
  if (!table.byDefine && has("ON CONFLICT clause", 20))
    table.onConflict = random_.pick({"REPLACE", "REPLACE", "IGNORE"});
  if (!table.ends.empty()) return;
  triggers.collect = has("trigger with INSERT OR IGNORE", table.onConflict.empty() ? 15 : 70);
  if ((hasPlainKey(table) || table.key[0]->role == Role::Rowid) && has("trigger that writes its own row", 15)) {
    triggers.revision = addColumn(table, {"revision", Type::Integer, Role::Count, true, 0});
  }
  if (table.withoutRowid) return;
  triggers.search = table.tree != nullptr ? has("FTS5 index of a tree", 50) : has("FTS5 index", 12);
  // A second update that comes before the trigger of the first breaks the index in plain SQL too.
  triggers.searchNamesColumns = triggers.revision != nullptr || actionsMayReturn(table) || random_.percent(15);
}

Schema generateSchema(Random& random) { return SchemaGenerator(random).generate(); }

}  // namespace relate::model
