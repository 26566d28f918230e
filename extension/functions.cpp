#include "functions.h"

#include <array>

#include "call.h"
#include "declare_functions.h"
#include "describe_functions.h"
#include "import_function.h"
#include "request_functions.h"
#include "schema_calls.h"
#include "sqlite/errors.h"
#include "tree_functions.h"

namespace relate::extension {
namespace {

Value configure(Call& call, Arguments arguments) {
  Settings& settings = call.connection().settings;
  const std::string_view name = Call::text(arguments[0], "name of the setting");
  if (arguments.size() > 1) settings.set(name, sqlite::toValue(arguments[1]));
  return settings.get(name);
}

Value version(Call& /*call*/, Arguments /*arguments*/) { return Value::ofText(RELATE_VERSION); }

/// What SQLite keeps with a function.
struct Binding {
  std::shared_ptr<Connection> connection;
  const char* name;
  /// Null unless the function is direct-only.
  std::shared_ptr<SchemaCalls> schemaCalls;
};

/// Adapts a function that returns a value, or one that writes JSON to `Call::out`.
template <auto kBody>
void callFromSql(sqlite3_context* context, int count, sqlite3_value** values) {
  sqlite::guarded(context, [&] {
    const Binding& binding = *static_cast<Binding*>(sqlite3_user_data(context));
    Connection& connection = *binding.connection;
    if (binding.schemaCalls) binding.schemaCalls->requireDirect(connection.database, binding.name, count);
    const Nesting nesting(connection);
    Call call(connection);
    const Arguments arguments(values, static_cast<size_t>(count));
    if constexpr (std::is_void_v<decltype(kBody(call, arguments))>) {
      kBody(call, arguments);
      call.giveResult(context);
    } else {
      sqlite::setResult(context, kBody(call, arguments));
    }
  });
}

struct Function {
  const char* name;
  int fewestArguments;
  int mostArguments;
  int flags;
  void (*call)(sqlite3_context*, int, sqlite3_value**);
};

/// SQLITE_RESULT_SUBTYPE, which hosts before 3.45 neither define nor mind.
constexpr int kGivesJson = 0x001000000;
/// Whatever writes or changes a setting cannot be reached from a view or a trigger in somebody else's file.
constexpr int kChanges = SQLITE_DIRECTONLY;
constexpr int kPure = SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS;

constexpr auto kFunctions = std::to_array<Function>({
    {"nested_write", 1, 4, kChanges | kGivesJson, callFromSql<nestedWrite>},
    {"nested_read", 1, 4, kGivesJson, callFromSql<nestedRead>},
    {"nested_result", 0, 0, kGivesJson, callFromSql<nestedResult>},
    {"nested_explain", 1, 4, kGivesJson, callFromSql<nestedExplain>},
    {"relate", 3, 4, kChanges, callFromSql<relateRows>},
    {"modify_relation", 3, 4, kChanges, callFromSql<modifyRelation>},
    {"unrelate", 3, 4, kChanges, callFromSql<unrelateRows>},
    {"relate_normalize", 1, 1, kPure | kGivesJson, callFromSql<normalizePayload>},
    {"relate_define", 1, 2, kChanges | kGivesJson, callFromSql<defineSchema>},
    {"relate_import", 2, 3, kChanges | kGivesJson, callFromSql<importSchema>},
    {"relate_undefine", 2, 2, kChanges | kGivesJson, callFromSql<undefineRelation>},
    {"relate_schema", 0, 1, kGivesJson, callFromSql<showSchema>},
    {"relate_suggest", 0, 0, kGivesJson, callFromSql<suggestSchema>},
    {"relate_diagram", 0, 0, 0, callFromSql<drawDiagram>},
    {"relate_private_models", 0, 0, 0, callFromSql<describeModels>},
    {"relate_private_conversions", 2, 2, 0, callFromSql<describeConversions>},
    {"htree_move", 3, 4, kChanges, callFromSql<moveSubtree>},
    {"htree_rebuild", 1, 2, kChanges, callFromSql<rebuildTree>},
    {"relate_config", 1, 1, 0, callFromSql<configure>},
    {"relate_config", 2, 2, kChanges, callFromSql<configure>},
    // Last, since the entry point takes it as the sign of a whole installation.
    {"relate_version", 0, 0, kPure, callFromSql<version>},
});

}  // namespace

void installFunctions(const std::shared_ptr<Connection>& connection) {
  const auto release = [](void* owner) { delete static_cast<Binding*>(owner); };
  const auto schemaCalls = std::make_shared<SchemaCalls>();
  sqlite3* handle = connection->database.handle();
  for (const Function& function : kFunctions) {
    for (int count = function.fewestArguments; count <= function.mostArguments; ++count) {
      auto* binding = new Binding{connection, function.name, (function.flags & kChanges) != 0 ? schemaCalls : nullptr};
      const int code = sqlite3_create_function_v2(handle, function.name, count, SQLITE_UTF8 | function.flags, binding,
                                                  function.call, nullptr, nullptr, release);
      if (code != SQLITE_OK) throw Error(code, sqlite3_errmsg(handle));
    }
  }
}

}  // namespace relate::extension
