#include "request_functions.h"

#include <algorithm>
#include <functional>

#include "execute.h"
#include "json/parse.h"

namespace relate::extension {
namespace {

bool isWord(const Value& value) { return !value.bytes().empty() && std::ranges::all_of(value.bytes(), isLetter); }

/// Reads `(request [, options])` or `(model, operation, args [, options])`.
Command readCommand(Call& call, Arguments arguments, Mode mode) {
  if (arguments.size() == 2 && isWord(sqlite::toValue(arguments[1]))) {
    throw Error(Code::InvalidValue, "a model and an operation need a third argument, the args: give '{}' for none");
  }
  if (arguments.size() % 2 == 0) call.readOptions(arguments.back(), mode == Mode::Explain);
  if (arguments.size() <= 2) return {.mode = mode, .json = call.jsonText(arguments[0], "request")};
  return {mode, Call::text(arguments[0], "model"), Call::text(arguments[1], "operation"),
          call.jsonText(arguments[2], "args")};
}

/// An id is an SQL value, but that of a composite key is a JSON object.
const json::Node& readId(Call& call, const schema::Table& table, sqlite3_value* argument) {
  const Value id = sqlite::toValue(argument);
  if (table.primaryKey.size() < 2 || !id.hasBytes()) return call.scalar(id, "id");
  return json::parse(call.jsonText(argument, "id"), call.arena(), "id");
}

void changeLinks(Call& call, Arguments arguments, dialects::LinkFunction function) {
  const std::string_view model = Call::text(arguments[0], "model");
  const std::string_view relations = call.jsonText(arguments[2], "relations");
  if (arguments.size() > 3) call.readOptions(arguments[3]);
  const auto normalize = [&](const dialects::Environment& environment, const json::Node& body) {
    const json::Node& id = readId(call, environment.catalog.model(model, nullptr), arguments[1]);
    return dialects::normalizeLinkFunction(environment, function, model, id, body);
  };
  execute(call, {.mode = Mode::Write, .model = model, .json = relations, .normalize = std::cref(normalize)});
}

}  // namespace

void nestedWrite(Call& call, Arguments arguments) { execute(call, readCommand(call, arguments, Mode::Write)); }

void nestedRead(Call& call, Arguments arguments) { execute(call, readCommand(call, arguments, Mode::Read)); }

void nestedResult(Call& call, Arguments /*arguments*/) {
  const char* result = call.connection().lastResult().get();
  call.out().embed(result != nullptr ? result : "null");
}

void nestedExplain(Call& call, Arguments arguments) { execute(call, readCommand(call, arguments, Mode::Explain)); }

void relateRows(Call& call, Arguments arguments) { changeLinks(call, arguments, dialects::LinkFunction::Relate); }

void modifyRelation(Call& call, Arguments arguments) { changeLinks(call, arguments, dialects::LinkFunction::Modify); }

void unrelateRows(Call& call, Arguments arguments) { changeLinks(call, arguments, dialects::LinkFunction::Unrelate); }

void normalizePayload(Call& call, Arguments arguments) {
  Value payload = sqlite::toValue(arguments[0]);
  if (payload.hasBytes()) payload = Value::ofText(call.jsonText(arguments[0], "payload"));
  const bool isJson = payload.bytes().substr(0, 1).find_first_of("[{\"") == 0;
  dialects::writeNormalizedPayload(isJson ? json::parse(payload.bytes(), call.arena()) : call.scalar(payload, ""),
                                   call.out());
}

}  // namespace relate::extension
