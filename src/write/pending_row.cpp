#include "write/pending_row.h"

#include <algorithm>
#include <array>

#include "request/describe.h"
#include "schema/links.h"
#include "schema/public_errors.h"
#include "sql/links.h"

namespace relate::write {
namespace {

using schema::Column;
using schema::ForeignKey;
using sql::Assignment;

const Column* pointerColumn(const ForeignKey& key, size_t index) {
  return index < key.columns.size() ? key.columns[index] : key.resourceColumn;
}

}  // namespace

PendingRow::PendingRow(Store& store, const schema::Table& table, const request::RowData& data)
    : store_(store), table_(table), data_(data), changes_(data, true) {
  store.session().hold(row_);
}

PendingRow::PendingRow(Store& store, Row row, const request::RowData& data)
    : store_(store), table_(*row.table), data_(data), row_(std::move(row)), changes_(data, false) {
  store.session().hold(row_);
}

void PendingRow::link(const ForeignKey& key, const Row& parent, const json::Node* at) {
  Tuple pointer = pointerTo(key, parent);
  if (pointer.hasNull()) {
    refuse(Code::InvalidValue,
           concat("nothing can point to ", parent.describe(), ": its ", schema::namesOf(key.parentColumns), " is null"),
           at);
  }
  const bool holdsBytes = std::ranges::any_of(pointer.values(), &Value::hasBytes);
  const Tuple& kept = holdsBytes ? pointers_.emplace_front(std::move(pointer)) : pointer;
  for (size_t i = 0; i < kept.values().size(); ++i) assign(key, pointerColumn(key, i), kept[i], at);
  parentEpoch_ = std::min(parentEpoch_.value_or(parent.epoch), parent.epoch);
  changes_.linked.push_back(&key);
  linkAt_ = at;
}

void PendingRow::belongTo(const ForeignKey& key, const Row& parent, bool already, const json::Node* at) {
  link(key, parent, at);
  ownerKey_ = &key;
  owner_ = pointerTo(key, parent);
  if (!already) return;
  for (const Column* column : schema::pointerColumns(key)) changes_.erase(column);
  changes_.linked.resize(changes_.linked.size() - 1);
}

void PendingRow::inherit(const Column* column, const Value& value) {
  if (value.isNull() || writes(column) || !takesValues(*column) || column->generated) return;
  changes_.set({column, pointers_.emplace_front(Tuple({&value, 1}))[0]});
}

void PendingRow::unlink(const ForeignKey& key, const json::Node* at) {
  const auto isFree = [&](const Column* column) {
    return column->clearable() && !schema::isShared(key, column) &&
           std::ranges::none_of(table_.keysOut, [&](const ForeignKey* other) {
             return schema::sharesColumn(key, *other, column) && isInUse(*other);
           });
  };
  schema::FewColumns cleared;
  for (const Column* column : key.columns) {
    if (isFree(column)) cleared.push_back(column);
  }
  if (cleared.empty()) {
    const bool isNeeded = std::ranges::any_of(key.columns, &Column::clearable);
    refuse(
        Code::RequiredRelation,
        concat(isNew() ? "a row of " + table_.name : row_.describe(), " cannot be without a row of ", key.parent->name,
               ": its ", schema::namesOf(key.columns), " is required", isNeeded ? " by another of its relations" : ""),
        at);
  }
  if (key.resourceColumn != nullptr && key.resourceColumn->clearable()) cleared.push_back(key.resourceColumn);
  for (const Column* column : cleared) assign(key, column, {}, at);
  changes_.linked.push_back(&key);
  linkAt_ = at;
}

/// Whether no column of `key` is null, with what is not yet written.
bool PendingRow::isInUse(const ForeignKey& key) {
  const std::optional<Tuple> stored =
      isNew() ? std::nullopt : store_.session().read(targetOf(row_), key.columns, data_.at);
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const Assignment* assignment = changes_.find(key.columns[i]);
    const Value old = stored ? (*stored)[i] : Value();
    if ((assignment != nullptr ? valueAfter(*assignment, old) : old) == Value()) return false;
  }
  return true;
}

/// Refuses a link through `key` that would move the row to another tenant, or make another key point elsewhere.
void PendingRow::keepSharedColumn(const ForeignKey& key, const Column* column) {
  const auto isOther = [&](const ForeignKey* other) { return schema::sharesColumn(key, *other, column); };
  const bool isShared = schema::isShared(key, column);
  const Assignment* assignment = changes_.find(column);
  if (assignment == nullptr || (!isShared && std::ranges::none_of(table_.keysOut, isOther))) return;
  const auto isSent = [&](const request::Assignment& raw) {
    return raw.column == column && raw.mode == Assignment::Mode::Set;
  };
  if (std::ranges::any_of(data_.columns, isSent)) return;
  const Value value = assignment->value;
  const std::optional<Tuple> stored = store_.session().read(targetOf(row_), {&column, 1}, linkAt_);
  if (!stored || stored->hasNull()) return;
  if ((*stored)[0] == value || agrees(key, column, (*stored)[0], value, linkAt_)) return changes_.erase(column);
  bool isAnyRelinked = false;
  bool isAnyHarmed = false;
  for (const ForeignKey* other : table_.keysOut) {
    if (!isOther(other)) continue;
    isAnyRelinked = isAnyRelinked || changes_.links(*other);
    isAnyHarmed = isAnyHarmed || (!changes_.links(*other) && isInUse(*other));
  }
  if (!isAnyHarmed && (isAnyRelinked || !isShared)) return;
  refuse(Code::InvalidValue,
         concat("the link would change ", column->label(), " of ", row_.describe(), " from ",
                request::describeValue(*column, (*stored)[0]), " to ", request::describeValue(*column, value),
                ", and other keys of the row use that column; if you mean that, also send ", column->label()),
         linkAt_);
}

