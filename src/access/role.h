#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "access/access.h"
#include "base/arena.h"
#include "request/rules.h"
#include "schema/catalog.h"

namespace relate {

/// A role, compiled for one state of the schema. It has a catalog of its own, in which only what it lists exists.
///
/// Its claims and its counts of rows are those of the call that last began, so it serves one call at a time.
class Role final : public Access {
 public:
  /// Reads the rules against the whole of a catalog.
  using Parse = std::function<request::RoleRules(const schema::Catalog& catalog, Arena& arena)>;

  /// What the role may do on one table.
  struct Model {
    const request::ModelRules* rules = nullptr;
    /// As `filter` and `linkFilter` give them.
    const request::Filter* readable = nullptr;
    const request::Filter* linked = nullptr;
    const request::Filter* updatable = nullptr;
    const request::Filter* deletable = nullptr;
    /// What a proposed row must meet. It names no column that is unknown before the row is written.
    const request::Filter* createCheck = nullptr;
    const request::Filter* updateCheck = nullptr;
    /// What a request may give a new row: the listed columns, and the keys of a junction.
    schema::Columns creatable;
  };

  /// Nothing else may use `catalog`. Throws SchemaInvalid.
  Role(std::shared_ptr<schema::Catalog> catalog, const Parse& parse);
  Role(const Role&) = delete;
  Role& operator=(const Role&) = delete;

  const schema::Catalog& catalog() const { return *catalog_; }
  const request::RoleLimits& limits() const { return rules_.limits; }
  /// Null for a table that it does not list.
  const Model* find(const schema::Table& table) const;
  bool reads(const schema::Table& table) const;

  /// Whether columns still hold the kinds of values that the rules were read for. The snapshot must hold.
  bool isCurrent() const { return rules_.assumptions->assumptionsHold(); }
  /// Starts a call. `claims` is an object or null, and it and `arena` must outlive the call. Throws Forbidden.
  void begin(const json::Node* claims, Arena& arena);
  /// It changes whenever the slot of a claim gets a value of another type, which ends the life of a plan.
  uint64_t generation() const { return generation_; }

  /// These count against the limits of the call, and throw LimitExceeded.
  void countRead(int64_t rows) const {
    if ((rowsRead_ += rows) > limits().maxRowsRead) failRowsRead();
  }
  void countWritten(int64_t rows, const json::Node* at) const;
  /// `begin` does it too.
  void resetCounts() const { rowsRead_ = rowsWritten_ = 0; }
  int64_t rowsRead() const { return rowsRead_; }

  /// The condition that a row points through `key` to a row that the role can read.
  const request::Filter& pointsToVisible(const schema::ForeignKey& key) const;

  const request::Filter* filter(const schema::Table& table, Verb verb) const override;
  const request::Filter* linkFilter(const schema::Table& joinTable) const override;
  bool restricts(const schema::Table& /*table*/) const override { return true; }
  const Role* role() const override { return this; }

 private:
  [[noreturn]] void failRowsRead() const;
  void addFilters(Model& model);
  const request::Filter* withVisibleEnds(const schema::Table& table, int depth);
  const request::Filter* both(const request::Filter* first, const request::Filter* second);
  request::Filter parentMatches(const schema::ForeignKey& key, const request::Filter* where) const;

  std::shared_ptr<schema::Catalog> catalog_;
  Arena arena_;
  request::RoleRules rules_;
  std::unordered_map<const schema::Table*, Model> models_;
  mutable std::deque<schema::Relation> toParents_;
  mutable std::map<const schema::ForeignKey*, request::Filter> pointers_;
  uint64_t generation_ = 0;
  mutable int64_t rowsRead_ = 0;
  mutable int64_t rowsWritten_ = 0;
};

}  // namespace relate
