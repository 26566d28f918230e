#include "dialects/common/rows.h"

#include <algorithm>

#include "dialects/common/implication.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/keys.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"
#include "request/describe.h"
#include "schema/hidden_columns.h"
#include "schema/links.h"

namespace relate::dialects {
namespace {

using schema::Column;
using schema::Link;

bool isPartOf(const schema::ForeignKey& key, const Column* column) {
  return schema::contains(key.columns, column) || key.resourceColumn == column;
}

/// The filter that a row meets after `assignment`, which sets a value.
Filter factOf(const Assignment& assignment) {
  if (assignment.value.isNull()) return nullTest(*assignment.column);
  return {.kind = Filter::Kind::Equal, .column = assignment.column, .value = assignment.value};
}

}  // namespace

void RowBuilder::readColumns(const Node& object, const RowRules& rules, const Node* skipped) {
  for (const Node& member : expectObject(object)) {
    if (&member == skipped) continue;
    if (scope_.isResource(member)) {
      if (&variantNamed(*scope_.relation(), member) != scope_.variant()) invalid(member, "this item names two tables");
    } else if (const schema::Member& named = scope_.member(member.key(), member); named.column != nullptr) {
      readColumn(*named.column, member, rules);
    } else {
      unread_.add({named.relation, &member});
    }
  }
}

void RowBuilder::readRelations(const RowRules& rules) {
  relations_ = List<request::RelationChange>(scope_.arena(), unread_.size());
  for (const auto& [relation, node] : unread_) {
    requireWritable(*relation, *node);
    relations_.add({relation, rules.relation({scope_, *relation}, *node)});
  }
}

void RowBuilder::readColumn(const Column& column, const Node& member, const RowRules& rules) {
  if (column.purpose != schema::Purpose::Data) return ignoreValue(scope_, column, member);
  if (column.generated) invalid(member, column.name, " is a generated column and cannot be written");
  if (schema::takesCommands(scope_.table(), column)) {
    invalid(member, column.name, " is a hidden column of a virtual table and cannot be written; send commands in SQL");
  }
  respelled_ = respelled_ || member.key() != column.name;
  if (respelled_ && find(&column) != nullptr) invalid(member, column.name, " is given twice");
  if (member.isObject() && !column.codec->holdsDocuments()) {
    if (rules.columnOperator != nullptr) {
      columns_.add(rules.columnOperator(scope_, column, member));
      return;
    }
    if (member.size() > 0) refuseForeignOperator(scope_.state(), *member.begin());
  }
  if (member.isObject() && rules.checkJson != nullptr) rules.checkJson(member);
  columns_.add({&column, valueOf(scope_, column, member)});
}

void RowBuilder::addKey(const Filter& key) {
  for (const Filter& part : key.children) addKey(part);
  if (key.column == nullptr || key.column->generated) return;
  Assignment* given = find(key.column);
  if (given == nullptr) {
    given = &columns_.add({key.column, key.value});
  } else if (!isSameValue(scope_, given->value, key.value)) {
    invalid(at_, key.column->name, " is given both as ", request::describeValue(*key.column, key.value), " and as ",
            request::describeValue(*key.column, given->value));
  }
  given->mode = Assignment::Mode::SetIfNew;
}

RowKey RowBuilder::takeKey(KeyChoice choice) {
  const bool isChild = scope_.variant() != nullptr && scope_.variant()->link == Link::KeyThere;
  InlineVector<request::ItemKey, 2> best;
  int bestRank = 0;
  for (const schema::UniqueIndex& index : scope_.table().uniqueIndexes) {
    const int rank = isChild ? rankOf(index) : 0;
    const bool mayCount = best.empty() || rank <= bestRank;
    if (const auto key = mayCount ? keyOf(index, choice) : std::nullopt) {
      if (std::exchange(bestRank, rank) > rank) best.resize(0);
      best.push_back(*key);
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

/// After the primary key come keys that hold under any parent, and in each group names before numbers, which are
/// often positions.
int RowBuilder::rankOf(const schema::UniqueIndex& index) const {
  if (&index == scope_.table().uniqueIndexes.data()) return 0;
  const schema::ForeignKey& link = *scope_.variant()->key;
  const bool isPerParent =
      std::ranges::all_of(link.columns, [&](const Column* column) { return schema::contains(index.columns, column); });
  const bool isNumbers = std::ranges::all_of(
      index.columns, [&](const Column* column) { return isPartOf(link, column) || column->hasNumericAffinity(); });
  return 1 + (isPerParent ? 2 : 0) + (isNumbers ? 1 : 0);
}

/// Nothing if the values do not complete `index`.
std::optional<request::ItemKey> RowBuilder::keyOf(const schema::UniqueIndex& index, KeyChoice choice) const {
  size_t count = 0;
  for (const Column* column : index.columns) {
    const Assignment* given = find(column);
    if (given == nullptr && isInherited(column, choice)) continue;
    if (given == nullptr || given->mode != Assignment::Mode::Set) return std::nullopt;
    if (given->value.isNull() && index.identifiesBy(column)) return std::nullopt;
    ++count;
  }
  // An index such as "one default address for each user" says nothing of which row an item means.
  const auto isOwn = [&](const Column* column) { return !isInherited(column, choice); };
  if (index.condition && (std::ranges::none_of(index.columns, isOwn) || contradicts(index.predicate))) {
    return std::nullopt;
  }
  List<Filter> values(scope_.arena(), count);
  for (const Column* column : index.columns) {
    if (const Assignment* given = find(column)) values.add(factOf(*given));
  }
  return request::ItemKey{&index, &indexFilter(scope_.arena(), index, values.span()), count < index.columns.size()};
}

bool RowBuilder::contradicts(const schema::Predicate& condition) const {
  List<Filter> facts(scope_.arena(), columns_.size());
  for (const Assignment& given : columns_) {
    if (given.mode == Assignment::Mode::Set) facts.add(factOf(given));
  }
  return judge(scope_, condition, facts.span()) == Verdict::Fails;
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

void RowBuilder::resetOtherColumns() {
  for (const Column& column : scope_.table().columns) {
    if (column.inPrimaryKey || column.generated || column.hidden || column.purpose != schema::Purpose::Data) continue;
    const bool isLinked = std::any_of(relations_.begin(), relations_.end(), [&](const request::RelationChange& change) {
      return change.relation->link == Link::KeyHere && isPartOf(*firstVariant(*change.relation).key, &column);
    });
    if (!isLinked && find(&column) == nullptr) columns_.add({&column, {}, Assignment::Mode::Reset});
  }
}

const RowData* RowBuilder::finish() const {
  return scope_.arena().make(RowData{&at_, columns_.span(), relations_.span()});
}

Assignment* RowBuilder::find(const Column* column) const {
  for (Assignment& given : columns_) {
    if (given.column == column) return &given;
  }
  return nullptr;
}

bool RowBuilder::isInherited(const Column* column, KeyChoice choice) const {
  const schema::Relation* variant = scope_.variant();
  if (variant == nullptr) return false;
  if (variant->link == Link::KeyThere) return isPartOf(*variant->key, column);
  return choice != KeyChoice::Primary && variant->link == Link::JoinRow &&
         std::ranges::count(schema::inheritedColumns(*variant), column, &schema::InheritedColumn::target) > 0;
}

void requireWritable(const schema::Relation& relation, const Node& at) {
  if (relation.link == Link::Ancestors || relation.link == Link::Descendants) {
    refuse(Code::Unsupported, at, relation.name, " is read-only; write through parent or children");
  }
}

const RowData* rowOf(const Scope& scope, const Node& object, const RowRules& rules, const Node* skipped) {
  RowBuilder row(scope, object);
  row.read(object, rules, skipped);
  return row.finish();
}

const RowData* linkOf(const Related& related, const Node& object, Names skipped) {
  RowBuilder row(related.parent, expectObject(object));
  for (const Node& member : object) {
    if (std::find(skipped.begin(), skipped.end(), member.key()) != skipped.end()) continue;
    row.readColumn(linkColumn(related.relation, member), member);
  }
  return row.finish();
}

}  // namespace relate::dialects
