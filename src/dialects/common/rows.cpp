#include "dialects/common/rows.h"

#include <algorithm>

#include "dialects/common/join_rows.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"
#include "request/describe.h"
#include "schema/hidden_columns.h"
#include "schema/links.h"

namespace relate::dialects {
namespace {

using schema::Column;
using schema::Link;

}  // namespace

void RowBuilder::readColumns(const Node& object, const RowRules& rules, const Node* skipped) {
  for (const Node& member : expectObject(object)) {
    if (&member == skipped) continue;
    if (scope_.isResource(member)) {
      if (&variantNamed(*scope_.relation(), member) != scope_.variant()) invalid(member, "this item names two tables");
    } else if (const schema::Member* named = scope_.find(member.key(), member); named == nullptr) {
      const Column* column = schema::findWriteOnly(scope_.table(), member.key());
      readColumn(column != nullptr ? *column : scope_.column(member.key(), member), member, rules);
    } else if (named->column != nullptr) {
      readColumn(*named->column, member, rules);
    } else {
      unread_.add({named->relation, &member});
    }
  }
}

void RowBuilder::readRelations(const RowRules& rules) {
  relations_ = List<request::RelationChange>(scope_.arena(), unread_.size());
  for (const auto& [relation, node] : unread_) {
    requireWritable(*relation, *node);
    relations_.add({relation, rules.relation({scope_, *relation}, *node)});
  }
}

void RowBuilder::readColumn(const Column& column, const Node& member, const RowRules& rules) {
  if (column.purpose != schema::Purpose::Data) return ignoreValue(scope_, column, member);
  if (column.generated) invalid(member, column.name, " is a generated column and cannot be written");
  if (schema::takesCommands(scope_.table(), column)) {
    invalid(member, column.name, " is a hidden column of a virtual table and cannot be written; send commands in SQL");
  }
  respelled_ = respelled_ || member.key() != column.name;
  if (respelled_ && find(&column) != nullptr) invalid(member, column.name, " is given twice");
  if (member.isObject() && !column.codec->holdsDocuments()) {
    if (rules.columnOperator != nullptr) {
      columns_.add(rules.columnOperator(scope_, column, member));
      return;
    }
    if (member.size() > 0) refuseForeignOperator(scope_.state(), *member.begin());
  }
  if (member.isObject() && rules.checkJson != nullptr) rules.checkJson(member);
  const auto standIn =
      member.isObject() && rules.jsonStandIn != nullptr ? rules.jsonStandIn(column, member) : std::nullopt;
  columns_.add({&column, standIn ? Operand(*standIn) : valueOf(scope_, column, member)});
}

void RowBuilder::addKey(const Filter& key) {
  for (const Filter& part : key.children) addKey(part);
  if (key.column == nullptr || key.column->generated) return;
  Assignment* given = find(key.column);
  if (given == nullptr) {
    requireStorable(scope_, *key.column, key.value, at_);
    given = &columns_.add({key.column, key.value});
  } else if (!isSameValue(scope_, given->value, key.value)) {
    invalid(at_, key.column->name, " is given both as ", request::describeValue(*key.column, key.value), " and as ",
            request::describeValue(*key.column, given->value));
  }
  given->mode = Assignment::Mode::SetIfNew;
}

void RowBuilder::resetOtherColumns() {
  for (const Column& column : scope_.table().columns) {
    if (column.inPrimaryKey || column.generated || (column.hidden && !column.writeOnly) ||
        column.purpose != schema::Purpose::Data)
      continue;
    const bool isLinked = std::any_of(relations_.begin(), relations_.end(), [&](const request::RelationChange& change) {
      return change.relation->link == Link::KeyHere &&
             schema::contains(schema::pointerColumns(*firstVariant(*change.relation).key), &column);
    });
    if (!isLinked && find(&column) == nullptr) columns_.add({&column, {}, Assignment::Mode::Reset});
  }
}

const RowData* RowBuilder::finish() const {
  return scope_.arena().make(RowData{&at_, columns_.span(), relations_.span()});
}

Assignment* RowBuilder::find(const Column* column) const {
  for (Assignment& given : columns_) {
    if (given.column == column) return &given;
  }
  return nullptr;
}

void requireWritable(const schema::Relation& relation, const Node& at) {
  if (relation.link == Link::Ancestors || relation.link == Link::Descendants) {
    refuse(Code::Unsupported, at, relation.name, " is read-only; write through parent or children");
  }
}

const RowData* rowOf(const Scope& scope, const Node& object, const RowRules& rules, const Node* skipped) {
  RowBuilder row(scope, object);
  row.read(object, rules, skipped);
  return row.finish();
}

const RowData* linkOf(const Related& related, const Node& object, Names skipped) {
  RowBuilder row(related.parent, expectObject(object));
  for (const Node& member : object) {
    if (std::find(skipped.begin(), skipped.end(), member.key()) != skipped.end()) continue;
    row.readColumn(writableLinkColumn(related.relation, member), member);
  }
  return row.finish();
}

}  // namespace relate::dialects
