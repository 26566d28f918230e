#include "write/stamps.h"

namespace relate::write {

void addStamps(const schema::Table& table, const Stamps& stamps, bool isNew,
               std::vector<request::Assignment>& columns) {
  using schema::Role;
  for (const schema::Column* column : table.ownedColumns) {
    const Role role = column->role;
    if (role == Role::UpdatedAt || (isNew && role == Role::CreatedAt)) {
      columns.push_back({column, Value::ofInteger(stamps.now)});
    } else if (role == Role::UpdatedBy || (isNew && role == Role::CreatedBy)) {
      columns.push_back({column, stamps.actor});
    } else if (isNew && role == Role::TreePath && column->notNull) {
      // The tree's trigger replaces it, but only after the row is in.
      columns.push_back({column, Value::ofText("")});
    }
  }
}

}  // namespace relate::write
