#pragma once

#include <span>
#include <string>
#include <vector>

#include "schema/catalog.h"
#include "schema/declaration.h"

namespace relate::schema {

/// What one declared relation is in the catalog.
struct Fitted {
  /// As in `KeyGrid`. Empty if there is a problem.
  std::vector<std::vector<const ForeignKey*>> keys;
  Columns metadata;
  std::string problem;
  /// Of a tree whose key fits: why its column cannot hold the paths, and why those that it holds may be stale. Neither
  /// stops the relations that follow the key alone.
  std::string pathProblem;
  std::string staleness;
  bool repeatsPairs = false;

  const std::string& problemOf(Link link) const {
    if (!problem.empty() || (link != Link::Ancestors && link != Link::Descendants)) return problem;
    return pathProblem.empty() ? staleness : pathProblem;
  }
};

/// Fits `relations`, which must be all whose keys their holders hold, in the order of the declaration. It adds their
/// keys, trees and join ids to those tables, and changes no other. A tree that only lacks its triggers fits.
std::vector<Fitted> fitRelations(Catalog& catalog, std::span<const DeclaredRelation* const> relations);

/// Takes from a holder's columns what `fitRelations` has added.
void unfitColumns(Table& holder) noexcept;

}  // namespace relate::schema
