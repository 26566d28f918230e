#pragma once

#include <forward_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/inline_vector.h"
#include "base/value.h"
#include "request/variables.h"
#include "schema/model.h"
#include "sqlite/database.h"

/// Turns parts of a request into SQL text and parameters. Nothing here runs a statement.
namespace relate::sql {

/// A column under the name that its table has in a statement.
struct Qualified;

/// The name of a table in a statement: `t1`, or `j1` for the join table that leads to it.
struct Alias {
  int number = 0;
  char letter = 't';

  Alias joinRow() const { return {number, 'j'}; }
  Qualified operator[](const schema::Column* column) const;
  bool operator==(const Alias&) const = default;
};

struct Qualified {
  Alias alias;
  const schema::Column* column;

  bool operator==(const Qualified&) const = default;
};

inline Qualified Alias::operator[](const schema::Column* column) const { return {*this, column}; }

/// The main table of a statement.
constexpr Alias kRow;

/// A bound value, counted from 0.
struct Parameter {
  size_t index = 0;

  Parameter operator+(size_t offset) const { return {index + offset}; }
};

/// One statement as it is written. Values become parameters, so requests that differ only in values share their text.
/// There may be any number: those past the connection's limit travel together in the last one.
class Builder {
 public:
  explicit Builder(const sqlite::Database& database);

  Builder& operator<<(std::string_view text) {
    text_.append(text);
    return *this;
  }
  Builder& operator<<(size_t number);
  Builder& operator<<(Alias alias);
  Builder& operator<<(Qualified name);
  Builder& operator<<(Parameter parameter);
  Builder& operator<<(const Value& value) { return *this << add({&value, 1}); }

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

  /// Adds parameters without writing them. Gives the first.
  Parameter add(std::span<const Value> values);
  /// Adds parameters that the caller binds anew for each run. Gives the first.
  Parameter reserve(size_t count);
  /// A list that lives as long as this does.
  Value keep(std::vector<Value> items) { return Value::ofList(lists_.emplace_front(std::move(items))); }
  /// For a table other than `kRow`.
  Alias newAlias() { return {++aliases_}; }

  /// Moves what `append` writes, a SELECT, to the statement's WITH clause, and writes its name instead.
  template <class Append>
  void hoist(Append append) {
    const size_t start = text_.size();
    append();
    hoistFrom(start);
  }

  /// Notes that the statement looks for the children of `key` with no index to find them by.
  void noteScan(const schema::ForeignKey& key) { scans_.push_back(&key); }
  std::span<const schema::ForeignKey* const> scans() const { return scans_; }

  bool hasParameterForEachValue() const { return values_.size() <= mostDirect_; }

  /// Ends the statement, and gives its text.
  std::string_view finish();
  /// Ends the statement, and gives it from the cache with its values bound. This must outlive it.
  sqlite::Statement prepare(sqlite::Database& database, const json::Node* at);
  /// For a later `prepare`: replaces each of its values that is a variable by the current one.
  void refresh(const request::Variables& variables);

 private:
  void hoistFrom(size_t start);
  std::string_view text() const { return {text_.begin(), text_.size()}; }

  InlineVector<char, 384> text_;
  std::string with_;
  /// How many values get a parameter each.
  size_t mostDirect_;
  InlineVector<Value, 8> values_;
  Value overflow_;
  std::forward_list<std::vector<Value>> lists_;
  std::vector<const schema::ForeignKey*> scans_;
  int aliases_ = 0;
  size_t hoisted_ = 0;
  sqlite::Bookmark bookmark_;
};

}  // namespace relate::sql
