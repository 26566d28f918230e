#pragma once

#include "dialects/common/rows.h"
#include "json/writer.h"

/// Relation payloads: an id, `{"$ref": id, ...metadata}`, or an array of those.
namespace relate::dialects::datafn {

constexpr std::string_view kRefKey = "$ref";

/// Adds to `row` what `relations`, an object of payloads by relation name, asks for.
void addLinks(const Scope& scope, LinkFunction function, const Node& relations, RowBuilder& row);

/// What `relations` asks for, as an update of the row with the key `id`, which must exist.
Operation linkOperation(const Scope& scope, LinkFunction function, const Node& id, const Node& relations);

/// Writes `[{"toId": ..., "metadata": {...}}]`.
void writePayload(const Node& payload, json::Writer& out);

}  // namespace relate::dialects::datafn
