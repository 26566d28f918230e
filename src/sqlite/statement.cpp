#include "sqlite/statement.h"

#include "sqlite/errors.h"

namespace relate::sqlite {
namespace {

int bindValue(sqlite3_stmt* statement, int number, const Value& value) {
  switch (value.type()) {
    case Value::Type::Integer:
      return sqlite3_bind_int64(statement, number, value.integer());
    case Value::Type::Real:
      return sqlite3_bind_double(statement, number, value.real());
    case Value::Type::Text:
      return sqlite3_bind_text64(statement, number, value.bytes().data(), value.bytes().size(), SQLITE_STATIC,
                                 SQLITE_UTF8);
    case Value::Type::Blob:
      return sqlite3_bind_blob64(statement, number, value.bytes().data(), value.bytes().size(), SQLITE_STATIC);
    case Value::Type::List:
      return sqlite3_bind_pointer(statement, number, const_cast<Value*>(&value), kListPointer, nullptr);
    case Value::Type::Null:
      break;
  }
  return sqlite3_bind_null(statement, number);
}

}  // namespace

void Statement::bind(int number, const Value& value) {
  if (bindValue(handle_, number, value) != SQLITE_OK) fail();
}

void Statement::bind(std::span<const Value> values) {
  int number = 0;
  for (const Value& value : values) bind(++number, value);
}

bool Statement::stepSeesSchemaChange() {
  const bool isNew = sqlite3_stmt_status(handle_, SQLITE_STMTSTATUS_RUN, 1) == 0;
  step();
  const bool preparedAgain = sqlite3_stmt_status(handle_, SQLITE_STMTSTATUS_REPREPARE, 1) != 0;
  return isNew || preparedAgain;
}

void Statement::requireWrote() const {
  if (sqlite3_stmt_readonly(handle_) != 0) throw Error(SQLITE_AUTH, "not authorized");
}

void Statement::fail() const { failWithLastError(sqlite3_db_handle(handle_), at_); }

}  // namespace relate::sqlite
