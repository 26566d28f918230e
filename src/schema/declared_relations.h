#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "schema/declaration.h"

namespace relate::schema {

class DeclaredTables;

/// The declared relations of one table. Each is made when it is first asked for, which reads the tables that it leads
/// to.
class DeclaredRelations {
 public:
  DeclaredRelations(DeclaredTables& tables, const Table& source);

  /// Null if none has this name. Of twins, it is the first.
  const Relation* find(std::string_view name);
  /// Whether several names differ from `name` at most in case.
  bool hasTwins(std::string_view name) const { return twinned_.contains(name); }
  /// In the order of the declaration, those whose name has a claim that is `wanted`.
  std::vector<const Relation*> select(const std::function<bool(const Claim&)>& wanted);

 private:
  /// One link may be declared from both ends, so that several claims share a name.
  struct Name {
    std::vector<Claim> claims;
    /// Null where the name comes to nothing, as when its target is concealed.
    std::optional<const Relation*> relation;
  };

  const Relation* relationOf(Name& name);

  DeclaredTables& tables_;
  const Table& source_;
  std::vector<Name> names_;
  NameMap<size_t> places_;
  NameMap<bool> twinned_;
};

}  // namespace relate::schema
