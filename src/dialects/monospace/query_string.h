#pragma once

#include <string_view>

#include "base/arena.h"
#include "json/node.h"

namespace relate::dialects::monospace {

/// The object that the query string in `node` spells: `a[b][0]=c` is `{"a": {"b": ["c"]}}`, and a repeated name gives
/// an array. All its values are strings, and its paths start with the key of `node`.
const json::Node& parseQueryString(const json::Node& node, Arena& arena);

/// Calls `visit` for each piece of `text` between commas; for none if it is empty.
template <class Visit>
void forEachListed(std::string_view text, const Visit& visit) {
  if (text.empty()) return;
  for (size_t comma = text.find(','); comma != std::string_view::npos; comma = text.find(',')) {
    visit(text.substr(0, comma));
    text.remove_prefix(comma + 1);
  }
  visit(text);
}

}  // namespace relate::dialects::monospace
