#pragma once

#include "model/request.h"

namespace relate::model {

/// The id of a row: the key's value, or an object if it is composite.
Json idOf(const Cells& key);
Members membersOf(const Cells& cells);
/// What a datafn cursor holds: the sort columns and the key.
Columns cursorColumns(const Table& table, const Query& query);

/// Only replies and the items that take a row are promised how they see one that waits.
void requireNoneWaiting(const Rows& rows);

/// Filters, orders, pages and shows rows, by the rules of one dialect.
class Reader {
 public:
  Reader(Tables& tables, Dialect dialect) : tables_(tables), dialect_(dialect) {}

  bool holds(const Row& row, const Filter& filter) { return judge(row, filter) == Truth::True; }
  /// Leaves out hidden rows too.
  Rows matching(Rows rows, const Filter& filter);
  /// The rows of `table` among `rows` that the query's page holds.
  Rows page(const Table& table, Rows rows, const Query& query);
  Json record(const Row& row, const Query& query) { return jsonObject(members(row, query)); }
  Json records(const Rows& rows, const Query& query);

 private:
  /// SQL's three truth values, so that AND is the least and OR the greatest.
  enum class Truth : uint8_t { False, Unknown, True };

  /// As a filter or a sort sees them.
  Rows related(const Row& row, const Relation& relation);
  /// As a reply shows them.
  Rows listed(const Row& row, const Relation& relation);
  Truth judge(const Row& row, const Filter& filter);
  Truth judgeColumn(const Value& value, const Filter& filter) const;
  bool judgeRelation(const Row& row, const Filter& filter);
  Value sortValue(const Row& row, const Order& order);
  bool precedes(const Row& left, const Row& right, const Query& query);
  Members members(const Row& row, const Query& query);
  /// `above` holds the rows from which a recursive read came to this one.
  Json included(const Row& row, const Query& query, std::vector<const Row*> above);
  Json includedRecord(const Row& row, const Relation& relation, const Row& target, const Query& query,
                      const std::vector<const Row*>& above);

  Tables& tables_;
  Dialect dialect_;
};

}  // namespace relate::model
