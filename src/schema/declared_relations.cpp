#include "schema/declared_relations.h"

#include <algorithm>

#include "schema/declared_tables.h"
#include "schema/found_relations.h"

namespace relate::schema {
namespace {

/// `relation`, leading to one table of the claim's targets.
Relation towards(Catalog& catalog, Relation relation, const Claim& claim, const Fitted& fitted, size_t target) {
  if (claim.link == Link::JoinRow) {
    relation.key = fitted.keys[claim.inverse ? 1 : 0][claim.source];
    relation.farKey = fitted.keys[claim.inverse ? 0 : 1][target];
    relation.target = relation.farKey->parent;
  } else if (claim.link == Link::KeyHere) {
    relation.key = fitted.keys[claim.source][target];
    relation.target = relation.key->parent;
  } else {
    relation.key = fitted.keys[target][claim.source];
    relation.target = relation.key->child;
  }
  // Fitting has only parsed them.
  catalog.findTable(relation.key->child->storedName);
  catalog.findTable(relation.target->storedName);
  return relation;
}

/// Null if it leads only to concealed tables.
const Relation* makeRelation(Catalog& catalog, const Table& source, const Claim& claim, const Fitted& fitted) {
  const DeclaredRelation& declared = *claim.relation;
  Relation relation{.name = claim.name,
                    .source = &source,
                    .link = claim.link,
                    .toMany = claim.link != Link::KeyHere && declared.type != RelationType::OneOne,
                    .metadata = fitted.metadata,
                    .declared = true,
                    .inverse = claim.inverse,
                    .inTree = declared.isTree(),
                    .implied = claim.implied,
                    .cache = declared.cache,
                    .repeatsPairs = fitted.repeatsPairs,
                    .problem = fitted.problemOf(claim.link)};
  if (relation.problem.empty() && claim.targets().polymorphic) {
    std::vector<const Relation*> variants;
    for (size_t target = 0; target < claim.targets().tables.size(); ++target) {
      Relation variant = towards(catalog, relation, claim, fitted, target);
      if (!variant.target->concealed) variants.push_back(&catalog.addRelation(std::move(variant)));
    }
    if (variants.empty()) return nullptr;
    relation.variants = std::move(variants);
  } else if (relation.problem.empty()) {
    relation = towards(catalog, std::move(relation), claim, fitted, 0);
    if (relation.target->concealed) return nullptr;
  }
  relation.longName = longNameOf(relation);
  return &catalog.addRelation(std::move(relation));
}

/// Of the claims to one name, the first of the lowest rank stands for all.
int rankOf(const Claim& claim, const Fitted& fitted) {
  if (!fitted.problem.empty()) return 3;
  if (claim.relation->isTree()) return 0;
  return claim.inverse ? 2 : 1;
}

}  // namespace

DeclaredRelations::DeclaredRelations(DeclaredTables& tables, const Table& source) : tables_(tables), source_(source) {
  for (const DeclaredRelation* relation : tables.relationsOf(source)) {
    for (Claim& claim : claimsOf(*relation)) {
      if (!sameName(claim.table(), source.storedName)) continue;
      const size_t first = places_.try_emplace(claim.name, names_.size()).first->second;
      size_t place = first;
      while (place < names_.size() && !names_[place].claims[0].sharesNameWith(claim)) ++place;
      if (place != first) twinned_.try_emplace(claim.name, true);
      if (place == names_.size()) names_.emplace_back();
      names_[place].claims.push_back(std::move(claim));
    }
  }
}

const Relation* DeclaredRelations::relationOf(Name& name) {
  if (name.relation) return *name.relation;
  const Claim& winner = *std::ranges::min_element(
      name.claims, {}, [&](const Claim& claim) { return rankOf(claim, tables_.fitted(*claim.relation)); });
  const auto hasItsName = [&](const Column& column) { return !column.concealed && sameName(column.name, winner.name); };
  if (winner.implied && std::ranges::any_of(source_.columns, hasItsName)) return name.relation.emplace(nullptr);
  return name.relation.emplace(makeRelation(tables_.catalog(), source_, winner, tables_.fitted(*winner.relation)));
}

const Relation* DeclaredRelations::find(std::string_view name) {
  const auto place = places_.find(name);
  return place == places_.end() ? nullptr : relationOf(names_[place->second]);
}

std::vector<const Relation*> DeclaredRelations::select(const std::function<bool(const Claim&)>& wanted) {
  std::vector<const Relation*> relations;
  for (Name& name : names_) {
    if (std::ranges::none_of(name.claims, std::cref(wanted))) continue;
    if (const Relation* relation = relationOf(name)) relations.push_back(relation);
  }
  return relations;
}

}  // namespace relate::schema
