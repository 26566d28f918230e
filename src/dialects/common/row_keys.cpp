// The part of `RowBuilder` that finds the key by which a row's own values name it.

#include <algorithm>

#include "dialects/common/implication.h"
#include "dialects/common/keys.h"
#include "dialects/common/rows.h"
#include "dialects/common/values.h"
#include "schema/index_expressions.h"
#include "schema/links.h"

namespace relate::dialects {

using schema::Column;
using schema::Columns;

RowKey RowBuilder::takeKey(KeyChoice choice) {
  InlineVector<request::ItemKey, 2> best;
  int bestRank = 0;
  for (const schema::UniqueIndex& index : scope_.table().uniqueIndexes) {
    if (const std::optional<request::ItemKey> key = keyOf(index, choice)) {
      const int rank = rankOf(*key);
      if (best.empty() || rank < bestRank) {
        best.resize(0);
        bestRank = rank;
      }
      if (rank == bestRank) best.push_back(*key);
    }
    if (choice != KeyChoice::Any || (!best.empty() && bestRank == 0)) break;
  }
  if (best.empty() || bestRank > 0) dropNullKey();
  if (best.empty()) return {};
  for (const Column* column : best[0].index->columns) {
    // A row that a weaker key finds may hold another value, or another spelling.
    const bool isStored =
        bestRank == 0 || (best.size() == 1 && best[0].index->isPlain && sameName(column->keyCollation, "BINARY"));
    if (Assignment* given = isStored ? find(column) : nullptr) given->mode = Assignment::Mode::SetIfNew;
  }
  if (bestRank == 0 && !best[0].isPartial) return {best[0].where};
  const std::span<request::ItemKey> keys = scope_.arena().array<request::ItemKey>(best.size());
  std::ranges::copy(best, keys.begin());
  return {best[0].where, keys, bestRank};
}

bool RowBuilder::isChild() const {
  return scope_.variant() != nullptr && scope_.variant()->link == schema::Link::KeyThere;
}

bool RowBuilder::isInherited(const Column* column, KeyChoice choice) const {
  const schema::Relation* variant = scope_.variant();
  if (isChild()) return schema::contains(schema::pointerColumns(*variant->key), column);
  return choice != KeyChoice::Primary && variant != nullptr && variant->link == schema::Link::JoinRow &&
         std::ranges::count(schema::inheritedColumns(*variant), column, &schema::InheritedColumn::target) > 0;
}

/// After the primary key come keys that hold under any parent, and in each group names and links before numbers, which
/// are often positions. A partial index that the row may not be in comes last.
int RowBuilder::rankOf(const request::ItemKey& key) const {
  const Columns& columns = key.index->columns;
  if (!isChild() || key.index == scope_.table().uniqueIndexes.data()) return 0;
  const schema::ForeignKey& link = *scope_.variant()->key;
  const bool isPerParent =
      std::ranges::all_of(link.columns, [&](const Column* column) { return schema::contains(columns, column); });
  const bool isNumbers = std::ranges::all_of(columns, [&](const Column* column) {
    return isInherited(column, KeyChoice::Any) ||
           (column->hasNumericAffinity() && !schema::isPointer(scope_.table(), column));
  });
  return 1 + (key.isOnlyForRelated ? 4 : 0) + (isPerParent ? 2 : 0) + (isNumbers ? 1 : 0);
}

/// The test that says what `column` would hold in a new row; nothing if that is not known.
std::optional<Filter> RowBuilder::factOf(const Column& column, bool takesDefault) const {
  const Assignment* given = find(&column);
  const std::optional<Tuple> fallback =
      given == nullptr && takesDefault && !column.generated ? schema::constantDefault(column) : std::nullopt;
  if (given != nullptr ? given->mode != Assignment::Mode::Set : !fallback) return std::nullopt;
  const request::Operand value = fallback ? (*fallback)[0].copiedTo(scope_.arena()) : given->value;
  if (value.isNull()) return nullTest(column);
  return Filter{.kind = Filter::Kind::Equal,
                .comparison = keyComparisonOf(scope_, column, value),
                .column = &column,
                .value = value};
}

/// Nothing if the values do not complete `index`.
std::optional<request::ItemKey> RowBuilder::keyOf(const schema::UniqueIndex& index, KeyChoice choice) const {
  const bool isPrimary = &index == scope_.table().uniqueIndexes.data();
  InlineVector<Filter, 4> facts;
  bool givesOwnColumn = false;
  for (const Column* column : index.columns) {
    const bool inherits = isInherited(column, choice);
    if (inherits && find(column) == nullptr) continue;
    if (column->concealed) return std::nullopt;
    const std::optional<Filter> fact = factOf(*column, !isPrimary && isChild());
    if (!fact || (fact->kind == Filter::Kind::IsNull && index.identifiesBy(column))) return std::nullopt;
    givesOwnColumn = givesOwnColumn || (!inherits && find(column) != nullptr);
    facts.push_back(*fact);
  }
  // An index such as "one default address for each user" says nothing of which row an item means.
  if (!isPrimary && !givesOwnColumn) return std::nullopt;
  const std::span<Filter> values = scope_.arena().array<Filter>(facts.size());
  std::ranges::copy(facts, values.begin());
  for (const Column* column : index.condition ? index.condition->columns : Columns()) {
    const std::optional<Filter> fact = factOf(*column, !isInherited(column, choice));
    if (fact) facts.push_back(*fact);
  }
  const bool isInIndex = !index.condition || judge(scope_, index.predicate, facts) == Verdict::Holds;
  if (!isInIndex && !isChild()) return std::nullopt;
  return request::ItemKey{&index, &indexFilter(scope_.arena(), index, values), values.size() < index.columns.size(),
                          !isInIndex};
}

/// A null key asks for a new one, which only leaving it out gets from a DEFAULT.
void RowBuilder::dropNullKey() {
  const auto isNullKey = [](const Assignment& given) { return given.column->inPrimaryKey && given.value.isNull(); };
  if (std::none_of(columns_.begin(), columns_.end(), isNullKey)) return;
  const std::span<const Assignment> all = columns_.span();
  columns_.clear();
  for (const Assignment& given : all) {
    if (!isNullKey(given)) columns_.add(given);
  }
}

}  // namespace relate::dialects
