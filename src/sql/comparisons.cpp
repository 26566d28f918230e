#include "sql/comparisons.h"

#include <algorithm>

#include "sql/filters.h"
#include "sql/spellings.h"
#include "sql/tables.h"

namespace relate::sql {
namespace {

using request::Filter;
using values::Comparison;
using Dates = Comparison::Dates;

/// With more rows than this near a date, it is faster to look once for each zone.
constexpr size_t kMostRowsInWindow = 1000;

/// Writes one test of one column.
class SpelledTest {
 public:
  SpelledTest(Builder& sql, const Filter& filter, Parameter value, TableAlias alias)
      : sql_(sql),
        filter_(filter),
        column_(*filter.column),
        how_(filter.comparison),
        value_(value),
        alias_(alias),
        isDate_(how_.kind == Comparison::Kind::Instants),
        hasBounds_(how_.hasBounds() && !sql.respellsColumns() && !Premise::needsExactTests(sql, alias)) {}

  void appendEquality(bool isList) {
    const bool isLinked = alias_ == kRow && sql_.premises().relation != nullptr;
    if (hasBounds_ && !isLinked && findIndex()) return appendSearch(isList);
    if (!isList && !isLinked && mayNameTwoRows() && narrowToKey()) return appendOneSpelling();
    if (hasBounds_ && !isList) appendWindow();
    if (how_.kind == Comparison::Kind::Truth && !isList) {
      const Qualified stored = alias_[&column_];
      sql_ << stored << " = " << value_ << " OR " << stored << " <> 0 AND " << value_ << " AND " << stored << " < ''";
      return;
    }
    appendExactMatch([&] { isList ? sql_ << "+value" : sql_ << value_; }, isList);
  }

  /// It ends in `AND`, unless it writes nothing.
  void appendDateRange() {
    if (hasBounds_) isLower() ? appendDateFloor() : appendDateCeiling();
  }

  void appendBound(std::string_view comparison) {
    if (isDate_) {
      appendDateRange();
      // A number needs no function to compare with a whole one.
      const bool isPlain = how_.dates == Dates::Numbers && how_.unit != values::DateUnit::JulianDays &&
                           filter_.value.type() == Value::Type::Integer;
      const Qualified stored = alias_[&column_];
      if (isPlain)
        sql_ << "CASE WHEN " << stored << " < '' THEN " << stored << comparison << kUnseen << value_ << " ELSE ";
      sql_ << "relate_private_order(" << stored << ", " << value_ << ", " << unit() << ")" << comparison
           << (isPlain ? "0 END" : "0");
      return;
    }
    if (hasBounds_ && isLower()) edge(column() << " >= ", Edge::FoldedFloor) << " AND ";
    appendComparable(sql_, how_, [&] {
      // A cast alone would make 0 of text that is no number.
      if (how_.kind == Comparison::Kind::Decimals)
        return void(sql_ << "relate_private_decimal(" << alias_[&column_] << ")");
      sql_ << alias_[&column_];
    });
    appendComparable(sql_ << comparison, how_, [&] { sql_ << value_; });
  }

 private:
  bool isLower() const { return filter_.kind == Filter::Kind::Greater || filter_.kind == Filter::Kind::GreaterOrEqual; }
  size_t unit() const { return static_cast<size_t>(how_.unit); }
  bool holdsOnlyText() const { return column_.affinity == schema::Affinity::Text; }
  Builder& column() const { return sql_ << alias_[&column_] << (isDate_ ? "" : " COLLATE NOCASE"); }
  Builder& edge(Builder& sql, Edge which) const {
    return sql << "relate_private_edge(" << value_ << ", " << static_cast<size_t>(which) << ", " << unit() << ")";
  }

  /// The column is what `appendValue` writes; if `isList`, for an item of the list.
  void appendExactMatch(const std::function<void()>& appendValue, bool isList) const {
    const auto appendSides = [&](Comparison how) {
      appendComparable(sql_, how, [&] { sql_ << alias_[&column_]; });
      appendComparable(sql_ << (isList ? " IN (SELECT " : " = "), how, appendValue);
      if (isList) sql_ << " FROM main.relate_private_list(" << value_ << "))";
    };
    if (how_.kind == Comparison::Kind::Decimals) return appendDecimalMatch(appendValue, isList);
    if (how_.kind == Comparison::Kind::Uuids) return appendUuidMatch(isList);
    if (how_.kind != Comparison::Kind::Folded || !column_.hasNumericAffinity()) return appendSides(how_);
    // The column's affinity turns numeric text into the number that it holds.
    sql_ << "(";
    appendSides({});
    sql_ << " OR ";
    appendSides(how_);
    sql_ << ")";
  }

