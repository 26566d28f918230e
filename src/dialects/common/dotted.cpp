#include "dialects/common/dotted.h"

#include <algorithm>

namespace relate::dialects {

DottedName splitDotted(const Scope& scope, std::string_view name) {
  const size_t dot = name.find('.');
  if (dot == std::string_view::npos) return {name};
  const schema::Members& members = scope.table().members;
  if (members.contains(name)) return {name};
  size_t end = dot;
  if (!members.contains(name.substr(0, dot))) {
    for (const std::string_view member : members.names()) {
      const size_t size = member.size();
      if (size > end && size < name.size() && name[size] == '.' && sameName(name.substr(0, size), member)) end = size;
    }
  }
  return {name.substr(0, end), name.substr(end + 1)};
}

std::span<const PathGroup> groupPaths(const Scope& scope, std::span<const Path> paths, Names wildcards) {
  List<PathGroup> groups(scope.arena());
  for (const Path& path : paths) {
    if (!path.text) continue;
    const bool isWildcard = std::find(wildcards.begin(), wildcards.end(), *path.text) != wildcards.end();
    const DottedName name = isWildcard ? DottedName{*path.text} : splitDotted(scope, *path.text);
    const schema::Member* member = isWildcard ? nullptr : scope.resolve(name.head, *path.at);
    if (member == nullptr && !isWildcard) continue;
    PathGroup* group = std::find_if(groups.begin(), groups.end(), [&](const PathGroup& other) {
      return other.member == member && (!isWildcard || other.name == name.head);
    });
    if (group == groups.end()) group = &groups.add({name.head, path.at, member, List<Path>(scope.arena())});
    if (isWildcard) continue;
    if (member->relation != nullptr) {
      group->rest.add({name.rest, path.at});
    } else if (name.rest || path.at->isContainer()) {
      invalid(*path.at, member->column->name, " is a column of ", scope.table().name, " and has no fields");
    }
  }
  return groups.span();
}

const PathGroup* findGroup(std::span<const PathGroup> groups, const schema::Member* member) {
  const auto found =
      std::find_if(groups.begin(), groups.end(), [&](const PathGroup& group) { return group.member == member; });
  return found == groups.end() ? nullptr : &*found;
}

}  // namespace relate::dialects
