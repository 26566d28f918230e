#include "declare/write_document.h"
#include "json/members.h"
#include "schema/public_names.h"

namespace relate::declare {
namespace {

using json::Writer;
using schema::Names;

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
    writeOptionalText(out, "generate", concat(nameIn(schema::kGeneratorNames, field.generate), length));
  }
  if (field.setOnUpdate) writeOptionalText(out, "onUpdate", "now");
}

void beginField(const schema::Field& field, Writer& out) {
  out.beginObject();
  writeOptionalText(out, "name", field.name);
  writeOptionalText(out, "column", field.column);
  if (field.hasType) writeOptionalText(out, "type", nameIn(schema::kFieldTypeNames, field.type));
  writeForm(field, out);
}

void writeMetadataField(const schema::Field& field, Writer& out) {
  beginField(field, out);
  out.endObject();
}

void writeField(const schema::Field& field, Writer& out) {
  beginField(field, out);
  writeFlag(out, "required", field.required);
  writeFlag(out, "nullable", field.nullable);
  writeFlag(out, "unique", field.unique);
  writeNode("default", field.defaultValue, out);
  if (field.hidden) writeFlag(out, "hidden", true);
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
  writeOptionalText(out, "name", resource.name);
  writeOptionalText(out, "table", resource.table);
  if (resource.hidden) writeFlag(out, "hidden", *resource.hidden);
  if (resource.closed) writeFlag(out, "closed", *resource.closed);
  writeKeys(resource, out);
  if (resource.version) {
    out.key("version");
    out.integer(*resource.version);
  }
  writeList(out, "fields", resource.fields, [&](const auto& item) { writeField(item, out); });
  out.key("indices");
  out.beginObject();
  writeList(out, "base", resource.indices, [&](const auto& item) { writeIndex(item, out); });
  out.endObject();
  if (resource.capabilities) writeCapabilities(*resource.capabilities, out);
  out.endObject();
}

void writeJoin(const schema::DeclaredRelation& relation, Writer& out) {
  writeOptionalText(out, "joinTable", relation.joinTable);
  out.key("joinColumns");
  out.beginObject();
  writeNames("from", relation.fromColumns, false, out);
  writeNames("to", relation.toColumns, false, out);
  out.endObject();
  if (relation.metadata)
    writeList(out, "metadata", *relation.metadata, [&](const auto& item) { writeMetadataField(item, out); });
  writeCapabilities(relation.capabilities, out);
}

void writeRelation(const schema::DeclaredRelation& relation, Writer& out) {
  out.beginObject();
  writeNames("from", relation.from.tables, relation.from.polymorphic, out);
  writeNames("to", relation.to.tables, relation.to.polymorphic, out);
  writeOptionalText(out, "type", nameIn(schema::kRelationTypeNames, relation.type));
  writeOptionalText(out, "relation", relation.name);
  writeOptionalText(out, "inverse", relation.inverse);
  writeFlag(out, "cache", relation.cache);
  if (relation.hasJoinTable()) {
    writeJoin(relation, out);
  } else {
    writeNames("fkField", relation.fkField, false, out);
    writeOptionalText(out, "pathField", relation.pathField);
  }
  if (!relation.references.empty()) writeNames("references", relation.references, false, out);
  if (relation.onDelete) writeOptionalText(out, "onDelete", nameIn(schema::kKeyActionNames, *relation.onDelete));
  if (relation.onUpdate) writeOptionalText(out, "onUpdate", nameIn(schema::kKeyActionNames, *relation.onUpdate));
  writeOptionalText(out, "typeField", relation.typeField);
  if (!relation.typeValues.empty()) {
    out.key("typeValues");
    out.beginObject();
    for (const schema::TypeValue& value : relation.typeValues) writeOptionalText(out, value.table, value.word);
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
  writeList(out, "resources", declaration.resources, [&](const auto& item) { writeResource(item, out); });
  writeList(out, "relations", declaration.relations, [&](const auto& item) { writeRelation(item, out); });
  schema::writeRoles(resolved.roles, out);
  out.endObject();
}

}  // namespace relate::declare
