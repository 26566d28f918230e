#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "sql/builder.h"

namespace relate::sql {

/// The statements of a request that is only being explained, each once.
struct Log {
  std::vector<std::string> statements;
  /// The keys whose children are looked for with no index.
  std::vector<const schema::ForeignKey*> scans;

  void add(Builder& sql) {
    addOnce(statements, sql.finish());
    for (const schema::ForeignKey* key : sql.scans()) addScan(*key);
  }
  void addScan(const schema::ForeignKey& key) { addOnce(scans, &key); }

 private:
  static void addOnce(auto& items, const auto& item) {
    if (std::find(items.begin(), items.end(), item) == items.end()) items.emplace_back(item);
  }
};

}  // namespace relate::sql
