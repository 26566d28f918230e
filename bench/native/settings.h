#pragma once

#include <algorithm>
#include <string>

namespace relate::bench {

/// What the command line says.
struct Settings {
  std::string library;
  /// A database with a table `category(id, parent_id, name)`, or empty for a generated one.
  std::string taxonomy;
  int shrink = 1;
  /// 0 leaves each contest its own number.
  int rounds = 0;
};

inline Settings settings;

/// A size, made smaller for a trial run.
inline int shrunk(int size) { return std::max(1, size / settings.shrink); }

}  // namespace relate::bench
