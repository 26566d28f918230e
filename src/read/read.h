#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "json/writer.h"
#include "read/renderer.h"
#include "request/request.h"

namespace relate::read {

/// A read made ready to run, any number of times. Between runs it holds no statement and no row.
class Reader {
 public:
  /// `read` must outlive it.
  Reader(const Setting& setting, const request::Read& read);

  /// Writes the reply. The caller holds the snapshot. With a log, it only logs its statements.
  void run(json::Writer& out);

 private:
  /// What a part of the reply is read by. It is made when that part is first written.
  struct Source {
    request::Query query;
    sql::Outputs outputs;
    std::optional<Renderer> renderer;
  };

  void writePart(const request::ReplyPart& part, json::Writer& nextCursor, json::Writer& out);
  void writeRecord(Source& source, json::Writer& out);
  void writeRecords(Source& source, json::Writer& nextCursor, json::Writer& out);
  void writeSortValues(const Scan& scan, json::Writer& out) const;
  void writeCount(Source& source, json::Writer& out);
  Renderer& rendererOf(Source& source, const sql::SelectOptions& options) const;

  Setting setting_;
  const request::Read& read_;
  const request::Query& query_;
  /// One for each part of the reply.
  std::vector<std::unique_ptr<Source>> sources_;
};

/// Logs the statements that a read would use. Runs none.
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
  Records(const Setting& setting, const schema::Table& table, const request::Selection& selection,
          const json::Node* at);

  /// Writes the record; false if there is no such row.
  bool write(std::span<const Value> identity, json::Writer& out);
  /// It must rest before any row changes.
  Renderer& renderer() { return renderer_; }

 private:
  request::Branch branch_;
  request::Query query_;
  Renderer renderer_;
};

}  // namespace relate::read
