#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "schema/declaration.h"

/// A document speaks of tables and columns by their public names, and a `Declaration` by their stored ones.
namespace relate::schema {

/// The resource or field that has the public name `name`, or null. The exact spelling goes before another case.
template <class Items>
auto* findPublic(Items& items, std::string_view name) {
  decltype(items.data()) found = nullptr;
  for (auto& item : items) {
    if (item.name == name) return &item;
    if (found == nullptr && sameName(item.name, name)) found = &item;
  }
  return found;
}

/// The resource or field that is stored as `name`, or null.
template <class Items>
auto findStored(Items& items, std::string_view name) -> decltype(items.data()) {
  for (auto& item : items) {
    if (sameName(item.storedName(), name)) return &item;
  }
  return nullptr;
}

/// Translates names by the resources of a declaration, which must outlive it. A name that they do not give stays as it
/// is, so a stored name serves wherever no public one is spelled like it.
class PublicNames {
 public:
  explicit PublicNames(const std::vector<Resource>& resources);

  std::string storedTable(const std::string& name) const;
  std::string publicTable(const std::string& stored) const;
  /// `tables` holds the stored names of those that have the column. Throws SchemaInvalid if they disagree.
  std::string storedColumn(const Names& tables, const std::string& name, const json::Node* at) const;
  std::string publicColumn(const Names& tables, const std::string& stored) const;
  /// Null if the table has none.
  const Resource* resourceOf(std::string_view stored) const;

 private:
  NameMap<const Resource*> byStored_;
  NameMap<std::vector<const Resource*>> byPublic_;
};

/// Turns the names in a document that was just parsed into stored ones. It may use the names that `known` gives, and a
/// resource or field of such a name stays with its table or column. Throws SchemaInvalid.
void resolveNames(Declaration& given, const Declaration& known);

/// `declaration` with public names throughout, as its document has them.
Declaration withPublicNames(Declaration declaration);

/// Throws SchemaInvalid if a document cannot say `declaration`, since it has given the name of a table or column that
/// it uses to another.
void requireNameable(const Declaration& declaration);

}  // namespace relate::schema
