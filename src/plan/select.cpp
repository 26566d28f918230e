#include "plan/select.h"

#include <algorithm>

namespace relate::plan {
namespace {

using request::Order;
using request::Query;

/// Each term adds up to two copies of the whole statement.
constexpr size_t kMostRangedTerms = 4;

/// With `paddedSize`, the order gets that many terms.
void planOrder(const Context& context, const request::Branch& requested, size_t paddedSize, Branch& branch) {
  for (const Order& term : requested.order) {
    const schema::Relation* last = term.path.empty() ? nullptr : term.path.back();
    const bool readsSet = term.kind == Order::Kind::Aggregate && schema::needsScan(*last) &&
                          last->source->identitySize > 0 && context.allows(Optimization::Set);
    branch.order.push_back({term, readsSet});
  }
  // An order by a concealed key would tell of its values.
  const schema::Table& table = *branch.table;
  const bool takesRowid = table.rowid != nullptr && std::ranges::any_of(table.primaryKey, &schema::Column::concealed);
  for (const schema::Column* column : takesRowid ? std::span(&table.rowid, 1) : std::span(table.primaryKey)) {
    const auto sortsByIt = [&](const SortTerm& term) { return term.isOwnColumn() && term.column == column; };
    if (paddedSize > 0 || std::ranges::none_of(branch.order, sortsByIt)) branch.order.push_back({{.column = column}});
  }
  branch.order.resize(std::max(branch.order.size(), paddedSize));
}

/// Whether `query` returns all the rows of a many-many, by rising rowid.
bool isWholeListByRowid(const Query& query) {
  if (query.branches.size() > 1 || query.levels > 0) return false;
  const request::Branch& branch = query.branches[0];
  const bool isWhole = !query.take && query.skip == 0 && !query.fromEnd && query.cursor == nullptr &&
                       query.after.empty() && query.distinct.empty();
  const schema::Column* rowid = branch.table->rowid;
  const auto isRowid = [&](const Order& term) {
    return term.kind == Order::Kind::Column && term.path.empty() && term.column == rowid && !term.descending;
  };
  return branch.relation->link == schema::Link::JoinRow && isWhole && rowid != nullptr &&
         branch.table->primaryKey[0] == rowid && std::ranges::all_of(branch.order, isRowid);
}

/// A key that is not the rowid may hold NULL, and may be unique under another collation than it sorts by.
bool keyCanTie(const schema::Table& table) {
  return table.rowid != nullptr && std::ranges::any_of(table.primaryKey, [](const schema::Column* column) {
           return !column->notNull || !sameName(column->collation, column->keyCollation);
         });
}

bool hasSet(const Condition& condition) {
  return condition.kind == Condition::Kind::Set || std::ranges::any_of(condition.children, hasSet);
}

/// One bound on the first term would leave all its equal rows to be tested, and none at all holds of a NULL.
size_t countRangedTerms(const Context& context, const Select& select) {
  const Query& query = select.query;
  const Branch& branch = select.branches[0];
  const size_t size = query.cursor != nullptr ? branch.order.size() : query.after.size();
  const bool isOnePosition = (query.cursor != nullptr) == query.after.empty();
  if (!isOnePosition || select.streams || !select.isOrdered() || !query.distinct.empty() ||
      !context.allows(Optimization::CursorRanges) || hasSet(branch.where)) {
    return 0;
  }
  const size_t sorted =
      context.forces(Optimization::CursorRanges) ? branch.leadingColumns().size() : select.search.sortedTerms;
  const size_t terms = std::min({size, sorted, kMostRangedTerms});
  // The rest has one bound, which is all that a last term with no NULL needs.
  return terms == size && branch.order[size - 1].column->notNull ? terms - 1 : terms;
}

/// Whether the order starts with the distinct columns, and any row of a group gives the same result.
bool returnsOnlyDistinctValues(const Select& select) {
  const Query& query = select.query;
  const Branch& branch = select.branches[0];
  const schema::FewColumns order = branch.leadingColumns();
  if (order.size() < query.distinct.size() || select.withSortValues || query.cursor != nullptr ||
      !query.after.empty()) {
    return false;
  }
  const std::span<const schema::Column* const> first(order.begin(), query.distinct.size());
  // An untyped column can hold 1 and 1.0, which are one value and are written in two ways.
  const auto fits = [&](const schema::Column* column) {
    return column->affinity != schema::Affinity::Blob && schema::contains(first, column);
  };
  const auto isDistinct = [&](const schema::Column* column) { return schema::contains(query.distinct, column); };
  return std::ranges::all_of(query.distinct, fits) && std::ranges::all_of(first, isDistinct) &&
         std::ranges::all_of(branch.outputs,
                             [&](Qualified output) { return output.alias == kRow && isDistinct(output.column); });
}

void planGroups(const Context& context, Select& select) {
  select.groups = Groups(context, *select.query.grouping);
  const auto fetch = [&](request::Aggregate value) {
    if (value.column != nullptr) select.branches[0].fetch(kRow[value.column]);
  };
  for (const request::Aggregate value : select.groups.values) fetch(value);
  for (const Groups::Term& term : select.groups.order) fetch(term.value);
}

}  // namespace

Select::Select(const Context& context, const Query& toRun, SelectOptions options)
    : SelectOptions(options), query(toRun), cursor(planFilter(context, query.cursor)) {
  size_t paddedSize = 0;
  for (const request::Branch& branch : query.branches.first(query.branches.size() > 1 ? query.branches.size() : 0)) {
    paddedSize = std::max(paddedSize, branch.order.size() + branch.table->primaryKey.size());
  }
  branches.reserve(query.branches.size());
  for (const request::Branch& requested : query.branches) {
    branches.push_back({requested.table, requested.relation, planFilter(context, requested.where)});
    addRule(context, *requested.table, verb, hasVisibleParent ? requested.relation : nullptr, branches.back().where);
    planOrder(context, requested, paddedSize, branches.back());
  }
  if (isGrouped()) planGroups(context, *this);
  const schema::Relation* relation = branches[0].relation;
  if (relation != nullptr && branches.size() == 1 && schema::needsScan(*relation) &&
      relation->key->child->identitySize > 0 && context.allows(Optimization::ChildIndex)) {
    childIndex = relation->key;
  }
  search = planSearch(context, *this);
  rangedTerms = countRangedTerms(context, *this);
  breaksTiesByRowid =
      (!search.options.empty() || (search.first && !search.first->isSorted)) && keyCanTie(*branches[0].table);
  if (relation == nullptr || isGrouped()) return;
  sortsAfterwards = search.options.empty() && isWholeListByRowid(query) && context.allows(Optimization::KeyOrder);
  dropsLimitOnShortLists =
      query.take && query.skip == 0 && !query.fromEnd && rangedTerms == 0 && context.allows(Optimization::ShortList);
}

bool Select::isOrdered() const {
  if (byIdentity || sortsAfterwards || (query.relation != nullptr && !query.relation->toMany)) return false;
  return !isGrouped() || (!branches[0].outputs.empty() && (query.take || query.skip > 0));
}

bool Select::readsNullsFirst(const SortTerm& term) const {
  const bool first = term.nulls == Order::Nulls::Smallest ? !term.descending : term.nulls == Order::Nulls::First;
  return first != query.fromEnd;
}

std::vector<Form> Select::forms() const {
  std::vector<Form> all(1);
  const auto vary = [&](bool Form::*flag) {
    for (Form form : std::vector<Form>(all)) {
      form.*flag = true;
      all.push_back(form);
    }
  };
  if (dropsLimitOnShortLists) vary(&Form::unlimited);
  if (!tieOutputs.empty()) vary(&Form::sortsTies);
  if (childIndex != nullptr) vary(&Form::narrowed);
  if (followsRelatedOrder && readsNullsFirst(branches[0].order[0])) vary(&Form::withoutNulls);
  for (size_t i = 0; i < search.options.size(); ++i) all.push_back({.option = i});
  return all;
}

void Select::planDistinct(const Context& context) {
  const auto isBinary = [](const schema::Column* column) { return sameName(column->collation, "BINARY"); };
  Branch& branch = branches[0];
  if (query.distinct.empty() || query.fromEnd || streams || !isOrdered() || !isOrdinary(*branch.table) ||
      !std::ranges::all_of(query.distinct, isBinary)) {
    return;
  }
  if (context.allows(Optimization::DistinctValues) && returnsOnlyDistinctValues(*this)) {
    distinct = Distinct::Values;
  } else if (context.allows(Optimization::SeenSet)) {
    distinct = Distinct::Seen;
    dropsLimitOnShortLists = false;
  } else {
    return;
  }
  for (const schema::Column* column : query.distinct) distinctOutputs.push_back(branch.fetch(kRow[column]));
}

schema::FewColumns Branch::leadingColumns() const {
  schema::FewColumns columns;
  for (const SortTerm& term : order) {
    if (!term.isOwnColumn()) break;
    columns.push_back(term.column);
  }
  return columns;
}

int Branch::fetch(Qualified output) {
  const auto* known = std::ranges::find(outputs, output);
  if (known != outputs.end()) return static_cast<int>(known - outputs.begin());
  outputs.push_back(output);
  return static_cast<int>(outputs.size() - 1);
}

schema::FewColumns sourceColumns(const Query& query) {
  schema::FewColumns columns;
  if (query.relation == nullptr) return columns;
  for (const request::Branch& branch : query.branches) columns.append(schema::sourceColumns(*branch.relation));
  return columns;
}

}  // namespace relate::plan
