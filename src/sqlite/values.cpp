#include "sqlite/values.h"

namespace relate::sqlite {
namespace {

std::string quoteWith(char quote, std::string_view text) {
  std::string quoted(1, quote);
  for (const char c : text) quoted.append(c == quote ? 2 : 1, c);
  return quoted += quote;
}

}  // namespace

void setResult(sqlite3_context* context, const Value& value) {
  const std::string_view bytes = value.bytes();
  switch (value.type()) {
    case Value::Type::Null:
      return sqlite3_result_null(context);
    case Value::Type::Integer:
      return sqlite3_result_int64(context, value.integer());
    case Value::Type::Real:
      return sqlite3_result_double(context, value.real());
    case Value::Type::Text:
      return sqlite3_result_text64(context, bytes.data(), bytes.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
    case Value::Type::Blob:
      return sqlite3_result_blob64(context, bytes.data(), bytes.size(), SQLITE_TRANSIENT);
    case Value::Type::List:
      return sqlite3_result_pointer(context, const_cast<Value*>(&value), kListPointer, nullptr);
  }
}

std::string quoteName(std::string_view name) { return quoteWith('"', name); }

std::string quoteText(std::string_view text) { return quoteWith('\'', text); }

}  // namespace relate::sqlite
