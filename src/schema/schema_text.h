#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sqlite/database.h"

namespace relate::schema {

/// The table that holds the declaration. It is no model.
constexpr std::string_view kMetaTable = "relate_meta";

/// A row of `sqlite_schema`.
struct SchemaObject {
  enum class Kind : uint8_t { Table, VirtualTable, View, Index, Trigger, TempTrigger };

  Kind kind;
  std::string name;
  /// The table that an index or a trigger is on.
  std::string table;
  std::string sql;

  bool operator==(const SchemaObject&) const = default;
};

/// The objects of `main` that have a statement, oldest first, then this connection's TEMP triggers.
using SchemaText = std::vector<SchemaObject>;

SchemaText readSchemaText(sqlite::Database& database);

}  // namespace relate::schema
