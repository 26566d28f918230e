#include "write/direct_links.h"

#include <algorithm>
#include <numeric>

#include "schema/links.h"
#include "sql/links.h"

namespace relate::write {
namespace {

using schema::Column;
using schema::ForeignKey;

/// From this many keys on, it pays to visit the pages of an index in turn.
constexpr size_t kKeysWorthSorting = 1000;

/// The unique key of the two ends, if trying to insert a link that exists has no effect at all.
const schema::Columns* skippablePair(const schema::Relation& relation) {
  const schema::Table& table = relation.joinTable();
  const schema::Columns& near = relation.key->columns;
  const Column* far = relation.farKey->columns[0];
  const auto isRequired = [&](const Column& column) {
    return column.notNull && column.defaultSql.empty() && takesValues(column) && !column.builtIn && &column != far &&
           !schema::contains(near, &column);
  };
  // A declared rowid may count its attempts. Without any, there is no row in hand whose other keys could be checked.
  const bool keyFits = table.rowid != nullptr ? table.rowid->builtIn : table.keysOut.size() == 2;
  if (!keyFits || table.hasTriggers || std::ranges::any_of(table.columns, isRequired)) return nullptr;
  if (relation.farKey->columns.size() > 1 || schema::contains(near, far)) return nullptr;
  if (!copiesExactly(*relation.key) || !copiesExactly(*relation.farKey)) return nullptr;
  const auto pair = std::ranges::find_if(table.uniqueKeys, [&](const schema::Columns& key) {
    return key.size() == near.size() + 1 && schema::contains(key, far) &&
           std::ranges::all_of(near, [&](const Column* column) { return schema::contains(key, column); });
  });
  return pair == table.uniqueKeys.end() ? nullptr : &*pair;
}

}  // namespace

bool copiesExactly(const ForeignKey& key) {
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const Column& column = *key.columns[i];
    const bool isPlain = takesValues(column) && !column.generated && column.keyCollation == "BINARY";
    if (!isPlain || column.collation != "BINARY" || !schema::compareAlike(column, *key.parentColumns[i])) return false;
  }
  return key.resourceColumn == nullptr && key.parentColumns[0]->keyCollation == "BINARY";
}

bool isStoredAsItIs(const Column& column, const Value& value) {
  if (column.affinity == schema::Affinity::Text) return value.type() == Value::Type::Text;
  return column.affinity == schema::Affinity::Integer && value.type() == Value::Type::Integer;
}

std::optional<DirectKeys> directKeys(const Store& store, const Access& access, const schema::Relation& relation,
                                     const request::Operation& operation, std::vector<Value>& room) {
  if (relation.link != schema::Link::JoinRow || relation.polymorphic() || operation.mustBeNew) return std::nullopt;
  for (const schema::Table* table : {&relation.joinTable(), relation.target}) {
    if (!store.allows(plan::Optimization::DirectLink, *table, access)) return std::nullopt;
  }
  const schema::Columns* pair = skippablePair(relation);
  if (pair == nullptr) return std::nullopt;
  const std::optional<request::KeyList> keys = asKeyList(operation, *relation.target, room);
  const auto fits = [&](const Value& key) {
    return isStoredAsItIs(*keys->column, key) && isStoredAsItIs(*relation.farKey->columns[0], key);
  };
  const bool allFit =
      keys && keys->column == relation.farKey->parentColumns[0] && std::ranges::all_of(keys->values, fits);
  return allFit ? std::optional(DirectKeys{*keys, pair}) : std::nullopt;
}

DirectLinks::DirectLinks(PendingRow& parent, const schema::Relation& relation, const request::Operation& operation)
    : parent_(parent), relation_(relation), operation_(operation), store_(parent.store()), session_(store_.session()) {
  const std::optional<DirectKeys> keys = directKeys(store_, session_.caller(), relation, operation, keyRoom_);
  if (!keys) return;
  near_ = parent.stored().valuesOf(relation.key->parentColumns);
  if (!near_.hasNull()) keys_ = keys;
}

