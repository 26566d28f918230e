#pragma once

#include "json/writer.h"
#include "request/request.h"
#include "sql/log.h"

namespace relate::explain {

/// What `nested_explain` says of one or more requests. It runs none of their statements.
class Report {
 public:
  explicit Report(sqlite::Database& database) : database_(database) {}

  /// Writes the normalized request, and notes its statements.
  void addPlan(const request::Read& read, json::Writer& out);
  void addPlan(const request::Write& write, json::Writer& out);

  /// Writes the members `sql` and `missing_indexes`.
  void writeFindings(json::Writer& out) const;

 private:
  sqlite::Database& database_;
  sql::Log log_;
};

}  // namespace relate::explain
