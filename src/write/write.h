#pragma once

#include "json/writer.h"
#include "request/request.h"
#include "sql/log.h"
#include "sqlite/database.h"
#include "write/stamps.h"

namespace relate::write {

/// Runs a write, and writes its reply to `out`. Call it inside `Database::atomically`: it undoes nothing itself.
void run(sqlite::Database& database, const request::Write& write, const Stamps& stamps, json::Writer& out);
/// The same for several in turn. Their replies follow each other, as the items of an array do.
void run(sqlite::Database& database, std::span<const request::Write> batch, const Stamps& stamps, json::Writer& out);

/// Logs the statements that `run` may use, on either side of each decision that depends on the data. Runs none.
void rehearse(sqlite::Database& database, const request::Write& write, sql::Log& log);

}  // namespace relate::write
