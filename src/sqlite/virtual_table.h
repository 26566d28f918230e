#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/text.h"
#include "sqlite/errors.h"

namespace relate::sqlite {

/// Who may use a table: SQL that the application runs only; also views and triggers where the schema is trusted;
/// anyone.
enum class Trust : uint8_t { DirectOnly, TrustedSchema, Innocuous };

/// What is fixed about an eponymous virtual table.
struct TableSpec {
  const char* name;
  /// As in `CREATE TABLE x(value, model HIDDEN)`.
  const char* declaration;
  /// The index of the first hidden column; these are the arguments of a table-valued function.
  int firstArgument = 0;
  int requiredArguments = 0;
  Trust trust = Trust::TrustedSchema;
  /// Whether its argument is a pointer, which SQL cannot compare.
  bool takesPointer = false;

  /// Whether a row is known by its arguments and its position. SQLite drops the rows of an `OR` that it has seen, so
  /// the position alone would lose those of other arguments. The position is then a hidden column called `rowid`.
  constexpr bool isKeyed() const { return requiredArguments > 0 && !takesPointer; }
  /// The index of the hidden key of such a table. It follows the arguments, and the position follows it.
  constexpr int keyColumn() const {
    const std::string_view columns = declaration;
    return 1 + static_cast<int>(std::ranges::count(columns, ','));
  }
};

constexpr int kMostTableArguments = 4;

struct ValueFreer {
  void operator()(sqlite3_value* value) const { sqlite3_value_free(value); }
};

/// Copies of the arguments of a scan; null where one is left out.
using ScanArguments = std::array<std::unique_ptr<sqlite3_value, ValueFreer>, kMostTableArguments>;

/// The statement that declares the table to SQLite.
std::string declarationOf(const TableSpec& spec);

/// Plans a scan that takes its arguments from the constraints on hidden columns. Bit n of the index number says that
/// argument n was given.
int planArguments(const TableSpec& spec, sqlite3_vtab* table, sqlite3_index_info* info);

/// Makes the key of a row the result of a column.
void giveRowKey(sqlite3_context* context, const ScanArguments& arguments, int64_t position);

/// Adapts a class to SQLite's interface for eponymous virtual tables, and keeps its exceptions from SQLite.
///
///     struct Example {
///       static constexpr TableSpec kSpec{...};
///       explicit Example(State&);                                   // makes a cursor
///       void start(std::span<sqlite3_value* const> arguments);      // null where left out; valid in this call
///       bool next();                                                // moves to the first row too; false at the end
///       void column(sqlite3_context*, int index);
///       static int64_t insert(State&, std::span<sqlite3_value* const> columns);  // optional; returns the rowid
///       static void disconnect(State&) noexcept;                    // optional
///     };
template <class Cursor, class State>
class VirtualTable {
 public:
  /// Registers the table, which shares the ownership of `state`.
  static void install(sqlite3* handle, const std::shared_ptr<State>& state) {
    static constexpr sqlite3_module kModule = makeModule();
    const auto release = [](void* owner) { delete static_cast<std::shared_ptr<State>*>(owner); };
    const int code =
        sqlite3_create_module_v2(handle, Cursor::kSpec.name, &kModule, new std::shared_ptr<State>(state), release);
    if (code != SQLITE_OK) throw Error(code, sqlite3_errstr(code));
  }

 private:
  struct Table : sqlite3_vtab {
    std::shared_ptr<State> state;
  };

  struct Scan : sqlite3_vtab_cursor {
    explicit Scan(State& state) : sqlite3_vtab_cursor{}, cursor(state) {}
    Cursor cursor;
    int64_t rowid = 0;
    bool atEnd = true;
    /// Copies, since a hidden column can be selected.
    ScanArguments arguments;
  };

  static State& stateOf(sqlite3_vtab* table) { return *static_cast<Table*>(table)->state; }
  static Scan& scanOf(sqlite3_vtab_cursor* cursor) { return *static_cast<Scan*>(cursor); }

  static int connect(sqlite3* handle, void* state, int /*count*/, const char* const* /*arguments*/,
                     sqlite3_vtab** table, char** error) {
    std::string declaration;
    if (guarded([&] { declaration = declarationOf(Cursor::kSpec); }, [](int, const char*) {}) != SQLITE_OK)
      return SQLITE_NOMEM;
    if (const int code = sqlite3_declare_vtab(handle, declaration.c_str()); code != SQLITE_OK) {
      // Only the message tells an authorizer's refusal from any other.
      *error = sqlite3_mprintf("%s", sqlite3_errmsg(handle));
      return code;
    }
    if (Cursor::kSpec.trust == Trust::DirectOnly) sqlite3_vtab_config(handle, SQLITE_VTAB_DIRECTONLY);
    if (Cursor::kSpec.trust == Trust::Innocuous) sqlite3_vtab_config(handle, SQLITE_VTAB_INNOCUOUS);
    *table = new (std::nothrow) Table{{}, *static_cast<std::shared_ptr<State>*>(state)};
    return *table == nullptr ? SQLITE_NOMEM : SQLITE_OK;
  }

