#include "sql/links.h"

#include "sql/tables.h"
#include "sqlite/values.h"

namespace relate::sql {
namespace {

using schema::Affinity;
using schema::Column;
using schema::ForeignKey;
using schema::Link;
using schema::Relation;

void appendUnder(Builder& sql, Qualified column, std::string_view collation) {
  sql << column;
  if (!sameName(column.column->collation, collation)) sql << " COLLATE " << sqlite::quoteName(collation);
}

/// An untyped child keeps `1` and `'1'` apart, but both point to a typed parent's 1.
void appendEitherSpelling(Builder& sql, const Column& column, size_t index, Known parent) {
  const auto value = [&](std::string_view before, std::string_view after) {
    parent.append(sql << before, index, &column, true);
    sql << after;
  };
  value(" IN (", ", ");
  if (column.hasNumericAffinity()) return value("CAST(", " AS TEXT))");
  value("CASE CAST(CAST(", " AS NUMERIC) AS TEXT)");
  value(" WHEN ", " THEN ");
  value("CAST(", " AS NUMERIC) END)");
}

void appendTreeLink(Builder& sql, const Relation& relation, bool goesUp, Known source, TableAlias target) {
  const Column* path = relation.source->tree->path;
  const auto test = [&](std::string_view before, std::string_view after) {
    appendUnder(sql, target[path], "BINARY");
    source.append(sql << before, 0, path, false);
    sql << after;
  };
  if (goesUp) return test(" IN (SELECT value FROM main.relate_private_prefixes(", "))");
  test(" >= ", " || '/' AND ");
  test(" < ", " || ");
  sql << kAfterSlash;
}

}  // namespace

void Known::append(Builder& sql, size_t index, const Column* column, bool bare) const {
  if (alias_) {
    sql << (bare ? "+" : "") << (*alias_)[column];
  } else {
    sql << first_ + index;
  }
}

void appendPointsTo(Builder& sql, const ForeignKey& key, TableAlias child, Known parent) {
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const Column& column = *key.columns[i];
    const Column& parentColumn = *key.parentColumns[i];
    appendUnder(sql << (i > 0 ? " AND " : ""), child[&column], parentColumn.collation);
    if (column.affinity == Affinity::Blob && !column.codec->holdsBlobs() && parentColumn.affinity != Affinity::Blob) {
      appendEitherSpelling(sql, parentColumn, i, parent);
    } else {
      parent.append(sql << " = ", i, &parentColumn, !sameAffinity(column, parentColumn));
    }
  }
  if (key.resourceColumn != nullptr) {
    sql << " AND " << child[key.resourceColumn] << " = " << sqlite::quoteText(key.resource);
  }
}

void appendPointedTo(Builder& sql, const ForeignKey& key, TableAlias parent, Known child) {
  for (size_t i = 0; i < key.columns.size(); ++i) {
    sql << (i > 0 ? " AND " : "") << parent[key.parentColumns[i]] << " = ";
    child.append(sql, i, key.columns[i], !sameAffinity(*key.columns[i], *key.parentColumns[i]));
  }
  if (key.resourceColumn != nullptr) {
    child.append(sql << " AND ", key.columns.size(), key.resourceColumn, false);
    sql << " = " << sqlite::quoteText(key.resource);
  }
}

void appendTables(Builder& sql, const Relation& relation, TableAlias target, Verb verb) {
  if (relation.link == Link::JoinRow) sql << TableUse{relation.joinTable(), target.joinRow()} << ", ";
  sql << TableUse{*relation.target, target, verb};
}

void appendLink(Builder& sql, const Relation& relation, Known source, TableAlias target) {
  if (needsScan(relation)) sql.notes().scans.push_back(relation.key);
  switch (relation.link) {
    case Link::KeyHere:
      return appendPointedTo(sql, *relation.key, target, source);
    case Link::KeyThere:
      return appendPointsTo(sql, *relation.key, target, source);
    case Link::JoinRow:
      appendPointsTo(sql, *relation.key, target.joinRow(), source);
      return appendPointedTo(sql << " AND ", *relation.farKey, target, target.joinRow());
    case Link::Ancestors:
    case Link::Descendants:
      return appendTreeLink(sql, relation, relation.link == Link::Ancestors, source, target);
  }
}

void appendLinkBack(Builder& sql, const Relation& relation, TableAlias target, TableAlias source) {
  switch (relation.link) {
    case Link::KeyHere:
      return appendPointsTo(sql, *relation.key, source, target);
    case Link::KeyThere:
      return appendPointedTo(sql, *relation.key, source, target);
    case Link::JoinRow:
      return appendPointedTo(sql, *relation.key, source, target.joinRow());
    case Link::Ancestors:
    case Link::Descendants:
      return appendTreeLink(sql, relation, relation.link == Link::Descendants, target, source);
  }
}

void appendSelectSources(Builder& sql, const Relation& relation, TableAlias target) {
  const TableAlias source = sql.newAlias();
  sql << "SELECT ";
  sql.each(relation.source->identity(), ", ",
           [&](const Column* column) { sql << source[column] << " AS " << column->quoted; });
  appendTables(sql << " FROM ", relation, target);
  sql << ", " << TableUse{*relation.source, source} << " WHERE ";
  sql.notes().sets.push_back(&relation);
  if (needsScan(relation)) sql.notes().scans.push_back(relation.key);
  if (relation.link == Link::KeyThere) return appendPointedTo(sql, *relation.key, source, target);
  if (relation.link != Link::JoinRow) return appendLink(sql, relation, source, target);
  appendPointedTo(sql, *relation.key, source, target.joinRow());
  appendPointedTo(sql << " AND ", *relation.farKey, target, target.joinRow());
}

void appendIdentityIs(Builder& sql, const schema::Table& table, TableAlias alias, Parameter first) {
  sql.each(table.identity(), " AND ", [&](const Column* column) {
    appendKeyColumn(sql, alias[column]);
    sql << " = " << first + column->rowKeySlot;
  });
}

void appendKeyColumn(Builder& sql, Qualified column) {
  const std::string& collation = column.column->keyCollation;
  appendUnder(sql, column, collation.empty() ? column.column->collation : collation);
}

}  // namespace relate::sql
