#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "dialects/common/scope.h"

/// Names such as `author.name`, which go through relations.
namespace relate::dialects {

struct DottedName {
  std::string_view head;
  /// What follows the dot, if there is one.
  std::optional<std::string_view> rest;
};

/// Splits `name` at the first dot that is not inside the name of a column or relation of `scope`.
DottedName splitDotted(const Scope& scope, std::string_view name);

/// What is left of a dotted name on one level of a selection.
struct Path {
  /// Nothing if the name ended at the relation that led here.
  std::optional<std::string_view> text;
  const Node* at = nullptr;
};

/// The paths of one level that start with the same name.
struct PathGroup {
  /// As it was first spelled, and where.
  std::string_view name;
  const Node* at = nullptr;
  /// Null for a wildcard.
  const schema::Member* member = nullptr;
  /// For a relation: what is left of each path.
  List<Path> rest;
};

/// Groups `paths` in the order in which their names first come. It passes over those that have ended, and names that
/// only a sibling table has. A path that is one of `wildcards` is a group of its own.
std::span<const PathGroup> groupPaths(const Scope& scope, std::span<const Path> paths, Names wildcards);

/// Null if no group is of `member`.
const PathGroup* findGroup(std::span<const PathGroup> groups, const schema::Member* member);

}  // namespace relate::dialects
