#include "sql/reach.h"

#include "sql/links.h"
#include "sql/tables.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

void appendJoins(Builder& sql, std::span<const plan::Join> joins) {
  TableAlias joined;
  for (const plan::Join& join : joins) {
    ++joined.number;
    appendTables(sql << " LEFT JOIN ", *join.relation, joined);
    appendLink(sql << " ON ", *join.relation, join.source, joined);
  }
}

}  // namespace

void appendReach(Builder& sql, const plan::Select& plan, const plan::Branch& branch, std::span<const plan::Join> joins,
                 Known source, Conditions& where) {
  sql << " FROM ";
  if (branch.relation == nullptr) sql << TableUse{*branch.table, kRow, plan.verb};
  if (branch.relation != nullptr) appendTables(sql, *branch.relation, kRow, plan.verb);
  appendJoins(sql, joins);
  sql.premises().relation = branch.relation;
  if (branch.relation == nullptr) return;
  where.next();
  const std::string_view link = sql.written([&] { appendLink(sql, *branch.relation, source, kRow); });
  sql.premises().link = branch.relation->link == schema::Link::KeyThere && !branch.where.isAlwaysTrue() ? link : "1";
}

void appendDrivenReach(Builder& sql, const plan::Select& plan, const DrivenRows& driven, Conditions& where) {
  const schema::Relation* relation = plan.branches[0].relation;
  const bool hasJoinRow = relation != nullptr && relation->link == schema::Link::JoinRow;
  sql << " FROM ";
  driven.appendTables();
  if (hasJoinRow) sql << " CROSS JOIN " << TableUse{relation->joinTable(), kRow.joinRow()};
  appendJoins(sql, plan.joins);
  if (hasJoinRow) {
    appendPointsTo(where.next(), *relation->farKey, kRow.joinRow(), kRow);
    appendPointsTo(where.next(), *relation->key, kRow.joinRow(), Parameter());
  } else if (relation != nullptr) {
    appendLink(where.next() << "+(", *relation, Parameter(), kRow);
    sql << ")";
  }
}

Qualified appendRelatedReach(Builder& sql, const plan::Select& plan, Conditions& where) {
  const plan::Branch& branch = plan.branches[0];
  const std::span<const schema::Relation* const> path = branch.order[0].path;
  std::vector<TableAlias> aliases{kRow};
  while (aliases.size() <= path.size()) aliases.push_back(sql.newAlias());
  for (size_t i = aliases.size(); i-- > 0;) {
    sql << (i == path.size() ? " FROM " : " CROSS JOIN ")
        << TableUse{i == 0 ? *branch.table : *path[i - 1]->target, aliases[i]};
    // SQLite plans for the whole join, not for its first rows: it would sort them all, or build an index of its own.
    if (plan.relatedIndexes[i] != nullptr) sql << " INDEXED BY " << sqlite::quoteName(plan.relatedIndexes[i]->name);
  }
  appendJoins(sql, plan.joins);
  const Qualified value = aliases.back()[branch.order[0].column];
  appendTally(where.next() << value << " IS NOT NULL AND ", Event::Related, value);
  for (size_t i = 0; i < path.size(); ++i) appendLinkBack(where.next(), *path[i], aliases[i + 1], aliases[i]);
  return value;
}

}  // namespace relate::sql
