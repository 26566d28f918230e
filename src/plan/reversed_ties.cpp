#include "plan/reversed_ties.h"

#include <algorithm>

namespace relate::plan {
namespace {

/// Whether the scan can page the rows itself, and reads them by one statement.
bool isPlainList(const Select& select) {
  const request::Query& query = select.query;
  const bool isLinked = query.relation == nullptr ||
                        (query.relation->link == schema::Link::KeyThere && !schema::needsScan(*query.relation));
  return select.branches.size() == 1 && isLinked && select.isOrdered() && !select.isGrouped() && !select.streams &&
         query.cursor == nullptr && query.after.empty() && !query.fromEnd && query.distinct.empty() &&
         query.levels == 0 && isOrdinary(*select.branches[0].table);
}

/// Whether no two rows sort alike by the primary key.
bool keyOrdersAllRows(const schema::Table& table) {
  return std::ranges::all_of(table.primaryKey, [&](const schema::Column* column) {
    return column == table.rowid || (column->notNull && sameName(column->collation, column->keyCollation));
  });
}

/// The number of descending terms, if those have a BINARY collation and only ascending ones follow. Otherwise 0.
size_t countDescendingTerms(const Select& select) {
  const std::span<const SortTerm> order = select.branches[0].order;
  size_t count = 0;
  for (size_t i = 0; i < order.size(); ++i) {
    const SortTerm& term = order[i];
    if (!term.isOwnColumn() || select.readsNullsFirst(term) == term.descending) return 0;
    if (term.descending && (count++ < i || !sameName(term.column->collation, "BINARY"))) return 0;
  }
  return count < order.size() ? count : 0;
}

/// Whether SQLite would have to sort the rows of `seek` that agree up to the term on `last`, and need not if all
/// terms were descending.
bool leavesTies(const schema::Table& table, const Seek& seek, const schema::Column* last) {
  const schema::Index* index = seek.index;
  if (index == nullptr || !index->ascends) return false;
  const std::span<const schema::Column* const> columns = index->columns;
  if (!schema::contains(columns.subspan(std::min(seek.fixed, columns.size())), last)) return false;
  if (index->unique && columns.back() == last && std::ranges::all_of(columns, &schema::Column::notNull)) return false;
  // Without a rowid, the primary key ends each index, in its own directions.
  return table.rowid != nullptr || std::ranges::all_of(table.indexes, [&](const schema::Index& other) {
           return other.ascends || other.columns != table.primaryKey;
         });
}

/// Whether SQLite may leave the index of `walk` for the sake of `term`, or read it in several ranges.
bool mayDivert(const Condition* term, const Seek& walk, std::span<const Seek> seeks) {
  if (term->kind != Condition::Kind::Test && term->kind != Condition::Kind::ValueList) return true;
  const request::Filter& test = *term->filter;
  if (test.column == nullptr || test.column->inIndexCondition) return true;
  if (contains(walk.tests, term)) {
    return useOf(*term) == Use::Prefix || test.comparison.dates == values::Comparison::Dates::Mixed;
  }
  return std::ranges::any_of(seeks, [&](const Seek& seek) { return contains(seek.tests, term); });
}

/// Whether the first way follows an index that has the whole order, but for the direction of the last terms.
bool readsIndexBackwards(const Context& context, const Select& select, size_t descending) {
  const Branch& branch = select.branches[0];
  const Driver* first = select.search.first.get();
  if (select.search.hidesOrder || (first != nullptr && (first->kind != Driver::Kind::Table || !first->isSorted))) {
    return false;
  }
  const Terms terms = termsOf({&branch.where, 1});
  const schema::FewColumns order = branch.leadingColumns();
  const Wanted wanted{*branch.table, terms, linkedColumns(branch.relation), order};
  const std::vector<Seek> seeks = seeksFor(context, wanted);
  const auto walk = std::ranges::find(seeks, order.size(), &Seek::sortedTerms);
  const auto needsNoSorter = [&](const Seek& seek) {
    return seek.sortedTerms >= descending && !leavesTies(wanted.table, seek, order[descending - 1]);
  };
  const auto diverts = [&](const Condition* term) {
    return (first == nullptr || !contains(first->hidden, term)) && mayDivert(term, *walk, seeks);
  };
  return walk != seeks.end() && walk->fixedByParent == wanted.linked.size() &&
         std::ranges::none_of(seeks, needsNoSorter) && std::ranges::none_of(terms, diverts);
}

}  // namespace

void planReversedTies(const Context& context, Select& select) {
  Branch& branch = select.branches[0];
  if (branch.order.empty() || !branch.order[0].descending || !context.allows(Optimization::ReversedTies) ||
      !isPlainList(select) || !keyOrdersAllRows(*branch.table)) {
    return;
  }
  const size_t descending = countDescendingTerms(select);
  const size_t width = branch.outputs.size() + descending + branch.order.size();
  if (descending == 0 || width > static_cast<size_t>(sqlite3_limit(context.database.handle(), SQLITE_LIMIT_COLUMN, -1)))
    return;
  if (!context.forces(Optimization::ReversedTies) && !readsIndexBackwards(context, select, descending)) return;
  for (size_t i = 0; i < descending; ++i) select.tieOutputs.push_back(branch.fetch(kRow[branch.order[i].column]));
  select.dropsLimitOnShortLists = false;
}

}  // namespace relate::plan
