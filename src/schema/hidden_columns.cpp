#include "schema/hidden_columns.h"

namespace relate::schema {

bool takesCommands(const Table& table, const Column& column) {
  if (!column.builtIn || !table.isVirtual || &column == table.rowid) return false;
  // FTS3 and FTS4 hide three columns: one for commands with the table's name, then `docid` and the language.
  Columns hidden;
  for (const Column& other : table.columns) {
    if (other.builtIn && &other != table.rowid) hidden.push_back(&other);
  }
  const bool isFts3 =
      hidden.size() == 3 && sameName(hidden[0]->storedName, table.storedName) && hidden[1]->storedName == "docid";
  return !isFts3 || &column == hidden[0];
}

}  // namespace relate::schema
