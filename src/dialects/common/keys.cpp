#include "dialects/common/keys.h"

#include <algorithm>

#include <functional>
#include "dialects/common/filters.h"
#include "dialects/common/implication.h"
#include "dialects/common/values.h"
#include "schema/declaration.h"

namespace relate::dialects {
namespace {

using schema::Column;
using schema::Columns;
using schema::UniqueIndex;

/// `true` is no key, though an integer column takes it: `connect: true` must not link row 1.
bool isBareKey(const Node& node) { return node.isString() || node.isNumber(); }

bool isBare(const Node& node) { return !node.isContainer() && !node.isNull(); }

std::string describeIndex(const UniqueIndex& index) {
  const std::string names = schema::namesOf(index.columns);
  const std::string columns = index.columns.size() == 1 ? names : concat('(', names, ')');
  return index.condition ? concat(columns, " with the condition of the index ", index.name) : columns;
}

[[noreturn]] void failNoKey(const schema::Table& table, const Node& at) {
  std::vector<std::string> keys;
  for (const UniqueIndex& index : table.uniqueIndexes) {
    const bool isWorthNaming = table.uniqueIndexes.size() == 1 || !index.columns[0]->hidden;
    if (std::ranges::any_of(index.columns, &Column::concealed)) continue;
    if (isWorthNaming && std::ranges::count(keys, describeIndex(index)) == 0) keys.push_back(describeIndex(index));
  }
  if (keys.empty()) invalid(at, table.name, " has no key that names one row");
  invalid(at, "a row of ", table.name, " is named by a value for ", join(keys, " or ", std::identity()));
}

/// Whether a filter that covers both means `index`: it has more columns than all those of `other`, or the same ones
/// under their usual collations.
bool isPreferred(const UniqueIndex& index, const UniqueIndex& other) {
  const bool isBetter = index.columns.size() > other.columns.size() || (index.isPlain && !other.isPlain);
  return isBetter && std::ranges::all_of(other.columns,
                                         [&](const Column* column) { return schema::contains(index.columns, column); });
}

/// Whether null is a value by which `column` can help to name a row.
bool namesByNull(const schema::Table& table, const Column& column) {
  return std::ranges::any_of(table.uniqueIndexes, [&](const UniqueIndex& index) {
    return index.uses(&column) && !index.identifiesBy(&column);
  });
}

/// A test that is not yet known to be part of a key.
Filter equality(const Scope& scope, const Column& column, const Node& node) {
  if (column.purpose == schema::Purpose::TreePath) schema::requireSoundPaths(scope.table(), &node);
  const auto value = scope.hasSiblings() ? tryMatch(scope, column, node) : matchOf(scope, column, node);
  if (!value) return neverTrue();
  return {.kind = Filter::Kind::Equal,
          .comparison = keyComparisonOf(scope, column, *value),
          .column = &column,
          .value = *value};
}

Filter bareKey(const Scope& scope, const Node& node) {
  const schema::Table& table = scope.table();
  if (!isBareKey(node)) failExpected(node, concat("a key of ", table.name));
  if (table.primaryKey.size() != 1 || table.primaryKey[0]->concealed) {
    if (scope.hasSiblings()) return neverTrue();
    failNoKey(table, node);
  }
  Filter test = equality(scope, *table.primaryKey[0], node);
  if (test.column != nullptr && !table.uniqueIndexes[0].isPlain) {
    return indexFilter(scope.arena(), table.uniqueIndexes[0], {scope.arena().make(test), 1});
  }
  test.byKey = test.column != nullptr;
  return test;
}

/// Whether `name` is the names of the columns of `key`, joined by underscores.
bool namesKey(std::string_view name, const Columns& key) {
  for (const Column* column : key) {
    if (column != key.front()) {
      if (!name.starts_with('_')) return false;
      name.remove_prefix(1);
    }
    if (!sameName(name.substr(0, column->name.size()), column->name)) return false;
    name.remove_prefix(column->name.size());
  }
  return name.empty();
}

/// Collects the conditions of one object and finds the unique key among them.
class KeyParts {
 public:
  KeyParts(const Scope& scope, size_t room) : scope_(scope), parts_(scope.arena(), room) {}

  void add(const Filter& part) {
    if (!isNoCondition(part)) parts_.add(part);
  }

  void addEquality(const Column& column, const Node& value) {
    const Filter& part = parts_.add(equality(scope_, column, value));
    isForeign_ = isForeign_ || part.column == nullptr;
  }

  /// Reads `member` as the value of a key column.
  void addKeyColumn(const Node& member) {
    if (scope_.resolve(member.key(), member) == nullptr) {
      isForeign_ = true;
      return;
    }
    const Column& column = scope_.column(member.key(), member);
    if (member.isNull() && namesByNull(scope_.table(), column)) return add(nullTest(column));
    if (!isBare(member)) failExpected(member, concat("a value of ", column.name));
    addEquality(column, member);
  }

  /// Reads `member` if it is a composite key under its joined name, or a key under its declared one.
  bool addComposite(const Node& member) {
    for (const UniqueIndex& index : scope_.table().uniqueIndexes) {
      const Columns& key = index.columns;
      const bool isNamed =
          schema::hasName(index.publicNames, member.key()) || (key.size() > 1 && namesKey(member.key(), key));
      if (!isNamed || std::ranges::any_of(key, &Column::concealed)) continue;
      const size_t first = parts_.size();
      for (const Node& part : expectObject(member)) addKeyColumn(part);
      if (member.size() != key.size() || (!isForeign_ && !covers(index, first))) {
        invalid(member, "this key takes exactly ", schema::namesOf(key));
      }
      return true;
    }
    return false;
  }

