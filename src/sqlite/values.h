#pragma once

#include <string>
#include <string_view>

#include "base/value.h"
#include "sqlite/api.h"

namespace relate::sqlite {

/// The pointer type under which a list Value is bound.
constexpr const char* kListPointer = "relate_list";

/// A view of `value`, valid as long as it is.
inline Value toValue(sqlite3_value* value) {
  const int type = sqlite3_value_type(value);
  if (type == SQLITE_INTEGER) return Value::ofInteger(sqlite3_value_int64(value));
  if (type == SQLITE_NULL) return {};
  if (type == SQLITE_FLOAT) return Value::ofReal(sqlite3_value_double(value));
  const void* bytes = type == SQLITE_TEXT ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  if (bytes == nullptr && (type == SQLITE_TEXT || sqlite3_value_bytes(value) > 0)) throw std::bad_alloc();
  const std::string_view view(static_cast<const char*>(bytes), static_cast<size_t>(sqlite3_value_bytes(value)));
  return type == SQLITE_TEXT ? Value::ofText(view) : Value::ofBlob(view);
}

/// Makes a copy of `value` the result of a function or a column. A list must outlive the statement.
void setResult(sqlite3_context* context, const Value& value);

/// `"name"`, as an SQL identifier.
std::string quoteName(std::string_view name);

/// `'text'`, as an SQL literal. For DDL only: elsewhere values are bound.
std::string quoteText(std::string_view text);

}  // namespace relate::sqlite
