#pragma once

#include <vector>

#include "schema/declaration.h"

/// Lays a later declaration over an earlier one, without looking at a database.
namespace relate::schema {

/// Whether `relation` has the name of `other` and a table of its `from`.
bool replaces(const DeclaredRelation& relation, const DeclaredRelation& other);

/// Adds what `later` says to the resource of its table, and returns that. Another table that had its public name gets
/// its stored name back.
Resource& layOver(std::vector<Resource>& resources, const Resource& later);

/// As `layOver`, for all that is neither a resource nor a relation.
void overlayRest(Declaration& declaration, const Declaration& later);

/// What a connection sees: its own declaration over the stored one.
Declaration withConnectionScope(Declaration stored, const Declaration& own);

}  // namespace relate::schema
