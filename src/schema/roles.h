#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "json/node.h"
#include "json/writer.h"

namespace relate::schema {

/// What a document says of roles. A role stays JSON text until it is used.
struct DeclaredRoles {
  /// The text is empty for a role that the document removes.
  std::map<std::string, std::string, std::less<>> texts;
  std::optional<bool> requireRole;

  bool areRequired() const { return requireRole.value_or(false); }
  /// Forgets what only takes something away, once no declaration lies below this one.
  void dropRemovals();
};

/// Reads `roles` and `requireRole` of a schema document. Throws SchemaInvalid.
DeclaredRoles parseRoles(const json::Node& document);

/// Each role of `upper` replaces or removes that of `roles`.
void layOver(DeclaredRoles& roles, const DeclaredRoles& upper);

/// Writes them as members of a document, if there are any.
void writeRoles(const DeclaredRoles& roles, json::Writer& out);

}  // namespace relate::schema
