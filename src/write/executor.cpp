#include "write/executor.h"

namespace relate::write {

Rows LiveExecutor::query(sql::Builder& sql, const ResultShape& /*shape*/, const json::Node* at) {
  return Rows(sql.prepare(at));
}

Rows LiveExecutor::scan(const plan::Context& context, const plan::Select& select, std::span<const Value> source,
                        const ResultShape& shape) {
  std::vector<Tuple> rows;
  read::Scan scan(context, select, nullptr);
  for (scan.open(source); scan.next();) {
    rows.emplace_back(shape.columns.size(), [&](size_t index) { return scan.column(static_cast<int>(index)); });
  }
  return Rows(std::move(rows));
}

Written LiveExecutor::write(sql::Builder& sql, size_t returned, const json::Node* at) {
  sqlite::Statement statement = sql.prepare(at);
  return run(statement, returned);
}

Written LiveExecutor::insert(Inserts& inserts, size_t number, std::span<const Value> values, const json::Node* at) {
  sqlite::Statement& statement = inserts.prepare(number, at);
  statement.bind(values);
  return run(statement, inserts.returnedColumns(number));
}

bool LiveExecutor::readRecord(read::Records& records, std::span<const Value> identity, json::Writer& out) {
  return records.write(identity, out);
}

bool LiveExecutor::attempt(const std::function<bool()>& work) { return database_.atomically(work); }

Written LiveExecutor::run(sqlite::Statement& statement, size_t returned) const {
  Written written;
  while (statement.step()) {
    if (returned > 0) written.returned = statement.row(returned);
  }
  statement.requireWrote();
  written.rows = database_.changes();
  written.rowid = sqlite3_last_insert_rowid(database_.handle());
  return written;
}

}  // namespace relate::write