  /// It compares text, which keeps all the digits.
  void appendDecimalMatch(const std::function<void()>& appendValue, bool isList) const {
    const Qualified stored = alias_[&column_];
    sql_ << "coalesce(relate_private_decimal(" << stored << "), " << stored << (isList ? ") IN (SELECT " : ") = ")
         << "relate_private_decimal(";
    appendValue();
    sql_ << ")";
    if (isList) sql_ << " FROM main.relate_private_list(" << value_ << "))";
  }

  /// It lists the spellings, so that an index serves.
  void appendUuidMatch(bool isList) const {
    sql_ << alias_[&column_] << " IN (SELECT +spelling.low FROM ";
    if (isList) sql_ << "main.relate_private_list(" << value_ << ") AS list CROSS JOIN ";
    sql_ << "main.relate_private_ranges(";
    isList ? sql_ << "list.value" : sql_ << value_;
    sql_ << ", " << static_cast<size_t>(Ranges::Uuids) << ", 0) AS spelling)";
  }

  /// Whether it is a key test that SQLite's unique index lets two spellings pass.
  bool mayNameTwoRows() const {
    return (how_.kind == Comparison::Kind::Uuids || how_.kind == Comparison::Kind::Decimals) && filter_.byKey &&
           alias_ == kRow && column_.table != nullptr && !sql_.respellsColumns() &&
           !Premise::needsExactTests(sql_, alias_);
  }

  /// The column has one of the stored spellings: the value as it is, if a row has that.
  void appendOneSpelling() const {
    const Qualified stored = alias_[&column_];
    sql_ << stored << " = (SELECT " << stored << " FROM ";
    appendRows();
    appendExactMatch([&] { sql_ << value_; }, false);
    sql_ << " ORDER BY " << stored << " <> " << value_ << " LIMIT 1)";
  }

  /// Finds an index that has the column after those whose values are known, which it keeps in `prefix_`.
  bool findIndex() {
    if (column_.table == nullptr) return false;
    const plan::Terms known = Premise::equalities(sql_, alias_);
    const schema::Relation* relation = alias_ == kRow ? sql_.premises().relation : nullptr;
    const bool hasKey = relation != nullptr && relation->link == schema::Link::KeyThere;
    for (const schema::Index& index : column_.table->indexes) {
      prefix_.clear();
      usesLink_ = false;
      for (size_t i = 0; i < index.columns.size(); ++i) {
        const schema::Column* part = index.columns[i];
        if (part == &column_ && sameName(index.collations[i], isDate_ ? column_.collation : "NOCASE")) return true;
        const auto term =
            std::ranges::find_if(known, [&](const plan::Condition* test) { return test->filter->column == part; });
        if (term != known.end()) {
          prefix_.push_back(*term);
        } else if (hasKey && schema::contains(relation->key->columns, part)) {
          usesLink_ = true;
        } else {
          break;
        }
      }
    }
    return false;
  }

  /// The table under the same alias, which hides the outer one, and the start of a WHERE clause.
  Builder& appendRows() const {
    sql_.withIntegrity([&] { sql_ << TableUse{*column_.table, alias_} << " WHERE "; });
    if (usesLink_) sql_ << sql_.premises().link << " AND ";
    for (const plan::Condition* term : prefix_) {
      appendUnshared(sql_, *term, alias_);
      sql_ << " AND ";
    }
    return sql_;
  }

