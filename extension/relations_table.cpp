#include "relations_table.h"

#include <vector>

#include <optional>
#include "call.h"
#include "sqlite/virtual_table.h"

namespace relate::extension {
namespace {

using schema::Link;
using schema::Relation;

std::string_view kindOf(const Relation& relation) {
  if (relation.inTree) return "htree";
  if (relation.link == Link::JoinRow) return "many-many";
  if (relation.toMany) return "one-many";
  return relation.link == Link::KeyHere && (relation.key == nullptr || !relation.key->unique) ? "many-one" : "one-one";
}

/// The columns by which the relation starts on its model, or ends on its target.
std::string endColumns(const Relation& relation, bool atTarget) {
  if (relation.link == Link::Ancestors || relation.link == Link::Descendants) return relation.source->tree->path->name;
  if (relation.link == Link::JoinRow) {
    return schema::namesOf((atTarget ? relation.farKey : relation.key)->parentColumns, ",");
  }
  const bool holdsKey = (relation.link == Link::KeyThere) == atTarget;
  return schema::namesOf(holdsKey ? relation.key->columns : relation.key->parentColumns, ",");
}

/// A row for each relation; a polymorphic one has a row for each of its targets.
class RelationsCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{
      "relate_relations",
      "CREATE TABLE x(model TEXT, name TEXT, long_name TEXT, kind TEXT, target TEXT, "
      "from_columns TEXT, to_columns TEXT, join_table TEXT, declared INTEGER, relate_options HIDDEN)",
      9};

  explicit RelationsCursor(Connection& connection) : connection_(connection) {}

  void start(std::span<sqlite3_value* const> arguments) {
    Call& call = call_.emplace(connection_);
    call.readOptions(arguments[0]);
    const schema::Snapshot snapshot = connection_.schemas.snapshot();
    catalog_ = snapshot.catalog;
    call.caller().guarded([&] { call.caller().enterForNames(connection_, catalog_); });
    rows_.clear();
    taken_ = 0;
    for (const schema::Table& table : call.caller().catalog(*catalog_).tables()) {
      for (const Relation* relation : table.relations) {
        if (!relation->polymorphic()) rows_.push_back({relation, relation});
        for (const Relation* variant : relation->variants) rows_.push_back({relation, variant});
      }
    }
  }

  bool next() { return ++taken_ <= rows_.size(); }

  void column(sqlite3_context* context, int index) const {
    const Row& row = rows_[taken_ - 1];
    if (index == Declared) return sqlite3_result_int(context, row.named->declared ? 1 : 0);
    const std::string text = textOf(row, index);
    sqlite::setResult(context, text.empty() ? Value() : Value::ofText(text));
  }

 private:
  /// The positions in `kSpec`.
  enum Column {
    Model = 0,
    Name = 1,
    LongName = 2,
    Kind = 3,
    Target = 4,
    FromColumns = 5,
    ToColumns = 6,
    JoinTable = 7,
    Declared = 8
  };

  struct Row {
    const Relation* named;
    const Relation* variant;
  };

  /// Empty for what the relation does not have, or has lost.
  static std::string textOf(const Row& row, int index) {
    const Relation& relation = *row.variant;
    if (index == Model) return row.named->source->name;
    if (index == Name) return row.named->name;
    if (index == LongName) return row.named->longName;
    if (index == Kind) return std::string(kindOf(relation));
    if (!row.named->problem.empty()) return "";
    if (index == Target) return relation.target->name;
    if (index == JoinTable) return relation.link == Link::JoinRow ? relation.joinTable().name : "";
    return endColumns(relation, index == ToColumns);
  }

  Connection& connection_;
  /// It keeps the catalog of a role.
  std::optional<Call> call_;
  schema::SharedCatalog catalog_;
  std::vector<Row> rows_;
  size_t taken_ = 0;
};

}  // namespace

void installRelationsTable(const std::shared_ptr<Connection>& connection) {
  sqlite::VirtualTable<RelationsCursor, Connection>::install(connection->database.handle(), connection);
}

}  // namespace relate::extension
