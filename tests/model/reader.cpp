#include "model/reader.h"

#include <sqlite3.h>

#include <algorithm>
#include <cstdlib>

#include "model/guard.h"

namespace relate::model {
namespace {

bool isNegation(Test test) {
  return test == Test::Differs || test == Test::NotIn || test == Test::NotBetween || test == Test::Lacks;
}

/// The model's texts have one capital beyond ASCII.
std::string withSmallAccents(std::string text) {
  for (size_t place = text.find("É"); place != std::string::npos; place = text.find("É")) text.replace(place, 2, "é");
  return text;
}

bool passesTextTest(std::string text, Test test, std::string part) {
  if (test >= Test::ContainsAnyCase) {
    text = lowerAscii(text);
    part = lowerAscii(part);
  }
  if (test >= Test::ContainsFolded) {
    text = withSmallAccents(text);
    part = withSmallAccents(part);
  }
  if (test == Test::LikeAnyCase) return sqlite3_strlike(part.c_str(), text.c_str(), 0) == 0;
  if (test == Test::StartsWith || test == Test::StartsWithAnyCase) return text.starts_with(part);
  if (test == Test::EndsWith || test == Test::EndsWithAnyCase) return text.ends_with(part);
  return text.find(part) != std::string::npos;
}

/// For a negation, whether what it denies holds.
bool passes(const Value& value, const Filter& filter) {
  const auto against = [&](const Value& other) { return compare(value, other, filter.column->type); };
  switch (filter.test) {
    case Test::Equals:
    case Test::Differs:
    case Test::In:
    case Test::NotIn:
      return std::ranges::any_of(filter.values, [&](const Value& other) { return std::is_eq(against(other)); });
    case Test::Less:
      return std::is_lt(against(filter.values[0]));
    case Test::LessOrEqual:
      return std::is_lteq(against(filter.values[0]));
    case Test::Greater:
      return std::is_gt(against(filter.values[0]));
    case Test::GreaterOrEqual:
      return std::is_gteq(against(filter.values[0]));
    case Test::Between:
    case Test::NotBetween:
      return std::is_gteq(against(filter.values[0])) && std::is_lteq(against(filter.values[1]));
    default:
      return passesTextTest(textOf(value), filter.test, textOf(filter.values[0]));
  }
}

Rows firstOfEach(const Rows& rows, const Columns& columns) {
  Rows kept;
  for (Row* row : rows) {
    const Cells cells = row->cells(columns);
    if (std::ranges::none_of(kept, [&](const Row* earlier) { return earlier->holds(cells); })) kept.push_back(row);
  }
  return kept;
}

}  // namespace

Members membersOf(const Cells& cells) {
  Members members;
  for (const Cell& cell : cells) members.emplace_back(cell.column->name, jsonOf(cell.value, cell.column->type));
  return members;
}

Json idOf(const Cells& key) { return key.size() == 1 ? membersOf(key)[0].second : jsonObject(membersOf(key)); }

Columns cursorColumns(const Table& table, const Query& query) {
  Columns columns = table.key;
  for (const Order& order : query.order) {
    if (!contains(columns, order.column)) columns.push_back(order.column);
  }
  return columns;
}

void requireNoneWaiting(const Rows& rows) {
  if (std::ranges::any_of(rows, [](const Row* row) { return row->waits != nullptr; })) throw Undecided{};
}

Rows Reader::related(const Row& row, const Relation& relation) {
  Rows rows = Guard(tables_).seen(row, relation, tables_.related(row, relation));
  requireNoneWaiting(rows);
  if (relation.side == Side::KeyThere || relation.side == Side::Join)
    requireNoneWaiting(tables_.children(row, *relation.link));
  return rows;
}

Rows Reader::listed(const Row& row, const Relation& relation) {
  Rows rows = Guard(tables_).seen(row, relation, tables_.related(row, relation));
  if (relation.toMany() && relation.writable()) {
    std::erase_if(rows, [&](const Row* other) {
      const bool unlinked = relation.side == Side::Join && tables_.joinRow(row, relation, *other)->waits != nullptr;
      return unlinked || (other->waits != nullptr && !other->spared);
    });
  }
  requireNoneWaiting(rows);
  return rows;
}

Reader::Truth Reader::judgeColumn(const Value& value, const Filter& filter) const {
  const auto truth = [](bool holds) { return holds ? Truth::True : Truth::False; };
  if (filter.test == Test::IsNull || filter.test == Test::NotNull) {
    return truth(isNull(value) == (filter.test == Test::IsNull));
  }
  if (!isNull(value) || filter.values.empty()) return truth(passes(value, filter) != isNegation(filter.test));
  return dialect_ == Dialect::Datafn && isNegation(filter.test) ? Truth::True : Truth::Unknown;
}

bool Reader::judgeRelation(const Row& row, const Filter& filter) {
  const Rows rows = related(row, *filter.relation);
  const size_t passed = matching(rows, filter.parts[0]).size();
  if (filter.test == Test::Every) return passed == rows.size() && (passed > 0 || dialect_ != Dialect::Datafn);
  return (passed > 0) == (filter.test == Test::Some);
}

Reader::Truth Reader::judge(const Row& row, const Filter& filter) {
  if (filter.column != nullptr) return judgeColumn(row[filter.column], filter);
  if (filter.relation != nullptr) return judgeRelation(row, filter) ? Truth::True : Truth::False;
  Truth truth = filter.test == Test::Or ? Truth::False : Truth::True;
  for (const Filter& part : filter.parts) {
    truth = filter.test == Test::Or ? std::max(truth, judge(row, part)) : std::min(truth, judge(row, part));
  }
  if (filter.test != Test::Not || truth == Truth::Unknown) return truth;
  return truth == Truth::True ? Truth::False : Truth::True;
}

Rows Reader::matching(Rows rows, const Filter& filter) {
  std::erase_if(rows, [&](const Row* row) { return !Guard(tables_).sees(*row) || !holds(*row, filter); });
  return rows;
}

Value Reader::sortValue(const Row& row, const Order& order) {
  const Row* at = &row;
  for (const Relation* relation : order.path) {
    const Rows next = related(*at, *relation);
    if (next.empty()) return {};
    at = next[0];
  }
  if (order.column != nullptr) return (*at)[order.column];
  return static_cast<int64_t>(related(*at, *order.counted).size());
}

bool Reader::precedes(const Row& left, const Row& right, const Query& query) {
  for (const Order& order : query.order) {
    const Value first = sortValue(left, order);
    const Value second = sortValue(right, order);
    if (isNull(first) != isNull(second)) return isNull(second) == order.nullsLast.value_or(order.descending);
    const auto result = compare(first, second, order.column != nullptr ? order.column->type : Type::Integer);
    if (std::is_neq(result)) return std::is_gt(result) == order.descending;
  }
  return std::is_lt(compareKeys(left, right));
}

Rows Reader::page(const Table& table, Rows rows, const Query& query) {
  const bool backwards = query.take.value_or(0) < 0;
  const auto before = [&](const Row* left, const Row* right) {
    return backwards ? precedes(*right, *left, query) : precedes(*left, *right, query);
  };
  const Row* cursor = query.cursor.empty() ? nullptr : tables_.find(table, query.cursor);
  // A datafn cursor holds values, so its row may be hidden.
  const bool isPlace = dialect_ == Dialect::Datafn && cursor != nullptr;
  if (!query.cursor.empty() && !isPlace && !contains(rows, cursor)) return {};
  rows = matching(rows, query.filter);
  std::ranges::sort(rows, before);
  if (cursor != nullptr) {
    std::erase_if(rows,
                  [&](const Row* row) { return row == cursor ? dialect_ == Dialect::Datafn : before(row, cursor); });
  }
  if (!query.distinct.empty()) rows = firstOfEach(rows, query.distinct);
  rows.erase(rows.begin(), rows.begin() + std::min<std::ptrdiff_t>(query.skip, std::ssize(rows)));
  if (query.take) rows.resize(std::min(rows.size(), static_cast<size_t>(std::abs(*query.take))));
  if (backwards) std::ranges::reverse(rows);
  return rows;
}

Members Reader::members(const Row& row, const Query& query) {
  Columns columns = query.columns.empty() ? row.table->visible() : query.columns;
  if (dialect_ == Dialect::Datafn && !contains(columns, row.table->key[0])) append(columns, row.table->key);
  Members shown = membersOf(row.cells(columns));
  for (const Query& include : query.includes) shown.emplace_back(include.relation->name, included(row, include, {}));
  Members counts;
  for (const Query& count : query.counts) {
    const Rows counted = matching(listed(row, *count.relation), count.filter);
    counts.emplace_back(count.relation->name, std::to_string(counted.size()));
  }
  if (!counts.empty()) shown.emplace_back("_count", jsonObject(counts));
  return shown;
}

Json Reader::records(const Rows& rows, const Query& query) {
  return jsonArray(each(rows, [&](const Row* row) { return record(*row, query); }));
}

Json Reader::includedRecord(const Row& row, const Relation& relation, const Row& target, const Query& query,
                            const std::vector<const Row*>& above) {
  if (query.idsOnly) return idOf(target.cells(target.table->key));
  Members shown = members(target, query);
  if (relation.polymorphic()) shown.emplace_back("$resource", jsonString(target.table->name));
  if (query.withLink) {
    const Row& pair = *tables_.joinRow(row, relation, target);
    Members link;
    for (const Role role : {Role::Key, Role::Data, Role::Position, Role::Stamp}) {
      Columns columns = pair.table->withRole(role);
      std::erase_if(columns, [](const Column* column) { return column->hidden; });
      append(link, membersOf(pair.cells(columns)));
    }
    shown.emplace_back(dialect_ == Dialect::Datafn ? "$relation_metadata" : "$link", jsonObject(link));
  }
  if (query.levels) {
    const bool last = *query.levels == std::ssize(above);
    if (contains(above, &target)) {
      // Whether a row that comes again at the last level makes a loop is left open.
      if (last) throw Undecided{};
      throw Refused{"CYCLE"};
    }
    if (!last) shown.emplace_back(relation.name, included(target, query, above));
  }
  return jsonObject(shown);
}

Json Reader::included(const Row& row, const Query& query, std::vector<const Row*> above) {
  above.push_back(&row);
  std::vector<std::pair<const Relation*, const Row*>> targets;
  for (const Relation& relation : row.table->relations) {
    if (relation.name != query.relation->name) continue;
    for (const Row* target : page(*relation.target, listed(row, relation), query)) {
      targets.emplace_back(&relation, target);
    }
  }
  if (query.relation->polymorphic()) {
    std::ranges::stable_sort(targets, [](const auto& left, const auto& right) {
      const Column* key = left.second->table->key[0];
      return std::is_lt(compare((*left.second)[key], (*right.second)[right.second->table->key[0]], key->type));
    });
  }
  const std::vector<Json> shown = each(
      targets, [&](const auto& target) { return includedRecord(row, *target.first, *target.second, query, above); });
  if (!query.relation->toMany()) return shown.empty() ? "null" : shown[0];
  return dialect_ == Dialect::Monospace ? wrap("data", jsonArray(shown)) : jsonArray(shown);
}

}  // namespace relate::model
