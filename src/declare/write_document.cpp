#include "declare/write_document.h"
#include "schema/public_names.h"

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

void writeNode(std::string_view key, const json::Node* node, Writer& out) {
  if (node == nullptr) return;
  out.key(key);
  out.node(*node);
}

void writeForm(const schema::Field& field, Writer& out) {
  writeNode("storage", field.storage, out);
  if (field.scale) {
    out.key("scale");
    out.integer(*field.scale);
  }
  writeNode("values", field.values, out);
  if (field.generate != schema::Generator::None) {
    const std::string length = field.idLength == schema::kNanoidLength ? "" : concat('(', field.idLength, ')');
    writeText("generate", concat(nameIn(schema::kGeneratorNames, field.generate), length), out);
  }
  if (field.setOnUpdate) writeText("onUpdate", "now", out);
}

void beginField(const schema::Field& field, Writer& out) {
  out.beginObject();
  writeText("name", field.name, out);
  writeText("column", field.column, out);
  if (field.hasType) writeText("type", nameIn(schema::kFieldTypeNames, field.type), out);
  writeForm(field, out);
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
  writeNode("default", field.defaultValue, out);
  if (field.hidden) writeFlag("hidden", true, out);
  out.endObject();
}

void writeIndex(const schema::DeclaredIndex& index, Writer& out) { writeNames(index.columns, false, out); }

void writeKeys(const schema::Resource& resource, Writer& out) {
  if (!resource.key.empty()) writeNames("key", resource.key, false, out);
  if (resource.uniqueKeys.empty()) return;
  out.key("unique");
  out.beginObject();
  for (const schema::NamedKey& key : resource.uniqueKeys) writeNames(key.name, key.columns, true, out);
  out.endObject();
}

void writeResource(const schema::Resource& resource, Writer& out) {
  out.beginObject();
  writeText("name", resource.name, out);
  writeText("table", resource.table, out);
  if (resource.hidden) writeFlag("hidden", *resource.hidden, out);
  if (resource.closed) writeFlag("closed", *resource.closed, out);
  writeKeys(resource, out);
  if (resource.version) {
    out.key("version");
    out.integer(*resource.version);
  }
  writeList("fields", resource.fields, writeField, out);
  out.key("indices");
  out.beginObject();
  writeList("base", resource.indices, writeIndex, out);
  out.endObject();
  if (resource.capabilities) writeCapabilities(*resource.capabilities, out);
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
  if (!relation.references.empty()) writeNames("references", relation.references, false, out);
  if (relation.onDelete) writeText("onDelete", nameIn(schema::kKeyActionNames, *relation.onDelete), out);
  if (relation.onUpdate) writeText("onUpdate", nameIn(schema::kKeyActionNames, *relation.onUpdate), out);
  writeText("typeField", relation.typeField, out);
  if (!relation.typeValues.empty()) {
    out.key("typeValues");
    out.beginObject();
    for (const schema::TypeValue& value : relation.typeValues) writeText(value.table, value.word, out);
    out.endObject();
  }
  out.endObject();
}

}  // namespace

std::string textOf(const schema::Declaration& declaration) {
  Writer writer;
  writeDocument(declaration, writer);
  return std::string(writer.text());
}

void writeDocument(const schema::Declaration& resolved, Writer& out) {
  const schema::Declaration declaration = schema::withPublicNames(resolved);
  out.beginObject();
  writeList("resources", declaration.resources, writeResource, out);
  writeList("relations", declaration.relations, writeRelation, out);
  schema::writeRoles(resolved.roles, out);
  out.endObject();
}

}  // namespace relate::declare
