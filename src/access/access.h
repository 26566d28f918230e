#pragma once

#include <cstdint>

#include "request/filter.h"
#include "schema/model.h"

namespace relate {

class Role;

/// What a statement is about to do with the rows that it looks for.
enum class Verb : uint8_t { Read, Update, Delete };

/// Which rows a statement may find. Every statement that looks for rows is built with one, and there is no default.
class Access {
 public:
  /// A caller's, who may do everything.
  static const Access& unrestricted();
  /// The engine's own, which sees every row. Key checks, cascades and rows that are in hand already go through it.
  static const Access& integrity();

  /// The condition that a row of `table` must meet to be found for `verb`; null if all rows are. It is tested against
  /// all rows of the tables that it names.
  ///
  /// A kept request holds on to the filter, so it must not change. Its slots may.
  virtual const request::Filter* filter(const schema::Table& table, Verb verb) const = 0;

  /// The filter for reading `joinTable` in a statement that sees to it that both ends of each link can be read.
  virtual const request::Filter* linkFilter(const schema::Table& joinTable) const {
    return filter(joinTable, Verb::Read);
  }
  /// Whether rows of `table` must be found before they are written, as when any verb has a filter on it.
  virtual bool restricts(const schema::Table& table) const;
  /// The role that it stands for, or null.
  virtual const Role* role() const { return nullptr; }

 protected:
  ~Access() = default;
};

}  // namespace relate
