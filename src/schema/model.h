#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include <memory>
#include "base/text.h"
#include "schema/fill.h"
#include "schema/lazy_list.h"
#include "schema/unique_index.h"
#include "values/codecs.h"

namespace relate::sql {
class Builder;
struct TableUse;
void appendTable(Builder& sql, const TableUse& use);
}  // namespace relate::sql

namespace relate::sqlite {
class Database;
}  // namespace relate::sqlite

namespace relate::schema {

class Catalog;
class DeclaredRelations;
struct Claim;
struct FoundRelation;
struct HeldType;
struct Table;
struct Relation;

enum class Affinity : uint8_t { Blob, Text, Numeric, Integer, Real };

/// What a column is for. The writer drops what a request sends for any but `Data`.
enum class Purpose : uint8_t { Data, CreatedAt, UpdatedAt, CreatedBy, UpdatedBy, TreePath, JoinId };

constexpr std::string_view kHiddenField = "a hidden field";

struct Column {
  /// Gives the column this name in SQL, and the same as its public name.
  explicit Column(std::string_view nameInSql);

  /// The public name, which requests, results and errors use. Change it with `setName`.
  std::string name;
  /// The name in SQL, and the same as a quoted identifier.
  std::string storedName;
  std::string quoted;
  /// The public name as a JSON key, with its colon.
  std::string jsonKey;
  std::string declaredType;
  std::string collation = "BINARY";
  /// The collation under which it names a row: that of its primary key or unique index. Empty for a view's column.
  std::string keyCollation;
  /// The `DEFAULT` expression; empty if there is none.
  std::string defaultSql;
  Fill fill;
  Affinity affinity = Affinity::Blob;
  /// Renders its values, and says what requests may do. `heldCodec` gives the one that takes values.
  const values::Codec* codec = &values::untypedCodec();
  mutable std::shared_ptr<HeldType> held;
  /// Null for a column that the database does not have.
  const Table* table = nullptr;
  Purpose purpose = Purpose::Data;
  bool notNull = false;
  bool inPrimaryKey = false;
  bool generated = false;
  /// Whether a declaration has a field for it.
  bool declared = false;
  /// Whether its field gives it a type that the foreign keys which point to it take too.
  bool passesType = false;
  /// Left out of results unless it is asked for. True of all that are `builtIn` or `concealed`.
  bool hidden = false;
  /// Whether it is `rowid` or a virtual table's hidden column.
  bool builtIn = false;
  /// Whether no request can name it, and no result or error may show it.
  bool concealed = false;
  /// Whether a request can give it a value although it is concealed, as a role may allow.
  bool writeOnly = false;
  /// Whether the condition of a partial index may name it. SQLite must then see its tests, and their values.
  bool inIndexCondition = false;
  /// Its place in `Table::rowKey`, or -1.
  int rowKeySlot = -1;

  void setName(std::string_view publicName);
  void conceal() { concealed = hidden = true; }
  /// For a message: the public name, or what stands for that of a concealed column.
  std::string_view label() const { return concealed && !writeOnly ? kHiddenField : name; }
  bool clearable() const { return !notNull && !inPrimaryKey; }
  bool isStamp() const {
    return purpose == Purpose::CreatedAt || purpose == Purpose::UpdatedAt || purpose == Purpose::CreatedBy ||
           purpose == Purpose::UpdatedBy;
  }
  bool hasNumericAffinity() const { return affinity != Affinity::Blob && affinity != Affinity::Text; }
};

/// An index over all rows, as far as it starts with plain columns.
struct Index {
  std::string name;
  Columns columns;
  std::vector<std::string> collations;
  /// Whether `columns` are unique.
  bool unique = false;
  /// Whether it is known to have no term but `columns`, and none of them `DESC`.
  bool ascends = false;
};

enum class KeyAction : uint8_t { NoAction, Restrict, Cascade, SetNull, SetDefault };

/// Columns of `child` that point to a row of `parent`.
struct ForeignKey {
  const Table* child = nullptr;
  Columns columns;
  const Table* parent = nullptr;
  Columns parentColumns;
  KeyAction onDelete = KeyAction::NoAction;
  KeyAction onUpdate = KeyAction::NoAction;
  bool deferred = false;
  /// False if only a declaration knows of it, so that SQLite never enforces it.
  bool native = true;
  /// Whether that action of a native key is a declaration's, where SQLite knows of none.
  bool declaresOnDelete = false;
  bool declaresOnUpdate = false;
  /// For a polymorphic end: the column of `child` that says which table the parent is in. The key applies only to
  /// rows where that is `resource`.
  const Column* resourceColumn = nullptr;
  std::string resource;
  /// Whether an index finds the children of a parent. Derived.
  bool indexed = false;
  /// Whether a parent has at most one child. Derived, or declared.
  bool unique = false;
};

/// A table's materialized paths.
struct Tree {
  /// From the table to itself, of one column.
  const ForeignKey* parentKey = nullptr;
  const Column* path = nullptr;
  /// From a row to its parent. Requests may have no name for it, since a column can be called `parent`.
  const Relation* toParent = nullptr;
  /// Why the paths may be stale, as when a migration has dropped a trigger. What needs them is then SchemaInvalid.
  std::string problem;

