#include "tree_tables.h"

#include <cmath>
#include <optional>

#include <utility>
#include "call.h"
#include "schema/held_types.h"
#include "sqlite/virtual_table.h"
#include "tree/check.h"
#include "tree/walks.h"

namespace relate::extension {
namespace {

/// A walk on the tree that a model argument names. In a join it is set up once, not for each row.
template <class Walk>
class WalkCursor {
 public:
  explicit WalkCursor(Connection& connection) : connection_(connection) {}

  bool next() {
    scratch_.emplace();
    if (role_ == nullptr) return walk_->next();
    const bool hasRow = call_->caller().guarded([&] { return walk_->next(); });
    if (hasRow) role_->countRead(1);
    return hasRow;
  }

  void column(sqlite3_context* context, int index) const { sqlite::setResult(context, value(index)); }

 protected:
  Value value(int index) const {
    if ((index == 1 && hidesParentId_) || (index == 2 && hidesPath_)) return {};
    const tree::Node node = walk_->node();
    if (index < 2) return idCodec_->toSql(index == 0 ? node.id : node.parentId, *scratch_);
    return index == 2 ? node.path : Value::ofInteger(node.distance);
  }

  /// The stored form of an id argument. Call it in the `start` of `walkOn`. It is valid until the next row.
  Value idOf(sqlite3_value* argument) { return idCodec_->fromSql(sqlite::toValue(argument), scratch_.emplace()); }

  /// Calls `start(walk)`. Each start with options is a call of its own, since they may name other claims.
  template <class Start>
  void walkOn(sqlite3_value* argument, sqlite3_value* options, Start start) {
    const std::string_view model = Call::text(argument, "model");
    if (std::exchange(hasOptions_, options != nullptr) || options != nullptr || model != model_ || !walk_) {
      walk_.reset();
      model_ = model;
      call_.emplace(connection_).readOptions(options);
    }
    call_->caller().guarded([&] {
      if (!walk_) setUp();
      start(*walk_);
    });
  }

 private:
  void setUp() {
    snapshot_ = connection_.schemas.snapshot();
    const sql::TreeSql tree = sql::treeNamed(connection_.database, call_->enter(snapshot_.catalog), model_);
    role_ = call_->caller().role();
    if (role_ != nullptr && tree.idColumn().concealed) {
      throw Error(Code::Forbidden, concat("the role cannot read the ids of ", tree.table().name));
    }
    hidesParentId_ = role_ != nullptr && tree.parentIdColumn().concealed;
    hidesPath_ = role_ != nullptr && tree.pathColumn().concealed;
    idCodec_ = &schema::heldCodec(tree.idColumn());
    call_->caller().reach(Stage::Run);
    walk_.emplace(call_->context(), tree);
  }

  Connection& connection_;
  schema::Snapshot snapshot_;
  std::string model_;
  std::optional<Call> call_;
  bool hasOptions_ = false;
  const Role* role_ = nullptr;
  /// Whether the caller cannot read those columns.
  bool hidesParentId_ = false;
  bool hidesPath_ = false;
  std::optional<Walk> walk_;
  const values::Codec* idCodec_ = nullptr;
  mutable std::optional<Arena> scratch_;
};

struct AncestorsCursor : WalkCursor<tree::Ancestors> {
  static constexpr sqlite::TableSpec kSpec{"htree_ancestors",
                                           "CREATE TABLE x(id, parent_id, path TEXT, distance INTEGER, htree_model "
                                           "HIDDEN, htree_id HIDDEN, htree_options HIDDEN)",
                                           4, 2};
  using WalkCursor::WalkCursor;

  void start(Arguments arguments) {
    walkOn(arguments[0], arguments[2], [&](tree::Ancestors& walk) { walk.start(idOf(arguments[1])); });
  }
};

int64_t readMaxDistance(sqlite3_value* argument) {
  const Value distance = argument == nullptr ? Value() : sqlite::toValue(argument);
  if (distance.isNull()) return INT64_MAX;
  if (distance.type() == Value::Type::Integer && distance.integer() >= 0) return distance.integer();
  // Some bindings send every number as a real.
  const double real = distance.type() == Value::Type::Real ? distance.real() : -1;
  if (real >= 0 && real == std::floor(real)) return sqlite3_value_int64(argument);
  throw Error(Code::InvalidValue, concat("max_distance must be an integer of 0 or more, not ", distance.describe()));
}

struct DescendantsCursor : WalkCursor<tree::Descendants> {
  static constexpr sqlite::TableSpec kSpec{"htree_descendants",
                                           "CREATE TABLE x(id, parent_id, path TEXT, distance INTEGER, htree_model "
                                           "HIDDEN, htree_id HIDDEN, max_distance HIDDEN, htree_options HIDDEN)",
                                           4, 2};
  using WalkCursor::WalkCursor;

  void start(Arguments arguments) {
    walkOn(arguments[0], arguments[3],
           [&](tree::Descendants& walk) { walk.start(idOf(arguments[1]), readMaxDistance(arguments[2])); });
  }

  void column(sqlite3_context* context, int index) const {
    const Value result = value(index);
    if (result.type() != Value::Type::Text || result.bytes().find('\0') != std::string_view::npos) {
      return sqlite::setResult(context, result);
    }
    // With no length SQLite knows that the text ends in NUL, and need not allocate again to add one.
    sqlite3_result_text(context, result.bytes().data(), -1, SQLITE_TRANSIENT);
  }
};

class CheckCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{
      "htree_check", "CREATE TABLE x(id, problem TEXT, htree_model HIDDEN, htree_options HIDDEN)", 2, 1};

  explicit CheckCursor(Connection& connection) : connection_(connection) {}

  void start(Arguments arguments) {
    problems_.reset();
    Call call(connection_);
    call.readOptions(arguments[1]);
    call.caller().requireTrusted("htree_check");
    snapshot_ = connection_.schemas.snapshot();
    call.enter(snapshot_.catalog);
    const sql::TreeSql tree =
        sql::treeNamed(connection_.database, *snapshot_.catalog, Call::text(arguments[0], "model"));
    idCodec_ = &schema::heldCodec(tree.idColumn());
    problems_.emplace(connection_.database, tree);
  }

  bool next() { return problems_->next(); }

  void column(sqlite3_context* context, int index) const {
    Arena scratch;
    sqlite::setResult(context,
                      index == 0 ? idCodec_->toSql(problems_->id(), scratch) : Value::ofText(problems_->problem()));
  }

 private:
  Connection& connection_;
  schema::Snapshot snapshot_;
  std::optional<tree::Problems> problems_;
  const values::Codec* idCodec_ = nullptr;
};

}  // namespace

void installTreeTables(const std::shared_ptr<Connection>& connection) {
  sqlite3* handle = connection->database.handle();
  sqlite::VirtualTable<AncestorsCursor, Connection>::install(handle, connection);
  sqlite::VirtualTable<DescendantsCursor, Connection>::install(handle, connection);
  sqlite::VirtualTable<CheckCursor, Connection>::install(handle, connection);
}

}  // namespace relate::extension
