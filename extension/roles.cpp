#include "roles.h"

#include <utility>

#include <algorithm>
#include "dialects/roles/parse_role.h"
#include "json/parse.h"

namespace relate::extension {

namespace {

std::shared_ptr<Role> compileRole(std::shared_ptr<schema::Catalog> catalog, std::string_view name) {
  const auto parse = [&](const schema::Catalog& whole, Arena& arena) {
    const json::Node& role =
        json::parse(whole.roles().texts.find(name)->second, arena, arena.copy(concat("roles.", name)));
    return dialects::parseRole(role, whole, arena);
  };
  return std::make_shared<Role>(std::move(catalog), parse);
}

}  // namespace

void checkRoles(schema::SchemaCache& schemas, const json::Node& document, std::string_view ownDeclaration) {
  const json::Node* roles = document.find("roles");
  if (roles == nullptr) return;
  const schema::Snapshot snapshot = schemas.snapshot();
  for (const json::Node& role : *roles) {
    if (!role.isNull()) compileRole(schemas.newCatalog(ownDeclaration), role.key());
  }
}

std::shared_ptr<RoleCache::Entry> RoleCache::findFree(schema::SchemaCache& schemas,
                                                      const schema::SharedCatalog& catalog, std::string_view name) {
  if (catalog_ != catalog) {
    entries_.clear();
    catalog_ = catalog;
  }
  const auto isFree = [&](const std::shared_ptr<Entry>& entry) { return entry->name == name && !entry->isLent; };
  if (const auto found = std::ranges::find_if(entries_, isFree); found != entries_.end()) {
    std::shared_ptr<Entry> entry = *found;
    if (entry->role->isCurrent()) return entry;
    std::erase(entries_, entry);
  }
  if (!catalog->roles().texts.contains(name))
    throw Error(Code::Forbidden, "there is no role " + inQuotes(name), "options.role");
  auto entry = std::make_shared<Entry>(
      Entry{std::string(name), compileRole(schemas.newCatalog(schemas.ownDeclaration()), name)});
  // Connecting a virtual table runs the host's code, which may have called us.
  if (catalog_ == catalog) entries_.push_back(entry);
  return entry;
}

}  // namespace relate::extension
