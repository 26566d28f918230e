#include "declare/write_document.h"

namespace relate::declare {
namespace {

using json::Writer;
using schema::Names;

void writeText(std::string_view key, std::string_view text, Writer& out) {
  if (text.empty()) return;
  out.key(key);
  out.string(text);
}

void writeFlag(std::string_view key, bool value, Writer& out) {
  out.key(key);
  out.boolean(value);
}

template <class Items, class WriteItem>
void writeList(std::string_view key, const Items& items, WriteItem writeItem, Writer& out) {
  out.key(key);
  out.beginArray();
  for (const auto& item : items) writeItem(item, out);
  out.endArray();
}

void writeNames(const Names& names, bool asArray, Writer& out) {
  if (!asArray && names.size() == 1) return out.string(names[0]);
  out.beginArray();
  for (const std::string& name : names) out.string(name);
  out.endArray();
}

void writeNames(std::string_view key, const Names& names, bool asArray, Writer& out) {
  out.key(key);
  writeNames(names, asArray, out);
}

void writeCapabilities(const schema::Capabilities& capabilities, Writer& out) {
  Names names;
  if (capabilities.timestamps) names.emplace_back("timestamps");
  if (capabilities.audit) names.emplace_back("audit");
  writeNames("capabilities", names, true, out);
}

void beginField(const schema::Field& field, Writer& out) {
  out.beginObject();
  writeText("name", field.name, out);
  writeText("type", nameIn(schema::kFieldTypeNames, field.type), out);
}

void writeMetadataField(const schema::Field& field, Writer& out) {
  beginField(field, out);
  out.endObject();
}

void writeField(const schema::Field& field, Writer& out) {
  beginField(field, out);
  writeFlag("required", field.required, out);
  writeFlag("nullable", field.nullable, out);
  writeFlag("unique", field.unique, out);
  if (field.defaultValue != nullptr) {
    out.key("default");
    out.node(*field.defaultValue);
  }
  out.endObject();
}

void writeIndex(const schema::DeclaredIndex& index, Writer& out) { writeNames(index.columns, false, out); }

void writeResource(const schema::Resource& resource, Writer& out) {
  out.beginObject();
  writeText("name", resource.name, out);
  if (resource.version) {
    out.key("version");
    out.integer(*resource.version);
  }
  writeList("fields", resource.fields, writeField, out);
  out.key("indices");
  out.beginObject();
  writeList("base", resource.indices, writeIndex, out);
  out.endObject();
  writeCapabilities(resource.capabilities.value_or(schema::Capabilities{}), out);
  out.endObject();
}

void writeJoin(const schema::DeclaredRelation& relation, Writer& out) {
  writeText("joinTable", relation.joinTable, out);
  out.key("joinColumns");
  out.beginObject();
  writeNames("from", relation.fromColumns, false, out);
  writeNames("to", relation.toColumns, false, out);
  out.endObject();
  if (relation.metadata) writeList("metadata", *relation.metadata, writeMetadataField, out);
  writeCapabilities(relation.capabilities, out);
}

void writeRelation(const schema::DeclaredRelation& relation, Writer& out) {
  out.beginObject();
  writeNames("from", relation.from.tables, relation.from.polymorphic, out);
  writeNames("to", relation.to.tables, relation.to.polymorphic, out);
  writeText("type", nameIn(schema::kRelationTypeNames, relation.type), out);
  writeText("relation", relation.name, out);
  writeText("inverse", relation.inverse, out);
  writeFlag("cache", relation.cache, out);
  if (relation.hasJoinTable()) {
    writeJoin(relation, out);
  } else {
    writeNames("fkField", relation.fkField, false, out);
    writeText("pathField", relation.pathField, out);
  }
  out.endObject();
}

}  // namespace

void writeDocument(const schema::Declaration& declaration, Writer& out) {
  out.beginObject();
  writeList("resources", declaration.resources, writeResource, out);
  writeList("relations", declaration.relations, writeRelation, out);
  out.endObject();
}

}  // namespace relate::declare
