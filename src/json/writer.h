#pragma once

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <string_view>

#include "base/value.h"
#include "json/node.h"

namespace relate::json {

/// Writes JSON text to one growing buffer. Every value is followed by a comma, which closing a container, `text()` and
/// `release()` take back, so callers place no separators.
class Writer {
 public:
  /// Growing past `maxBytes` throws LimitExceeded, naming `max_result_bytes`.
  explicit Writer(int64_t maxBytes = std::numeric_limits<int32_t>::max()) : maxBytes_(maxBytes) {}
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() { dispose(begin_); }

  /// Call it before anything is written.
  void setLimit(int64_t maxBytes) { maxBytes_ = maxBytes; }

  void beginObject() { raw("{"); }
  void endObject() { close('}'); }
  void beginArray() { raw("["); }
  void endArray() { close(']'); }
  void key(std::string_view name) {
    string(name);
    end_[-1] = ':';
  }

  void null() { raw("null,"); }
  void boolean(bool value) { raw(value ? std::string_view("true,") : std::string_view("false,")); }
  void integer(int64_t number);
  void real(double number);
  /// Bytes that are not UTF-8 become U+FFFD.
  void string(std::string_view text);
  /// A blob is written in base64, a list as an array.
  void value(const Value& value);
  void node(const Node& node);
  /// A value that is JSON text already.
  void embed(std::string_view json) {
    raw(json);
    raw(",");
  }

  /// Appends bytes as they are: a key with its colon, or something that `written()` gave.
  void raw(std::string_view bytes) {
    std::memcpy(room(bytes.size()), bytes.data(), bytes.size());
    end_ += bytes.size();
  }
  /// Appends again what was written from `offset` on.
  void repeat(size_t offset, size_t size);

  size_t size() const { return static_cast<size_t>(end_ - begin_); }
  /// The bytes from `offset` on, with the last comma.
  std::string_view written(size_t offset) const { return {begin_ + offset, size() - offset}; }
  void truncate(size_t size) { end_ = begin_ + size; }

  /// The finished text.
  std::string_view text() const { return {begin_, size() == 0 ? 0 : size() - 1}; }
  /// Hands over the finished text, ended by NUL. The caller frees it with `dispose`.
  char* release();
  static void dispose(void* text) { std::free(text); }

  /// Throws if `bytes` more would pass the limit.
  void checkRoom(size_t bytes) const;

 private:
  char* room(size_t bytes) {
    if (bytes >= static_cast<size_t>(capacityEnd_ - end_)) grow(bytes);
    return end_;
  }
  void grow(size_t bytes);
  void close(char bracket) {
    if (end_[-1] == ',') --end_;
    char* out = room(2);
    out[0] = bracket;
    out[1] = ',';
    end_ += 2;
  }
  void escape(std::string_view text);

  char* begin_ = nullptr;
  char* end_ = nullptr;
  char* capacityEnd_ = nullptr;
  int64_t maxBytes_;
};

}  // namespace relate::json
