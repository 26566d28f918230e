#pragma once

#include <memory>
#include <vector>

#include "json/writer.h"
#include "read/read.h"
#include "request/request.h"
#include "write/planned_rows.h"
#include "write/verdicts.h"

namespace relate::write {

/// Writes that run in turn. Between runs it holds no statement and no row.
class Batch {
 public:
  /// All of `requests` are writes, and must outlive it. If it `repeats`, it keeps what later runs can use.
  Batch(const plan::Context& context, std::span<const request::Request> requests, bool repeats)
      : context_(context), requests_(requests), inserts_(context.database), records_(repeats ? requests.size() : 0) {}

  /// Call it inside `Database::atomically`: it undoes nothing itself. The replies follow each other in `out`, as the
  /// items of an array do.
  void run(Executor& executor, const Stamps& stamps, const Limits& limits, json::Writer& out);

 private:
  plan::Context context_;
  std::span<const request::Request> requests_;
  Inserts inserts_;
  PlannedRows plans_;
  VerdictsByFilter verdicts_;
  bool hasRun_ = false;
  /// If it repeats: for each write, what reads the records of its reply.
  std::vector<std::unique_ptr<read::Records>> records_;
};

}  // namespace relate::write