  const Column& id() const { return *parentKey->parentColumns[0]; }
  const Column& parentId() const { return *parentKey->columns[0]; }
};

/// Where the link between two rows is stored.
enum class Link : uint8_t { KeyHere, KeyThere, JoinRow, Ancestors, Descendants };

/// One direction of a relation, seen from `source`.
struct Relation {
  /// The name to use.
  std::string name;
  /// Empty where no foreign key is behind it.
  std::string longName;
  const Table* source = nullptr;
  /// Null if there are `variants` or a `problem`.
  const Table* target = nullptr;
  Link link = Link::KeyHere;
  bool toMany = false;
  /// The key that links the rows; for a join row, the one from the join table to `source`.
  const ForeignKey* key = nullptr;
  /// For a join row: the key from the join table to `target`.
  const ForeignKey* farKey = nullptr;
  /// For a join row: what requests may write and read on it, without the stamps.
  Columns metadata;
  /// For a polymorphic target: an ordinary relation to each of its tables. `key` and `farKey` are then theirs alone.
  std::vector<const Relation*> variants;
  bool declared = false;
  /// For a declared relation: whether this is the direction from `to` to `from`.
  bool inverse = false;
  /// Whether it is a direction of a declared tree.
  bool inTree = false;
  /// Whether it is a further name of a declared relation, as `children` may be; `_count: true` leaves those out.
  bool implied = false;
  bool cache = false;
  /// For a join row: whether several may link the same two rows. The last by identity then stands for the link.
  bool repeatsPairs = false;
  /// Why a declared relation no longer fits the database. Using it is then SchemaInvalid.
  std::string problem;

  bool polymorphic() const { return !variants.empty(); }
  const Table& joinTable() const { return *key->child; }
};

/// What a name means on a table. Both are null for a name that several relations claim.
struct Member {
  const Column* column = nullptr;
  const Relation* relation = nullptr;
  std::vector<const Relation*> rivals;
  /// Whether the name is the plural of a table's. It then starts in lower case, as ORMs spell it.
  bool isPlural = false;
};

/// The names of a table's columns and relations. A relation's name is settled when it is first asked for, which reads
/// only the tables that could claim it. No answer depends on the order of the questions.
class Members {
 public:
  /// Null if `name` means nothing.
  const Member* find(std::string_view name) const {
    const auto entry = known_.find(name);
    if (entry != known_.end())
      return twins_.empty() && !entry->second.isPlural ? &entry->second : exactly(name, entry->second);
    return isSettled_ ? nullptr : findUnsettled(name);
  }
  bool contains(std::string_view name) const { return find(name) != nullptr; }
  /// In no order, and without the plurals. It reads every table that points to this one.
  std::vector<std::string_view> names() const;

 private:
  friend class Catalog;
  struct Contest;
  using Way = std::tuple<Link, const ForeignKey*, const ForeignKey*>;

  const Member* exactly(std::string_view name, const Member& otherwise) const;
  const Member* findUnsettled(std::string_view name) const;
  std::vector<const Relation*> listRelations() const;
  void start() const;
  void add(const std::string& name, const Member& member) const;
  std::vector<const Relation*> declared(const std::function<bool(const Claim&)>& wanted) const;
  bool isTaken(std::string_view name) const;
  Contest contestFor(std::string_view name) const;
  Contest wholeContest() const;
  const Relation& keep(const FoundRelation& found, const Contest* whole) const;
  const Member* settle(std::string_view name, const Contest& contest, const Contest* whole) const;
  void settleAll() const;

