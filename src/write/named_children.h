#pragma once

#include <climits>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "request/request.h"
#include "write/session.h"

namespace relate::write {

/// Whether two keys of one table are the same link: the same key, or ends of one polymorphic relation.
inline bool isSameLink(const schema::ForeignKey& a, const schema::ForeignKey& b) { return a.columns == b.columns; }

/// The stored rows that the items of a call name as children, wherever in the call those items stand.
class NamedChildren {
 public:
  /// Which items count.
  struct Among {
    /// Those of this request of the batch, and of later ones.
    size_t firstRequest = 0;
    const request::Operation* except = nullptr;
    /// If it is not null, only those that would link through this key.
    const schema::ForeignKey* key = nullptr;
    /// Only those with a lower `ItemDetails::keyRank`.
    int rank = INT_MAX;
    /// Only those of `Merge` and `Sync` in the first request.
    bool isForPlainDelete = false;
  };

  /// All of `requests` are writes.
  NamedChildren(Session& session, std::span<const request::Request> requests);

  /// False if no item can name a row of `table`.
  bool mayName(const schema::Table& table, const Among& among) const;
  /// Whether any list deletes the rows of `table` that it leaves out.
  bool hasSync(const schema::Table& table) const;
  /// The last request in which an item names `row`.
  std::optional<size_t> lastToName(const Row& row, const Among& among, const json::Node* at);

 private:
  struct List {
    const schema::Relation* variant;
    const request::Operation* operation;
    size_t request;
  };

  struct Name {
    const List* list;
    request::Filter where;
    int rank;
  };

  /// Names by a spelling of their values that is the same for all values that may compare equal.
  using NamesByValue = std::unordered_multimap<std::string, Name>;

  struct TableNames {
    std::vector<List> lists;
    bool hasSync = false;
    /// By the columns that they give. Made when first needed.
    std::optional<std::map<schema::Columns, NamesByValue>> names;
  };

  void gather(const request::Operation& operation, size_t request);
  static bool counts(const List& list, const Among& among);
  static std::map<schema::Columns, NamesByValue> indexNames(const std::vector<List>& lists);

  Session& session_;
  std::unordered_map<const schema::Table*, TableNames> tables_;
};

}  // namespace relate::write
