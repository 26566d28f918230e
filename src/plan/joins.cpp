#include "plan/joins.h"

#include <algorithm>

#include "schema/links.h"

namespace relate::plan {
namespace {

using request::Query;

/// SQLite takes 64 tables, but plans few faster.
constexpr int kMostJoins = 16;

int widthOf(const schema::Table& table) { return static_cast<int>(table.columns.size()); }

/// A join is made before rows are skipped, or sorted and cut, and would be wasted on those.
bool keepsItsRows(const Query& query) {
  const request::Branch& branch = query.branches[0];
  const auto isKey = [](const request::Order& term) {
    return term.path.empty() && term.column != nullptr && term.column->inPrimaryKey;
  };
  return query.branches.size() == 1 && query.skip == 0 && !query.fromEnd && query.distinct.empty() &&
         (!query.take || std::ranges::all_of(branch.order, isKey));
}

}  // namespace

bool findsOneRow(const schema::Relation& relation) {
  const schema::ForeignKey& key = *relation.key;
  const bool keyHere = relation.link == schema::Link::KeyHere;
  const schema::Columns& columns = keyHere ? key.parentColumns : key.columns;
  for (size_t i = 0; i < columns.size(); ++i) {
    if (!sameName(columns[i]->collation, columns[i]->keyCollation)) return false;
    if (!keyHere && !schema::compareAlike(*key.columns[i], *key.parentColumns[i])) return false;
  }
  return relation.target->isUnique(columns);
}

JoinBudget::JoinBudget(const Context& context, const Query& query)
    : joins_(context.allows(Optimization::Join) && keepsItsRows(query) ? kMostJoins : 0),
      columns_(sqlite3_limit(context.database.handle(), SQLITE_LIMIT_COLUMN, -1)) {
  const request::Branch& branch = query.branches[0];
  columns_ -= widthOf(*branch.table) + static_cast<int>(branch.order.size() + branch.table->primaryKey.size());
  if (branch.relation != nullptr && branch.relation->link == schema::Link::JoinRow) {
    columns_ -= widthOf(branch.relation->joinTable());
  }
}

bool JoinBudget::admits(const Query& related) {
  const request::Branch& branch = related.branches[0];
  const bool isPlain = !related.relation->toMany && !related.relation->cache && related.branches.size() == 1 &&
                       related.levels == 0 && branch.where == nullptr && related.cursor == nullptr &&
                       related.skip == 0 && !related.take;
  if (!isPlain || joins_ == 0 || columns_ < widthOf(*branch.table) || !findsOneRow(*branch.relation)) return false;
  --joins_;
  columns_ -= widthOf(*branch.table);
  return true;
}

}  // namespace relate::plan
