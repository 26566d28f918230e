#include "suggest/suggest.h"

#include <algorithm>
#include <map>

#include "json/members.h"
#include "schema/links.h"
#include "suggest/fields.h"
#include "suggest/ids.h"
#include "suggest/relations.h"

namespace relate::suggest {
namespace {

using schema::Table;

void writeField(const Field& field, json::Writer& out) {
  out.beginObject();
  writeOptionalText(out, "name", field.column->storedName);
  writeOptionalText(out, "type", nameIn(schema::kFieldTypeNames, field.type));
  writeOptionalText(out, "storage", field.storage);
  if (!field.storedTrue.empty()) {
    out.key("storage");
    out.beginArray();
    out.string(field.storedTrue);
    out.string(field.storedFalse);
    out.endArray();
  }
  if (field.generator != schema::Generator::None) {
    writeOptionalText(out, "generate", nameIn(schema::kGeneratorNames, field.generator));
  }
  if (field.setOnUpdate) writeOptionalText(out, "onUpdate", "now");
  out.endObject();
}

void writeResource(const Table& table, const std::vector<Field>& fields, json::Writer& out) {
  out.beginObject();
  writeOptionalText(out, "name", table.name);
  if (table.name != table.storedName) writeOptionalText(out, "table", table.storedName);
  writeList(out, "fields", fields, [&](const Field& field) { writeField(field, out); });
  out.endObject();
}

void writeTargets(const Pointer& pointer, json::Writer& out) {
  writeList(out, "to", pointer.targets, [&](const Target& target) { out.string(target.table->storedName); });
  writeOptionalText(out, "typeField", pointer.typeColumn->storedName);
  out.key("typeValues");
  out.beginObject();
  for (const Target& target : pointer.targets) writeOptionalText(out, target.table->storedName, target.word);
  out.endObject();
}

void writeRelation(const Relation& relation, json::Writer& out) {
  const Pointer& key = relation.key;
  out.beginObject();
  writeOptionalText(out, "from",
                    (relation.type == schema::RelationType::ManyOne ? *key.child : key.parent()).storedName);
  if (key.typeColumn != nullptr) {
    writeTargets(key, out);
  } else if (relation.farKey) {
    writeOptionalText(out, "to", relation.farKey->parent().storedName);
  } else {
    writeOptionalText(out, "to",
                      (relation.type == schema::RelationType::ManyOne ? key.parent() : *key.child).storedName);
  }
  writeOptionalText(out, "type", nameIn(schema::kRelationTypeNames, relation.type));
  writeOptionalText(out, "relation", relation.name);
  writeOptionalText(out, "inverse", relation.inverse);
  if (relation.farKey) {
    writeOptionalText(out, "joinTable", key.child->storedName);
    out.key("joinColumns");
    out.beginObject();
    writeOptionalText(out, "from", key.column->storedName);
    writeOptionalText(out, "to", relation.farKey->column->storedName);
    out.endObject();
  } else {
    writeOptionalText(out, "fkField", key.column->storedName);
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
  writeList(out, "relations", nameRelations(models, pointers),
            [&](const Relation& relation) { writeRelation(relation, out); });
  out.endObject();
}

}  // namespace relate::suggest
