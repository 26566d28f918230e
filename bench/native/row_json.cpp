#include "row_json.h"

#include <charconv>

#include "text.h"

namespace relate::bench {
namespace {

template <class Number>
void appendNumber(Number number, std::string& out) {
  std::array<char, 32> digits;
  out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

bool needsEscape(unsigned char byte) { return byte < ' ' || byte == '"' || byte == '\\'; }

void appendString(std::string_view text, std::string& out) {
  out += '"';
  // Counting, unlike finding, lets the compiler test many bytes at once.
  unsigned escapes = 0;
  for (const char byte : text) escapes += needsEscape(byte) ? 1 : 0;
  if (escapes == 0) {
    out += text;
  } else {
    for (const char byte : text) out += needsEscape(byte) ? format("\\u%04x", byte) : std::string(1, byte);
  }
  out += '"';
}

}  // namespace

RowJson::RowJson(const Schema& schema, const Table& table) {
  const Type keyType = schema.textKeys ? Type::Text : Type::Integer;
  members_.push_back({"{\"id\":", keyType});
  for (const Column& column : table.columns) members_.push_back({format(R"(,"%s":)", column.name), column.type});
  if (!table.owner.empty()) members_.push_back({format(R"(,"%s_id":)", table.owner), keyType});
}

int RowJson::open(const Statement& row, std::string& out, int first) const {
  int column = first;
  for (const Column& member : members_) {
    out += member.name;
    if (member.type == Type::Text) {
      appendString(row.text(column), out);
    } else if (member.type == Type::Integer) {
      appendNumber(sqlite3_column_int64(row.handle(), column), out);
    } else {
      appendNumber(sqlite3_column_double(row.handle(), column), out);
    }
    ++column;
  }
  return column;
}

}  // namespace relate::bench