  /// Numbers sort before all text. A single range keeps the order of the index, so it takes in the other kind only if a
  /// look at the index finds one.
  void appendDateFloor() {
    const auto appendNumbers = [&] {
      edge(column() << " >= ", Edge::LowNumber) << " AND ";
      column() << " < ''";
    };
    if (holdsOnlyText() || how_.dates == Dates::Numbers) {
      edge(column() << " >= ", holdsOnlyText() ? Edge::LowText : Edge::LowNumber) << " AND ";
    } else if (how_.dates == Dates::Text && alias_ == kRow && findIndex()) {
      column() << " >= coalesce((SELECT " << alias_[&column_] << " FROM ";
      appendRows();
      appendNumbers();
      edge(sql_ << " ORDER BY 1 LIMIT 1), ", Edge::LowText) << ") AND ";
    } else {
      sql_ << "(";
      edge(column() << " >= ", Edge::LowText) << " OR ";
      appendNumbers();
      sql_ << ") AND ";
    }
  }

  void appendDateCeiling() {
    const auto appendTexts = [&] {
      column() << " >= '0000-' AND ";
      edge(column() << " <= ", Edge::HighText);
    };
    if (holdsOnlyText() || how_.dates != Dates::Numbers) {
      edge(column() << " <= ", Edge::HighText) << " AND ";
    } else if (alias_ == kRow && findIndex()) {
      column() << " <= coalesce((SELECT " << alias_[&column_] << " FROM ";
      appendRows();
      appendTexts();
      edge(sql_ << " ORDER BY 1 DESC LIMIT 1), ", Edge::HighNumber) << ") AND ";
    } else {
      sql_ << "(";
      edge(column() << " <= ", Edge::HighNumber) << " OR ";
      appendTexts();
      sql_ << ") AND ";
    }
  }

  void appendBetween(Edge low, Edge high) const { edge(edge(column() << " BETWEEN ", low) << " AND ", high); }

  /// Bounds on one value that need no look at the table.
  void appendWindow() const {
    sql_ << "(";
    isDate_ ? appendBetween(Edge::LowText, Edge::HighText) : appendBetween(Edge::LowFolded, Edge::HighFolded);
    if (isDate_ && !holdsOnlyText()) {
      sql_ << " OR ";
      appendBetween(Edge::LowNumber, Edge::HighNumber);
    }
    sql_ << ") AND ";
  }

  /// The column is one of the stored spellings that a search of the index finds. For a unique key it is only one of
  /// them: the value as it is, if a row has that.
  void appendSearch(bool isList) {
    if (!isList && isDate_ && filter_.byKey && narrowToKey()) {
      column() << " = coalesce((SELECT " << alias_[&column_] << " FROM ";
      appendRows() << alias_[&column_] << " = " << kUnseen << value_ << "), ";
      appendSubquery(false, " LIMIT 1");
      sql_ << ")";
    } else {
      column() << " IN ";
      appendSubquery(isList, "");
    }
  }

  /// Whether the known equalities and the column name one row. If so, they all become the prefix.
  bool narrowToKey() {
    const plan::Terms known = Premise::equalities(sql_, alias_);
    schema::Columns columns{&column_};
    for (const plan::Condition* term : known) columns.push_back(term->filter->column);
    if (!column_.table->isUnique(columns)) return false;
    prefix_ = known;
    return true;
  }

  void appendSubquery(bool isList, std::string_view end) const {
    const auto append = [&] {
      selectSpellings(isList);
      sql_ << end;
    };
    // The row of a relation filter may lie as deep as the parser of SQLite 3.40 goes.
    sql_ << (alias_ == kRow ? "(" : "(SELECT * FROM ");
    alias_ == kRow ? append() : sql_.hoist(append);
    sql_ << ")";
  }

  void selectSpellings(bool isList) const {
    const auto appendValue = [&] { isList ? sql_ << "list.value" : sql_ << value_; };
    const auto appendEdge = [&](Edge which) {
      sql_ << "relate_private_edge(";
      appendValue();
      sql_ << ", " << static_cast<size_t>(which) << ", " << unit() << ")";
    };
    sql_ << "SELECT " << alias_[&column_] << " FROM ";
    if (isList) sql_ << "main.relate_private_list(" << value_ << ") AS list CROSS JOIN ";
    sql_ << "main.relate_private_ranges(";
    appendValue();
    if (isDate_) {
      sql_ << ", coalesce((SELECT " << static_cast<size_t>(Ranges::DateZones) << " FROM ";
      appendRows() << alias_[&column_] << " BETWEEN ";
      appendEdge(Edge::LowText);
      sql_ << " AND ";
      appendEdge(Edge::HighText);
      sql_ << " LIMIT 1 OFFSET " << kMostRowsInWindow << "), " << static_cast<size_t>(Ranges::DateWindow) << ")";
    } else {
      sql_ << ", " << static_cast<size_t>(Ranges::Folded);
    }
    sql_ << ", " << unit() << ") AS spelling CROSS JOIN ";
    appendRows();
    column() << " BETWEEN +spelling.low AND +spelling.high AND ";
    appendExactMatch(appendValue, false);
  }

