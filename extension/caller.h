#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "access/role_errors.h"
#include "connection.h"
#include "json/node.h"

namespace relate::extension {

/// Who makes a call: trusted code, or a role with its claims.
class Caller {
 public:
  /// Reads `option` if it is `role`, `claims` or `as`. Its nodes must outlive the caller.
  bool readOption(const json::Node& option);
  /// Call it after the last option. Only a call that `explains` takes `as`. Throws Forbidden for one that has a role.
  void finishOptions(bool explains);

  /// Empty for trusted code.
  std::string_view roleName() const { return role_ == nullptr || role_->text() == kTrustedRole ? "" : role_->text(); }
  /// Throws Forbidden if it has a role.
  void requireTrusted(std::string_view what) const;

  /// Takes the role from `catalog`, which is the connection's present one, and binds the claims. Throws Forbidden, also
  /// if the catalog requires a role and there is none.
  void enter(Connection& connection, const schema::SharedCatalog& catalog, Arena& arena) {
    if (role_ != nullptr || catalog->roles().areRequired()) enterRole(connection, catalog, &arena);
  }
  /// As `enter`, for a call that shows only names. It needs neither a role nor claims.
  void enterForNames(Connection& connection, const schema::SharedCatalog& catalog) {
    if (role_ != nullptr) enterRole(connection, catalog, nullptr);
  }

  /// Null for trusted code, and before `enter`.
  const Role* role() const { return loan_ ? loan_->role().get() : nullptr; }
  std::shared_ptr<const Role> sharedRole() const { return loan_ ? loan_->role() : nullptr; }
  /// What the caller sees of `whole`, which it has entered.
  const schema::Catalog& catalog(const schema::Catalog& whole) const {
    return loan_ ? loan_->role()->catalog() : whole;
  }

  void reach(Stage stage) { stage_ = stage; }
  /// Runs `work`, and takes from its errors what the role must not see.
  template <class Work>
  auto guarded(Work work) const {
    try {
      return work();
    } catch (const Error& error) {
      if (roleName().empty() || isExplained_) throw;
      throw shownToRole(error);
    }
  }

 private:
  void enterRole(Connection& connection, const schema::SharedCatalog& catalog, Arena* arena);
  Error shownToRole(const Error& error) const;

  const json::Node* role_ = nullptr;
  const json::Node* claims_ = nullptr;
  const json::Node* as_ = nullptr;
  /// Whether trusted code only asks what the role would do.
  bool isExplained_ = false;
  bool namesOwnRole_ = false;
  Stage stage_ = Stage::Request;
  std::optional<RoleCache::Loan> loan_;
};

}  // namespace relate::extension
