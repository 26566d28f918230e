#include <algorithm>
#include <array>

#include "model/schema_generator.h"

namespace relate::model {
namespace {

std::string joinedNames(const Columns& columns) {
  return join(each(columns, [](const Column* column) { return column->name; }), "_");
}

}  // namespace

Origin SchemaGenerator::origin(const Table& parent) {
  if (!hasPlainKey(parent) || has("found relation", 50)) return Origin::Found;
  if (has("declared over a foreign key", 35)) return Origin::Adopted;
  if (has("declared with no foreign key", 50)) return Origin::Bare;
  has("declared and created");
  return Origin::Created;
}

Action SchemaGenerator::action(const std::string& event) {
  const Action chosen = random_.pick({Action::Cascade, Action::Cascade, Action::Cascade, Action::SetNull,
                                      Action::SetNull, Action::SetDefault, Action::Restrict, Action::NoAction});
  has(event + actionSql(chosen));
  return chosen;
}

Link& SchemaGenerator::startLink(Table& child, const Table& parent, Origin from, bool required) {
  Link& link = schema_.links.emplace_back(Link{.child = &child, .parent = &parent, .origin = from});
  child.links.push_back(&link);
  link.indexed = has("indexed foreign key", 50);
  if (from == Origin::Found || from == Origin::Adopted) {
    link.onDelete = action("ON DELETE ");
    link.onUpdate = action("ON UPDATE ");
  } else if (required) {
    link.onDelete = Action::Restrict;
  }
  return link;
}

Link& SchemaGenerator::addLink(Table& child, const Table& parent, const std::string& name, Origin from, bool required) {
  Link& link = startLink(child, parent, from, required);
  if (from == Origin::Found && tenantOf(child) != nullptr && tenantOf(parent) != nullptr) {
    const Column* id = parent.column("id");
    link.parentColumns = {tenantOf(parent), id};
    link.columns = {tenantOf(child),
                    addColumn(child, {name + "_id", id->type, Role::Link, required && tenantOf(child)->notNull})};
    if (!link.sharers(link.columns[0]).empty()) has("foreign keys that share a column");
    return link;
  }
  const Column* code = parent.column("code");
  const bool toCode = parent.key[0]->role == Role::Rowid ||
                      (from == Origin::Found && code != nullptr && has("foreign key to a unique column", 30));
  link.parentColumns = toCode ? Columns{code} : parent.key;
  for (const Column* target : link.parentColumns) {
    const std::string suffix = link.parentColumns.size() == 1 ? "_id" : '_' + target->name;
    link.columns.push_back(
        addColumn(child, {name + suffix, target->type, Role::Link, required, {}, from == Origin::Created}));
  }
  return link;
}

void SchemaGenerator::varyColumn(const Link& link) {
  Column& first = edit(link.child).columns[link.columns[0]->index];
  if (first.type == Type::Caseless && !link.unique && has("foreign key of another collation", 40)) {
    first.type = Type::Text;
  }
  if (link.columns.size() > 1 && first.type == Type::Integer && has("partly nullable foreign key", 50)) {
    first.notNull = true;
    first.fallback = 1;
  } else if (first.type == Type::Integer && link.onDelete == Action::SetDefault && !link.unique) {
    first.fallback = 1;
  }
}

void SchemaGenerator::addRelations(const Link& link, const std::string& toParent, const std::string& toChildren) {
  edit(link.child).relations.push_back({toParent, Side::KeyHere, link.parent, &link});
  edit(link.parent).relations.push_back({toChildren, Side::KeyThere, link.child, &link});
}

void SchemaGenerator::addFoundRelations(const Link& link) {
  const std::string columns = joinedNames(link.columns);
  const bool shortName = link.columns.size() == 1 && random_.percent(50);
  addRelations(link, shortName ? columns.substr(0, columns.rfind('_')) : columns + "_ref",
               link.child->name + "_by_" + columns);
}

void SchemaGenerator::declare(const char* type, const Table& from, const Json& to, const std::string& name,
                              Members members) {
  members.insert(members.end(), {{"type", jsonString(type)},
                                 {"from", jsonString(from.name)},
                                 {"to", to},
                                 {"relation", jsonString(name)},
                                 {"inverse", jsonString(name + "_back")}});
  if (random_.percent(20)) members.emplace_back("cache", "true");
  schema_.declared.push_back(jsonObject(members));
}

void SchemaGenerator::addToOne() {
  Table& child = *random_.pick(models_);
  const Table& parent = *random_.pick(models_);
  if (&child == &parent) has("self relation");
  const Origin from = tenantOf(child) != nullptr && tenantOf(parent) != nullptr ? Origin::Found : origin(parent);
  // A required link points to an earlier table, or no row could be the first.
  const bool required = std::ranges::find(models_, &parent) < std::ranges::find(models_, &child) &&
                        from != Origin::Created && has("required relation", 50);
  const std::string name = freshName();
  Link& link = addLink(child, parent, name, from, required);
  // Detaching the old partner would clear its tenant, and so change the very key that is being pointed to.
  const bool losesKey = &child == &parent && tenantOf(child) != nullptr && !tenantOf(child)->notNull;
  link.unique = has("one-one", losesKey ? 0 : 25);
  if (link.unique) child.uniques.push_back({link.columns});
  if (!link.unique && from != Origin::Created) addPosition(link);
  if (from == Origin::Found) {
    if (!required && link.columns[0] != tenantOf(child)) varyColumn(link);
    addFoundRelations(link);
    return;
  }
  const Members field = {{"fkField", jsonString(link.columns[0]->name)}};
  if (link.unique || random_.percent(50)) {
    declare(link.unique ? "one-one" : "one-many", parent, jsonString(child.name), name, field);
    addRelations(link, name + "_back", name);
  } else {
    declare("many-one", child, jsonString(parent.name), name, field);
    addRelations(link, name, name + "_back");
  }
}

Table& SchemaGenerator::addJoinTable(const std::string& name, Origin from) {
  Table& table = schema_.tables.emplace_back(Table{.name = name + "_join", .byDefine = from == Origin::Created});
  if (table.byDefine) addColumn(table, {"id", Type::Text, Role::JoinId});
  if (has("metadata", 70)) addColumn(table, {"note", Type::Text});
  if (from != Origin::Found && has("capabilities on a relation", 50)) addCapabilities(table);
  return table;
}

Link& SchemaGenerator::addEnd(Table& table, const Table& parent, const std::string& name, Origin from) {
  Link& link = addLink(table, parent, name, from, true);
  if (from == Origin::Bare || from == Origin::Created) link.onDelete = Action::Cascade;
  for (const Column* column : link.columns) {
    if (!contains(table.key, column)) table.key.push_back(column);
  }
  table.ends.push_back(&link);
  return link;
}

void SchemaGenerator::declareManyMany(const Table& table, const Json& to, const std::string& name) {
  const Json metadata = table.withRole(Role::Data).empty() ? "[]" : R"([{"name":"note","type":"string"}])";
  declare("many-many", *table.ends[0]->parent, to, name,
          {{"joinTable", jsonString(table.name)},
           {"joinColumns", R"({"from":"a_id","to":"b_id"})"},
           {"metadata", metadata},
           {"capabilities", jsonArray(each(table.capabilities, jsonString))}});
}

void SchemaGenerator::addJoinRelations(const Link& near, const Link& far, const std::string& name) {
  const auto found = [](const Link& end) { return end.child->name + "_to_" + joinedNames(end.columns); };
  const bool declared = near.origin != Origin::Found;
  edit(near.parent).relations.push_back({declared ? name : found(far), Side::Join, far.parent, &near, &far});
  edit(far.parent).relations.push_back({declared ? name + "_back" : found(near), Side::Join, near.parent, &far, &near});
}

void SchemaGenerator::addManyMany() {
  const Table& left = *random_.pick(models_);
  const Table& right = *random_.pick(models_);
  has(&left == &right ? "self many-many" : "many-many");
  const bool tenanted = tenantOf(left) != nullptr && tenantOf(right) != nullptr;
  Origin from = hasPlainKey(left) && !tenanted ? origin(right) : Origin::Found;
  // The model has no text for a blob in the `id` of a created join table.
  if (from == Origin::Created && (!hasTextualKey(left) || !hasTextualKey(right))) from = Origin::Bare;
  const std::string name = freshName();
  Table& table = addJoinTable(name, from);
  if (tenanted && has("join table with a tenant column"))
    addColumn(table, {"org_id", Type::Integer, Role::Tenant, true});
  Link& near = addEnd(table, left, "a", from);
  const Link& far = addEnd(table, right, "b", from);
  addJoinRelations(near, far, name);
  if (from != Origin::Found) return declareManyMany(table, jsonString(right.name), name);
  addFoundRelations(near);
  addFoundRelations(far);
  addPosition(near);
  if (has("join table with its own key", 25)) {
    table.uniques.push_back({table.key});
    table.key = {addColumn(table, {"id", Type::Integer, Role::Key, true})};
  } else {
    table.withoutRowid = random_.percent(30);
  }
}

void SchemaGenerator::addTree(Table& table) {
  if (!hasTextualKey(table)) return;
  has("tree");
  const std::string name = freshName();
  const Link& link = addLink(table, table, name, random_.pick({Origin::Adopted, Origin::Bare, Origin::Created}), false);
  table.tree = &link;
  addColumn(table, {"path", Type::Text, Role::Path, false, {}, true});
  declare("htree", table, jsonString(table.name), name, {{"fkField", jsonString(link.columns[0]->name)}});
  addRelations(link, "parent", "children");
  table.relations.push_back({"ancestors", Side::Ancestors, &table, &link});
  table.relations.push_back({"descendants", Side::Descendants, &table, &link});
}

const Link& SchemaGenerator::addTwin(Link& first, const Table& parent, const std::string& resource) {
  first.resource = addColumn(edit(first.child), {resource, Type::Text, Role::Resource, first.required(), {}, true});
  Link& second = schema_.links.emplace_back(first);
  edit(first.child).links.push_back(&second);
  second.parent = &parent;
  second.parentColumns = parent.key;
  return second;
}

void SchemaGenerator::addPolymorphic() {
  Table& owner = *random_.pick(models_);
  const std::array<const Table*, 2> targets = {models_[0], models_[1]};
  if (!hasTextualKey(owner) || !hasTextualKey(*targets[0]) || !hasTextualKey(*targets[1])) return;
  if (targets[0]->key[0]->type != targets[1]->key[0]->type) return;
  const Json to = jsonArray({jsonString(targets[0]->name), jsonString(targets[1]->name)});
  const std::string name = freshName();
  if (has("polymorphic many-one", 50)) {
    Link& first = addLink(owner, *targets[0], name, Origin::Created, false);
    addRelations(first, name, name + "_back");
    addRelations(addTwin(first, *targets[1], name + "_idResource"), name, name + "_back");
    return declare("many-one", owner, to, name, {{"fkField", jsonString(name + "_id")}});
  }
  has("polymorphic many-many");
  Table& table = addJoinTable(name, Origin::Created);
  const Link& near = addEnd(table, owner, "a", Origin::Created);
  addJoinRelations(near, addEnd(table, *targets[0], "b", Origin::Created), name);
  const Link& second = addTwin(schema_.links.back(), *targets[1], "toResource");
  addJoinRelations(near, second, name);
  table.key.push_back(second.resource);
  declareManyMany(table, to, name);
}

}  // namespace relate::model
