#pragma once

#include <string>
#include <string_view>

#include "schema/declaration.h"
#include "schema/model.h"

namespace relate::declare {

/// The SQL type of a new column for `field`.
std::string_view columnTypeOf(const schema::Field& field);

/// Checks the type and the default of `field`, and throws SchemaInvalid for a mistake. Returns the default as an SQL
/// literal for `column`; empty if there is none.
std::string checkedDefault(const schema::Field& field, const schema::Column& column);

}  // namespace relate::declare
