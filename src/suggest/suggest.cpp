#include "suggest/suggest.h"

#include <algorithm>
#include <map>

#include "schema/links.h"
#include "suggest/fields.h"
#include "suggest/ids.h"
#include "suggest/relations.h"

namespace relate::suggest {
namespace {

using schema::Table;

void writeMember(std::string_view key, std::string_view text, json::Writer& out) {
  if (text.empty()) return;
  out.key(key);
  out.string(text);
}

void writeField(const Field& field, json::Writer& out) {
  out.beginObject();
  writeMember("name", field.column->storedName, out);
  writeMember("type", nameIn(schema::kFieldTypeNames, field.type), out);
  writeMember("storage", field.storage, out);
  if (!field.storedTrue.empty()) {
    out.key("storage");
    out.beginArray();
    out.string(field.storedTrue);
    out.string(field.storedFalse);
    out.endArray();
  }
  if (field.generator != schema::Generator::None) {
    writeMember("generate", nameIn(schema::kGeneratorNames, field.generator), out);
  }
  if (field.setOnUpdate) writeMember("onUpdate", "now", out);
  out.endObject();
}

void writeResource(const Table& table, const std::vector<Field>& fields, json::Writer& out) {
  out.beginObject();
  writeMember("name", table.name, out);
  if (table.name != table.storedName) writeMember("table", table.storedName, out);
  out.key("fields");
  out.beginArray();
  for (const Field& field : fields) writeField(field, out);
  out.endArray();
  out.endObject();
}

void writeTargets(const Pointer& pointer, json::Writer& out) {
  out.key("to");
  out.beginArray();
  for (const Target& target : pointer.targets) out.string(target.table->storedName);
  out.endArray();
  writeMember("typeField", pointer.typeColumn->storedName, out);
  out.key("typeValues");
  out.beginObject();
  for (const Target& target : pointer.targets) writeMember(target.table->storedName, target.word, out);
  out.endObject();
}

void writeRelation(const Relation& relation, json::Writer& out) {
  const Pointer& key = relation.key;
  out.beginObject();
  writeMember("from", (relation.type == schema::RelationType::ManyOne ? *key.child : key.parent()).storedName, out);
  if (key.typeColumn != nullptr) {
    writeTargets(key, out);
  } else if (relation.farKey) {
    writeMember("to", relation.farKey->parent().storedName, out);
  } else {
    writeMember("to", (relation.type == schema::RelationType::ManyOne ? key.parent() : *key.child).storedName, out);
  }
  writeMember("type", nameIn(schema::kRelationTypeNames, relation.type), out);
  writeMember("relation", relation.name, out);
  writeMember("inverse", relation.inverse, out);
  if (relation.farKey) {
    writeMember("joinTable", key.child->storedName, out);
    out.key("joinColumns");
    out.beginObject();
    writeMember("from", key.column->storedName, out);
    writeMember("to", relation.farKey->column->storedName, out);
    out.endObject();
  } else {
    writeMember("fkField", key.column->storedName, out);
  }
  out.endObject();
}

}  // namespace

void writeSuggestion(const plan::Context& context, const schema::Catalog& catalog, json::Writer& out) {
  const Evidence evidence(context);
  const Models models(catalog);
  const std::vector<Pointer> pointers = findPointers(models, evidence);
  const DateGuesser dates(catalog);
  std::map<const Table*, std::vector<Field>> fieldsOf;
  std::vector<Field> allFields;
  for (const Table* table : models.all()) {
    const std::vector<Field>& fields = fieldsOf[table] = guessFields(*table, dates, evidence);
    allFields.insert(allFields.end(), fields.begin(), fields.end());
  }
  out.beginObject();
  out.key("resources");
  out.beginArray();
  for (const Table* table : models.all()) {
    std::vector<Field>& fields = fieldsOf[table];
    if (std::optional<Field> key = asEmptyKey(*table, allFields)) fields.insert(fields.begin(), std::move(*key));
    // A key takes its type and its value from the row that it points to.
    std::erase_if(fields, [&](const Field& field) {
      return schema::isPointer(*table, field.column) || std::ranges::any_of(pointers, [&](const Pointer& pointer) {
               return pointer.column == field.column || pointer.typeColumn == field.column;
             });
    });
    if (!fields.empty()) writeResource(*table, fields, out);
  }
  out.endArray();
  out.key("relations");
  out.beginArray();
  for (const Relation& relation : nameRelations(models, pointers)) writeRelation(relation, out);
  out.endArray();
  out.endObject();
}

}  // namespace relate::suggest
