#include "describe_functions.h"

#include "describe/diagram.h"
#include "describe/models.h"

namespace relate::extension {

Value drawDiagram(Call& call, Arguments /*arguments*/) {
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  return Value::ofText(call.arena().copy(describe::diagramOf(*snapshot.catalog)));
}

Value describeModels(Call& call, Arguments /*arguments*/) {
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  describe::writeModels(*snapshot.catalog, call.out());
  return Value::ofText(call.out().text());
}

Value describeConversions(Call& call, Arguments arguments) {
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  // It runs after a write, so `max_result_bytes` must not make it fail.
  json::Writer out;
  describe::writeConversions(*snapshot.catalog, Call::text(arguments[0], "model"), call.json(arguments[1], "names"),
                             out);
  return Value::ofText(call.arena().copy(out.text()));
}

}  // namespace relate::extension
