#include "execute.h"

namespace relate::extension {
namespace {

RequestKey keyOf(const Call& call, const Command& command) {
  const auto limit = [&](int which) { return sqlite3_limit(call.database().handle(), which, -1); };
  const plan::Context context = call.context();
  uint32_t quotes = 0;
  for (const char c : command.json.substr(0, PreparedRequest::kMostReusableBytes)) quotes += c == '"' ? 1 : 0;
  return {.quotes = quotes,
          .mode = command.mode,
          .configured = call.connection().settings.dialect(),
          .forced = call.dialect(),
          .enforcesForeignKeys = call.database().enforcesForeignKeys(),
          .access = &context.access,
          .optimizations = context.optimizations,
          .maxDepth = call.limits().maxDepth,
          .variableLimit = limit(SQLITE_LIMIT_VARIABLE_NUMBER),
          .columnLimit = limit(SQLITE_LIMIT_COLUMN),
          .model = command.model,
          .operation = command.operation,
          .role = call.caller().roleName()};
}

OpenRequest executeUnguarded(Call& call, const Command& command) {
  const RequestKey key = keyOf(call, command);
  RequestCache& cache = call.connection().requests;
  std::unique_ptr<PreparedRequest> request = command.normalize ? nullptr : cache.take(key, command.json, call.arena());
  if (!request) request = std::make_unique<PreparedRequest>(key, command.json);

  const auto prepare = [&](const schema::SharedCatalog& catalog) {
    call.enter(catalog);
    const Role* role = call.caller().role();
    if (role != nullptr) call.checkRequestSize(command.json, "request");
    if (request->isStale(*catalog, role)) request = std::make_unique<PreparedRequest>(key, command.json);
    if (request->catalog() == nullptr) request->prepare(call, command, catalog);
  };
  const auto run = [&](const schema::SharedCatalog& catalog) {
    prepare(catalog);
    call.caller().reach(Stage::Run);
    request->run(call);
  };
  if (command.mode == Mode::Write) {
    // Starting a write makes FTS5 flush its pending index. Where the lock is held already, a bad request fails first.
    if (request->catalog() == nullptr && call.database().inWriteTransaction()) {
      prepare(call.connection().schemas.snapshot().catalog);
    }
    call.atomically(std::cref(run));
    call.database().changeCounter().noticeOwnWrite();
  } else {
    schema::Snapshot snapshot = call.connection().schemas.snapshot();
    run(snapshot.catalog);
    if (command.mode == Mode::Stream) return {std::move(snapshot), std::move(request)};
  }
  cache.keep(std::move(request));
  return {};
}

}  // namespace

OpenRequest execute(Call& call, const Command& command) {
  return call.caller().guarded([&] { return executeUnguarded(call, command); });
}

}  // namespace relate::extension
