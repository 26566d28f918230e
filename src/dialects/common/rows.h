#pragma once

#include <span>

#include <optional>
#include "dialects/common/filter_parts.h"
#include "dialects/common/scope.h"
#include "request/change.h"

namespace relate::dialects {

using request::Action;
using request::Assignment;
using request::Operation;
using request::RowData;
using Operations = std::span<const Operation>;

/// A relation of the row that is being written.
struct Related {
  const Scope& parent;
  const schema::Relation& relation;

  Arena& arena() const { return parent.arena(); }
  ParseState& state() const { return parent.state(); }
};

/// How a dialect reads a row in one situation, such as a new row or a patch.
struct RowRules {
  /// Reads what stands under a relation's name.
  Operations (*relation)(const Related& related, const Node& node) = nullptr;
  /// Reads an object that stands under the name of a column that holds no JSON. If null, there may be none.
  Assignment (*columnOperator)(const Scope& scope, const schema::Column& column, const Node& object) = nullptr;
  /// May refuse an object that is about to be stored in a JSON column.
  void (*checkJson)(const Node& object) = nullptr;
  /// What such a column gets for an object that stands for another value. Nothing for any other object.
  std::optional<Value> (*jsonStandIn)(const schema::Column& column, const Node& object) = nullptr;
};

/// The keys by which a row's own values name it.
struct RowKey {
  /// The first of them. Null if there is none.
  const Filter* where = nullptr;
  /// As in `request::ItemDetails`.
  std::span<const request::ItemKey> keys;
  int rank = 0;
};

/// Which keys may name a row.
enum class KeyChoice : uint8_t {
  /// The primary key, of which a child may leave out its parent's part.
  Primary,
  /// The primary key, without any columns that the row inherits.
  InheritedPrimary,
  /// Any unique key, without any columns that the row inherits.
  Any,
};

/// Puts together what is written to one row.
class RowBuilder {
 public:
  /// `room` is how many columns to expect.
  RowBuilder(const Scope& scope, const Node& at, size_t room)
      : scope_(scope), at_(at), columns_(scope.arena(), room), relations_(scope.arena()), unread_(scope.arena()) {}
  RowBuilder(const Scope& scope, const Node& at) : RowBuilder(scope, at, at.size()) {}

  /// Reads the columns and relations of `object`, but for `skipped`.
  void read(const Node& object, const RowRules& rules, const Node* skipped = nullptr) {
    readColumns(object, rules, skipped);
    readRelations(rules);
  }
  /// The two halves of `read`, for where the key decides how relations are read.
  void readColumns(const Node& object, const RowRules& rules, const Node* skipped = nullptr);
  void readRelations(const RowRules& rules);

  /// Reads `member` as the value of `column`. It is dropped if the engine owns that column.
  void readColumn(const schema::Column& column, const Node& member, const RowRules& rules = {});
  /// Not before `readRelations`.
  void addRelation(const schema::Relation& relation, Operations operations) { relations_.add({&relation, operations}); }
  /// Gives a new row the key that `keyFilter` made. Throws InvalidValue if the row holds another.
  void addKey(const Filter& key);
  /// Takes the best keys that the values complete as the row's name. Where they must match exactly, they are no change.
  RowKey takeKey(KeyChoice choice = KeyChoice::Primary);
  /// Gives its default to each column that neither the key, a value nor a relation of this row accounts for.
  void resetOtherColumns();

  const RowData* finish() const;

 private:
  struct UnreadRelation {
    const schema::Relation* relation;
    const Node* node;
  };

  Assignment* find(const schema::Column* column) const;

  // The choice of a key, in row_keys.cpp.
  bool isChild() const;
  bool isInherited(const schema::Column* column, KeyChoice choice) const;
  std::optional<Filter> factOf(const schema::Column& column, bool takesDefault) const;
  std::optional<request::ItemKey> keyOf(const schema::UniqueIndex& index, KeyChoice choice) const;
  int rankOf(const request::ItemKey& key) const;
  void dropNullKey();

  const Scope& scope_;
  const Node& at_;
  List<Assignment> columns_;
  List<request::RelationChange> relations_;
  List<UnreadRelation> unread_;
  /// Whether some key was spelled otherwise than its column, without which none can come twice.
  bool respelled_ = false;
};

/// Throws Unsupported for `ancestors` and `descendants`.
void requireWritable(const schema::Relation& relation, const Node& at);

/// All of `object` as one row, but for `skipped`.
const RowData* rowOf(const Scope& scope, const Node& object, const RowRules& rules, const Node* skipped = nullptr);

/// The metadata in `object` for the join row of `related`, without the members `skipped`.
const RowData* linkOf(const Related& related, const Node& object, Names skipped = {});

}  // namespace relate::dialects
