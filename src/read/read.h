#pragma once

#include <memory>
#include <vector>

#include "json/writer.h"
#include "read/renderer.h"
#include "request/request.h"

namespace relate::read {

/// A planned read, which runs any number of times. Between runs it holds no statement and no row.
class Reader {
 public:
  /// `read` must outlive it.
  Reader(const plan::Context& context, const request::Read& read);

  /// Writes the reply. The caller holds the snapshot.
  void run(json::Writer& out);

 private:
  void writePart(const request::ReplyPart& part, json::Writer& nextCursor, json::Writer& out);
  void writeRecord(Renderer& renderer, json::Writer& out) const;
  void writeRecords(Renderer& renderer, json::Writer& nextCursor, json::Writer& out) const;
  void writeSortValues(const Scan& scan, json::Writer& out) const;

  plan::Context context_;
  const request::Read& read_;
  /// One for each part of the reply that has a query, made when that part is first written.
  std::vector<std::unique_ptr<Renderer>> renderers_;
};

/// The root records of a query, one at a time. Rows inserted meanwhile are left out, so that it ends.
class Stream {
 public:
  /// `query` must outlive it.
  Stream(const plan::Context& context, const request::Query& query);

  /// Writes the next record; false if there is none.
  bool next(json::Writer& out);

 private:
  Renderer renderer_;
};

/// The records of rows that are named by their identity: for the reply of a write.
class Records {
 public:
  Records(const plan::Context& context, const schema::Table& table, const request::Selection& selection,
          const json::Node* at);

  /// Writes the record; false if there is no such row.
  bool write(std::span<const Value> identity, json::Writer& out);
  /// It must be released before any row changes.
  Renderer& renderer() { return renderer_; }

 private:
  request::Branch branch_;
  Renderer renderer_;
};

}  // namespace relate::read
