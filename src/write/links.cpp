#include "write/links.h"

#include <algorithm>
#include "schema/links.h"
#include "schema/public_errors.h"
#include "write/guard.h"
#include "write/items.h"

namespace relate::write {
namespace {

using request::RowData;
using schema::Link;

LinkState linkStateOf(const Value& linked, Link link) {
  if (linked.isNull()) return LinkState::Unlinked;
  if (linked.integer() != 0) return LinkState::Linked;
  return link == Link::KeyThere ? LinkState::LinkedElsewhere : LinkState::Unlinked;
}

}  // namespace

plan::Target Links::related(const request::Filter* where) {
  const schema::ForeignKey& key = *relation_.key;
  source_ = relation_.link == Link::KeyHere ? parent_.pointer(key) : parent_.stored().valuesOf(key.parentColumns);
  return {.access = session_.caller(),
          .table = *relation_.target,
          .relation = &relation_,
          .source = source_.values(),
          .where = where};
}

bool Links::holdsKey() {
  const Tuple pointer = parent_.pointer(*relation_.key);
  return std::ranges::none_of(pointer.values().first(relation_.key->columns.size()), &Value::isNull);
}

void Links::lookUp(const request::Filter& where, Lookups& found) {
  if (relation_.link != Link::KeyHere)
    return lookUp({session_.caller(), relation_, related(nullptr).source, &where}, 1, found);
  std::optional<Row> row =
      session_.findOne({.access = session_.caller(), .table = *relation_.target, .where = &where}, at_);
  if (!row && session_.guard() != nullptr) row = session_.guard()->findMade(*relation_.target, where, at_);
  if (!row) return found.states.push_back(LinkState::Missing);
  // A key that is only about to be written has not yet displaced anything.
  const bool isStored = !parent_.isNew() && std::ranges::none_of(relation_.key->columns, [&](const auto* column) {
    return parent_.writes(column);
  });
  const bool isLinked = isStored && parent_.pointer(*relation_.key) == pointerTo(*relation_.key, *row);
  found.states.push_back(isLinked && holdsKey() ? LinkState::Linked : LinkState::Unlinked);
  found.rows.add(*row);
}

void Links::lookUp(const request::ItemKey& key, Lookups& found) {
  if (relation_.link == Link::KeyThere && isWithinParent(key, *relation_.key)) {
    std::optional<Tuple> stored = session_.read(related(key.where), relation_.target->rowKey, at_);
    const Row row = stored ? session_.rowOf(*relation_.target, std::move(*stored)) : Row();
    const bool exists = stored && canBeNamed(row);
    found.states.push_back(exists ? LinkState::Linked : LinkState::Missing);
    if (exists) found.rows.add(row);
    return;
  }
  const Row parent = parent_.stored();
  std::vector<request::Filter> parts{*key.where};
  for (const auto& [target, source] : schema::inheritedColumns(relation_)) {
    if (!key.isPartial || !schema::contains(key.index->columns, target)) continue;
    parts.push_back({.kind = request::Filter::Kind::Equal,
                     .byKey = true,
                     .column = target,
                     .value = parent.key[source->rowKeySlot]});
  }
  lookUp(request::Filter{.children = parts}, found);
}

void Links::lookUp(const Row& row, Lookups& found) {
  plan::Target linked = related(nullptr);
  linked.identity = row.identity();
  // `Moves::take` finds out whether it has another parent.
  found.states.push_back(session_.exists(linked, at_) ? LinkState::Linked : LinkState::LinkedElsewhere);
  found.rows.add(row);
}

/// A row that waits is there only for a list that may take it.
bool Links::canBeNamed(const Row& row) const {
  return !session_.hides(row) || (relation_.link == Link::KeyThere && store_.moves().isOnOffer(row));
}

void Links::passOn(PendingRow& target) {
  const auto inherited = schema::inheritedColumns(relation_);
  if (inherited.empty()) return;
  if (relation_.link == Link::KeyHere) {
    const schema::Columns& columns = relation_.key->columns;
    const Tuple pointer = parent_.pointer(*relation_.key);
    for (const auto& [column, source] : inherited) {
      target.inherit(column, pointer[std::ranges::find(columns, source) - columns.begin()]);
    }
  } else {
    for (const auto& [column, source] : inherited) target.inherit(column, parent_.stored().key[source->rowKeySlot]);
  }
}

void Links::lookUp(const request::KeyList& keys, Lookups& found) {
  lookUp({session_.caller(), relation_, related(nullptr).source, nullptr, keys}, keys.values.size(), found);
}

void Links::lookUp(const plan::Lookup& lookup, size_t count, Lookups& found) {
  const schema::Table& table = *relation_.target;
  const size_t keySize = table.rowKey.size();
  const size_t first = found.states.size();
  found.states.resize(first + count, LinkState::Missing);
  const plan::Context context = session_.context().with(lookup.access);
  sql::Builder sql(context);
  sql::lookUp(sql, lookup, plan::planFilter(context, lookup.where));
  for (Rows rows = session_.query(sql, {ResultShape::Kind::Lookup, &table, table.rowKey, count}, at_); rows.next();) {
    const bool isListed = lookup.where == nullptr;
    LinkState& state = found.states[first + (isListed ? rows.column(keySize + 1).integer() - 1 : 0)];
    const Row row = session_.rowOf(table, rows.first(keySize));
    if (state == LinkState::Missing && canBeNamed(row)) {
      state = linkStateOf(rows.column(keySize), relation_.link);
      found.rows.add(row);
    }
    if (!isListed) break;
  }
  const Guard* guard = session_.guard();
  if (guard == nullptr || relation_.link != Link::JoinRow || lookup.where == nullptr ||
      found.states[first] != LinkState::Missing)
    return;
  if (std::optional<Row> made = guard->findMade(table, *lookup.where, at_)) {
    const plan::Target link = joinRow(*made);
    const bool isLinked = session_.exists(
        {.access = Access::integrity(), .table = link.table, .parent = link.parent, .secondParent = link.secondParent},
        at_);
    found.states[first] = isLinked ? LinkState::Linked : LinkState::Unlinked;
    found.rows.add(*made);
  }
}

void Links::link(Row target, const RowData* metadata) {
  if (relation_.link == Link::KeyThere) {
    const RowData nothing{.at = at_};
    const Row& parent = parent_.stored();
    PendingRow child(store_, std::move(target), nothing);
    child.link(*relation_.key, parent, at_);
    child.save();
    return;
  }
  session_.require(target, at_);
  if (relation_.link == Link::KeyHere) return pointParentTo(target);
  insertJoinRow(target, metadata);
}

void Links::pointParentTo(const Row& target) {
  const schema::ForeignKey& key = *relation_.key;
  parent_.link(key, target, at_);
  if (!key.unique) return;
  // Of a one-to-one, the target's old partner must let go.
  const Tuple values = target.valuesOf(key.parentColumns);
  session_.find({.access = session_.caller(), .table = *key.child, .parent = {&key, values.values()}}, at_)
      .forEach([&](Row partner) {
        if (!parent_.is(partner)) unlinkChild(store_, key, std::move(partner), at_);
      });
}

void Links::insertJoinRow(const Row& target, const RowData* metadata) {
  const schema::Table& table = relation_.joinTable();
  const RowData nothing{.at = at_};
  const Row& parent = parent_.stored();
  PendingRow joinRow(store_, table, metadata != nullptr ? *metadata : nothing);
  joinRow.link(*relation_.key, parent, at_);
  joinRow.link(*relation_.farKey, target, at_);
  for (const schema::Column* column : relation_.metadata) {
    const bool isFilled =
        !column->defaultSql.empty() || column->fill.isSet() || column->generated || column == table.rowid;
    if (!column->notNull || isFilled || joinRow.writes(column)) continue;
    refuse(Code::Constraint,
           concat("NOT NULL constraint failed: ", schema::describeColumn(table, *column),
                  "; send it as metadata of the link, or write ", table.label(), " as a model"),
           at_, SQLITE_CONSTRAINT_NOTNULL);
  }
  joinRow.save();
}

plan::Target Links::joinRow(Row& target) {
  related(nullptr);
  session_.require(target, at_);
  far_ = target.valuesOf(relation_.farKey->parentColumns);
  return {.access = session_.caller(),
          .table = relation_.joinTable(),
          .parent = {relation_.key, source_.values()},
          .secondParent = {relation_.farKey, far_.values()}};
}

bool Links::isJoinedTo(Row target) { return session_.exists(joinRow(target), at_); }

void Links::updateJoinRow(Row target, const RowData& metadata) {
  if (const Guard* guard = session_.guard()) {
    // Only a stamp would change.
    if (Changes(metadata, false).columns.empty()) return;
    guard->requireAll(joinRow(target), Verb::Update, metadata.at);
  }
  if (!relation_.repeatsPairs) return void(store_.updateAll(joinRow(target), Changes(metadata, false), metadata.at));
  // Only the row that stands for the link changes. The earlier rows of the pair keep their values.
  const RowList rows = session_.find(joinRow(target), at_);
  std::optional<Row> last;
  rows.forEach([&](Row row) {
    // They come in the order of the primary key, which is the identity only without a rowid.
    if (!last || row.table->rowid == nullptr || row.identity()[0] > last->identity()[0]) last = std::move(row);
  });
  if (last) store_.update(*last, Changes(metadata, false), metadata.at);
}

void Links::unlink(Row target) {
  if (relation_.link == Link::KeyHere) return parent_.unlink(*relation_.key, at_);
  if (relation_.link == Link::KeyThere) return unlinkChild(store_, *relation_.key, std::move(target), at_);
  if (const Guard* guard = session_.guard()) guard->requireAll(joinRow(target), Verb::Delete, at_);
  store_.removeAll(joinRow(target), at_);
}

bool Links::tryUnlinkAll() {
  if (relation_.link != Link::JoinRow) return false;
  const schema::Table& table = relation_.joinTable();
  const auto isOpen = [&](const schema::Table& one) {
    return store_.allows(plan::Optimization::SetWrite, one, session_.caller());
  };
  if (!isOpen(table) || !isOpen(*relation_.target) || relation_.farKey->resourceColumn != nullptr ||
      session_.hidesRowsOf(*relation_.target) || table.hasTriggers || !table.keysIn.empty() ||
      !relation_.target->isUnique(relation_.farKey->parentColumns)) {
    return false;
  }
  related(nullptr);
  // A join row that points nowhere is no link, and stays.
  std::vector<request::Filter> nulls;
  for (const schema::Column* column : relation_.farKey->columns) {
    if (!column->notNull) nulls.push_back({.kind = request::Filter::Kind::IsNull, .column = column});
  }
  const request::Filter anyNull{.kind = request::Filter::Kind::Or, .children = nulls};
  const request::Filter pointsSomewhere{.kind = request::Filter::Kind::Not, .children = {&anyNull, 1}};
  store_.removeAll({.access = session_.caller(),
                    .table = table,
                    .parent = {relation_.key, source_.values()},
                    .where = nulls.empty() ? nullptr : &pointsSomewhere},
                   at_);
  return true;
}

}  // namespace relate::write
