#pragma once

#include "schema/declaration.h"
#include "suggest/dates.h"
#include "suggest/evidence.h"

namespace relate::suggest {

struct Field {
  const schema::Column* column = nullptr;
  schema::FieldType type = schema::FieldType::String;
  /// Of a date or a UUID; empty to leave it to the column.
  std::string storage;
  /// Of a boolean that is stored as text.
  std::string_view storedTrue;
  std::string_view storedFalse;
  schema::Generator generator = schema::Generator::None;
  bool setOnUpdate = false;
};

/// The undeclared columns of `table` that hold more than their SQL type says, or that an application fills.
std::vector<Field> guessFields(const schema::Table& table, const DateGuesser& dates, const Evidence& evidence);

}  // namespace relate::suggest
