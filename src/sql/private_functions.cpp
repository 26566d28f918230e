#include "sql/private_functions.h"

#include <array>
#include <string>

#include "sql/arithmetic.h"
#include "sql/document_tests.h"
#include "sql/extremes.h"
#include "sql/spellings.h"
#include "sql/sums.h"
#include "sql/text_tests.h"
#include "sqlite/virtual_table.h"

namespace relate::sql {
namespace {

/// Empty unless the argument is a list that we bound.
std::span<const Value> listIn(sqlite3_value* argument) {
  const auto* list = static_cast<const Value*>(sqlite3_value_pointer(argument, sqlite::kListPointer));
  return list == nullptr ? std::span<const Value>() : list->items();
}

std::string_view textIn(sqlite3_value* argument) {
  const auto* text = reinterpret_cast<const char*>(sqlite3_value_text(argument));
  if (text == nullptr && sqlite3_value_type(argument) != SQLITE_NULL && sqlite3_value_bytes(argument) > 0) {
    throw std::bad_alloc();
  }
  return {text, static_cast<size_t>(sqlite3_value_bytes(argument))};
}

/// The items of a list. Their rowids count from 1.
class ListCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{.name = "relate_private_list",
                                           .declaration = "CREATE TABLE x(value, list HIDDEN)",
                                           .firstArgument = 1,
                                           .requiredArguments = 1,
                                           .trust = sqlite::Trust::DirectOnly,
                                           .takesPointer = true};

  explicit ListCursor(sqlite::Database& /*database*/) {}
  void start(std::span<sqlite3_value* const> arguments) {
    items_ = listIn(arguments[0]);
    taken_ = 0;
  }
  bool next() { return ++taken_ <= items_.size(); }
  void column(sqlite3_context* context, int /*index*/) const { sqlite::setResult(context, items_[taken_ - 1]); }

 private:
  std::span<const Value> items_;
  size_t taken_ = 0;
};

/// The paths of the ancestors of the node with a given path.
class PrefixCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{"relate_private_prefixes", "CREATE TABLE x(value, path HIDDEN)", 1, 1,
                                           sqlite::Trust::DirectOnly};

  explicit PrefixCursor(sqlite::Database& /*database*/) {}
  void start(std::span<sqlite3_value* const> arguments) { path_ = textIn(arguments[0]); }
  bool next() {
    const size_t slash = path_.rfind('/');
    if (slash != std::string::npos) path_.resize(slash);
    return slash != std::string::npos;
  }
  void column(sqlite3_context* context, int /*index*/) const { sqlite::setResult(context, Value::ofText(path_)); }

 private:
  std::string path_;
};

/// `(list, index)`: a value for which no parameter was left.
void giveItem(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  const std::span<const Value> items = listIn(arguments[0]);
  const auto index = static_cast<size_t>(sqlite3_value_int64(arguments[1]));
  if (index < items.size()) sqlite::setResult(context, items[index]);
}

/// `(text, pattern, test, case)`; NULL for NULL.
void testText(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL || sqlite3_value_type(arguments[1]) == SQLITE_NULL) return;
  sqlite::guarded(context, [&] {
    const auto test = static_cast<TextTest>(sqlite3_value_int(arguments[2]));
    const bool passed = passes(textIn(arguments[0]), test, textIn(arguments[1]),
                               static_cast<TextCase>(sqlite3_value_int(arguments[3])));
    sqlite3_result_int(context, passed ? 1 : 0);
  });
}

struct Function {
  const char* name;
  int arguments;
  void (*call)(sqlite3_context*, int, sqlite3_value**);
};

constexpr auto kFunctions = std::to_array<Function>({
    {"relate_private_item", 2, giveItem},
    {"relate_private_test", 4, testText},
    {"relate_private_document", 5, testDocumentFromSql},
    {"relate_private_calculate", 8, calculateFromSql},
});

}  // namespace

void installPrivateFunctions(const std::shared_ptr<sqlite::Database>& database) {
  sqlite3* handle = database->handle();
  sqlite::VirtualTable<ListCursor, sqlite::Database>::install(handle, database);
  sqlite::VirtualTable<PrefixCursor, sqlite::Database>::install(handle, database);
  for (const auto install : {installSumFunctions, installExtremeFunctions}) {
    if (const int code = install(handle); code != SQLITE_OK) throw Error(code, sqlite3_errmsg(handle));
  }
  installSpellingFunctions(database);
  for (const Function& function : kFunctions) {
    const int code = sqlite3_create_function(handle, function.name, function.arguments,
                                             SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY, nullptr,
                                             function.call, nullptr, nullptr);
    if (code != SQLITE_OK) throw Error(code, sqlite3_errmsg(handle));
  }
}

}  // namespace relate::sql
