#include "sql/watcher.h"

#include <array>

#include "sql/text_tests.h"
#include "sqlite/errors.h"

namespace relate::sql {
namespace {

constexpr const char* kWatcherPointer = "relate_watch";

/// Calls `work` with the watcher in `argument`, if that is one which we bound.
template <class Work>
void withWatcher(sqlite3_context* context, sqlite3_value* argument, Work work) {
  auto* watcher = static_cast<Watcher*>(sqlite3_value_pointer(argument, kWatcherPointer));
  if (watcher == nullptr) return;
  try {
    work(*watcher);
  } catch (...) {
    watcher->failure = std::current_exception();
    sqlite3_result_error(context, "a statement that this one needs has failed", -1);
  }
}

void callTally(sqlite3_context* context, int count, sqlite3_value** arguments) {
  if (count < 2) return;
  withWatcher(context, arguments[0], [&](Watcher& watcher) {
    const int event = sqlite3_value_int(arguments[1]);
    if (watcher.tally(static_cast<Event>(event))) return sqlite3_result_int(context, event);
    sqlite3_result_error(context, "sqlite-relate changes to a cheaper plan; the request goes on", -1);
  });
}

void callMember(sqlite3_context* context, int count, sqlite3_value** arguments) {
  if (count < 3) return;
  withWatcher(context, arguments[0], [&](Watcher& watcher) {
    const auto set = static_cast<size_t>(sqlite3_value_int(arguments[1]));
    const std::optional<bool> answer = watcher.isMember(set, {arguments + 2, arguments + count});
    if (answer) sqlite3_result_int(context, *answer ? 1 : 0);
  });
}

/// `(prefix, bound)`: a `PrefixBound`. An empty blob stands for one that is above all text.
void callBound(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
  sqlite::guarded(context, [&] {
    const Value prefix = sqlite::toValue(arguments[0]);
    const std::string_view text = prefix.type() == Value::Type::Text ? prefix.bytes() : "";
    const auto bound = boundOf(text, static_cast<PrefixBound>(sqlite3_value_int(arguments[1])));
    sqlite::setResult(context, bound ? Value::ofText(*bound) : Value::ofBlob(""));
  });
}

}  // namespace

void bindWatcher(sqlite::Statement& statement, int number, Watcher* watcher) {
  if (sqlite3_bind_pointer(statement.handle(), number, watcher, kWatcherPointer, nullptr) != SQLITE_OK)
    statement.fail();
}

void installPlanFunctions(sqlite3* handle) {
  const auto install = [&](const char* name, int arguments, int flags, auto call) {
    const int code = sqlite3_create_function(handle, name, arguments, SQLITE_UTF8 | SQLITE_DIRECTONLY | flags, nullptr,
                                             call, nullptr, nullptr);
    if (code != SQLITE_OK) throw Error(code, sqlite3_errmsg(handle));
  };
  install("relate_private_tally", -1, 0, callTally);
  install("relate_private_member", -1, 0, callMember);
  install("relate_private_bound", 2, SQLITE_DETERMINISTIC, callBound);
}

}  // namespace relate::sql
