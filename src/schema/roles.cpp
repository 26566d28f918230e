#include "schema/roles.h"

#include "base/text.h"
#include "schema/parse_declaration.h"

namespace relate::schema {

DeclaredRoles parseRoles(const json::Node& document) {
  DeclaredRoles roles;
  if (const json::Node* required = document.find("requireRole")) {
    if (!required->isBoolean()) refuse("expected true or false, not " + required->describe(), required);
    roles.requireRole = required->boolean();
  }
  const json::Node* all = document.find("roles");
  if (all == nullptr) return roles;
  if (!all->isObject()) refuse("expected an object of roles, not " + all->describe(), all);
  for (const json::Node& role : *all) {
    if (role.key().empty() || role.key().starts_with('$'))
      refuse("the name of a role cannot be empty or start with $", &role);
    if (!role.isObject() && !role.isNull())
      refuse("expected a role, or null to remove it, not " + role.describe(), &role);
    json::Writer text;
    if (role.isObject()) text.node(role);
    roles.texts.emplace(role.key(), text.text());
  }
  return roles;
}

void layOver(DeclaredRoles& roles, const DeclaredRoles& upper) {
  for (const auto& [name, text] : upper.texts) roles.texts[name] = text;
  if (upper.requireRole) roles.requireRole = upper.requireRole;
}

void DeclaredRoles::dropRemovals() {
  std::erase_if(texts, [](const auto& role) { return role.second.empty(); });
  if (!areRequired()) requireRole.reset();
}

void writeRoles(const DeclaredRoles& roles, json::Writer& out) {
  if (roles.requireRole) {
    out.key("requireRole");
    out.boolean(*roles.requireRole);
  }
  if (roles.texts.empty()) return;
  out.key("roles");
  out.beginObject();
  for (const auto& [name, text] : roles.texts) {
    out.key(name);
    out.embed(text.empty() ? "null" : std::string_view(text));
  }
  out.endObject();
}

}  // namespace relate::schema
