#include "write/links.h"

#include <algorithm>

namespace relate::write {
namespace {

using request::RowData;
using schema::Link;

Standing standingOf(const Value& linked, Link link) {
  if (linked.isNull()) return Standing::Free;
  if (linked.integer() != 0) return Standing::Linked;
  return link == Link::KeyThere ? Standing::Taken : Standing::Free;
}

}  // namespace

sql::Target Links::related(const request::Filter* where) {
  const schema::ForeignKey& key = *relation_.key;
  source_ = relation_.link == Link::KeyHere ? parent_.pointer(key) : parent_.stored().valuesOf(key.parentColumns);
  return {.table = *relation_.target, .relation = &relation_, .source = source_.values(), .where = where};
}

bool Links::holdsKey() {
  const Tuple pointer = parent_.pointer(*relation_.key);
  return std::ranges::none_of(pointer.values().first(relation_.key->columns.size()), &Value::isNull);
}

void Links::lookUp(const request::Filter& where, Lookups& found) {
  if (relation_.link != Link::KeyHere) return lookUp({relation_, related(nullptr).source, &where}, 1, found);
  const std::optional<Row> row = session_.findOne({.table = *relation_.target, .where = &where}, at_);
  if (!row) return found.standings.push_back(Standing::Missing);
  // A key that is only about to be written has not yet displaced anything.
  const bool isStored = !parent_.isNew() && std::ranges::none_of(relation_.key->columns, [&](const auto* column) {
    return parent_.writes(column);
  });
  const bool isLinked = isStored && parent_.pointer(*relation_.key) == pointerTo(*relation_.key, *row);
  found.standings.push_back(isLinked && holdsKey() ? Standing::Linked : Standing::Free);
  found.rows.add(*row);
}

void Links::lookUp(const request::KeyList& keys, Lookups& found) {
  lookUp({relation_, related(nullptr).source, nullptr, keys}, keys.values.size(), found);
}

void Links::lookUp(const sql::Lookup& lookup, size_t count, Lookups& found) {
  const schema::Table& table = *relation_.target;
  const size_t keySize = table.rowKey.size();
  const size_t first = found.standings.size();
  found.standings.resize(first + count, Standing::Missing);
  sql::Builder sql(session_.database());
  sql::lookUp(sql, lookup);
  session_.query(sql, at_, [&](const auto& columnAt) {
    const bool isListed = lookup.where == nullptr && !session_.rehearsing();
    Standing& standing = found.standings[first + (isListed ? columnAt(keySize + 1).integer() - 1 : 0)];
    if (standing != Standing::Missing) return isListed;
    standing = session_.rehearsing() ? Standing::Free : standingOf(columnAt(keySize), relation_.link);
    found.rows.add(session_.rowOf(table, Tuple(keySize, columnAt)));
    return isListed;
  });
}

void Links::link(Row target, const RowData* metadata) {
  if (relation_.link == Link::KeyThere) {
    const RowData nothing{.at = at_};
    const Row& parent = parent_.stored();
    Draft child(store_, std::move(target), nothing);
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
  session_.find({.table = *key.child, .parent = {&key, values.values()}}, at_).forEach([&](Row partner) {
    if (!parent_.is(partner)) release(std::move(partner));
  });
}

void Links::insertJoinRow(const Row& target, const RowData* metadata) {
  const schema::Table& table = relation_.joinTable();
  const RowData nothing{.at = at_};
  const Row& parent = parent_.stored();
  Draft joinRow(store_, table, metadata != nullptr ? *metadata : nothing);
  joinRow.link(*relation_.key, parent, at_);
  joinRow.link(*relation_.farKey, target, at_);
  for (const schema::Column* column : relation_.metadata) {
    const bool isFilled = !column->defaultSql.empty() || column->generated || column == table.rowid;
    if (!column->notNull || isFilled || joinRow.writes(column)) continue;
    session_.refuse(Code::Constraint,
                    concat("NOT NULL constraint failed: ", table.name, '.', column->name,
                           "; send it as metadata of the link, or write ", table.name, " as a model"),
                    at_, SQLITE_CONSTRAINT_NOTNULL);
  }
  joinRow.save();
}

sql::Target Links::joinRow(Row& target) {
  related(nullptr);
  session_.require(target, at_);
  far_ = target.valuesOf(relation_.farKey->parentColumns);
  return {.table = relation_.joinTable(),
          .parent = {relation_.key, source_.values()},
          .secondParent = {relation_.farKey, far_.values()}};
}

bool Links::isJoinedTo(Row target) { return session_.exists(joinRow(target), at_) && !session_.rehearsing(); }

void Links::updateJoinRow(Row target, const RowData& metadata) {
  store_.updateAll(joinRow(target), Changes(metadata, false), metadata.at);
}

void Links::unlink(Row target) {
  if (relation_.link == Link::KeyHere) return parent_.unlink(*relation_.key, at_);
  if (relation_.link == Link::KeyThere) return release(std::move(target));
  store_.removeAll(joinRow(target), at_);
}

/// Clears the key of `child`.
void Links::release(Row child) {
  const RowData nothing{.at = at_};
  Draft draft(store_, std::move(child), nothing);
  draft.unlink(*relation_.key, at_);
  draft.save();
}

}  // namespace relate::write
