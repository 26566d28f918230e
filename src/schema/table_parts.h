#pragma once

#include <string_view>

#include "schema/model.h"

/// The steps that building a table from its statements and from pragmas have in common.
namespace relate::schema {

/// Gives the column its affinity by SQLite's rules, and its codec by ours.
void classify(Column& column, bool strict);

/// Adds the rowid and the unique keys to a table that has its columns, primary key and `indexes`. `primaryIndex` names
/// the index that is the primary key, and is empty if none is.
void completeKeys(Table& table, std::string_view primaryIndex, bool withoutRowid);

}  // namespace relate::schema
