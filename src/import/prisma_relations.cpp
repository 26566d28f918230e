#include "import/prisma_relations.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "import/prisma_attributes.h"

namespace relate::import::prisma {
namespace {

using schema::KeyAction;

constexpr auto kActions = std::to_array<EnumName<KeyAction>>({
    {KeyAction::Cascade, "Cascade"},
    {KeyAction::Restrict, "Restrict"},
    {KeyAction::NoAction, "NoAction"},
    {KeyAction::SetNull, "SetNull"},
    {KeyAction::SetDefault, "SetDefault"},
});

/// An argument of the field's `@relation`, or null.
const Expression* argumentOf(const RelationField& field, std::string_view name) {
  const Attribute* attribute = findAttribute(field.syntax->attributes, "relation");
  if (attribute == nullptr) return nullptr;
  return Arguments(*attribute, {"name", "fields", "references", "onDelete", "onUpdate", "map"}).find(name);
}

/// What the two fields of a relation have in common: its name, and its models in order.
using Pairing = std::tuple<std::string, std::string_view, std::string_view>;

Pairing pairingOf(const RelationField& field) {
  const auto [first, second] = std::minmax(field.model->name(), field.target->name());
  const Expression* name = argumentOf(field, "name");
  return {name != nullptr ? asName(*name) : concat(first, "To", second), first, second};
}

[[noreturn]] void refuseField(const RelationField& field, std::string_view problem) {
  refuse(concat(field.model->describe(*field.syntax), ' ', problem), field.syntax->at);
}

KeyAction actionOf(const Expression* given, KeyAction otherwise) {
  if (given == nullptr) return otherwise;
  const auto action = given->kind == Expression::Kind::Word ? valueIn(kActions, given->text) : std::nullopt;
  if (!action) refuseValue("one of " + join(kActions, ", ", [](const auto& each) { return each.name; }), *given);
  return *action;
}

void requireNoKey(const RelationField& field, std::string_view reason) {
  for (const std::string_view name : {"fields", "references", "onDelete", "onUpdate"}) {
    if (const Expression* argument = argumentOf(field, name)) {
      refuse(concat(field.model->describe(*field.syntax), " cannot have ", inQuotes(name), ": ", reason), argument->at);
    }
  }
}

/// Column A belongs to the model whose name sorts first; in a self-relation, to the field whose name does.
Relation manyToMany(RelationField a, RelationField b, const std::string& name) {
  if (std::tie(b.model->name(), b.syntax->name) < std::tie(a.model->name(), a.syntax->name)) std::swap(a, b);
  for (const RelationField& field : {a, b}) {
    requireNoKey(field, "it is an implicit many-to-many");
    const Key* id = field.model->identifier();
    if (id == nullptr || !id->isId || id->fields.size() > 1) {
      refuseField(field, "is an implicit many-to-many, so its model needs an @id of one field");
    }
  }
  return {.holder = a, .opposite = b, .joinTable = "_" + name};
}

Relation withKey(RelationField holder, RelationField opposite) {
  if (holder.syntax->isList || (!opposite.syntax->isList && argumentOf(holder, "fields") == nullptr)) {
    std::swap(holder, opposite);
  }
  requireNoKey(opposite, "the key belongs to " + holder.model->describe(*holder.syntax));
  const Expression* fields = argumentOf(holder, "fields");
  const Expression* references = argumentOf(holder, "references");
  if (fields == nullptr || references == nullptr)
    refuseField(holder, "needs @relation(fields: [...], references: [...])");
  Relation relation{holder, opposite, "", holder.model->fieldsIn(*fields), holder.target->fieldsIn(*references)};
  if (relation.fields.size() != relation.references.size()) {
    refuse(R"("fields" and "references" must list as many fields as each other)", references->at);
  }
  const bool isOptional =
      std::ranges::all_of(relation.fields, [](const Field* key) { return key->syntax->isOptional; });
  relation.onDelete = actionOf(argumentOf(holder, "onDelete"), isOptional ? KeyAction::SetNull : KeyAction::Restrict);
  relation.onUpdate = actionOf(argumentOf(holder, "onUpdate"), KeyAction::Cascade);
  return relation;
}

void requirePair(const std::vector<RelationField>& rivals) {
  const RelationField& first = rivals[0];
  const bool isSelf = first.model == first.target;
  const auto onFirst = std::ranges::count(rivals, first.model, &RelationField::model);
  if (rivals.size() == 1) {
    refuseField(first, concat("has no opposite field in ", printable(first.target->name()),
                              argumentOf(first, "name") != nullptr ? " with the same relation name" : ""));
  }
  if (rivals.size() > 2 || (!isSelf && onFirst == 2)) {
    refuseField(rivals.back(),
                "is ambiguous; give each relation between the two models a name, as @relation(\"name\")");
  }
}

}  // namespace

std::vector<Relation> pairRelations(const std::vector<RelationField>& fields) {
  std::map<Pairing, std::vector<RelationField>> pairs;
  std::vector<decltype(pairs)::const_iterator> order;
  for (const RelationField& field : fields) {
    if (field.model->isIgnored || field.target->isIgnored) continue;
    const auto [pair, isNew] = pairs.try_emplace(pairingOf(field));
    pair->second.push_back(field);
    if (isNew) order.emplace_back(pair);
  }
  std::vector<Relation> relations;
  for (const auto& pair : order) {
    const std::vector<RelationField>& ends = pair->second;
    if (std::ranges::all_of(ends, &RelationField::isIgnored)) continue;
    requirePair(ends);
    const bool isManyToMany = ends[0].syntax->isList && ends[1].syntax->isList;
    relations.push_back(isManyToMany ? manyToMany(ends[0], ends[1], std::get<0>(pair->first))
                                     : withKey(ends[0], ends[1]));
  }
  return relations;
}

}  // namespace relate::import::prisma
