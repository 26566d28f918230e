#include "schema/inherited_types.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "schema/held_types.h"

namespace relate::schema {
namespace {

bool hasSameType(const Column& a, const Column& b) {
  return a.codec == b.codec || (a.codec->typeName() == "uuid" && a.codec->storage() == b.codec->storage());
}

/// Follows columns up their keys, without recursion: a chain may be as long as the schema.
class Lineage {
 public:
  explicit Lineage(const KeysThrough& keysThrough) : keysThrough_(keysThrough) {}

  /// The columns that `column` points to by polymorphic keys, or by the others.
  Columns parentsOf(const Column& column, bool polymorphic) const {
    Columns parents;
    for (const ForeignKey* key : keysThrough_(column)) {
      if ((key->resourceColumn != nullptr) != polymorphic) continue;
      parents.push_back(key->parentColumns[std::ranges::find(key->columns, &column) - key->columns.begin()]);
    }
    return parents;
  }

  bool isPolymorphic(const Column& column) const { return !parentsOf(column, true).empty(); }

  /// The column whose type `column` has, which may be itself. A source is its own source.
  const Column& sourceOf(const Column& column) const {
    std::set<const Column*> passed;
    const Column* source = &column;
    while (const Column* next = nextTyped(*source)) {
      if (!passed.insert(next).second) return firstOfCircle(*next);
      source = next;
    }
    return *source;
  }

 private:
  /// The nearest other column above `start` that passes a type on; null if there is none.
  const Column* nextTyped(const Column& start) const {
    Columns queue = parentsOf(start, false);
    std::set<const Column*> seen;
    for (size_t i = 0; i < queue.size(); ++i) {
      const Column* column = queue[i];
      if (column == &start || !seen.insert(column).second || isPolymorphic(*column)) continue;
      if (column->passesType) return column;
      for (const Column* parent : parentsOf(*column, false)) queue.push_back(parent);
    }
    return nullptr;
  }

  /// By name, so that it is the same from wherever the circle is entered.
  const Column& firstOfCircle(const Column& entry) const {
    const auto nameOf = [](const Column* column) { return std::tie(column->table->storedName, column->storedName); };
    const Column* first = &entry;
    for (const Column* column = nextTyped(entry); column != nullptr && column != &entry; column = nextTyped(*column)) {
      if (nameOf(column) < nameOf(first)) first = column;
    }
    return *first;
  }

  const KeysThrough& keysThrough_;
};

/// Null unless all `parents` have the type that one of them passes on.
const Column* commonSource(const Columns& parents, const Lineage& lineage) {
  Columns sources;
  for (const Column* parent : parents) {
    if (lineage.isPolymorphic(*parent)) return nullptr;
    sources.push_back(&lineage.sourceOf(*parent));
  }
  const auto typed = std::ranges::find_if(sources, &Column::passesType);
  const auto agrees = [&](const Column* source) { return hasSameType(*source, **typed); };
  return typed != sources.end() && std::ranges::all_of(sources, agrees) ? *typed : nullptr;
}

}  // namespace

void inheritType(Column& column, const KeysThrough& keysThrough) {
  const Lineage lineage(keysThrough);
  const Columns variants = lineage.parentsOf(column, true);
  const Column* source = variants.empty() ? &lineage.sourceOf(column) : commonSource(variants, lineage);
  if (source == nullptr || source == &column) return;
  heldTypeOf(column).source = source;
  column.codec = source->codec;
}

}  // namespace relate::schema
