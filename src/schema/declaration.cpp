#include "schema/declaration.h"

#include <algorithm>

namespace relate::schema {
namespace {

Link linkOf(const DeclaredRelation& relation, bool inverse) {
  if (relation.hasJoinTable()) return Link::JoinRow;
  return (relation.type == RelationType::ManyOne) != inverse ? Link::KeyHere : Link::KeyThere;
}

std::vector<Claim> treeClaims(const DeclaredRelation& tree) {
  // `relation` leads to the children, but `parent` and `children` keep their meaning wherever they are written.
  const bool upward = sameName(tree.name, "parent") || sameName(tree.inverse, "children");
  std::vector<Claim> claims{{&tree, tree.name, linkOf(tree, upward), upward}};
  if (!tree.inverse.empty()) claims.push_back({&tree, tree.inverse, linkOf(tree, !upward), !upward});
  const auto imply = [&](const char* name, Link link, bool inverse) {
    const auto isGiven = [&](const Claim& claim) { return claim.link == link && sameName(claim.name, name); };
    if (std::none_of(claims.begin(), claims.end(), isGiven)) claims.push_back({&tree, name, link, inverse, 0, true});
  };
  imply("parent", Link::KeyHere, true);
  imply("children", Link::KeyThere, false);
  imply("ancestors", Link::Ancestors, true);
  imply("descendants", Link::Descendants, false);
  return claims;
}

}  // namespace

bool hasName(const Names& names, std::string_view name) {
  return std::any_of(names.begin(), names.end(), [&](const std::string& other) { return sameName(other, name); });
}

bool sameNames(const Names& a, const Names& b) { return std::equal(a.begin(), a.end(), b.begin(), b.end(), sameName); }

std::vector<Stamp> Capabilities::stamps() const {
  std::vector<Stamp> list;
  if (timestamps)
    list = {{"createdAt", Purpose::CreatedAt, "created_at"}, {"updatedAt", Purpose::UpdatedAt, "updated_at"}};
  if (audit) list.insert(list.end(), {{"createdBy", Purpose::CreatedBy}, {"updatedBy", Purpose::UpdatedBy}});
  return list;
}

bool Capabilities::owns(std::string_view column) const {
  const std::vector<Stamp> list = stamps();
  return std::any_of(list.begin(), list.end(), [&](const Stamp& stamp) { return sameName(stamp.name, column); });
}

std::vector<DeclaredKey> DeclaredRelation::keys() const {
  const auto typeColumn = [&](const End& end, std::string_view stem) -> std::string {
    if (!end.polymorphic) return "";
    return typeField.empty() ? concat(stem, "Resource") : typeField;
  };
  if (hasJoinTable()) {
    return {{joinTable, fromColumns, from, typeColumn(from, "from")}, {joinTable, toColumns, to, typeColumn(to, "to")}};
  }
  std::vector<DeclaredKey> list;
  for (const std::string& holder : holders().tables) {
    list.push_back({holder, fkField, parents(), typeColumn(parents(), fkField.at(0))});
  }
  return list;
}

bool DeclaredRelation::isHeldBy(std::string_view table) const {
  return std::ranges::any_of(keyHolders(), [&](const std::string& holder) { return sameName(holder, table); });
}

const std::string& DeclaredRelation::wordFor(const std::string& table) const {
  const auto found =
      std::ranges::find_if(typeValues, [&](const TypeValue& value) { return sameName(value.table, table); });
  return found == typeValues.end() ? table : found->word;
}

std::string DeclaredRelation::describe() const { return concat(printable(from.tables[0]), '.', printable(name)); }

const json::Node* DeclaredRelation::place(std::string_view key) const {
  const json::Node* member = at->find(key);
  return member != nullptr ? member : at;
}

bool DeclaredRelation::caseTellsFrom(const DeclaredRelation& other) const {
  return !references.empty() && !other.references.empty() &&
         !(sameNames(fkField, other.fkField) && sameNames(holders().tables, other.holders().tables));
}

bool Claim::sharesNameWith(const Claim& other) const {
  return name == other.name || (sameName(name, other.name) && !relation->caseTellsFrom(*other.relation));
}

std::vector<Claim> claimsOf(const DeclaredRelation& relation) {
  if (relation.isTree()) return treeClaims(relation);
  std::vector<Claim> claims;
  for (size_t i = 0; i < relation.from.tables.size(); ++i) {
    claims.push_back({&relation, relation.name, linkOf(relation, false), false, i});
  }
  for (size_t i = 0; i < relation.to.tables.size() && !relation.inverse.empty(); ++i) {
    claims.push_back({&relation, relation.inverse, linkOf(relation, true), true, i});
  }
  return claims;
}

}  // namespace relate::schema
