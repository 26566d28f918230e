#pragma once

#include <memory>
#include <vector>

#include "json/writer.h"
#include "read/read.h"
#include "request/request.h"
#include "write/inserts.h"
#include "write/planned_rows.h"
#include "write/stamps.h"

namespace relate::write {

/// Writes that run in turn, any number of times. Between runs it holds no statement and no row.
class Batch {
 public:
  /// `writes` must outlive it.
  Batch(const read::Setting& setting, std::span<const request::Write> writes)
      : setting_(setting), writes_(writes), inserts_(setting.database) {}

  /// Call it inside `Database::atomically`: it undoes nothing itself. The replies follow each other in `out`, as the
  /// items of an array do.
  void run(const Stamps& stamps, json::Writer& out);

 private:
  read::Setting setting_;
  std::span<const request::Write> writes_;
  Inserts inserts_;
  PlannedRows plans_;
  bool hasRun_ = false;
  /// If it may run again: for each write, what reads the records of its reply.
  std::vector<std::unique_ptr<read::Records>> records_;
};

/// Runs one write once.
void run(sqlite::Database& database, const request::Write& write, const Stamps& stamps, json::Writer& out);

/// Logs the statements that `run` may use, on either side of each decision that depends on the data. Runs none.
void rehearse(sqlite::Database& database, const request::Write& write, sql::Log& log);

}  // namespace relate::write
