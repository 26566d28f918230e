#include "sql/links.h"

#include "sql/repeated_pairs.h"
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

/// Writes the test that one column of a child points to the known parent. SQLite converts the child's value to the
/// parent's affinity, so several spellings of a number may point to one row.
class PointerTest {
 public:
  PointerTest(Builder& sql, const ForeignKey& key, size_t index, Known parent)
      : sql_(sql),
        key_(key),
        index_(index),
        parent_(parent),
        column_(*key.columns[index]),
        parentColumn_(*key.parentColumns[index]) {}

  void append(TableAlias child) {
    const bool isUntyped = column_.affinity == Affinity::Blob && !column_.codec->holdsBlobs();
    const bool holdsText = isUntyped || column_.affinity == Affinity::Text;
    // A polymorphic key is no key of SQLite's, and holds its parent's as we spell it.
    if (holdsText && parentColumn_.hasNumericAffinity() && key_.resourceColumn == nullptr) {
      return key_.indexed ? appendStoredSpellings(child) : appendAnySpelling(child);
    }
    if (isUntyped && parentColumn_.affinity != Affinity::Blob) return appendEitherSpelling(child);
    appendEqual(child);
    if (!sameAffinity(column_, parentColumn_) && key_.resourceColumn == nullptr) appendUnconverted(child);
  }

 private:
  void column(TableAlias child) { appendUnder(sql_, child[&column_], parentColumn_.collation); }

  void value(std::string_view before, std::string_view after) {
    parent_.append(sql_ << before, index_, &parentColumn_, true);
    sql_ << after;
  }

  void appendEqual(TableAlias child) {
    column(child);
    parent_.append(sql_ << " = ", index_, &parentColumn_, !sameAffinity(column_, parentColumn_));
  }

  /// The test that an index can serve converts the parent's value, so that the child 7 would point to the text `007`.
  void appendUnconverted(TableAlias child) {
    if (parentColumn_.affinity == Affinity::Blob) {
      sql_ << " AND +";
      column(child);
      value(" = ", "");
    } else if (parentColumn_.affinity == Affinity::Text) {
      sql_ << " AND (typeof(" << child[&column_] << ") NOT IN ('integer', 'real') OR CAST(" << child[&column_]
           << " AS TEXT) COLLATE " << sqlite::quoteName(parentColumn_.collation);
      value(" = ", ")");
    }
  }

  /// An untyped child keeps `1` and `'1'` apart, but both point to a typed parent's 1.
  void appendEitherSpelling(TableAlias child) {
    column(child);
    value(" IN (", ", ");
    if (parentColumn_.hasNumericAffinity()) return value("CAST(", " AS TEXT))");
    value("CASE CAST(CAST(", " AS NUMERIC) AS TEXT)");
    value(" WHEN ", " THEN ");
    value("CAST(", " AS NUMERIC) END)");
  }

  /// Text such as `007` or `7.0` points to the number 7. No index serves this.
  void appendSameNumber(TableAlias child) {
    sql_ << "+" << child[&column_];
    value(" = CAST(", " AS NUMERIC)");
    value(" AND typeof(", ") IN ('integer', 'real')");
  }

  void appendAnySpelling(TableAlias child) {
    sql_ << "(";
    appendEqual(child);
    sql_ << " OR ";
    appendSameNumber(child);
    sql_ << ")";
  }

  /// Finds the spellings that are in use through the key's index. They start with a blank, a sign or a zero, or else
  /// with the whole part of the number.
  void appendStoredSpellings(TableAlias child) {
    column(child);
    value(" IN (SELECT CAST(", " AS TEXT)");
    if (column_.affinity == Affinity::Blob) value(" UNION ALL SELECT ", "");
    if (parentColumn_.affinity == Affinity::Real) {
      value(" UNION ALL SELECT CAST(", " AS INTEGER) || ''");
      value(" WHERE ", " = ");
      value("CAST(", " AS INTEGER)");
    }
    // The ranges leave out the usual spellings, and a plain `0`, which many rows may hold.
    appendSearch();
    sql_ << "char(9) AND '.z'";
    appendSearch();
    sql_ << "'0' || char(9) AND '0z'";
    appendSearch();
    value("CAST(", " AS INTEGER) || char(9) AND ");
    value("CAST(", " AS INTEGER) || '/')");
  }

