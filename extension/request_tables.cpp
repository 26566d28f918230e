#include "request_tables.h"

#include "call.h"
#include "execute.h"
#include "json/parse.h"
#include "request_functions.h"
#include "sqlite/virtual_table.h"

namespace relate::extension {
namespace {

class RowsCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{"nested_rows",
                                           "CREATE TABLE x(value, model HIDDEN, args HIDDEN, options HIDDEN)", 1, 1};

  explicit RowsCursor(Connection& connection) : connection_(connection) {}

  void start(Arguments arguments) {
    const Nesting nesting(connection_);
    scan_.reset();
    scan_ = std::make_unique<Scan>(connection_, arguments);
  }

  bool next() {
    const Nesting nesting(connection_);
    scan_->call.out().truncate(0);
    if (scan_->call.caller().guarded([&] { return scan_->open.request->stream().next(scan_->call.out()); })) {
      scan_->call.checkResultSize();
      return true;
    }
    scan_.reset();
    return false;
  }

  void column(sqlite3_context* context, int /*index*/) const { giveJsonCopy(context, scan_->call.out().text()); }

 private:
  /// One pass over the rows. It holds its snapshot until the last.
  struct Scan {
    Scan(Connection& connection, Arguments arguments) : call(connection) {
      const std::string_view model = Call::text(arguments[0], "model");
      const std::string_view args = arguments[1] == nullptr ? "{}" : call.jsonText(arguments[1], "args");
      call.readOptions(arguments[2]);
      const auto normalize = [&](const dialects::Environment& environment, const json::Node& body) {
        return dialects::normalizeRows(environment, model, body);
      };
      open = execute(call, {.mode = Mode::Stream, .model = model, .json = args, .normalize = normalize});
    }

    Call call;
    OpenRequest open;
  };

  Connection& connection_;
  std::unique_ptr<Scan> scan_;
};

struct WritesTable : sqlite::EmptyCursor {
  static constexpr sqlite::TableSpec kSpec{"nested_writes", "CREATE TABLE x(request, options)", 2};
  using EmptyCursor::EmptyCursor;

  static int64_t insert(Connection& connection, Arguments columns) {
    const Nesting nesting(connection);
    Call call(connection);
    nestedWrite(call, columns);
    connection.lastResult().reset(call.out().release());
    // SQLite makes this the last inserted rowid.
    return sqlite3_last_insert_rowid(connection.database.handle());
  }
};

}  // namespace

void installRequestTables(const std::shared_ptr<Connection>& connection) {
  sqlite::VirtualTable<RowsCursor, Connection>::install(connection->database.handle(), connection);
  sqlite::VirtualTable<WritesTable, Connection>::install(connection->database.handle(), connection);
}

}  // namespace relate::extension
