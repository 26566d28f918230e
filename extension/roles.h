#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "access/role.h"
#include "schema/schema_cache.h"

namespace relate::extension {

/// The role of trusted code, to which no rule applies.
inline constexpr std::string_view kTrustedRole = "$all";

/// Compiles the roles of `document`, which has just been added to the stored declaration or to `ownDeclaration`.
/// Throws SchemaInvalid with the path of a mistake.
void checkRoles(schema::SchemaCache& schemas, const json::Node& document, std::string_view ownDeclaration);

/// The roles that a connection has compiled. A role is compiled when it is first used, and once more for each call that
/// runs while another has it.
class RoleCache {
  struct Entry {
    std::string name;
    std::shared_ptr<Role> role;
    bool isLent = false;
  };

 public:
  /// The sole use of a compiled role.
  class Loan {
   public:
    explicit Loan(std::shared_ptr<Entry> entry) : entry_(std::move(entry)) { entry_->isLent = true; }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() { entry_->isLent = false; }

    const std::shared_ptr<Role>& role() const { return entry_->role; }

   private:
    std::shared_ptr<Entry> entry_;
  };

  /// What a `Loan` is made of. `catalog` is the present one of `schemas`, and must stay true during this call.
  /// Throws Forbidden for an unknown role, and SchemaInvalid for one that no longer fits.
  std::shared_ptr<Entry> findFree(schema::SchemaCache& schemas, const schema::SharedCatalog& catalog,
                                  std::string_view name);

 private:
  schema::SharedCatalog catalog_;
  std::vector<std::shared_ptr<Entry>> entries_;
};

}  // namespace relate::extension
