#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "model/random.h"
#include "model/value.h"

namespace relate::model {

/// Every integer column of data has a CHECK that keeps it within this, either way.
constexpr int64_t kLargestNumber = 40;

/// Who fills a column.
enum class Role : uint8_t {
  Data,
  Key,       ///< A primary key or unique column.
  Rowid,     ///< The key of a table that declares none. Results leave it out.
  Link,      ///< A column of a foreign key.
  Resource,  ///< The table's name beside a polymorphic link.
  Tenant,    ///< A column that several keys may share.
  Position,  ///< Unique among the rows of one parent.
  Slug,      ///< Unique under a partial index, an expression or another collation.
  Count,     ///< Counted up by a trigger.
  Stamp,     ///< A capability's field.
  Path,      ///< A tree's path.
  JoinId,    ///< `<fromId>:<toId>`
};

struct Column {
  std::string name;
  Type type = Type::Integer;
  Role role = Role::Data;
  bool notNull = false;
  Value fallback;
  /// relate_define makes it, so the table's own DDL leaves it out.
  bool byDefine = false;
  size_t index = 0;
  /// The role under test cannot read it.
  bool hidden = false;
};

using Columns = std::vector<const Column*>;

/// How an index reads a column: as it is, under a collation, as `lower(c)` or as `ifnull(c, 0)`.
enum class Term : uint8_t { Column, Nocase, Binary, Lower, OrFalse };

struct Unique {
  Columns columns;
  /// For the last column. The others are read as they are.
  Term term = Term::Column;
  /// A partial index holds the rows that have `wanted` in this column.
  const Column* condition = nullptr;
  Value wanted;

  bool plain() const { return term == Term::Column && condition == nullptr; }
  bool takesNull(const Column* column) const { return term == Term::OrFalse && column == columns.back(); }
  Type comparesAs(const Column* column) const;
};

enum class Action : uint8_t { NoAction, Restrict, Cascade, SetNull, SetDefault };

/// How a link comes to be known.
enum class Origin : uint8_t {
  Found,    ///< A foreign key, and no declaration.
  Adopted,  ///< A foreign key under a declaration.
  Bare,     ///< Declared over columns with no foreign key.
  Created,  ///< relate_define makes the columns.
};

struct Table;

/// A foreign key, real or only declared.
struct Link {
  const Table* child = nullptr;
  Columns columns;
  const Table* parent = nullptr;
  Columns parentColumns;
  Origin origin = Origin::Found;
  Action onDelete = Action::SetNull;
  Action onUpdate = Action::Cascade;
  bool unique = false;
  bool indexed = false;
  /// A polymorphic end is one Link for each of its tables. They share their columns, and this one says which holds.
  const Column* resource = nullptr;

  /// The column of the child that orders a parent's rows, if there is one.
  const Column* position = nullptr;

  bool required() const;
  /// The child's other foreign keys that have the column too.
  std::vector<const Link*> sharers(const Column* column) const;
  /// Whether the column, one of its own, also belongs to another foreign key or to the row's identity.
  bool shares(const Column* column) const;
};

enum class Side : uint8_t { KeyHere, KeyThere, Join, Ancestors, Descendants };

struct Relation {
  std::string name;
  Side side = Side::KeyHere;
  const Table* target = nullptr;
  /// On a many-many, the join table's links to this table and to the target.
  const Link* link = nullptr;
  const Link* far = nullptr;

  bool toMany() const { return side != Side::KeyHere && (side != Side::KeyThere || !link->unique); }
  bool writable() const { return side != Side::Ancestors && side != Side::Descendants; }
  /// A polymorphic relation is one Relation for each target, all of one name.
  bool polymorphic() const {
    return (side == Side::KeyHere && link->resource != nullptr) || (side == Side::Join && far->resource != nullptr);
  }
};

/// The user's triggers on a table.
struct Triggers {
  /// Count inserts and deletes in the log, with an upsert.
  bool count = false;
  /// Add the type of each new `s` to the log, with INSERT OR IGNORE.
  bool collect = false;
  /// Counts the changes of `n` in this column of the row itself.
  const Column* revision = nullptr;
  /// Keep an external-content FTS5 index of `s`.
  bool search = false;
  /// Whether the index's update trigger names its columns.
  bool searchNamesColumns = false;
  /// Whether they are older than the triggers of relate_define. SQLite fires the newer ones first.
  bool early = false;
};

struct Table {
  std::string name;
  std::deque<Column> columns;
  Columns key;
  /// Unique indexes, the key not among them.
  std::vector<Unique> uniques;
  bool withoutRowid = false;
  /// `REPLACE` or `IGNORE`, for the key and the UNIQUE constraints.
  std::string onConflict;
  Triggers triggers;
  /// The foreign keys that it holds.
  std::vector<const Link*> links;
  std::vector<std::string> capabilities;
  /// The link to the parent, if the table is a tree.
  const Link* tree = nullptr;
  /// The two ends, if it is a join table.
  std::vector<const Link*> ends;
  bool byDefine = false;
  std::deque<Relation> relations;

  /// Whether SQLite numbers the rows that come without a key.
  bool numbersRows() const { return key.size() == 1 && key[0]->type == Type::Integer && !withoutRowid; }
  Columns withRole(Role role) const;
  /// Null if it has none.
  const Column* column(const std::string& wanted) const;
  /// What a result shows by default.
  Columns visible() const;
};

/// Its parts point at each other, so it can be moved but not copied.
struct Schema {
  Schema() = default;
  Schema(Schema&&) = default;

  std::deque<Table> tables;
  std::deque<Link> links;
  /// The table that triggers write: an entry, and a count.
  const Table* log = nullptr;
  /// The table whose keys the tenant columns hold, if there is one.
  const Table* tenants = nullptr;
  /// The `relations` of the document for relate_define, as JSON.
  std::vector<std::string> declared;
  /// The kinds of key and relation that it has, by name.
  std::set<std::string> traits;
};

Schema generateSchema(Random& random);
/// The statements that make the schema in an empty database.
std::string schemaSql(const Schema& schema);
const char* actionSql(Action action);
/// Quoted, with commas between.
std::string sqlNames(const Columns& columns);

}  // namespace relate::model