void DirectLinks::unlinkOthers() {
  const std::span<const Value> keys = keys_->values;
  const bool rise = keysRise();
  const auto isWanted = [&](const Value& key) {
    const auto keyAt = [&](uint32_t index) -> const Value& { return keys[index]; };
    return rise ? std::ranges::binary_search(keys, key) : std::ranges::binary_search(keyOrder(), key, {}, keyAt);
  };
  const plan::Target all{
      .access = session_.caller(), .table = relation_.joinTable(), .parent = {relation_.key, near_.values()}};
  std::vector<Tuple> others;
  bool anyStays = false;
  const schema::Columns& far = relation_.farKey->columns;
  sql::Builder sql(session_.context());
  sql::selectColumns(sql, {session_.context(), all}, far, false);
  for (Rows rows = session_.query(sql, {ResultShape::Kind::List, &all.table, far}, operation_.at); rows.next();) {
    const Value key = rows.column(0);
    // A row that points nowhere is no link.
    if (key.isNull() || isWanted(key)) {
      anyStays = true;
    } else {
      others.push_back(rows.first(1));
    }
  }
  if (!anyStays && !others.empty()) return void(store_.removeAll(all, operation_.at));
  for (const Tuple& key : others) store_.removeAll(joinRow(key[0]), operation_.at);
}

void DirectLinks::link() {
  bool allChecked = session_.enforces(*relation_.farKey);
  const auto linkOne = [&](const Value& key, const request::Item& item) {
    const bool isNew = insert(key, item);
    allChecked = allChecked && isNew;
    const request::RowData* metadata = metadataOf(item);
    if (metadata == nullptr || isNew) return;
    store_.updateAll(joinRow(key), Changes(*metadata, false), metadata->at);
  };
  // With no rowid and no trigger, nothing shows in which order the rows came.
  if (relation_.joinTable().rowid == nullptr && keys_->values.size() >= kKeysWorthSorting && !keysRise()) {
    const request::Item ofList{.at = operation_.at, .details = keys_->details};
    for (const uint32_t index : keyOrder()) {
      linkOne(keys_->values[index], operation_.items.empty() ? ofList : operation_.items[index]);
    }
  } else {
    forEachItem(operation_, [&](const request::Item& item) { linkOne(item.where->unwrapped().value.current(), item); });
  }
  if (!allChecked || session_.database().hasBrokenDeferredKeys()) requireTargets();
}

bool DirectLinks::insert(const Value& key, const request::Item& item) {
  const request::RowData* metadata = metadataOf(item);
  Changes changes = metadata != nullptr ? Changes(*metadata, true) : Changes();
  for (size_t i = 0; i < near_.values().size(); ++i) changes.set({relation_.key->columns[i], near_[i]});
  changes.set({relation_.farKey->columns[0], key});
  changes.linked.push_back(relation_.key);
  changes.linked.push_back(relation_.farKey);
  try {
    return store_.insert({relation_.joinTable(), {}, sql::Duplicate::SkipPair, keys_->pair}, changes, item.at)
        .has_value();
  } catch (const Error& error) {
    const int code = error.sqliteCode();
    if (code != SQLITE_CONSTRAINT_FOREIGNKEY && code != SQLITE_CONSTRAINT_CHECK) throw;
    requireTargets();
    // A CHECK is tested before the unique key, so it also refuses a row that would have been skipped.
    if (!session_.exists(joinRow(key), item.at)) throw;
    return false;
  }
}

void DirectLinks::requireTargets() const {
  sql::Builder sql(session_.context());
  sql::selectFirstMissing(sql, *relation_.target, *keys_);
  int64_t place = session_.queryNumber(sql, operation_.at);
  if (place == 0) return;
  forEachItem(operation_, [&](const request::Item& item) {
    if (--place == 0) RelatedRows(parent_, relation_).refuseMissing(item, false);
  });
}

int64_t DirectLinks::distinctTargets() {
  const std::span<const Value> keys = keys_->values;
  if (keysRise()) return std::ssize(keys);
  const std::span<const uint32_t> order = keyOrder();
  int64_t distinct = 1;
  for (size_t i = 1; i < order.size(); ++i) distinct += keys[order[i - 1]] == keys[order[i]] ? 0 : 1;
  return distinct;
}

bool DirectLinks::keysRise() const {
  return std::ranges::adjacent_find(keys_->values, std::greater_equal<>()) == keys_->values.end();
}

std::span<const uint32_t> DirectLinks::keyOrder() {
  if (!order_.empty()) return order_;
  order_.resize(keys_->values.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, [&](uint32_t a, uint32_t b) {
    const std::strong_ordering byKey = keys_->values[a] <=> keys_->values[b];
    return std::is_eq(byKey) ? a < b : std::is_lt(byKey);
  });
  return order_;
}

plan::Target DirectLinks::joinRow(const Value& key) const {
  return {.access = session_.caller(),
          .table = relation_.joinTable(),
          .parent = {relation_.key, near_.values()},
          .secondParent = {relation_.farKey, {&key, 1}}};
}

}  // namespace relate::write
