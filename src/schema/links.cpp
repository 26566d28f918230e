#include "schema/links.h"

namespace relate::schema {

FewColumns pointerColumns(const ForeignKey& key) {
  FewColumns columns;
  columns.append(key.columns);
  if (key.resourceColumn != nullptr) columns.push_back(key.resourceColumn);
  return columns;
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
