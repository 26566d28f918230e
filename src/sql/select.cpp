#include "sql/select.h"

#include <algorithm>

#include "sql/drivers.h"
#include "sql/groups.h"
#include "sql/links.h"
#include "sql/reach.h"
#include "sql/sort.h"
#include "sql/tables.h"

namespace relate::sql {
namespace {

using plan::Branch;
using request::Query;
using schema::Column;

/// The rows of one SELECT, in a statement that reads several in turn.
struct Part {
  enum class Kind : uint8_t {
    Whole,
    /// `range` behind the cursor.
    Range,
    /// In a related order: those with a value to sort by, and those without.
    Sorted,
    Unsorted,
  };

  Kind kind = Kind::Whole;
  Sort::Range range{};
};

class SelectWriter {
 public:
  SelectWriter(Builder& sql, const plan::Select& plan, plan::Form form)
      : sql_(sql),
        plan_(plan),
        query_(plan.query),
        form_(form),
        table_(*plan.branches[0].table),
        take_(form.unlimited || plan.isPagedByScan(form) ? std::nullopt : query_.take),
        skip_(plan.isPagedByScan(form) ? 0 : query_.skip),
        sort_(plan, plan.branches[0]) {
    for (const Branch& branch : plan.branches) width_ = std::max(width_, branch.outputs.size());
    if (plan.reversesTies(form)) sort_.reverseFrom(plan.tieOutputs.size());
  }

  /// Makes the statement take the way of its form.
  void followSearch(Watcher* watcher) {
    const plan::Search& search = plan_.search;
    isFirstWay_ = !form_.option;
    driver_ = isFirstWay_ ? search.first.get() : search.options[*form_.option].driver.get();
    tallies_ = isFirstWay_ && !search.options.empty();
    if (tallies_ || (!search.sets.empty() && (isFirstWay_ || driver_ != nullptr))) sql_.watch(watcher, search);
  }

  SelectLayout write() {
    sql_.holdRuleOf(kRow);
    for (size_t i = 0; i < plan_.joins.size(); ++i) sql_.newAlias();
    sql_.reserve(plan_.byIdentity ? table_.identitySize : plan::sourceColumns(query_).size());
    layout_.cursorSize = query_.cursor != nullptr ? sort_.size() : 0;
    layout_.cursor = sql_.reserve(layout_.cursorSize);
    layout_.narrowing = sql_.reserve(form_.narrowed ? plan_.childIndex->child->identitySize : 0);
    layout_.sortValues = static_cast<int>(width_);
    if (polymorphic() && !plan_.isGrouped()) layout_.branch = static_cast<int>(width_ + sort_.size());
    addPositions();

    if (plan_.isGrouped()) beginGroups(sql_, plan_);
    if (const std::vector<Part> parts = listParts(); !parts.empty()) {
      appendParts(parts);
    } else if (polymorphic() || query_.fromEnd || ranksRows() || mustBeSortedFirst()) {
      appendThroughSubquery();
    } else {
      appendBranch(plan_.branches[0], sort_, {}, plan_.withSortValues, {});
      if (plan_.isOrdered() && sort_.size() > 0)
        sort_.appendTerms(sql_ << (hidesOrder() ? " ORDER BY +" : " ORDER BY "));
      appendPaging();
    }
    if (plan_.isGrouped())
      endGroups(sql_, plan_, driver_ != nullptr && !(isFirstWay_ && driver_->kind == plan::Driver::Kind::Table));
    return layout_;
  }

 private:
  bool polymorphic() const { return plan_.branches.size() > 1; }
  bool ranksRows() const { return !query_.distinct.empty() && plan_.distinct == plan::Distinct::Ranked; }

  /// Without a rowid to stop at, only sorting all rows first keeps new ones out.
  bool mustBeSortedFirst() const { return plan_.excludesNewRows && table_.rowid == nullptr; }

  /// SQLite would pass over the driver for an index that saves the sorting. A set of the same keys comes sorted.
  bool hidesOrder() const {
    if (driver_ == nullptr || driver_->isSorted) return isFirstWay_ && plan_.search.hidesOrder;
    return driver_->kind == plan::Driver::Kind::Table || driver_->isJoin || driver_->joinsSet() ||
           !std::ranges::equal(plan_.branches[0].leadingColumns(), driver_->keyColumns());
  }

  void addPositions() {
    if (layout_.cursorSize > 0) positions_.push_back({layout_.cursor, sort_.size(), true});
    if (query_.after.empty()) return;
    positions_.push_back({sql_.add(query_.after[0]), query_.after.size(), false, query_.after.data()});
    for (const Operand& value : query_.after.subspan(1)) sql_.add(value);
  }