  static int disconnect(sqlite3_vtab* table) {
    if constexpr (requires { &Cursor::disconnect; }) Cursor::disconnect(stateOf(table));
    sqlite3_free(table->zErrMsg);
    delete static_cast<Table*>(table);
    return SQLITE_OK;
  }

  static int filter(sqlite3_vtab_cursor* cursor, int given, const char* /*plan*/, int /*count*/,
                    sqlite3_value** values) {
    Scan& scan = scanOf(cursor);
    scan.atEnd = true;
    scan.rowid = 0;
    const int code = guarded(cursor->pVtab, [&] {
      std::array<sqlite3_value*, kMostTableArguments> arguments{};
      for (int i = 0; i < kMostTableArguments; ++i) {
        if ((given >> i & 1) != 0) {
          arguments[i] = *values++;
        } else if (i < Cursor::kSpec.requiredArguments) {
          throw Error(Code::InvalidValue, concat(Cursor::kSpec.name, " lacks its argument ", i + 1));
        }
        scan.arguments[i].reset(sqlite3_value_dup(arguments[i]));
        if (arguments[i] != nullptr && !scan.arguments[i]) throw std::bad_alloc();
      }
      scan.cursor.start(arguments);
    });
    return code == SQLITE_OK ? next(cursor) : code;
  }

  static int next(sqlite3_vtab_cursor* cursor) {
    Scan& scan = scanOf(cursor);
    ++scan.rowid;
    scan.atEnd = true;
    return guarded(cursor->pVtab, [&] { scan.atEnd = !scan.cursor.next(); });
  }

  static int column(sqlite3_vtab_cursor* cursor, sqlite3_context* context, int index) {
    Scan& scan = scanOf(cursor);
    const int argument = index - Cursor::kSpec.firstArgument;
    if (argument < 0) return guarded(context, [&] { scan.cursor.column(context, index); });
    constexpr int kKey = Cursor::kSpec.keyColumn();
    if (index == kKey) return guarded(context, [&] { giveRowKey(context, scan.arguments, scan.rowid); });
    if (index > kKey) {
      sqlite3_result_int64(context, scan.rowid);
    } else if (scan.arguments[argument]) {
      sqlite3_result_value(context, scan.arguments[argument].get());
    }
    return SQLITE_OK;
  }

  /// A table that takes inserts has no rows, so nothing else reaches this.
  static int update(sqlite3_vtab* table, int count, sqlite3_value** values, sqlite3_int64* rowid) {
    return guarded(table, [&] { *rowid = Cursor::insert(stateOf(table), {values + 2, values + count}); });
  }

  static constexpr sqlite3_module makeModule() {
    sqlite3_module module{};
    module.xConnect = connect;
    module.xDisconnect = disconnect;
    module.xBestIndex = [](sqlite3_vtab* table, sqlite3_index_info* info) {
      return planArguments(Cursor::kSpec, table, info);
    };
    module.xOpen = [](sqlite3_vtab* table, sqlite3_vtab_cursor** cursor) {
      return guarded(table, [&] { *cursor = new Scan(stateOf(table)); });
    };
    module.xClose = [](sqlite3_vtab_cursor* cursor) {
      delete &scanOf(cursor);
      return SQLITE_OK;
    };
    module.xFilter = filter;
    module.xNext = next;
    module.xEof = [](sqlite3_vtab_cursor* cursor) { return scanOf(cursor).atEnd ? 1 : 0; };
    module.xColumn = column;
    module.xRowid = [](sqlite3_vtab_cursor* cursor, sqlite3_int64* rowid) {
      *rowid = scanOf(cursor).rowid;
      return SQLITE_OK;
    };
    if constexpr (requires { &Cursor::insert; }) module.xUpdate = update;
    return module;
  }
};

/// The cursor of a table that never has rows.
struct EmptyCursor {
  template <class State>
  explicit EmptyCursor(State& /*state*/) {}
  void start(std::span<sqlite3_value* const> /*arguments*/) {}
  static bool next() { return false; }
  void column(sqlite3_context* /*context*/, int /*index*/) {}
};

}  // namespace relate::sqlite
