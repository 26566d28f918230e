#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/tuple.h"
#include "plan/context.h"
#include "schema/model.h"

namespace relate::read {

/// Stands in for the missing index of a foreign key during one read, so that its child table is not scanned once for
/// each parent.
class ChildIndex {
 public:
  explicit ChildIndex(const schema::ForeignKey& key) : key_(key) {}

  /// Counts one more parent, and builds the index once scanning would cost more. Returns whether `find` may be used.
  /// A write by the connection drops the index.
  bool prepareFor(const plan::Context& context, const json::Node* at);

  /// Fills a list for each identity column of the child with the values of the children of `parent`, and maybe others.
  /// They are valid until the next `prepareFor`.
  void find(std::span<const Value> parent, std::span<std::vector<Value>> lists) const;

  /// Drops the index and its memory, as for another read.
  void clear() noexcept;

 private:
  struct Entry {
    uint64_t parentHash;
    /// The child's rowid, or else its place in `identities_`.
    int64_t child;
  };

  void build(const plan::Context& context, const json::Node* at);

  const schema::ForeignKey& key_;
  std::vector<Entry> entries_;
  std::vector<Tuple> identities_;
  int parents_ = 0;
  int64_t totalChanges_ = -1;
};

}  // namespace relate::read