/// Some routes find a row only to read it, and write it later.
void PendingRow::requireUpdatable() {
  // A guard is asked by the store.
  if (store_.session().guard() != nullptr) return;
  if (std::exchange(isUpdatable_, true) || store_.session().mayUpdate(row_, data_.at)) return;
  refuse(Code::NotFound, concat(row_.describe(), " cannot be updated"), data_.at);
}

void PendingRow::assign(const ForeignKey& key, const Column* column, const Value& value, const json::Node* at) {
  if (!takesValues(*column) || column->generated) {
    json::fail(
        Code::Unsupported,
        concat(schema::describeColumn(table_, *column), " cannot be written, so no link through it can be changed"),
        at);
  }
  const auto require = [&](const Value& given) {
    if (given == value || agrees(key, column, given, value, at)) return;
    refuse(Code::InvalidValue,
           concat(schema::describeColumn(table_, *column), " would be both ", request::describeValue(*column, given),
                  " and ", request::describeValue(*column, value), ": the column and its relations must agree"),
           at);
  };
  for (const request::Assignment& raw : data_.columns) {
    if (raw.column != column || raw.mode == Assignment::Mode::Reset) continue;
    if (raw.isArithmetic()) {
      refuse(Code::InvalidValue,
             concat(schema::describeColumn(table_, *column),
                    " is set by a relation, so it cannot take arithmetic too; send only one of them"),
             at);
    }
    require(raw.value.current());
  }
  for (size_t i = 0; i < owner_.values().size(); ++i) {
    if (pointerColumn(*ownerKey_, i) == column) require(owner_[i]);
  }
  // Another key may share the column; a later link through the same key replaces the earlier.
  const Assignment* earlier = changes_.find(column);
  const bool isOwn = changes_.links(key) && std::ranges::none_of(changes_.linked, [&](const ForeignKey* other) {
                       return schema::sharesColumn(key, *other, column);
                     });
  if (earlier != nullptr && earlier->mode == Assignment::Mode::Set && !isOwn) {
    require(earlier->value);
  }
  changes_.set({column, value});
}

/// Two spellings may name one row, under the parent's collation and affinity.
bool PendingRow::agrees(const ForeignKey& key, const Column* column, const Value& given, const Value& value,
                        const json::Node* at) const {
  const auto place = std::ranges::find(key.columns, column);
  if (place == key.columns.end() || given.isNull() || value.isNull()) return false;
  const Column* parentColumn = key.parentColumns[place - key.columns.begin()];
  const auto equal = [&](const Value& spelling) {
    return request::Filter{.kind = request::Filter::Kind::Equal, .column = parentColumn, .value = spelling};
  };
  const std::array spellings{equal(given), equal(value)};
  const request::Filter both{.children = spellings};
  return store_.session().exists({.access = Access::integrity(), .table = *key.parent, .where = &both}, at);
}

Tuple PendingRow::pointer(const ForeignKey& key) {
  const schema::FewColumns columns = schema::pointerColumns(key);
  const auto isKnown = [&](const Column* column) {
    const Assignment* assignment = changes_.find(column);
    return assignment == nullptr || assignment->mode == Assignment::Mode::Set;
  };
  std::optional<Tuple> saved;
  if (!isNew()) {
    if (!std::ranges::all_of(columns, isKnown)) save();
    saved = store_.session().read(targetOf(row_), columns, data_.at);
  }
  return {columns.size(), [&](size_t index) {
            const Assignment* assignment = changes_.find(columns[index]);
            if (assignment != nullptr) return assignment->value;
            return saved ? (*saved)[index] : Value();
          }};
}

bool PendingRow::save(bool skipDuplicate) {
  const std::optional<uint64_t> parentEpoch = std::exchange(parentEpoch_, std::nullopt);
  changes_.linksMayBeStale = parentEpoch && *parentEpoch != store_.session().epoch();
  if (isNew()) {
    std::optional<Row> row =
        store_.insert({table_, {}, skipDuplicate ? sql::Duplicate::Skip : sql::Duplicate::Fail}, changes_, data_.at);
    changes_ = {};
    if (row) row_ = std::move(*row);
    isUpdatable_ = true;
  } else if (!changes_.columns.empty()) {
    requireUpdatable();
    for (const ForeignKey* key : changes_.linked) {
      for (const Column* column : key->columns) keepSharedColumn(*key, column);
    }
    store_.update(row_, std::exchange(changes_, {}), data_.at);
  }
  return !isNew();
}

const Row& PendingRow::stored() {
  save();
  store_.session().require(row_, data_.at);
  return row_;
}

void unlinkChild(Store& store, const ForeignKey& key, Row child, const json::Node* at) {
  const request::RowData nothing{.at = at};
  PendingRow pending(store, std::move(child), nothing);
  pending.unlink(key, at);
  pending.save();
}

}  // namespace relate::write
