#pragma once

#include "model/policy.h"

namespace relate::model {

/// A random call of a kind that the model does not predict: an aggregate, groups, an aggregate of a relation, or a
/// walk of a tree. It is SQL that ends before the options, and shows only columns that the role can read.
std::optional<std::string> generateSummary(Random& random, const Schema& schema, Tables& tables, const Policy& role);

}  // namespace relate::model
