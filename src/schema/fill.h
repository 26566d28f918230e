#pragma once

#include <cstdint>
#include <string>

namespace relate::schema {

/// What fills a field that a new row leaves out.
enum class Generator : uint8_t { None, Uuid, Uuid7, Cuid, Cuid2, Ulid, Nanoid, Now };
constexpr int kShortestNanoid = 2;
constexpr int kLongestNanoid = 255;

/// What the writer puts in a column when a request sends nothing for it.
struct Fill {
  Generator generator = Generator::None;
  /// Of a nanoid.
  int idLength = 0;
  /// For a new row, and for one that is replaced: a default as JSON, which the column's codec parses. Empty if none.
  std::string constant;
  /// Whether each update sets it to the time of the call.
  bool onUpdate = false;

  /// Whether a new row gets a value.
  bool isSet() const { return generator != Generator::None || !constant.empty(); }
};

}  // namespace relate::schema
