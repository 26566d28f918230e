#pragma once

#include "json/writer.h"
#include "read/renderer.h"
#include "request/request.h"

namespace relate::read {

/// Runs a read, and writes its reply to `out`. The caller holds the snapshot.
void run(sqlite::Database& database, const request::Read& read, json::Writer& out);

/// Logs the statements that `run` would use. Runs none.
void rehearse(sqlite::Database& database, const request::Read& read, sql::Log& log);

/// The root records of a query, one at a time. Rows inserted meanwhile are left out, so that it ends.
class Stream {
 public:
  /// `query` must outlive it.
  Stream(sqlite::Database& database, const request::Query& query);

  /// Writes the next record; false if there is none.
  bool next(json::Writer& out);

 private:
  Renderer renderer_;
};

/// The records of rows that are named by their identity: for the reply of a write.
class Records {
 public:
  /// With a `log`, it may not be run.
  Records(sqlite::Database& database, const schema::Table& table, const request::Selection& selection,
          const json::Node* at, sql::Log* log);

  /// Writes the record; false if there is no such row.
  bool write(std::span<const Value> identity, json::Writer& out);

 private:
  request::Branch branch_;
  request::Query query_;
  Renderer renderer_;
};

}  // namespace relate::read