  /// None if one SELECT reads all the rows.
  std::vector<Part> listParts() const {
    std::vector<Part> parts;
    if (isFirstWay_ && plan_.rangedTerms > 0) {
      for (const Sort::Range range : sort_.rangesAfter(positions_[0])) parts.push_back({Part::Kind::Range, range});
    } else if (isFirstWay_ && plan_.followsRelatedOrder) {
      parts.push_back({Part::Kind::Sorted});
      const bool nullsComeFirst = plan_.readsNullsFirst(plan_.branches[0].order[0]);
      if (!form_.withoutNulls) parts.insert(nullsComeFirst ? parts.begin() : parts.end(), {Part::Kind::Unsorted});
    }
    return parts;
  }

  /// SQLite runs the arms of a UNION ALL in turn, and starts no more of them once its LIMIT is reached.
  void appendParts(std::span<const Part> parts) {
    const Parameter most = sql_.add(Value::ofInteger(take_ && *take_ <= INT64_MAX - skip_ ? *take_ + skip_ : -1));
    if (query_.fromEnd) sql_ << "SELECT * FROM (";
    sql_.each(parts, " UNION ALL ", [&](const Part& part) {
      sql_ << "SELECT * FROM (";
      appendBranch(plan_.branches[0], sort_, {}, plan_.withSortValues || query_.fromEnd, part);
      if (part.kind == Part::Kind::Sorted) {
        sort_.appendDirection(sql_ << " ORDER BY " << *relatedValue_, 0, query_.fromEnd);
        sort_.appendTerms(sql_ << ", ", 1);
      } else if (const size_t first = part.kind == Part::Kind::Range ? part.range.term : 1; first < sort_.size()) {
        sort_.appendTerms(sql_ << " ORDER BY ", first);
      }
      sql_ << " LIMIT +" << most << ")";
    });
    appendPaging();
    if (!query_.fromEnd) return;
    // Without an OFFSET, SQLite 3.40 would flatten the compound and apply its LIMIT after the outer sort.
    if (skip_ == 0) sql_ << (take_ ? " OFFSET 0" : " LIMIT -1 OFFSET 0");
    appendOuterOrder(sql_ << ") ORDER BY ", false);
  }

  /// Sorts by the named columns of a subquery, for what one plain SELECT cannot do.
  void appendThroughSubquery() {
    sql_ << (query_.fromEnd ? "SELECT * FROM (SELECT * FROM (" : "SELECT * FROM (");
    Parameter source;
    sql_.each(plan_.branches, " UNION ALL ", [&](const Branch& branch) {
      Sort sort(plan_, branch);
      appendBranch(branch, sort, source, true, {});
      if (polymorphic()) source = source + sourceColumns(*branch.relation).size();
    });
    sql_ << (ranksRows() ? ") WHERE place = 1" : ")");
    appendOuterOrder(sql_ << (mustBeSortedFirst() || hidesOrder() ? " ORDER BY +" : " ORDER BY "), query_.fromEnd);
    appendPaging();
    if (query_.fromEnd) appendOuterOrder(sql_ << ") ORDER BY ", false);
  }

  void appendOuterOrder(Builder& sql, bool reversed) const {
    for (size_t i = 0; i < sort_.size(); ++i) sort_.appendDirection(sql << (i > 0 ? ", o" : "o") << i, i, reversed);
    if (sort_.size() == 0 || polymorphic()) sql << (sort_.size() > 0 ? ", " : "") << (reversed ? "tie DESC" : "tie");
  }

  void appendBranch(const Branch& branch, Sort& sort, Parameter source, bool withSortValues, const Part& part) {
    std::optional<DrivenRows> driven;
    if (driver_ != nullptr) driven.emplace(sql_, *driver_, kRow, plan_.verb);
    if (const auto link = driven ? driven->joinRow() : std::nullopt; link && driver_->isSorted) {
      sort.readFrom(*link, *driver_->relation().key);
    }
    appendOutputs(branch.outputs, withSortValues || plan_.isGrouped());
    if (withSortValues) appendSortValues(sort, static_cast<size_t>(&branch - plan_.branches.data()));
    Conditions where(sql_);
    if (part.kind == Part::Kind::Sorted) {
      relatedValue_ = appendRelatedReach(sql_, plan_, where);
    } else if (driven && (driver_->kind != plan::Driver::Kind::Table || branch.relation == nullptr)) {
      appendDrivenReach(sql_, plan_, *driven, where);
    } else {
      appendReach(sql_, plan_, branch, plan_.joins, form_.narrowed ? Known(source, layout_.narrowing) : source, where);
    }
    if (plan_.byIdentity) appendIdentityIs(where.next(), table_, kRow, {});
    if (form_.narrowed) appendNarrowing(*branch.relation, where);
    if (part.kind == Part::Kind::Range) sort.appendRange(where.next(), positions_[0], part.range);
    for (size_t i = 0; i < positions_.size() && part.kind != Part::Kind::Range; ++i)
      appendAfter(sort, positions_[i], where);
    if (driven) driven->appendConditions(where, tallies_ && part.kind != Part::Kind::Unsorted);
    if (!driven) where.add(branch.where, kRow);
    if (part.kind == Part::Kind::Unsorted) {
      sort.appendValue(where.next(), 0);
      sql_ << " IS NULL";
    }
    if (plan_.excludesNewRows && table_.rowid != nullptr) {
      where.next() << "+" << kRow[table_.rowid] << " <= (SELECT max(" << table_.rowid->quoted << ") FROM ";
      sql_.withIntegrity([&] { sql_ << TableUse{table_} << ")"; });
    }
  }

