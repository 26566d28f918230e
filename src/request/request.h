#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <variant>

#include "request/change.h"
#include "request/query.h"

/// The normalized request: plain data that lives in one arena and points into its catalog and its JSON.
namespace relate::request {

/// Something that a result can hold.
enum class Content : uint8_t {
  /// The first root record, or null. A write returns it as it is afterwards, a delete as it was.
  Record,
  /// An array of all root records.
  Records,
  /// A read: the rows that the query finds, as `kCounting` gives them.
  /// A write: the root rows that were created or matched.
  RowCount,
  True,

  // For reads only.
  /// The rows that match the filter, whatever the paging.
  TotalCount,
  /// The sort values of the last record if more follow it, else null. It comes after `Records`.
  NextCursor,

  // For writes only.
  /// The primary key of the first root row; an object if it is composite.
  Key,
  /// An array of the primary keys of all root rows.
  Keys,
  /// Over the root's own relations: the distinct targets of `Connect` and `ModifyLink`, and the links that
  /// `Disconnect` removed.
  LinkCount,
  /// The number of nodes in the subtree of the first root row, itself included.
  SubtreeSize,
};

struct ReplyPart {
  std::string_view name;
  Content content = Content::Record;
};

/// The result: an object of these parts, or the value of the only part if that has no name. Such a bare count reaches
/// SQL as an integer, and a bare missing record as NULL.
using Reply = std::span<const ReplyPart>;

inline bool asksFor(Reply reply, Content content) {
  return std::ranges::any_of(reply, [&](const ReplyPart& part) { return part.content == content; });
}

struct Read {
  Query query;
  Reply reply;
  /// Finding no row for `Content::Record` is NotFound.
  bool mustFind = false;
};

struct Write {
  const schema::Table* table = nullptr;
  Operation operation;
  /// For `Content::Record` and `Content::Records`.
  Selection selection;
  Reply reply;
  /// For an `Update` or a `Delete` of one item: only this many of the rows that match, the first by primary key.
  std::optional<int64_t> limit;
};

using Request = std::variant<Read, Write>;

}  // namespace relate::request
