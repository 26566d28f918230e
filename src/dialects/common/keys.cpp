#include "dialects/common/keys.h"

#include <algorithm>

#include "dialects/common/filters.h"
#include "dialects/common/values.h"

namespace relate::dialects {
namespace {

using schema::Column;
using schema::Columns;

/// `true` is no key, though an integer column takes it: `connect: true` must not link row 1.
bool isBareKey(const Node& node) { return node.isString() || node.isNumber(); }

bool isBare(const Node& node) { return !node.isContainer() && !node.isNull(); }

[[noreturn]] void failNoKey(const schema::Table& table, const Node& at) {
  if (table.uniqueKeys.empty()) invalid(at, table.name, " has no key that names one row");
  std::vector<Columns> keys = table.uniqueKeys;
  if (keys.size() > 1) std::erase_if(keys, [](const Columns& key) { return key[0]->hidden; });
  const auto describe = [](const Columns& key) {
    return key.size() == 1 ? key[0]->name : concat('(', schema::namesOf(key), ')');
  };
  invalid(at, "a row of ", table.name, " is named by a value for ", join(keys, " or ", describe));
}

/// A test that is not yet known to be part of a key.
Filter equality(const Scope& scope, const Column& column, const Node& node) {
  if (column.purpose == schema::Purpose::TreePath) schema::requireSoundPaths(scope.table(), &node);
  const auto value = scope.hasSiblings() ? tryValue(scope, column, node) : valueOf(scope, column, node);
  return value ? Filter{.kind = Filter::Kind::Equal, .column = &column, .value = *value} : neverTrue();
}

Filter bareKey(const Scope& scope, const Node& node) {
  const schema::Table& table = scope.table();
  if (!isBareKey(node)) failExpected(node, concat("a key of ", table.name));
  if (table.primaryKey.size() != 1) {
    if (scope.hasSiblings()) return neverTrue();
    failNoKey(table, node);
  }
  Filter test = equality(scope, *table.primaryKey[0], node);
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
    if (!isBare(member)) failExpected(member, concat("a value of ", column.name));
    addEquality(column, member);
  }

  /// Reads `member` if it is a composite key under its joined name.
  bool addComposite(const Node& member) {
    for (const Columns& key : scope_.table().uniqueKeys) {
      if (key.size() < 2 || !namesKey(member.key(), key)) continue;
      const size_t first = parts_.size();
      for (const Node& part : expectObject(member)) addKeyColumn(part);
      if (member.size() != key.size() || (!isForeign_ && !covers(key, first))) {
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
    for (const Columns& key : scope_.table().uniqueKeys) {
      if ((keyOnly && key.size() != parts_.size()) || !covers(key, 0)) continue;
      for (const Column* column : key) find(column, 0)->byKey = true;
      return allOfInPlace(scope_.arena(), parts_.span());
    }
    failNoKey(scope_.table(), at);
  }

 private:
  Filter* find(const Column* column, size_t first) const {
    return std::find_if(parts_.begin() + first, parts_.end(), [&](const Filter& part) {
      return part.kind == Filter::Kind::Equal && part.column == column && !part.ignoreCase;
    });
  }

  bool covers(const Columns& key, size_t first) const {
    return std::all_of(key.begin(), key.end(), [&](const Column* part) { return find(part, first) != parts_.end(); });
  }

  const Scope& scope_;
  List<Filter> parts_;
  /// Whether the key is meant for a sibling table.
  bool isForeign_ = false;
};

/// The one column by which `item` names a row; null if it does anything else.
const Column* soleKeyColumn(const Scope& scope, const Node& item) {
  const schema::Table& table = scope.table();
  if (!item.isObject()) return isBareKey(item) && table.primaryKey.size() == 1 ? table.primaryKey[0] : nullptr;
  if (item.size() != 1) return nullptr;
  for (const Columns& key : table.uniqueKeys) {
    if (key.size() == 1 && sameName(key[0]->name, item.begin()->key())) return key[0];
  }
  return nullptr;
}

const Node& keyValue(const Node& item) { return item.isObject() ? *item.begin() : item; }

}  // namespace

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
  if (column == nullptr) return std::nullopt;
  for (const Node& item : array) {
    if (soleKeyColumn(scope, item) != column || !isBare(keyValue(item))) return std::nullopt;
  }
  ValueList values(scope, *column, array.size());
  for (const Node& item : array) values.add(keyValue(item));
  return request::KeyList{column, values.finish()};
}

}  // namespace relate::dialects
