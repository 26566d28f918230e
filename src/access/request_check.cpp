#include "access/request_check.h"

#include <variant>

#include "base/text.h"

namespace relate {
namespace {

using json::Node;

[[noreturn]] void failHiddenKey(const Node* at) {
  json::fail(Code::UnknownField, "this needs a key that the role cannot read", at);
}

void checkColumn(const schema::Column* column, const Node* at) {
  if (column != nullptr && column->concealed) failHiddenKey(at);
}

void checkFilter(const request::Filter* filter, const Node* at) {
  if (filter == nullptr) return;
  for (const schema::Column* column : filter->ownColumns()) checkColumn(column, at);
  for (const request::Filter& child : filter->children) checkFilter(&child, at);
}

void checkQuery(const request::Query& query);

/// A plan leaves hidden columns out of a record, but a bare one has nothing else.
void checkSelection(const request::Selection& selection, const Node* at) {
  for (const request::Field& field : selection.fields) {
    if (selection.bare) checkColumn(field.column, at);
    checkSelection({field.fields}, at);
    if (field.query != nullptr) checkQuery(*field.query);
  }
}

void checkQuery(const request::Query& query) {
  checkFilter(query.cursor, query.at);
  if (query.grouping != nullptr) {
    for (const request::Aggregate& key : query.grouping->by) checkColumn(key.column, query.at);
    checkFilter(query.grouping->having, query.at);
    checkSelection(query.grouping->selection, query.at);
  }
  for (const request::Branch& branch : query.branches) {
    checkFilter(branch.where, query.at);
    for (const request::Order& term : branch.order) checkColumn(term.column, query.at);
    checkSelection(branch.selection, query.at);
  }
}

void checkOperation(const request::Operation& operation);

void checkData(const request::RowData* data) {
  if (data == nullptr) return;
  for (const request::Assignment& assignment : data->columns) {
    if (!assignment.isArithmetic() || !assignment.column->concealed) continue;
    json::fail(Code::Forbidden,
               concat("the role cannot read ", assignment.column->name, ", so it cannot calculate with it"), data->at);
  }
  for (const request::RelationChange& change : data->relations) {
    for (const request::Operation& operation : change.operations) checkOperation(operation);
  }
}

void checkOperation(const request::Operation& operation) {
  checkColumn(operation.keys.column, operation.at);
  for (const request::Item& item : operation.items) {
    checkFilter(item.where, item.at);
    checkData(item.data);
    if (item.details == nullptr) continue;
    checkData(item.details->update);
    checkData(item.details->link);
    for (const request::ItemKey& key : item.details->keys) checkFilter(key.where, item.at);
    for (const request::Filter& where : item.details->whereByVariant) checkFilter(&where, item.at);
  }
}

}  // namespace

void checkRequest(const Role& role, const request::Request& request) {
  if (const auto* write = std::get_if<request::Write>(&request)) {
    checkOperation(write->operation);
    return checkSelection(write->selection, write->operation.at);
  }
  const request::Query& query = std::get<request::Read>(request).query;
  const schema::Table& table = *query.branches[0].table;
  if (!role.reads(table)) json::fail(Code::Forbidden, concat("the role cannot read ", table.name), query.at);
  checkQuery(query);
}

}  // namespace relate
