#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "schema/parse_table.h"
#include "schema/schema_text.h"

namespace relate::schema {

struct DeclaredRelation;
struct Resource;

/// What a catalog knows of a table or a view before it reads it, and the table once it has.
struct TableOutline {
  /// A `REFERENCES` that names this table.
  struct Mention {
    TableOutline* child;
    /// The child's statement from behind the name on.
    std::string_view rest;
  };

  /// The stored name.
  std::string_view name;
  /// Empty unless a declaration gives one.
  std::string publicName;
  bool concealed = false;
  /// Null for a table that is only planned.
  const SchemaObject* object = nullptr;
  std::vector<const SchemaObject*> indexes;
  bool hasTriggers = false;
  /// Whether it is named as a virtual table's shadow table would be, and SQLite has not been asked yet.
  bool mayBeShadow = false;
  bool isShadow = false;
  /// In the order of the schema.
  std::vector<Mention> mentions;

  const Resource* resource = nullptr;
  /// Those that name it as an end or as their join table, in the order of the declaration.
  std::vector<const DeclaredRelation*> relations;

  /// Null until it is parsed.
  std::unique_ptr<Table> table;
  std::vector<WrittenKey> writtenKeys;
  /// The native keys, then the declared ones that have been fitted. Their parents may be only parsed.
  std::optional<std::vector<const ForeignKey*>> keys;
  bool isWhole = false;

  std::string_view modelName() const { return publicName.empty() ? name : publicName; }
  bool is(SchemaObject::Kind kind) const { return object != nullptr && object->kind == kind; }
};

/// The tables and views of a schema, without SQLite's own and `relate_meta`.
class Outline {
 public:
  Outline() = default;
  /// Both arguments must outlive it.
  Outline(sqlite::Database& database, const SchemaText& text);

  /// In the order of the schema, with the shadow tables.
  std::deque<TableOutline>& listed() { return tables_; }
  /// In the order of the schema, without them. It may take a pragma.
  std::vector<TableOutline*> models();
  /// Null for a shadow table. It takes no pragma for a name that a foreign key has on either end.
  TableOutline* find(std::string_view name);
  /// Finds a shadow table too, and takes no pragma.
  TableOutline* findListed(std::string_view name) const;
  /// `name` must outlive it.
  TableOutline& add(std::string_view name);

 private:
  bool isModel(TableOutline& table);
  void noteOnItsTable(const SchemaObject& object) const;
  void noteMentions(TableOutline& child);

  sqlite::Database* database_ = nullptr;
  std::deque<TableOutline> tables_;
  std::unordered_map<std::string_view, TableOutline*, NameHash, NameEqual> byName_;
};

}  // namespace relate::schema
