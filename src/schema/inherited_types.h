#pragma once

#include <functional>
#include <vector>

#include "schema/model.h"

namespace relate::schema {

/// Gives the foreign keys that a column is part of.
using KeysThrough = std::function<std::vector<const ForeignKey*>(const Column&)>;

/// Gives `column` the declared type of the farthest column that it points to, directly or through others, and that
/// `passesType`. The column of a polymorphic key gets a type only if all its parents agree, and passes none on. The
/// outcome does not depend on which columns have had their turn.
void inheritType(Column& column, const KeysThrough& keysThrough);

}  // namespace relate::schema
