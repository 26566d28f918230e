#include "write/named_children.h"

#include <algorithm>
#include <array>

#include "base/numbers.h"
#include "schema/held_types.h"
#include "write/items.h"

namespace relate::write {
namespace {

using request::Action;
using request::Filter;

bool linksNamedRows(const request::Operation& operation) {
  const Action action = operation.action;
  return operation.takesDropped || action == Action::Sync || action == Action::Merge || action == Action::Connect ||
         action == Action::ConnectOrCreate || action == Action::Set;
}

bool hasBuiltInCollations(const schema::Column& column) {
  return std::ranges::all_of(std::array{&column.collation, &column.keyCollation}, [](const std::string* name) {
    return sameName(*name, "BINARY") || sameName(*name, "NOCASE") || sameName(*name, "RTRIM");
  });
}

/// Appends a spelling of `value` that no affinity, built-in collation or `trim` tells apart.
void appendLoosely(std::string& spelling, const schema::Column& column, const Value& value) {
  if (schema::mayHaveSpellings(column)) {
    const values::Comparison how = schema::heldCodec(column).comparison(value);
    const auto instant =
        how.kind == values::Comparison::Kind::Instants ? values::instantOf(value, how.unit) : std::nullopt;
    if (instant) return Value::ofInteger(instant->seconds).appendIdentity(spelling);
    if (how.kind == values::Comparison::Kind::Uuids) {
      Arena arena;
      return column.codec->toSql(value, arena).appendIdentity(spelling);
    }
  }
  std::string text = hasBuiltInCollations(column) ? lowered(value.bytes()) : "";
  std::erase(text, ' ');
  std::optional<double> number = finiteReal(text);
  if (value.type() == Value::Type::Integer) number = static_cast<double>(value.integer());
  if (value.type() == Value::Type::Real) number = value.real();
  (number ? Value::ofReal(*number + 0.0) : Value::ofText(text)).appendIdentity(spelling);
}

/// Gathers the values that all rows that match `filter` hold.
void gatherValues(const Filter& filter, schema::Columns& columns, std::string& spelling) {
  if (filter.kind == Filter::Kind::Equal) {
    columns.push_back(filter.column);
    appendLoosely(spelling, *filter.column, filter.value.current());
  } else if (filter.kind == Filter::Kind::And || filter.kind == Filter::Kind::Key) {
    for (const Filter& child : filter.children) gatherValues(child, columns, spelling);
  }
}

/// Calls `visit(where)` for each filter by which `item` may name a row of `variant` under any parent.
template <class Visit>
void forEachName(const request::Item& item, const schema::Relation& variant, Visit visit) {
  const request::ItemDetails details = item.details != nullptr ? *item.details : request::ItemDetails();
  if (details.variant != nullptr && details.variant != &variant) return;
  for (const Filter& where : details.whereByVariant) {
    schema::Columns columns;
    std::string unused;
    gatherValues(where, columns, unused);
    if (!columns.empty() && variant.target->findColumn(columns[0]->storedName) == columns[0]) visit(where);
  }
  for (const request::ItemKey& key : details.keys) {
    if (!isWithinParent(key, *variant.key)) visit(*key.where);
  }
  if (details.keys.empty() && item.where != nullptr) visit(*item.where);
}

}  // namespace

NamedChildren::NamedChildren(Session& session, std::span<const request::Request> requests) : session_(session) {
  for (size_t i = 0; i < requests.size(); ++i) gather(std::get<request::Write>(requests[i]).operation, i);
}

void NamedChildren::gather(const request::Operation& operation, size_t request) {
  for (const request::Item& item : operation.items) {
    forEachNestedOperation(item, [&](const schema::Relation& relation, const request::Operation& nested) {
      const schema::Relation* const itself = &relation;
      for (const schema::Relation* variant : relation.polymorphic() ? relation.variants : std::span(&itself, 1)) {
        if (variant->link != schema::Link::KeyThere || !linksNamedRows(nested)) continue;
        TableNames& table = tables_[variant->target];
        table.hasSync = table.hasSync || nested.action == Action::Sync;
        if (itemCount(nested) > 0) table.lists.push_back({variant, &nested, request});
      }
      gather(nested, request);
    });
  }
}

bool NamedChildren::counts(const List& list, const Among& among) {
  const bool isList = list.operation->action == Action::Sync || list.operation->action == Action::Merge;
  if (among.isForPlainDelete && (!isList || list.request != among.firstRequest)) return false;
  return list.request >= among.firstRequest && list.operation != among.except &&
         (among.key == nullptr || isSameLink(*among.key, *list.variant->key));
}

bool NamedChildren::mayName(const schema::Table& table, const Among& among) const {
  const auto found = tables_.find(&table);
  return found != tables_.end() && std::any_of(found->second.lists.rbegin(), found->second.lists.rend(),
                                               [&](const List& list) { return counts(list, among); });
}

bool NamedChildren::hasSync(const schema::Table& table) const {
  const auto found = tables_.find(&table);
  return found != tables_.end() && found->second.hasSync;
}

std::map<schema::Columns, NamedChildren::NamesByValue> NamedChildren::indexNames(const std::vector<List>& lists) {
  std::map<schema::Columns, NamesByValue> names;
  for (const List& list : lists) {
    forEachItem(*list.operation, [&](const request::Item& item) {
      forEachName(item, *list.variant, [&](const Filter& where) {
        schema::Columns columns;
        std::string spelling;
        gatherValues(where, columns, spelling);
        names[columns].emplace(spelling, Name{&list, where, item.details != nullptr ? item.details->keyRank : 0});
      });
    });
  }
  return names;
}

std::optional<size_t> NamedChildren::lastToName(const Row& row, const Among& among, const json::Node* at) {
  if (!mayName(*row.table, among)) return std::nullopt;
  TableNames& table = tables_.at(row.table);
  if (!table.names) table.names = indexNames(table.lists);
  std::optional<size_t> last;
  for (const auto& [columns, names] : *table.names) {
    const std::optional<Tuple> stored = session_.read(targetOf(row), columns, at);
    if (!stored) return std::nullopt;
    std::string spelling;
    for (size_t i = 0; i < columns.size(); ++i) appendLoosely(spelling, *columns[i], (*stored)[i]);
    for (auto [entry, end] = names.equal_range(spelling); entry != end; ++entry) {
      const Name& name = entry->second;
      if (!counts(*name.list, among) || name.rank >= among.rank || name.list->request <= last) continue;
      plan::Target named = targetOf(row);
      named.where = &name.where;
      if (session_.exists(named, at)) last = name.list->request;
    }
  }
  return last;
}

}  // namespace relate::write
