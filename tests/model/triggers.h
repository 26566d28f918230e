#pragma once

#include <string>

#include "model/schema.h"

namespace relate::model {

/// The statements that make the table's triggers and its FTS5 index.
std::string triggersSql(const Table& table);
/// A statement that fails unless the table's FTS5 index matches its rows.
std::string searchCheckSql(const Table& table);

}  // namespace relate::model