  /// No index may serve the position in place of a driver.
  void appendAfter(const Sort& sort, const Sort::Position& position, Conditions& where) const {
    const bool hides = driver_ != nullptr && !driver_->isSorted;
    sort.appendAfter(where.next() << (hides ? "+(" : ""), position);
    if (hides) sql_ << ")";
  }

  void appendOutputs(std::span<const Qualified> outputs, bool named) {
    sql_ << (plan_.distinct == plan::Distinct::Values ? "SELECT DISTINCT " : "SELECT ");
    for (size_t i = 0; i < width_; ++i) {
      sql_ << (i > 0 ? ", " : "");
      if (i < outputs.size()) {
        // A compound SELECT would convert the values of one branch by the affinity of another.
        sql_ << (polymorphic() ? "+" : "") << outputs[i];
      } else {
        sql_ << "NULL";
      }
      if (named) sql_ << " AS c" << i;
    }
    if (width_ == 0) sql_ << "NULL";
  }

  void appendSortValues(const Sort& sort, size_t branchIndex) {
    for (size_t i = 0; i < sort.size(); ++i) {
      sort.appendValue(sql_ << (polymorphic() ? ", +" : ", "), i);
      sql_ << " AS o" << i;
    }
    if (polymorphic()) sql_ << ", " << branchIndex << " AS tie";
    // A view has no key, only the order in which it returns its rows.
    if (sort.size() == 0 && !polymorphic()) sql_ << ", row_number() OVER () AS tie";
    if (!ranksRows()) return;
    sql_ << ", row_number() OVER (PARTITION BY ";
    sql_.each(query_.distinct, ", ", [&](const Column* column) { sql_ << kRow[column]; });
    if (sort.size() > 0) sort.appendTerms(sql_ << " ORDER BY ");
    sql_ << ") AS place";
  }

  void appendNarrowing(const schema::Relation& relation, Conditions& where) const {
    const TableAlias child = relation.link == schema::Link::JoinRow ? kRow.joinRow() : kRow;
    for (const Column* column : relation.key->child->identity()) {
      appendKeyColumn(where.next(), child[column]);
      appendInList(sql_, layout_.narrowing + column->rowKeySlot);
    }
  }

  /// Newer versions of SQLite prepare a statement again whenever a bare parameter of LIMIT changes.
  void appendPaging() {
    if (take_ || skip_ > 0) sql_ << " LIMIT +" << Value::ofInteger(take_.value_or(-1));
    if (skip_ > 0) sql_ << " OFFSET +" << Value::ofInteger(skip_);
  }

  Builder& sql_;
  const plan::Select& plan_;
  const Query& query_;
  plan::Form form_;
  const schema::Table& table_;
  std::optional<int64_t> take_;
  int64_t skip_;
  Sort sort_;
  InlineVector<Sort::Position, 2> positions_;
  /// Null in the plain statement.
  const plan::Driver* driver_ = nullptr;
  bool isFirstWay_ = false;
  bool tallies_ = false;
  /// The column of a related order, in the last SELECT that read it.
  std::optional<Qualified> relatedValue_;
  size_t width_ = plan_.isGrouped() ? 0 : 1;
  SelectLayout layout_;
};

}  // namespace

sqlite::Statement prepareSelect(Builder& sql, const plan::Select& plan, plan::Form form, Watcher* watcher,
                                SelectLayout& layout) {
  const plan::Context context = sql.context();
  try {
    SelectWriter writer(sql, plan, form);
    writer.followSearch(watcher);
    layout = writer.write();
    return sql.prepare(plan.query.at);
  } catch (const Error& error) {
    const bool isPlain = !plan.search.first && plan.search.sets.empty() && plan.rangedTerms == 0;
    if (error.code() != Code::LimitExceeded || isPlain) throw;
  }
  sql = Builder(context);
  layout = SelectWriter(sql, plan, form).write();
  return sql.prepare(plan.query.at);
}

}  // namespace relate::sql
