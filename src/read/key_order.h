#pragma once

#include "base/inline_vector.h"
#include "json/writer.h"

namespace relate::read {

/// Sorts a list by rowid once it is written. Through a join table SQLite would open a sorter for each list, which
/// takes longer than reading a few rows.
class KeyOrder {
 public:
  /// Call it before each record is written.
  void note(int64_t rowid, const json::Writer& out);
  /// Call it after the last.
  void sort(json::Writer& out);

 private:
  struct Record {
    int64_t rowid;
    size_t start;
    size_t end;
  };

  InlineVector<Record, 8> records_;
};

}  // namespace relate::read
