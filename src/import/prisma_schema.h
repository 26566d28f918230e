#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "import/prisma_syntax.h"
#include "schema/declaration.h"

/// What a Prisma schema means. Its parts point to each other and into the syntax, which must outlive it.
namespace relate::import::prisma {

struct Model;

struct Enum {
  /// The stored word for each name, in the order of the schema.
  std::vector<std::pair<std::string, std::string>> values;
};

/// A field that has a column.
struct Field {
  const Entry* syntax = nullptr;
  std::string column;
  schema::FieldType type = schema::FieldType::String;
  const Enum* values = nullptr;
  /// `@ignore` or `Unsupported("...")`: Prisma Client does not have it.
  bool isIgnored = false;
  bool isUpdatedAt = false;
  /// What `@default` says, as a document's `generate`, or as the JSON of its `default`.
  std::string generator;
  std::string constant;

  const std::string& name() const { return syntax->name; }
};

using Fields = std::vector<const Field*>;

/// `@id`, `@unique`, `@@id` or `@@unique`.
struct Key {
  Place at;
  /// As a request spells it.
  std::string name;
  Fields fields;
  bool isId = false;
};

struct Model {
  const Block* syntax = nullptr;
  std::string table;
  bool isIgnored = false;
  std::deque<Field> fields;
  std::map<std::string_view, const Field*> fieldsByName;
  std::vector<Key> keys;

  const std::string& name() const { return syntax->name; }
  /// The fields that a list such as `[house, slot(sort: Desc)]` names.
  Fields fieldsIn(const Expression& list) const;
  /// The key by which Prisma tells rows apart: the id, else the shortest that holds no null. It may have none.
  const Key* identifier() const;
  /// For a message: `Plant.genus`.
  std::string describe(const Entry& field) const { return concat(printable(name()), '.', printable(field.name)); }
};

/// A field whose type is a model.
struct RelationField {
  const Model* model = nullptr;
  const Entry* syntax = nullptr;
  const Model* target = nullptr;
  bool isIgnored = false;
};

struct Relation {
  /// The field that lists the key's `fields`, or that of the model in column A of the join table.
  RelationField holder;
  RelationField opposite;
  /// Empty unless it is an implicit many-to-many.
  std::string joinTable;
  Fields fields;
  Fields references;
  schema::KeyAction onDelete = schema::KeyAction::Cascade;
  schema::KeyAction onUpdate = schema::KeyAction::Cascade;
};

struct Schema {
  /// Throws SchemaInvalid at the first mistake.
  explicit Schema(const std::vector<Block>& blocks);
  Schema(const Schema&) = delete;
  Schema& operator=(const Schema&) = delete;

  std::map<std::string_view, Enum> enums;
  /// Views too.
  std::deque<Model> models;
  /// Those that Prisma Client can follow from at least one end.
  std::vector<Relation> relations;
};

}  // namespace relate::import::prisma
