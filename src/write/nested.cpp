#include "write/nested.h"

#include <algorithm>

#include "schema/links.h"
#include "write/planned_rows.h"
#include "write/relation_writer.h"

namespace relate::write {
namespace {

/// Whether `change` may create a row that inherits columns, which the row's other links may have to supply first.
bool createsHeir(const request::RelationChange& change) {
  const auto onlyConnects = [](const request::Operation& operation) {
    return operation.action == request::Action::Connect;
  };
  return !change.relation->polymorphic() && !std::ranges::all_of(change.operations, onlyConnects) &&
         !schema::inheritedColumns(*change.relation).empty();
}

/// Writes the relations whose key a new row holds. Returns their `Content::LinkCount`.
int64_t writeParents(PendingRow& row) {
  int64_t links = 0;
  for (const bool isHeir : {false, true}) {
    for (const request::RelationChange& change : row.data().relations) {
      if (holdsKeyHere(change) && createsHeir(change) == isHeir) links += RelationWriter(row, change).run();
    }
  }
  return links;
}

}  // namespace

bool holdsKeyHere(const request::RelationChange& change) {
  const schema::Relation& relation = *change.relation;
  return (relation.polymorphic() ? relation.variants[0]->link : relation.link) == schema::Link::KeyHere;
}

std::optional<int64_t> writeNested(PendingRow& row, bool skipDuplicate) {
  const std::span<const request::RelationChange> changes = row.data().relations;
  const bool isNew = row.isNew();
  const WorkLimit::Scope visit = row.store().session().workLimit().visit(isNew ? nullptr : &row.row(), row.data().at);
  int64_t links = 0;
  if (isNew) {
    const auto insert = [&] {
      links = writeParents(row);
      return row.save(skipDuplicate);
    };
    // A row that is skipped must take back the rows that were written for it to point to.
    const bool mayUndo = skipDuplicate && std::ranges::any_of(changes, holdsKeyHere);
    if (!(mayUndo ? row.store().attempt(insert) : insert())) return std::nullopt;
    PlannedRows* plans = changes.empty() ? nullptr : row.store().plans();
    if (const auto planned = plans != nullptr ? plans->writeNested(row) : std::nullopt) return links + *planned;
  }
  for (const request::RelationChange& change : changes) {
    if (!isNew || !holdsKeyHere(change)) links += RelationWriter(row, change).run();
  }
  row.save();
  return links;
}

int64_t updateColumns(Store& store, const plan::Target& target, const request::RowData& data) {
  const Changes changes(data, false);
  return changes.columns.empty() ? store.session().count(target.forVerb(Verb::Update), data.at)
                                 : store.updateAll(target, changes, data.at);
}

}  // namespace relate::write