  /// Up to the bounds of its range.
  void appendSearch() {
    const TableAlias other = sql_.newAlias();
    sql_ << " UNION ALL SELECT " << other[&column_] << " FROM ";
    sql_.withIntegrity([&] { sql_ << TableUse{*key_.child, other} << " WHERE "; });
    for (size_t i = 0; i < key_.columns.size(); ++i) {
      if (i == index_) continue;
      PointerTest(sql_, key_, i, parent_).appendEqual(other);
      sql_ << " AND ";
    }
    appendSameNumber(other);
    sql_ << " AND ";
    column(other);
    sql_ << " BETWEEN ";
  }

  Builder& sql_;
  const ForeignKey& key_;
  size_t index_;
  Known parent_;
  const Column& column_;
  const Column& parentColumn_;
};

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
  if (guard_ != nullptr) {
    sql << "CASE WHEN ";
    (*guard_)();
    sql << " THEN " << (*alias_)[column] << " END";
  } else if (alias_) {
    sql << (bare ? "+" : "") << (*alias_)[column];
  } else {
    sql << kUnseen << first_ + index;
  }
}

void appendPointsTo(Builder& sql, const ForeignKey& key, TableAlias child, Known parent) {
  // If a WITHOUT ROWID table's primary key starts with a column of the key, such as a tenant's, SQLite with no
  // statistics would rather read all that tenant's rows than go through the key's index.
  const Column* shared =
      key.child->rowid != nullptr || key.child->primaryKey.empty() ? nullptr : key.child->primaryKey[0];
  for (size_t i = 0; i < key.columns.size(); ++i) {
    const bool narrows = key.columns[i] != shared && schema::contains(key.columns, shared);
    PointerTest(sql << (i > 0 ? " AND " : "") << (narrows ? "likelihood(" : ""), key, i, parent).append(child);
    if (narrows) sql << ", 0.01)";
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
      appendPointedTo(sql << " AND ", *relation.farKey, target, target.joinRow());
      return appendOncePerPair(sql, relation, source, target);
    case Link::Ancestors:
    case Link::Descendants:
      return appendTreeLink(sql, relation, relation.link == Link::Ancestors, source, target);
  }
}

void appendLinkBack(Builder& sql, const Relation& relation, Known target, TableAlias source) {
  switch (relation.link) {
    case Link::KeyHere:
      return appendPointsTo(sql, *relation.key, source, target);
    case Link::KeyThere:
    case Link::JoinRow:
      return appendPointedTo(sql, *relation.key, source, target);
    case Link::Ancestors:
    case Link::Descendants:
      return appendTreeLink(sql, relation, relation.link == Link::Descendants, target, source);
  }
}

void appendSelectSources(Builder& sql, const Relation& relation, TableAlias target, const Column* value) {
  const TableAlias source = sql.newAlias();
  sql << "SELECT ";
  sql.each(relation.source->identity(), ", ",
           [&](const Column* column) { sql << source[column] << " AS " << column->quoted; });
  if (value != nullptr) sql << ", " << target[value] << " AS " << kLinkedValue;
  appendTables(sql << " FROM ", relation, target);
  sql << ", " << TableUse{*relation.source, source} << " WHERE ";
  sql.notes().sets.push_back(&relation);
  if (needsScan(relation)) sql.notes().scans.push_back(relation.key);
  if (relation.link == Link::KeyThere) return appendPointedTo(sql, *relation.key, source, target);
  if (relation.link != Link::JoinRow) return appendLink(sql, relation, source, target);
  appendPointedTo(sql, *relation.key, source, target.joinRow());
  appendPointedTo(sql << " AND ", *relation.farKey, target, target.joinRow());
  appendOncePerPair(sql, relation, source, target);
}

void appendIdentityIs(Builder& sql, const schema::Table& table, TableAlias alias, Parameter first) {
  sql.each(table.identity(), " AND ", [&](const Column* column) {
    appendKeyColumn(sql, alias[column]);
    sql << " = " << kUnseen << first + column->rowKeySlot;
  });
}

void appendKeyColumn(Builder& sql, Qualified column) {
  const std::string& collation = column.column->keyCollation;
  appendUnder(sql, column, collation.empty() ? column.column->collation : collation);
}

}  // namespace relate::sql
