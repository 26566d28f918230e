#pragma once

#include <initializer_list>
#include <span>
#include <string_view>

#include "dialects/common/scope.h"
#include "request/request.h"

namespace relate::dialects {

using request::Branch;
using request::Content;
using request::Field;
using request::Query;
using request::Selection;

/// Puts together the fields of a record. One reached through a polymorphic relation starts with `$resource`.
class FieldList {
 public:
  /// `room` is how many fields to expect.
  FieldList(const Scope& scope, size_t room);

  void add(const Field& field) { fields_.add(field); }
  void addRelated(std::string_view name, const Query& query) {
    fields_.add({.kind = Field::Kind::Related, .name = name, .query = &query});
  }
  /// No column is added twice.
  void addColumn(const schema::Column& column);
  void addAllColumns();
  void removeColumn(const schema::Column& column);

  Selection finish() const { return {fields_.span()}; }

 private:
  const Scope& scope_;
  List<Field> fields_;
};

Selection allColumns(const Scope& scope);

/// A query of the table at the root, with the one branch that `fill(scope, query, branch)` completes.
template <class Fill>
Query rootQuery(const Scope& scope, const Node& at, const Fill& fill) {
  Branch* branch = scope.arena().make(Branch{.table = &scope.table()});
  Query query{.at = &at, .branches = {branch, 1}};
  fill(scope, query, *branch);
  return query;
}

/// A query of `relation`, calling `fill(scope, query, branch)` for each table that it leads to.
template <class Fill>
Query& relatedQuery(const Scope& scope, const schema::Relation& relation, const Node& at, const Fill& fill) {
  Query& query = scope.arena().array<Query>(1)[0];
  const std::span<Branch> branches = scope.arena().array<Branch>(Scope::branchCount(relation));
  query.at = &at;
  query.relation = &relation;
  query.branches = branches;
  for (size_t i = 0; i < branches.size(); ++i) {
    const Scope inner = scope.enterBranch(relation, i, at).besideJoinRow();
    branches[i].table = &inner.table();
    branches[i].relation = inner.variant();
    fill(inner, query, branches[i]);
  }
  return query;
}

/// A result that is just `content`.
inline request::Reply bareReply(const Scope& scope, Content content) {
  return scope.arena().list({request::ReplyPart{.content = content}});
}

}  // namespace relate::dialects