  void markForeign() { isForeign_ = true; }

  /// With `keyOnly` there may be no condition beside the key.
  const Filter& finish(const Node& at, bool keyOnly) {
    if (isForeign_) return *scope_.arena().make(neverTrue());
    const UniqueIndex* chosen = nullptr;
    for (const UniqueIndex& index : scope_.table().uniqueIndexes) {
      if (chosen != nullptr && !isPreferred(index, *chosen)) continue;
      if (!covers(index, 0) || (keyOnly && !isAllOf(index))) continue;
      if (!index.condition || judge(scope_, index.predicate, parts_.span()) == Verdict::Holds) chosen = &index;
    }
    if (chosen == nullptr) failNoKey(scope_.table(), at);
    if (!chosen->isPlain) return filterOfIndex(*chosen);
    for (const Column* column : chosen->columns) find(*chosen, column, 0)->byKey = true;
    return allOfInPlace(scope_.arena(), parts_.span());
  }

 private:
  /// The part from `first` on that gives `column` of `index` its value.
  Filter* find(const UniqueIndex& index, const Column* column, size_t first) const {
    return std::find_if(parts_.begin() + first, parts_.end(), [&](const Filter& part) {
      if (part.column != column) return false;
      return part.kind == Filter::Kind::Equal ? !part.ignoreCase
                                              : part.kind == Filter::Kind::IsNull && !index.identifiesBy(column);
    });
  }

  bool covers(const UniqueIndex& index, size_t first) const {
    return std::ranges::all_of(index.columns,
                               [&](const Column* column) { return find(index, column, first) != parts_.end(); });
  }

  /// Whether no part says more than `index` needs.
  bool isAllOf(const UniqueIndex& index) const {
    if (!index.condition) return index.columns.size() == parts_.size();
    return std::ranges::all_of(parts_, [&](const Filter& part) { return index.uses(part.column); });
  }

  const Filter& filterOfIndex(const UniqueIndex& index) {
    List<Filter> values(scope_.arena(), index.columns.size());
    List<Filter> all(scope_.arena(), parts_.size() + 1);
    for (const Filter& part : parts_) {
      const bool isValue = schema::contains(index.columns, part.column) && find(index, part.column, 0) == &part;
      (isValue ? values : all).add(part);
    }
    all.add(indexFilter(scope_.arena(), index, values.span()));
    return allOfInPlace(scope_.arena(), all.span());
  }

  const Scope& scope_;
  List<Filter> parts_;
  /// Whether the key is meant for a sibling table.
  bool isForeign_ = false;
};

/// The one column by which `item` names a row; null if it does anything else.
const Column* soleKeyColumn(const Scope& scope, const Node& item) {
  const schema::Table& table = scope.table();
  if (!item.isObject()) {
    return isBareKey(item) && table.primaryKey.size() == 1 && !table.primaryKey[0]->concealed &&
                   table.uniqueIndexes[0].isPlain
               ? table.primaryKey[0]
               : nullptr;
  }
  if (item.size() != 1) return nullptr;
  for (const UniqueIndex& index : table.uniqueIndexes) {
    const Columns& key = index.columns;
    if (!index.isPlain || key.size() != 1 || !sameName(key[0]->name, item.begin()->key())) continue;
    const schema::Member* named = table.members.find(item.begin()->key());
    if (named != nullptr && named->column == key[0]) return key[0];
  }
  return nullptr;
}

const Node& keyValue(const Node& item) { return item.isObject() ? *item.begin() : item; }

}  // namespace

const Filter& indexFilter(Arena& arena, const UniqueIndex& index, std::span<Filter> values) {
  if (index.isPlain) {
    for (Filter& value : values) value.byKey = true;
    return allOfInPlace(arena, values);
  }
  List<Filter> parts(arena, 1);
  parts.add({.kind = Filter::Kind::Key, .index = &index, .children = values});
  for (const Filter& value : values) {
    if (!index.identifiesBy(value.column)) parts.add(value);
  }
  return allOfInPlace(arena, parts.span());
}

const Filter& keyFilter(const Scope& scope, const Node& node) {
  if (!node.isObject()) return *scope.arena().make(bareKey(scope, node));
  KeyParts parts(scope, node.size());
  for (const Node& member : node) {
    if (!scope.isResource(member)) parts.addKeyColumn(member);
  }
  return parts.finish(node, true);
}

const Filter& uniqueFilter(const Scope& scope, const Node& node, const Node* skipped) {
  if (!node.isObject()) return *scope.arena().make(bareKey(scope, node));
  KeyParts parts(scope, node.size() - (skipped == nullptr ? 0 : 1));
  for (const Node& member : node) {
    if (&member == skipped) continue;
    const schema::Member* named = scope.find(member.key(), member);
    if (named != nullptr && named->column != nullptr && isBare(member)) {
      parts.addEquality(*named->column, member);
    } else if (named != nullptr || !parts.addComposite(member)) {
      parts.add(conditionOf(scope, member));
      if (named == nullptr && isBare(member) && !scope.isResource(member)) parts.markForeign();
    }
  }
  return parts.finish(node, false);
}

std::optional<request::KeyList> keyListOf(const Scope& scope, const Node& array) {
  const Column* column = array.size() == 0 ? nullptr : soleKeyColumn(scope, *array.begin());
  if (column == nullptr || !isFoundAsStored(scope, *column)) return std::nullopt;
  for (const Node& item : array) {
    if (soleKeyColumn(scope, item) != column || !isBare(keyValue(item))) return std::nullopt;
  }
  ValueList values(scope, *column, array.size());
  for (const Node& item : array) values.add(keyValue(item));
  return request::KeyList{column, values.finish()};
}

}  // namespace relate::dialects
