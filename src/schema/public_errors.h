#pragma once

#include "base/error.h"
#include "schema/model.h"

namespace relate::schema {

/// `error`, which a statement that writes `table` got from SQLite or from one of our triggers, with public names in
/// place of the stored ones, and without those of hidden columns.
Error inPublicTerms(const Error& error, const Table& table);

/// For a message: `table.column`, or what stands for it if it is hidden.
std::string describeColumn(const Table& table, const Column& column);

}  // namespace relate::schema
