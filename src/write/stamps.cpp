#include "write/stamps.h"

#include "write/changes.h"

namespace relate::write {

void addStamps(const schema::Table& table, const Stamps& stamps, bool isNew, Changes& changes) {
  using schema::Role;
  for (const schema::Column* column : table.ownedColumns) {
    const Role role = column->role;
    if (role == Role::UpdatedAt || (isNew && role == Role::CreatedAt)) {
      changes.set({column, Value::ofInteger(stamps.now)});
    } else if (role == Role::UpdatedBy || (isNew && role == Role::CreatedBy)) {
      changes.set({column, stamps.actor});
    } else if (isNew && role == Role::TreePath && column->notNull) {
      // The tree's trigger replaces it, but only after the row is in.
      changes.set({column, Value::ofText("")});
    }
  }
}

}  // namespace relate::write
