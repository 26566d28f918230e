#pragma once

#include <sqlite3.h>

#include <memory>
#include <new>
#include <string>

namespace relate::bench {

inline const char* printable(const std::string& text) { return text.c_str(); }
inline const char* printable(const char* text) { return text; }
inline int printable(int number) { return number; }

/// SQLite's printf, which also takes a std::string for %s and %Q.
template <class... Values>
std::string format(const char* pattern, const Values&... values) {
  const std::unique_ptr<char, decltype(&sqlite3_free)> text(sqlite3_mprintf(pattern, printable(values)...),
                                                            sqlite3_free);
  if (!text) throw std::bad_alloc();
  return text.get();
}

/// `item(n)` for the `count` numbers from `first` on, joined by commas.
template <class Item>
std::string list(int first, int count, const Item& item) {
  std::string text;
  for (int n = first; n < first + count; ++n) {
    if (n != first) text += ',';
    text += item(n);
  }
  return text;
}

}  // namespace relate::bench
