#pragma once

#include "dialects/common/selection.h"

namespace relate::dialects::monospace {

/// Which items of one level to read and what to return of them, wherever each part was spelled.
struct Listing {
  const Node* fields = nullptr;
  const Node* deep = nullptr;
  const Node* filter = nullptr;
  const Node* sort = nullptr;
  const Node* limit = nullptr;
  const Node* offset = nullptr;

  /// Takes `member` as the part of this name, if there is one. Throws InvalidValue if that part is given twice.
  bool take(std::string_view name, const Node& member);
  void takeAll(const Arguments& arguments);
};

/// Reads `fields` and `deep`.
Selection selectionOf(const Scope& scope, const Listing& listing);

/// Reads `filter`, `sort`, `limit` and `offset`.
void readPaging(const Scope& scope, const Listing& listing, Query& query, Branch& branch);

}  // namespace relate::dialects::monospace
