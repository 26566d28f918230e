#include "declare/names.h"

#include <algorithm>
#include <map>

#include "schema/parse_declaration.h"
#include "schema/public_names.h"

namespace relate::declare {
namespace {

using schema::Claim;
using schema::DeclaredRelation;
using schema::Names;

/// Whether two claims on one table lead to the same rows, as when a link is declared from both of its ends.
bool sameMeaning(const Claim& a, const Claim& b) {
  const DeclaredRelation& first = *a.relation;
  const DeclaredRelation& second = *b.relation;
  const Names& targets = a.targets().tables;
  const Names& others = b.targets().tables;
  if (a.link != b.link ||
      !std::is_permutation(targets.begin(), targets.end(), others.begin(), others.end(), sameName)) {
    return false;
  }
  if (a.link == schema::Link::JoinRow) {
    const auto near = [](const Claim& claim) { return claim.relation->keys()[claim.inverse ? 1 : 0].columns; };
    return sameName(first.joinTable, second.joinTable) && schema::sameNames(near(a), near(b));
  }
  const bool sameCount = (first.type == schema::RelationType::OneOne) == (second.type == schema::RelationType::OneOne);
  return schema::sameNames(first.fkField, second.fkField) && (a.link == schema::Link::KeyHere || sameCount);
}

const json::Node* placeOf(const Claim& claim) {
  if (claim.implied) return claim.relation->at;
  return claim.relation->place(claim.name == claim.relation->inverse ? "inverse" : "relation");
}

[[noreturn]] void refuseRivals(const Claim& given, const Claim& other) {
  if (given.relation->isTree() && other.relation->isTree() && given.relation != other.relation) {
    schema::refuse(concat("a table can be only one tree, and ", other.relation->describe(), " is one"),
                   given.relation->at);
  }
  schema::refuse(concat("the name ", inQuotes(given.name), " on ", given.table(),
                        " has another meaning in the relation ", other.relation->describe()),
                 placeOf(given));
}

/// The column of `table` that a request means by `name`, or null.
const schema::Column* findPublicColumn(const schema::Table& table, const std::string& name, const Merge& merge) {
  const schema::Resource* resource = schema::findStored(merge.declaration().resources, table.storedName);
  if (resource == nullptr) return table.findColumn(name);
  if (const schema::Field* field = schema::findPublic(resource->fields, name)) {
    const bool differsInCase = !field->column.empty() && field->name != name;
    return field->hidden || differsInCase ? nullptr : table.findColumn(field->storedName());
  }
  const bool isStamp = resource->capabilities && resource->capabilities->owns(name);
  const bool isOutOfReach =
      schema::findStored(resource->fields, name) != nullptr || (resource->closed.value_or(false) && !isStamp);
  return isOutOfReach ? nullptr : table.findColumn(name);
}

/// A column takes its name first, so the relation could not be reached.
void requireNoColumn(const Claim& claim, bool isGiven, const Merge& merge, SchemaDraft& draft) {
  const schema::Table* table = draft.catalog().findTable(claim.table());
  const schema::Column* column =
      table == nullptr || claim.implied ? nullptr : findPublicColumn(*table, claim.name, merge);
  if (column == nullptr || column->hidden) return;
  const std::string problem = concat(inQuotes(claim.name), " would be both a column and a relation of ", table->name);
  if (isGiven) schema::refuse(problem, placeOf(claim));
  if (const NewColumn* added = draft.findNew(*table, *column)) schema::refuse(problem, added->at);
  const schema::Resource* resource = schema::findStored(merge.declaration().resources, table->storedName);
  const schema::Field* field = resource == nullptr ? nullptr : schema::findPublic(resource->fields, claim.name);
  if (field != nullptr && !field->column.empty()) schema::refuse(problem, field->at);
}

/// The claims of the given relations, by table and name.
class GivenNames {
 public:
  void add(const Claim& claim) {
    if (const Claim* rival = findRival(claim)) refuseRivals(claim, *rival);
    claims_.emplace(claim.key(), claim);
  }

  /// The given claim that cannot share its name with `claim`, or null.
  const Claim* findRival(const Claim& claim) const {
    const auto [first, last] = claims_.equal_range(claim.key());
    const auto known = std::find_if(first, last, [&](const auto& each) { return each.second.sharesNameWith(claim); });
    if (known == last) return nullptr;
    const bool areTwoTrees = claim.relation->isTree() && known->second.relation->isTree();
    return areTwoTrees || !sameMeaning(known->second, claim) ? &known->second : nullptr;
  }

 private:
  std::multimap<std::string, Claim> claims_;
};

/// Whether a stored relation must give way. Only a broken one can.
bool isSuperseded(const DeclaredRelation& stored, bool isBroken, const GivenNames& given, const Merge& merge,
                  SchemaDraft& draft) {
  for (const Claim& claim : schema::claimsOf(stored)) {
    const Claim* rival = given.findRival(claim);
    if (rival != nullptr && isBroken) return true;
    if (rival != nullptr) refuseRivals(*rival, claim);
    if (!isBroken) requireNoColumn(claim, false, merge, draft);
  }
  return false;
}

}  // namespace

void resolveNameConflicts(Merge& merge, SchemaDraft& draft) {
  const std::vector<DeclaredRelation>& relations = merge.declaration().relations;
  GivenNames given;
  for (size_t i = 0; i < relations.size(); ++i) {
    if (merge.originOf(i) != Origin::Given) continue;
    for (const Claim& claim : schema::claimsOf(relations[i])) {
      requireNoColumn(claim, true, merge, draft);
      given.add(claim);
    }
  }
  std::vector<size_t> superseded;
  for (size_t i = relations.size(); i-- > 0;) {
    const Origin origin = merge.originOf(i);
    if (origin != Origin::Given && isSuperseded(relations[i], origin == Origin::StoredBroken, given, merge, draft)) {
      superseded.push_back(i);
    }
  }
  for (const size_t relation : superseded) merge.erase(relation);
}

}  // namespace relate::declare
