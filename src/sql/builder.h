#pragma once

#include <forward_list>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <algorithm>
#include "base/inline_vector.h"
#include "plan/context.h"
#include "plan/table_alias.h"
#include "request/operand.h"

namespace relate::plan {
struct Search;
}  // namespace relate::plan

/// Spells plans as SQL text and parameters. Nothing here chooses a strategy or runs a statement.
namespace relate::sql {

class Premise;
class Watcher;

using plan::kRow;
using plan::Qualified;
using plan::TableAlias;
using request::Operand;

/// A bound value, counted from 0.
struct Parameter {
  size_t index = 0;

  Parameter operator+(size_t offset) const { return {index + offset}; }
};

/// Goes before a parameter that a column is compared with. Some versions and builds of SQLite plan by the value of a
/// bare one, and so prepare the statement again for every run.
constexpr std::string_view kUnseen = "+";

/// One statement as it is written. Values become parameters, so requests that differ only in values share their text.
/// There may be any number: those past the connection's limit travel together in the last one.
class Builder {
 public:
  /// Every table in the statement is seen through `context.access`.
  explicit Builder(const plan::Context& context);

  plan::Context context() const { return {*database_, *access_, optimizations_}; }

  Builder& operator<<(std::string_view text) {
    text_.append(text);
    return *this;
  }
  Builder& operator<<(size_t number);
  Builder& operator<<(TableAlias alias);
  Builder& operator<<(Qualified name);
  Builder& operator<<(Parameter parameter);
  Builder& operator<<(const Operand& operand) { return *this << add(operand); }

  /// Calls `append(item)` for each item, with `separator` between them.
  template <class Items, class Append>
  Builder& each(const Items& items, std::string_view separator, Append append) {
    std::string_view before;
    for (const auto& item : items) {
      *this << std::exchange(before, separator);
      append(item);
    }
    return *this;
  }

  /// Adds a parameter without writing it.
  Parameter add(const Operand& operand);
  /// Adds parameters without writing them. Returns the first.
  Parameter add(std::span<const Value> values);
  /// Adds one parameter that holds `items` as a list.
  Parameter addList(std::vector<Operand> items);
  /// Adds parameters that the caller binds anew for each run. Returns the first.
  Parameter reserve(size_t count);

  /// For a table other than `kRow`.
  TableAlias newAlias() { return {++aliases_}; }

  /// Moves what `append` writes, a SELECT, to the statement's WITH clause, and writes its name instead.
  template <class Append>
  void hoist(Append append) {
    const size_t start = text_.size();
    append();
    hoistFrom(start);
  }

  /// Writes what `append` writes, a SELECT, as a table or the right side of an `IN`. The parser of SQLite 3.40 holds
  /// few nested ones, so the deeper are hoisted.
  template <class Append>
  void subquery(Append append) {
    const int outer = nesting_;
    nesting_ = outer == kMostNesting ? 0 : outer + 1;
    if (outer == kMostNesting) {
      hoist(append);
    } else {
      *this << "(";
      append();
      *this << ")";
    }
    nesting_ = outer;
  }

  /// Calls `append`, whose tables are seen through `Access::integrity()`.
  template <class Append>
  void withIntegrity(Append append) {
    const Access* outer = std::exchange(access_, &Access::integrity());
    append();
    access_ = outer;
  }

  /// Says that the planned conditions on `alias` hold all that the access asks of its table, which therefore needs no
  /// subquery. That is so only under `Optimization::PlannedRules`.
  void holdRuleOf(TableAlias alias) {
    if (optimizations_.has(plan::Optimization::PlannedRules)) heldRules_.push_back(alias);
  }
  bool holdsRuleOf(TableAlias alias) const { return std::ranges::find(heldRules_, alias) != heldRules_.end(); }

  /// Has `spell` write each column in place of its name, until it is set to null.
  void spellColumnsBy(const std::function<void(Qualified)>* spell) { spellColumn_ = spell; }
  bool respellsColumns() const { return spellColumn_ != nullptr; }

  /// Makes the statement report to `watcher` and ask its shared sets. It may be null if the statement will not run.
  void watch(Watcher* watcher, const plan::Search& search) {
    watcher_ = watcher;
    watched_ = &search;
  }
  /// The search that it is watched for, or null.
  const plan::Search* watched() const { return watched_; }
  /// The parameter that holds the watcher.
  Parameter watcher();

  /// What is known of the rows where a condition is written. See `sql/comparisons.h`.
  struct Premises {
    const Premise* innermost = nullptr;
    /// The relation that leads to `kRow`, and the condition that says so if the key is on that row.
    const schema::Relation* relation = nullptr;
    std::string link;
  };
  Premises& premises() { return premises_; }
  /// Calls `append`, and returns what it wrote. That is valid until the next write.
  template <class Append>
  std::string_view written(Append append) {
    const size_t start = text_.size();
    append();
    return text().substr(start);
  }

  /// What `nested_explain` reports of a statement, beside its text.
  struct Notes {
    /// The keys whose children it looks for with no index.
    std::vector<const schema::ForeignKey*> scans;
    /// The relations that it computes as sets.
    std::vector<const schema::Relation*> sets;
  };
  Notes& notes() { return notes_; }

  bool hasParameterForEachValue() const { return operands_.size() <= mostDirect_; }

  /// Ends the statement, and returns its text.
  std::string_view finish();
  /// Ends the statement, and returns it from the cache, bound to the current values. The builder must outlive it.
  sqlite::Statement prepare(const json::Node* at);

 private:
  /// A list parameter, and room for the current values of its items.
  struct OperandList {
    std::vector<Operand> items;
    std::vector<Value> values;
  };

  static constexpr int kMostNesting = 2;

  void hoistFrom(size_t start);
  std::string_view text() const { return {text_.begin(), text_.size()}; }

  sqlite::Database* database_;
  const Access* access_;
  plan::Optimizations optimizations_;
  InlineVector<char, 384> text_;
  std::string with_;
  /// How many values get a parameter each.
  size_t mostDirect_;
  InlineVector<Operand, 8> operands_;
  /// The values past those, and the list that binds them.
  std::vector<Value> overflow_;
  Value overflowList_;
  std::forward_list<OperandList> lists_;
  const std::function<void(Qualified)>* spellColumn_ = nullptr;
  Watcher* watcher_ = nullptr;
  const plan::Search* watched_ = nullptr;
  std::optional<Parameter> watcherParameter_;
  Notes notes_;
  Premises premises_;
  InlineVector<TableAlias, 4> heldRules_;
  int aliases_ = 0;
  int nesting_ = 0;
  size_t hoisted_ = 0;
  sqlite::Bookmark bookmark_;
};

}  // namespace relate::sql
