#include "plan/select.h"

#include <algorithm>

namespace relate::plan {
namespace {

using request::Order;
using request::Query;

/// With `paddedSize`, the order gets that many terms.
void planOrder(const Context& context, const request::Branch& requested, size_t paddedSize, Branch& branch) {
  for (const Order& term : requested.order) {
    const schema::Relation* last = term.path.empty() ? nullptr : term.path.back();
    const bool countsInSet = term.kind == Order::Kind::Count && schema::needsScan(*last) &&
                             last->source->identitySize > 0 && context.allows(Optimization::Set);
    branch.order.push_back({term, countsInSet});
  }
  for (const schema::Column* column : branch.table->primaryKey) {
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
    planOrder(context, requested, paddedSize, branches.back());
  }
  if (query.relation == nullptr) return;

  const schema::Relation& relation = *branches[0].relation;
  if (branches.size() == 1 && schema::needsScan(relation) && relation.key->child->identitySize > 0 &&
      context.allows(Optimization::ChildIndex)) {
    childIndex = relation.key;
  }
  sortsAfterwards = !counts && isWholeListByRowid(query) && context.allows(Optimization::KeyOrder);
  dropsLimitOnShortLists =
      !counts && query.take && query.skip == 0 && !query.fromEnd && context.allows(Optimization::ShortList);
}

schema::FewColumns sourceColumns(const Query& query) {
  schema::FewColumns columns;
  if (query.relation == nullptr) return columns;
  for (const request::Branch& branch : query.branches) columns.append(schema::sourceColumns(*branch.relation));
  return columns;
}

}  // namespace relate::plan
