#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/enum_names.h"
#include "json/node.h"
#include "schema/model.h"

/// A schema document as data. Its nodes belong to the parsed document, which must outlive it.
namespace relate::schema {

using Names = std::vector<std::string>;

bool hasName(const Names& names, std::string_view name);
/// Whether the lists hold the same names in the same order, ignoring ASCII case.
bool sameNames(const Names& a, const Names& b);

enum class FieldType : uint8_t { String, Number, Boolean, Date, Object, Json, Array };
/// The metadata of a join row takes all but the last.
constexpr auto kFieldTypeNames = std::to_array<EnumName<FieldType>>({
    {FieldType::String, "string"},
    {FieldType::Number, "number"},
    {FieldType::Boolean, "boolean"},
    {FieldType::Date, "date"},
    {FieldType::Object, "object"},
    {FieldType::Json, "json"},
    {FieldType::Array, "array"},
});

/// A field of a resource, or of a join row's metadata.
struct Field {
  const json::Node* at = nullptr;
  std::string name;
  FieldType type = FieldType::String;
  bool required = false;
  bool nullable = true;
  bool unique = false;
  const json::Node* defaultValue = nullptr;
};

struct Stamp {
  std::string_view name;
  Purpose purpose;
};

struct Capabilities {
  bool timestamps = false;
  bool audit = false;

  /// In the order of their columns.
  std::vector<Stamp> stamps() const;
  bool owns(std::string_view column) const;
};

struct DeclaredIndex {
  const json::Node* at = nullptr;
  Names columns;
};

struct Resource {
  const json::Node* at = nullptr;
  std::string name;
  std::optional<int64_t> version;
  std::vector<Field> fields;
  std::vector<DeclaredIndex> indices;
  /// Empty where the document leaves them as they were.
  std::optional<Capabilities> capabilities;
};

enum class RelationType : uint8_t { OneMany, ManyOne, OneOne, ManyMany, Tree };
constexpr auto kRelationTypeNames = std::to_array<EnumName<RelationType>>({
    {RelationType::OneMany, "one-many"},
    {RelationType::ManyOne, "many-one"},
    {RelationType::OneOne, "one-one"},
    {RelationType::ManyMany, "many-many"},
    {RelationType::Tree, "htree"},
});

/// `from` or `to`.
struct End {
  Names tables;
  bool polymorphic = false;
};

/// Columns of `child` that point to a row of one of `parents`.
struct DeclaredKey {
  std::string child;
  Names columns;
  End parents;
  /// Empty unless `parents` is polymorphic.
  std::string resourceColumn;
};

/// An empty name or list stands for its default. In a stored declaration only `inverse` has none.
struct DeclaredRelation {
  const json::Node* at = nullptr;
  End from;
  End to;
  RelationType type = RelationType::OneMany;
  std::string name;
  std::string inverse;
  bool cache = false;
  Names fkField;
  std::string pathField;
  std::string joinTable;
  Names fromColumns;
  Names toColumns;
  std::optional<std::vector<Field>> metadata;
  Capabilities capabilities;

  bool hasJoinTable() const { return type == RelationType::ManyMany; }
  bool isTree() const { return type == RelationType::Tree; }
  /// Without a join table: the end whose tables hold the key, and the end that it points to.
  const End& holders() const { return type == RelationType::ManyOne ? from : to; }
  const End& parents() const { return type == RelationType::ManyOne ? to : from; }
  /// The join table's keys to `from` and to `to`; without one, the key of each holder.
  std::vector<DeclaredKey> keys() const;
  /// For a message: `posts.tags`.
  std::string describe() const;
  /// The member `key` of the document's object if it has one, else the object.
  const json::Node* place(std::string_view key) const;
};

struct Declaration {
  std::vector<Resource> resources;
  std::vector<DeclaredRelation> relations;
};

/// A name that a declared relation takes on one table.
struct Claim {
  const DeclaredRelation* relation = nullptr;
  std::string name;
  Link link = Link::KeyHere;
  /// Whether it leads from `to` to `from`.
  bool inverse = false;
  /// The place of the table in its end.
  size_t source = 0;
  /// Whether it is one of the names that every tree has, and the document does not give it.
  bool implied = false;

  const std::string& table() const { return (inverse ? relation->to : relation->from).tables[source]; }
  const End& targets() const { return inverse ? relation->from : relation->to; }
  /// A text that is equal for all claims of one name on one table.
  std::string key() const { return lowered(concat(table(), '\0', name)); }
};

std::vector<Claim> claimsOf(const DeclaredRelation& relation);

}  // namespace relate::schema
