#include "fields_table.h"

#include <array>
#include <vector>

#include "call.h"
#include "describe/columns.h"
#include "schema/held_types.h"
#include "sqlite/virtual_table.h"

namespace relate::extension {
namespace {

/// A row for each column that a result shows.
class FieldsCursor {
 public:
  static constexpr sqlite::TableSpec kSpec{"relate_fields",
                                           "CREATE TABLE x(model TEXT, name TEXT, column_name TEXT, type TEXT, "
                                           "storage TEXT, required INTEGER, declared INTEGER, relate_options HIDDEN)",
                                           7};

  explicit FieldsCursor(Connection& connection) : connection_(connection) {}

  void start(std::span<sqlite3_value* const> arguments) {
    Call call(connection_);
    call.readOptions(arguments[0]);
    // Telling a type may sample the column, which needs the snapshot.
    const schema::Snapshot snapshot = connection_.schemas.snapshot();
    call.caller().guarded([&] { call.caller().enterForNames(connection_, snapshot.catalog); });
    rows_.clear();
    taken_ = 0;
    for (const schema::Table& table : call.caller().catalog(*snapshot.catalog).tables()) {
      for (const schema::Column& field : table.columns) {
        if (field.hidden) continue;
        const values::Codec& codec = schema::heldCodec(field);
        rows_.push_back({{table.name, field.name, field.storedName, std::string(codec.typeName()), codec.storage()},
                         {describe::isRequired(table, field), field.declared || field.isStamp()}});
      }
    }
  }

  bool next() { return ++taken_ <= rows_.size(); }

  void column(sqlite3_context* context, int index) const {
    const Row& row = rows_[taken_ - 1];
    const auto place = static_cast<size_t>(index);
    if (place >= row.texts.size()) return sqlite3_result_int(context, row.flags[place - row.texts.size()] ? 1 : 0);
    sqlite::setResult(context, row.texts[place].empty() ? Value() : Value::ofText(row.texts[place]));
  }

 private:
  /// In the order of `kSpec`.
  struct Row {
    std::array<std::string, 5> texts;
    std::array<bool, 2> flags;
  };

  Connection& connection_;
  std::vector<Row> rows_;
  size_t taken_ = 0;
};

}  // namespace

void installFieldsTable(const std::shared_ptr<Connection>& connection) {
  sqlite::VirtualTable<FieldsCursor, Connection>::install(connection->database.handle(), connection);
}

}  // namespace relate::extension