  const Catalog* catalog_ = nullptr;
  const Table* table_ = nullptr;
  /// Null before the start, and for a table in no declared relation.
  mutable std::shared_ptr<DeclaredRelations> declared_;
  mutable NameMap<Member> known_;
  /// Declared names that differ only in case from one in `known_`.
  mutable std::map<std::string_view, Member> twins_;
  mutable std::map<Way, Relation> found_;
  mutable int misses_ = 0;
  /// Whether `known_` has the visible columns and their declared twins, and whether it has every name.
  mutable bool isStarted_ = false;
  mutable bool isSettled_ = false;
};

/// A table's name as SQL. Only `sql::appendTable` can read it, and that applies the statement's `Access`.
class TableName {
 public:
  TableName() = default;
  explicit TableName(std::string_view storedName);

 private:
  friend void sql::appendTable(sql::Builder& sql, const sql::TableUse& use);

  std::string quoted_;
};

/// A table or a view of `main`.
struct Table {
  /// The public name, which requests, results and errors use.
  std::string name;
  /// The name in the schema, for DDL and pragmas. A statement of a request takes `sqlName`.
  std::string storedName;
  TableName sqlName;
  const Catalog* catalog = nullptr;
  sqlite::Database* database = nullptr;
  /// Whether no request can name it or reach it by a relation.
  bool concealed = false;
  /// Whether it has no relations but the declared ones.
  bool closed = false;
  /// Whether a resource vouches for it, so that a view may be an end of a relation.
  bool isDescribed = false;
  /// Whether a declaration names a unique key that no index enforces.
  bool hasUnindexedKey = false;
  bool isView = false;
  bool isVirtual = false;
  bool hasTriggers = false;
  /// Whether a unique key has `ON CONFLICT REPLACE`.
  bool replacesOnConflict = false;
  /// Whether any constraint has `ON CONFLICT IGNORE`.
  bool ignoresOnConflict = false;
  /// Why it cannot be used at all, as for a view of a dropped table.
  std::string problem;
  /// Why it cannot be written, as when a declared stamp has lost its column.
  std::string writeProblem;

  /// In the table's order, then a hidden `rowid` if no column stands for it.
  std::deque<Column> columns;
  /// Null for a view and a `WITHOUT ROWID` table.
  const Column* rowid = nullptr;
  /// The declared primary key, else the rowid. A view has only the `key` of its resource.
  Columns primaryKey;
  std::vector<Index> indexes;
  /// The sets of columns in which no two rows agree. The primary key is first.
  std::vector<Columns> uniqueKeys;
  /// The primary key first, and the partial and expression indexes last.
  std::vector<UniqueIndex> uniqueIndexes;
  std::optional<Tree> tree;
  /// For a join table whose `id` the writer fills: the two columns it is made of.
  Columns joinIdParts;

  // These four read the tables that they lead to when they are first used. A table may have hundreds of children, so
  // a request should look at `keysIn` and `relations` only if it needs them all.

  LazyList<ForeignKey> keysOut;
  LazyList<ForeignKey> keysIn;
  /// Declared relations, then the found ones that no declared one stands for.
  LazyList<Relation> relations;
  Members members;

  /// What the writer holds of a row: its identity (the rowid, else the primary key), then its other primary key
  /// columns and those that foreign keys point to.
  Columns rowKey;
  size_t identitySize = 0;
  /// The columns whose purpose is not `Data`, without generated ones.
  Columns ownedColumns;
  /// The other columns that have a `Fill`.
  Columns filledColumns;

  std::span<const Column* const> identity() const { return {rowKey.data(), identitySize}; }
  /// For a message: the public name, or what stands for that of a concealed table.
  std::string_view label() const { return concealed ? std::string_view("a hidden table") : name; }
  /// By its stored name. `members` has the public ones.
  const Column* findColumn(std::string_view columnName) const;
  Column* findColumn(std::string_view columnName);
  /// Whether no two rows agree in all of `keyColumns`.
  bool isUnique(std::span<const Column* const> keyColumns) const;
};

/// The labels of `columns`, joined by `separator`.
std::string namesOf(std::span<const Column* const> columns, std::string_view separator = ", ");

bool contains(std::span<const Column* const> columns, const Column* column);

}  // namespace relate::schema
