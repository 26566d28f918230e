#pragma once

#include <string_view>
#include <vector>

#include "plan/select.h"

namespace relate::explain {

/// An index that the database lacks.
struct IndexAdvice {
  struct Part {
    const schema::Column* column;
    std::string_view collation;

    bool operator==(const Part&) const = default;
  };

  const schema::Table* table;
  std::vector<Part> parts;

  bool operator==(const IndexAdvice&) const = default;
};

/// The index that finds the children of a parent.
IndexAdvice indexFor(const schema::ForeignKey& key);

/// The indexes for the filters and the order of `select` that no index serves.
std::vector<IndexAdvice> indexesFor(const plan::Context& context, const plan::Select& select);

}  // namespace relate::explain
