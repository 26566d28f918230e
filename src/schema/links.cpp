#include "schema/links.h"
#include <algorithm>

namespace relate::schema {

FewColumns pointerColumns(const ForeignKey& key) {
  FewColumns columns;
  columns.append(key.columns);
  if (key.resourceColumn != nullptr) columns.push_back(key.resourceColumn);
  return columns;
}

bool isPointer(const Table& table, const Column* column) {
  return std::ranges::any_of(table.keysOut,
                             [&](const ForeignKey* key) { return contains(pointerColumns(*key), column); });
}

FewColumns sourceColumns(const Relation& relation) {
  if (relation.link == Link::KeyHere) return pointerColumns(*relation.key);
  FewColumns columns;
  if (relation.link == Link::KeyThere || relation.link == Link::JoinRow) {
    columns.append(relation.key->parentColumns);
  } else {
    columns.push_back(relation.source->tree->path);
  }
  return columns;
}

bool sharesColumn(const ForeignKey& key, const ForeignKey& other, const Column* column) {
  return contains(other.columns, column) && !std::ranges::is_permutation(key.columns, other.columns);
}

bool isShared(const ForeignKey& key, const Column* column) {
  if (column->inPrimaryKey && !std::ranges::all_of(key.columns, &Column::inPrimaryKey)) return true;
  return std::ranges::any_of(key.child->keysOut, [&](const ForeignKey* other) {
    const auto isInOther = [&](const Column* part) { return contains(other->columns, part); };
    return isInOther(column) && !std::ranges::all_of(key.columns, isInOther);
  });
}

InlineVector<InheritedColumn, 4> inheritedColumns(const Relation& relation) {
  InlineVector<InheritedColumn, 4> inherited;
  const ForeignKey& key = *relation.key;
  for (size_t i = 0; i < key.columns.size(); ++i) {
    if (relation.link == Link::KeyThere) {
      inherited.push_back({key.columns[i], key.parentColumns[i]});
    } else if (relation.link == Link::KeyHere) {
      if (isShared(key, key.columns[i])) {
        inherited.push_back({key.parentColumns[i], key.columns[i]});
      }
    } else if (relation.link == Link::JoinRow) {
      const Columns& far = relation.farKey->columns;
      const auto place = std::ranges::find(far, key.columns[i]);
      if (place != far.end()) {
        inherited.push_back({relation.farKey->parentColumns[place - far.begin()], key.parentColumns[i]});
      }
    }
  }
  return inherited;
}

bool needsScan(const Relation& relation) {
  return (relation.link == Link::KeyThere || relation.link == Link::JoinRow) && !relation.key->indexed;
}

bool sameAffinity(const Column& a, const Column& b) {
  return a.affinity == b.affinity || (a.hasNumericAffinity() && b.hasNumericAffinity());
}

bool compareAlike(const Column& a, const Column& b) {
  return a.affinity != Affinity::Blob && sameAffinity(a, b) && sameName(a.collation, b.collation);
}

}  // namespace relate::schema
