#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/enum_names.h"
#include "json/node.h"
#include "schema/model.h"
#include "schema/roles.h"

/// A schema document as data. Its nodes belong to the parsed document, which must outlive it.
///
/// Only a resource and a field have a public name here. Relations, keys and indices hold stored names, into which
/// `resolveNames` turns those of the document.
namespace relate::schema {

using Names = std::vector<std::string>;

bool hasName(const Names& names, std::string_view name);
/// Whether the lists hold the same names in the same order, ignoring ASCII case.
bool sameNames(const Names& a, const Names& b);

enum class FieldType : uint8_t {
  String,
  Number,
  Boolean,
  Date,
  Object,
  Json,
  Datetime,
  Integer,
  Bytes,
  Decimal,
  Uuid,
  Enum,
  Array
};
/// The metadata of a join row takes all but the last.
constexpr auto kFieldTypeNames = std::to_array<EnumName<FieldType>>({
    {FieldType::String, "string"},
    {FieldType::Number, "number"},
    {FieldType::Boolean, "boolean"},
    {FieldType::Date, "date"},
    {FieldType::Object, "object"},
    {FieldType::Json, "json"},
    {FieldType::Datetime, "datetime"},
    {FieldType::Integer, "integer"},
    {FieldType::Bytes, "bytes"},
    {FieldType::Decimal, "decimal"},
    {FieldType::Uuid, "uuid"},
    {FieldType::Enum, "enum"},
    {FieldType::Array, "array"},
});

constexpr auto kGeneratorNames = std::to_array<EnumName<Generator>>({
    {Generator::Uuid, "uuid"},
    {Generator::Uuid7, "uuid7"},
    {Generator::Cuid, "cuid"},
    {Generator::Cuid2, "cuid2"},
    {Generator::Ulid, "ulid"},
    {Generator::Nanoid, "nanoid"},
    {Generator::Now, "now"},
});
constexpr int kNanoidLength = 21;

constexpr auto kKeyActionNames = std::to_array<EnumName<KeyAction>>({
    {KeyAction::Cascade, "cascade"},
    {KeyAction::Restrict, "restrict"},
    {KeyAction::SetNull, "setNull"},
    {KeyAction::SetDefault, "setDefault"},
    {KeyAction::NoAction, "noAction"},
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
  /// Empty where `name` is the column's own.
  std::string column;
  /// False where the document leaves `type` to the column.
  bool hasType = true;
  /// A string; for a boolean, an array of what is stored for true and for false.
  const json::Node* storage = nullptr;
  std::optional<int> scale;
  /// Of an enum: an array of strings, or an object that gives for each name the string or integer that is stored.
  const json::Node* values = nullptr;
  Generator generate = Generator::None;
  /// Of a nanoid.
  int idLength = kNanoidLength;
  /// Whether every write of the row sets it to the time.
  bool setOnUpdate = false;
  bool hidden = false;
  /// Whether it comes from the connection's scope, which makes no index.
  bool isOfConnection = false;

  const std::string& storedName() const { return column.empty() ? name : column; }
};

struct Stamp {
  std::string_view name;
  Purpose purpose;
  /// What Rails and Laravel call a time stamp.
  std::string_view otherName;

  bool isTime() const { return purpose == Purpose::CreatedAt || purpose == Purpose::UpdatedAt; }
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

/// Columns in which no two rows agree, and the name by which a request gives them together.
struct NamedKey {
  const json::Node* at = nullptr;
  std::string name;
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
  /// Empty where `name` is the table's own.
  std::string table;
  /// What stands for the primary key of a view, or of a table that has none.
  Names key;
  std::vector<NamedKey> uniqueKeys;
  /// These two are empty where the document leaves them as they were. A closed resource has only its fields, its stamps
  /// and the declared relations.
  std::optional<bool> hidden;
  std::optional<bool> closed;

  const std::string& storedName() const { return table.empty() ? name : table; }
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

/// What a type column holds for the rows of one table.
struct TypeValue {
  std::string table;
  std::string word;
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
  /// The columns that `fkField` points to.
  Names references;
  std::optional<KeyAction> onDelete;
  std::optional<KeyAction> onUpdate;
  /// The column that names the table of the polymorphic end.
  std::string typeField;
  std::vector<TypeValue> typeValues;

  bool hasJoinTable() const { return type == RelationType::ManyMany; }
  bool isTree() const { return type == RelationType::Tree; }
  /// Without a join table: the end whose tables hold the key, and the end that it points to.
  const End& holders() const { return type == RelationType::ManyOne ? from : to; }
  const End& parents() const { return type == RelationType::ManyOne ? to : from; }
  /// The join table, else the tables of `holders()`.
  std::span<const std::string> keyHolders() const {
    return hasJoinTable() ? std::span(&joinTable, 1) : std::span(holders().tables);
  }
  bool isHeldBy(std::string_view table) const;
  /// Whether a name of this relation and one of `other` are two names if they differ in case: both have `references`,
  /// and their keys differ.
  bool caseTellsFrom(const DeclaredRelation& other) const;
  /// The join table's keys to `from` and to `to`; without one, the key of each holder.
  std::vector<DeclaredKey> keys() const;
  /// What a type column holds for the rows of `table`.
  const std::string& wordFor(const std::string& table) const;
  /// For a message: `posts.tags`.
  std::string describe() const;
  /// The member `key` of the document's object if it has one, else the object.
  const json::Node* place(std::string_view key) const;
};

struct Declaration {
  std::vector<Resource> resources;
  std::vector<DeclaredRelation> relations;
  DeclaredRoles roles;
};

/// Keeps the parsed document alive too.
using SharedDeclaration = std::shared_ptr<const Declaration>;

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
  /// Whether it and `other`, a claim on the same table, are to one name.
  bool sharesNameWith(const Claim& other) const;
  /// A text that is equal for all claims on one table whose names differ at most in case.
  std::string key() const { return lowered(concat(table(), '\0', name)); }
};

std::vector<Claim> claimsOf(const DeclaredRelation& relation);

}  // namespace relate::schema