  Builder& sql_;
  const Filter& filter_;
  const schema::Column& column_;
  Comparison how_;
  Parameter value_;
  TableAlias alias_;
  bool isDate_;
  bool hasBounds_;
  plan::Terms prefix_;
  bool usesLink_ = false;
};

}  // namespace

bool Premise::needsExactTests(Builder& sql, TableAlias alias) {
  for (const Premise* premise = sql.premises().innermost; premise != nullptr; premise = premise->outer_) {
    if (premise->isExact_ && premise->alias_ == alias) return true;
  }
  return false;
}

plan::Terms Premise::equalities(Builder& sql, TableAlias alias) {
  plan::Terms all;
  for (const Premise* premise = sql.premises().innermost; premise != nullptr; premise = premise->outer_) {
    if (premise->alias_ != alias) continue;
    for (const plan::Condition* term : plan::termsOf(premise->chain_)) all.push_back(term);
    all.insert(all.end(), premise->terms_.begin(), premise->terms_.end());
  }
  std::erase_if(all, [](const plan::Condition* term) {
    if (term->kind != plan::Condition::Kind::Test || !term->filter->comparison.isStored()) return true;
    return term->filter->kind != Filter::Kind::Equal && term->filter->kind != Filter::Kind::IsNull;
  });
  return all;
}

void appendComparable(Builder& sql, Comparison comparison, const std::function<void()>& appendValue) {
  const auto wrap = [&](std::string_view before, std::string_view after) {
    sql << before;
    appendValue();
    sql << after;
  };
  switch (comparison.kind) {
    case Comparison::Kind::Stored:
      return appendValue();
    case Comparison::Kind::Instants:
      return wrap("relate_private_instant(", concat(", ", static_cast<int>(comparison.unit), ')'));
    case Comparison::Kind::Documents:
      return wrap("relate_private_json(", ")");
    case Comparison::Kind::Decimals:
      return wrap("CAST(", " AS NUMERIC)");
    case Comparison::Kind::Folded:
      // NOCASE compares UTF-8 in a database of any encoding.
      return wrap("relate_private_fold(", ") COLLATE NOCASE");
    case Comparison::Kind::Uuids:
      return wrap("relate_private_uuid(", ")");
    case Comparison::Kind::Truth:
      wrap("iif(", " < '', ");
      wrap("", " <> 0, ");
      return wrap("", ")");
  }
}

void appendMatch(Builder& sql, const Filter& filter, Parameter value, bool isList, TableAlias alias) {
  SpelledTest(sql << "(", filter, value, alias).appendEquality(isList);
  sql << ")";
}

void appendBoundTest(Builder& sql, const Filter& filter, std::string_view comparison, TableAlias alias) {
  SpelledTest(sql << "(", filter, sql.add(filter.value), alias).appendBound(comparison);
  sql << ")";
}

void appendDateRange(Builder& sql, const Filter& filter, TableAlias alias) {
  SpelledTest(sql, filter, sql.add(filter.value), alias).appendDateRange();
  sql << "1";
}

void appendFoldedPrefixBound(Builder& sql, const Filter& prefix, bool isHigh, TableAlias row,
                             const std::function<Builder&()>& appendRows) {
  sql << "coalesce((SELECT " << (isHigh ? "max(high" : "min(low") << " COLLATE NOCASE) FROM main.relate_private_ranges("
      << prefix.value << ", " << static_cast<size_t>(Ranges::FoldedPrefix) << ", 0) AS spelling WHERE EXISTS (SELECT 1";
  appendRows() << row[prefix.column] << " COLLATE NOCASE BETWEEN +spelling.low AND +spelling.high)), x'')";
}

}  // namespace relate::sql
