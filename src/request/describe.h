#pragma once

#include <span>
#include <string>

#include "request/filter.h"

/// Rows in words, for error messages.
namespace relate::request {

/// A stored value of `column` as its callers write it.
std::string describeValue(const schema::Column& column, const Operand& stored);

/// `id 9`, or `tenant 1 and no 2`.
std::string describeKey(std::span<const schema::Column* const> columns, std::span<const Value> values);

/// Whether `describeCondition` shows values of `where`.
bool namesValues(const Filter* where);

/// What follows "no row of tags": ` has id 9` for a key, ` matches` for another filter, ` exists` for none.
std::string describeCondition(const Filter* where);

}  // namespace relate::request
