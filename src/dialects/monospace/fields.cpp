#include "dialects/monospace/fields.h"

#include <algorithm>
#include <array>
#include <utility>

#include "dialects/common/dotted.h"
#include "dialects/common/filters.h"
#include "dialects/common/ordering.h"
#include "dialects/common/values.h"
#include "dialects/monospace/query_string.h"

namespace relate::dialects::monospace {
namespace {

constexpr std::array<std::string_view, 1> kWildcards{"*"};

struct ListingPart {
  std::string_view name;
  const Node* Listing::*slot;
};

constexpr auto kListingParts = std::to_array<ListingPart>({
    {"fields", &Listing::fields},
    {"deep", &Listing::deep},
    {"filter", &Listing::filter},
    {"sort", &Listing::sort},
    {"limit", &Listing::limit},
    {"offset", &Listing::offset},
});

constexpr auto kDeepOptions = std::to_array<std::string_view>({"_filter", "_sort", "_limit", "_offset"});

/// Whether `member` of a relation's `deep` is one of its options, and not a relation below it.
bool isDeepOption(const Scope& scope, const Node& member) {
  const std::string_view key = member.key();
  if (scope.relation() == nullptr || !key.starts_with('_')) return false;
  if (std::find(kDeepOptions.begin(), kDeepOptions.end(), key) != kDeepOptions.end()) return true;
  if (scope.find(key, member) == nullptr) failUnknownArgument(member, kDeepOptions);
  return false;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Calls `add` for `text` if it is one name of `scope`, and else for each name between its commas.
template <class Add>
void forEachName(const Scope& scope, std::string_view text, const Add& add) {
  if (scope.table().members.contains(text)) return add(text);
  forEachListed(text, [&](std::string_view name) { add(trimmed(name)); });
}

/// Adds the paths of `fields`. That of a relation in an object is at the member which says more of it.
void addPaths(const Scope& scope, const Node& fields, List<Path>& paths) {
  const size_t before = paths.size();
  for (const Node& entry : OneOrMany(fields)) {
    if (entry.isString()) {
      forEachName(scope, entry.text(), [&](std::string_view name) { paths.add({name, &entry}); });
      continue;
    }
    if (!entry.isObject()) failExpected(entry, "the name of a field, or an object of relations");
    for (const Node& member : entry) {
      if (!member.isContainer()) failExpected(member, "an array of fields, or an object with \"fields\"");
      paths.add({member.key(), &member});
    }
  }
  if (paths.size() == before) invalid(fields, "this names no field to give");
}

/// The paths below a relation. What its entries say of the related items as a list goes to `listing`.
[[gnu::noinline]] std::span<const Path> pathsBelow(const Scope& scope, std::span<const Path> entries,
                                                   Listing& listing) {
  List<Path> paths(scope.arena(), entries.size());
  for (const Path& entry : entries) {
    const Node* fields = entry.at->isArray() ? entry.at : nullptr;
    if (entry.text) {
      paths.add(entry);
      continue;
    }
    if (entry.at->isObject()) {
      listing.takeAll(Arguments(*entry.at, {"fields", "filter", "sort", "limit", "offset"}));
      fields = std::exchange(listing.fields, nullptr);
    }
    if (fields == nullptr) {
      paths.add({kWildcards[0], entry.at});
    } else {
      addPaths(scope, *fields, paths);
    }
  }
  return paths.span();
}

[[gnu::noinline]] void takeDeepOptions(const Scope& scope, const Node* deep, Listing& listing) {
  if (deep != nullptr) {
    for (const Node& member : expectObject(*deep)) {
      if (isDeepOption(scope, member)) listing.take(member.key().substr(1), member);
    }
  }
  if (scope.relation()->toMany) return;
  for (const Node* part : {listing.sort, listing.limit, listing.offset}) {
    if (part != nullptr) invalid(*part, scope.relation()->name, " is a to-one relation and takes no ", part->key());
  }
}

Selection selectionOf(const Scope& scope, std::span<const Path> paths, const Node* deep);

const Query& relationQuery(const Scope& scope, const schema::Relation& relation, const Node& at,
                           std::span<const Path> entries, const Node* deep) {
  return relatedQuery(scope, relation, at, [&](const Scope& inner, Query& query, Branch& branch) {
    Listing listing;
    const std::span<const Path> paths = pathsBelow(inner, entries, listing);
    takeDeepOptions(inner, deep, listing);
    readPaging(inner, listing, query, branch);
    branch.selection = selectionOf(inner, paths, deep);
    if (relation.toMany) query.wrapper = "data";
  });
}

/// Calls `visit(relation's member, node)` for the relations that `deep`, which may be null, speaks of.
template <class Visit>
void forEachDeepRelation(const Scope& scope, const Node* deep, const Visit& visit) {
  if (deep == nullptr) return;
  for (const Node& node : expectObject(*deep)) {
    if (isDeepOption(scope, node)) continue;
    const schema::Member* member = scope.resolve(node.key(), node);
    if (member != nullptr && member->relation == nullptr)
      invalid(node, "deep is for relations, and ", member->column->name, " is a column");
    if (member != nullptr) visit(*member, node);
  }
}

[[gnu::noinline]] const Node* deepOf(const Scope& scope, const Node* deep, const schema::Member& wanted) {
  const Node* found = nullptr;
  forEachDeepRelation(scope, deep, [&](const schema::Member& member, const Node& node) {
    if (&member == &wanted && std::exchange(found, &node) != nullptr) invalid(node, "this relation is given twice");
  });
  return found;
}

Selection selectionOf(const Scope& scope, std::span<const Path> paths, const Node* deep) {
  const std::span<const PathGroup> groups = groupPaths(scope, paths, kWildcards);
  FieldList fields(scope, groups.size());
  for (const PathGroup& group : groups) {
    if (group.member == nullptr) {
      fields.addAllColumns();
    } else if (group.member->column != nullptr) {
      fields.addColumn(*group.member->column);
    } else {
      fields.addRelated(group.name, relationQuery(scope, *group.member->relation, *group.at, group.rest.span(),
                                                  deepOf(scope, deep, *group.member)));
    }
  }
  // Options for a relation that is not selected have no effect, but a mistake in them is still one.
  forEachDeepRelation(scope, deep, [&](const schema::Member& member, const Node& node) {
    if (findGroup(groups, &member) == nullptr) relationQuery(scope, *member.relation, node, {}, &node);
  });
  return fields.finish();
}

std::span<const Order> orderOf(const Scope& scope, const Node& sort) {
  OrderBuilder order(scope);
  for (const Node& term : OneOrMany(sort)) {
    if (term.isString()) {
      forEachName(scope, term.text(), [&](std::string_view name) { order.readText(name, term); });
    } else {
      order.readObject(term, "direction");
    }
  }
  return order.finish();
}

}  // namespace

bool Listing::take(std::string_view name, const Node& member) {
  const ListingPart* part = findNamed(kListingParts, name);
  if (part == nullptr) return false;
  if (member.isNull() && part->slot != &Listing::filter) return true;
  if (this->*part->slot != nullptr) invalid(member, inQuotes(name), " is given twice");
  this->*part->slot = &member;
  return true;
}

void Listing::takeAll(const Arguments& arguments) {
  for (const Node& member : arguments.node()) take(member.key(), member);
}

Selection selectionOf(const Scope& scope, const Listing& listing) {
  List<Path> paths(scope.arena(), listing.fields == nullptr ? 1 : OneOrMany(*listing.fields).size());
  if (listing.fields == nullptr) {
    paths.add({kWildcards[0], listing.deep});
  } else {
    addPaths(scope, *listing.fields, paths);
  }
  return selectionOf(scope, paths.span(), listing.deep);
}

void readPaging(const Scope& scope, const Listing& listing, Query& query, Branch& branch) {
  branch.where = whereOf(scope, listing.filter);
  if (listing.sort != nullptr) branch.order = orderOf(scope, *listing.sort);
  if (listing.offset != nullptr) query.skip = countOf(scope, *listing.offset);
  if (listing.limit == nullptr) return;
  const int64_t limit = integerOf(scope, *listing.limit);
  if (limit < -1) failExpected(*listing.limit, "a number of items, or 0 or -1 for all");
  if (limit > 0) query.take = limit;
}

}  // namespace relate::dialects::monospace
