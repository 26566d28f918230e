#include "dialects/datafn/links.h"

#include <algorithm>
#include <array>

#include "dialects/common/items.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/keys.h"
#include "dialects/common/values.h"
#include "dialects/common/vocabulary.h"

namespace relate::dialects::datafn {
namespace {

constexpr RowData kNoMetadata;
constexpr ItemDetails kTouchesLink{.link = &kNoMetadata};

bool isPlainId(const Node& node) { return node.isString() || node.isInteger(); }

/// The id that one item of a payload gives.
const Node& idOf(const Node& item) {
  if (isPlainId(item)) return item;
  if (!item.isObject()) failExpected(item, "an id (a string or an integer) or an object with \"$ref\"");
  const Node* id = item.find(kRefKey);
  if (id == nullptr) invalid(item, "an object in a payload needs \"$ref\", the id of its target");
  const bool isComposite = id->isObject() && id->size() > 1;
  if (!isPlainId(*id) && !isComposite)
    failExpected(*id, "an id: a string, an integer or the object of a composite key");
  return *id;
}

/// Whether relating a pair again changes its join row even with no metadata.
bool stampsUpdates(const schema::Relation& relation) {
  if (relation.link != schema::Link::JoinRow) return false;
  const schema::Columns& owned = firstVariant(relation).joinTable().ownedColumns;
  return std::any_of(owned.begin(), owned.end(), [](const schema::Column* column) { return column->isStamp(); });
}

/// The metadata of `item`, checked; `otherwise` if it has none.
const RowData* metadataOf(const Related& related, const Node& item, const RowData* otherwise) {
  static constexpr std::array kOwnKeys{kRefKey, kResourceKey};
  if (item.size() <= 1) return otherwise;
  if (const Node* resource = item.find(kResourceKey)) variantNamed(related.relation, *resource);
  const RowData* metadata = linkOf(related, item, kOwnKeys);
  return metadata->columns.empty() ? otherwise : metadata;
}

/// `payload` as a `KeyList`, if it is an array of plain ids of one table, with no metadata.
std::optional<request::KeyList> plainIdsOf(const Related& related, const Node& payload) {
  const schema::Table* target = related.relation.target;
  if (!payload.isArray() || target == nullptr || target->primaryKey.size() != 1 || target->primaryKey[0]->concealed)
    return std::nullopt;
  for (const Node& item : payload) {
    if (item.size() > 1 || !isPlainId(idOf(item))) return std::nullopt;
  }
  const Scope scope = enterItem(related, payload);
  if (!isFoundAsStored(scope, *target->primaryKey[0])) return std::nullopt;
  ValueList ids(scope, *target->primaryKey[0], payload.size());
  for (const Node& item : payload) ids.add(idOf(item));
  return request::KeyList{target->primaryKey[0], ids.finish()};
}

Action actionOf(LinkFunction function) {
  if (function == LinkFunction::Relate) return Action::Connect;
  return function == LinkFunction::Modify ? Action::ModifyLink : Action::Disconnect;
}

Operation payloadOperation(const Related& related, LinkFunction function, const Node& payload) {
  const schema::Relation& relation = related.relation;
  if (function == LinkFunction::Modify && relation.link != schema::Link::JoinRow) {
    refuse(Code::Unsupported, payload, relation.name, " is no many-many relation, so it has no metadata to modify");
  }
  for (const Node& item : OneOrMany(payload)) {
    if (item.isObject() && item.size() > 0 && item.find(kRefKey) == nullptr) {
      refuseForeignOperator(related.state(), *item.begin());
    }
    idOf(item);
  }
  checkOneOnToOne(related, payload);
  const bool touches =
      function == LinkFunction::Modify || (function == LinkFunction::Relate && stampsUpdates(relation));
  if (auto keys = plainIdsOf(related, payload)) {
    if (touches) keys->details = &kTouchesLink;
    return {.action = actionOf(function), .at = &payload, .keys = *keys};
  }
  return operationOf(related.arena(), actionOf(function), payload, [&](const Node& item) {
    const RowData* metadata = metadataOf(related, item, touches ? &kNoMetadata : nullptr);
    return referenceItem(
        related, {.at = item, .key = idOf(item), .link = function == LinkFunction::Unrelate ? nullptr : metadata});
  });
}

}  // namespace

void addLinks(const Scope& scope, LinkFunction function, const Node& relations, RowBuilder& row) {
  if (!relations.isObject()) failExpected(relations, "an object of payloads by relation name");
  for (const Node& payload : relations) {
    const schema::Relation* relation = scope.member(payload.key(), payload).relation;
    if (relation == nullptr)
      invalid(payload, inQuotes(payload.key()), " is a column of ", scope.table().name, ", not a relation");
    requireWritable(*relation, payload);
    row.addRelation(*relation, only(scope.arena(), payloadOperation({scope, *relation}, function, payload)));
  }
}

Operation linkOperation(const Scope& scope, LinkFunction function, const Node& id, const Node& relations) {
  const Filter* key = &keyFilter(scope, id);
  RowBuilder row(scope, relations, 0);
  addLinks(scope, function, relations, row);
  return mustMatch(rootOperation(scope, Action::Update, &id, key, row.finish()));
}

void writePayload(const Node& payload, json::Writer& out) {
  out.beginArray();
  for (const Node& item : OneOrMany(payload)) {
    const Node& id = idOf(item);
    out.beginObject();
    out.key("toId");
    out.node(id);
    out.key("metadata");
    out.beginObject();
    for (const Node& member : item) {
      if (&member == &id) continue;
      out.key(member.key());
      out.node(member);
    }
    out.endObject();
    out.endObject();
  }
  out.endArray();
}

}  // namespace relate::dialects::datafn
