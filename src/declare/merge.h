#pragma once

#include <string>
#include <vector>

#include "schema/declaration.h"
#include "schema/overlay.h"

namespace relate::declare {

/// Where a relation of a merged declaration comes from.
enum class Origin : uint8_t { Given, Stored, StoredBroken };

/// The stored declaration, while a document is added to it. What is replaced keeps its place.
class Merge {
 public:
  /// `problems` says for each relation why it does not fit the database, or is empty.
  Merge(schema::Declaration stored, const std::vector<std::string>& problems);

  const schema::Declaration& declaration() const { return declaration_; }
  Origin originOf(size_t relation) const { return origins_[relation]; }

  /// Those that `resource` gives, else the stored ones.
  schema::Capabilities capabilitiesOf(const schema::Resource& resource) const;
  /// Adds its fields and indices to those stored, of which the ones that have lost their columns are forgotten.
  void add(const schema::Resource& resource, const schema::Table& table);

  /// Drops the relations that it `replaces`. Throws SchemaInvalid if one of them is given.
  void add(const schema::DeclaredRelation& relation);
  void erase(size_t relation);
  /// Adds all of `given` that is neither a resource nor a relation.
  void addRest(const schema::Declaration& given) {
    schema::overlayRest(declaration_, given);
    declaration_.roles.dropRemovals();
  }

 private:
  schema::Declaration declaration_;
  std::vector<Origin> origins_;
};

/// Takes out of `resource` the fields, keys and indices whose columns `table` does not have.
void forgetLostColumns(schema::Resource& resource, const schema::Table& table);

}  // namespace relate::declare
