#pragma once

#include "request/computed_test.h"
#include "sql/text_tests.h"
#include "sqlite/api.h"

/// Tests of the parts of JSON columns. SQLite's own functions would not do: they fail on a row that holds no JSON, and
/// older ones read neither JSONB nor every key.
namespace relate::sql {

/// For a test that `isOfText`.
TextTest textTestOf(request::ComputedTest::Test test);

/// The function `relate_private_document(column, path, operand, test, text case)`. It takes a column as results show
/// it, so text that is no JSON is a string.
void testDocumentFromSql(sqlite3_context* context, int count, sqlite3_value** arguments);

}  // namespace relate::sql
