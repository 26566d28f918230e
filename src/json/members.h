#pragma once

#include <string_view>

#include "json/writer.h"

/// Each function writes one member, its key and its value, of the object that `out` has open.
namespace relate::json {

inline void writeText(Writer& out, std::string_view key, std::string_view text) {
  out.key(key);
  out.string(text);
}

/// Leaves the member out if `text` is empty.
inline void writeOptionalText(Writer& out, std::string_view key, std::string_view text) {
  if (!text.empty()) writeText(out, key, text);
}

inline void writeFlag(Writer& out, std::string_view key, bool flag) {
  out.key(key);
  out.boolean(flag);
}

/// An array of what `writeItem(item)` writes for each of `items`.
template <class Items, class WriteItem>
void writeList(Writer& out, std::string_view key, const Items& items, WriteItem writeItem) {
  out.key(key);
  out.beginArray();
  for (const auto& item : items) writeItem(item);
  out.endArray();
}

}  // namespace relate::json
