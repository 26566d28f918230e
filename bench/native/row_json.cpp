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

void appendString(std::string_view text, std::string& out) {
  out += '"';
  size_t copied = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte >= ' ' && byte != '"' && byte != '\\') continue;
    out.append(text, copied, i - copied).append(format("\\u%04x", byte));
    copied = i + 1;
  }
  out.append(text, copied) += '"';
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
