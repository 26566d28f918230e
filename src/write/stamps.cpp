#include "write/stamps.h"

#include "write/changes.h"

namespace relate::write {

void addStamps(const schema::Table& table, const Stamps& stamps, bool isNew, Changes& changes) {
  using schema::Purpose;
  for (const schema::Column* column : table.ownedColumns) {
    const Purpose purpose = column->purpose;
    if (purpose == Purpose::UpdatedAt || (isNew && purpose == Purpose::CreatedAt)) {
      changes.set({column, Value::ofInteger(stamps.now)});
    } else if (purpose == Purpose::UpdatedBy || (isNew && purpose == Purpose::CreatedBy)) {
      changes.set({column, stamps.actor});
    } else if (isNew && purpose == Purpose::TreePath && column->notNull) {
      // The tree's trigger replaces it, but only after the row is in.
      changes.set({column, Value::ofText("")});
    }
  }
}

}  // namespace relate::write
