#include "import/import.h"

#include <algorithm>

#include "import/prisma_tables.h"
#include "json/writer.h"

namespace relate::import {
namespace prisma {
namespace {

class DocumentWriter {
 public:
  DocumentWriter(const Schema& source, const Tables& tables) : source_(source), tables_(tables) {}

  Document write() && {
    out_.beginObject();
    out_.key("resources");
    out_.beginArray();
    size_t count = 0;
    for (const Model& model : source_.models) {
      if (tables_.tableOf(model) != nullptr) writeModel(model, concat("resources[", count++, ']'));
    }
    out_.endArray();
    out_.key("relations");
    out_.beginArray();
    count = 0;
    for (const Relation& relation : source_.relations) writeRelation(relation, concat("relations[", count++, ']'));
    out_.endArray();
    out_.endObject();
    document_.text = out_.text();
    return std::move(document_);
  }

 private:
  void member(std::string_view key, std::string_view text) {
    out_.key(key);
    out_.string(text);
  }

  void flag(std::string_view key) {
    out_.key(key);
    out_.boolean(true);
  }

  void names(std::string_view key, const Fields& fields) {
    out_.key(key);
    out_.beginArray();
    for (const Field* field : fields) out_.string(field->name());
    out_.endArray();
  }

  void writeModel(const Model& model, const std::string& path) {
    document_.origins[path] = {printable(model.name()), model.syntax->at};
    out_.beginObject();
    member("name", model.name());
    member("table", model.table);
    flag(model.isIgnored ? "hidden" : "closed");
    if (!model.isIgnored) {
      out_.key("fields");
      out_.beginArray();
      size_t count = 0;
      for (const Field& field : model.fields) {
        if (tables_.columnOf(model, field) == nullptr) continue;
        document_.origins[concat(path, ".fields[", count++, ']')] = {model.describe(*field.syntax), field.syntax->at};
        writeField(model, field);
      }
      out_.endArray();
      writeKeys(model);
    }
    out_.endObject();
  }

  void writeField(const Model& model, const Field& field) {
    out_.beginObject();
    member("name", field.name());
    member("column", field.column);
    if (field.isIgnored) {
      flag("hidden");
      return out_.endObject();
    }
    writeType(field);
    if (!field.generator.empty()) member("generate", field.generator);
    if (field.isUpdatedAt) member("onUpdate", "now");
    if (!field.constant.empty()) {
      out_.key("default");
      out_.embed(field.constant);
    }
    // A table's own index says so already.
    const auto isItsKey = [&](const Key& key) { return key.fields.size() == 1 && key.fields[0] == &field; };
    if (tables_.tableOf(model)->isView && std::ranges::any_of(model.keys, isItsKey)) flag("unique");
    out_.endObject();
  }

  void writeType(const Field& field) {
    member("type", nameIn(schema::kFieldTypeNames, field.type));
    if (field.type == schema::FieldType::Datetime) {
      member("storage", tables_.formatOf(field) == DateFormat::EpochMs ? "epoch-ms" : "YYYY-MM-DDTHH:MM:SS.fff+00:00");
    }
    if (field.values == nullptr) return;
    out_.key("values");
    out_.beginObject();
    for (const auto& [name, stored] : field.values->values) member(name, stored);
    out_.endObject();
  }

  void writeKeys(const Model& model) {
    const schema::Table& table = *tables_.tableOf(model);
    const bool hasPrimaryKey = std::ranges::any_of(table.columns, &schema::Column::inPrimaryKey);
    const Key* identifier = model.identifier();
    if (identifier != nullptr && !hasPrimaryKey && !table.isVirtual) names("key", identifier->fields);
    std::map<std::string_view, const Key*> compound;
    for (const Key& key : model.keys) {
      if (key.fields.size() == 1 || std::ranges::any_of(key.fields, &Field::isIgnored)) continue;
      const Key& first = *compound.emplace(key.name, &key).first->second;
      if (first.fields != key.fields) refuse(concat("two keys have the name ", inQuotes(key.name)), key.at);
    }
    if (compound.empty()) return;
    out_.key("unique");
    out_.beginObject();
    for (const auto& [name, key] : compound) names(name, key->fields);
    out_.endObject();
  }

  /// A document names the `from` end always, and the other only if it has an `inverse`. The key of its one-one is at
  /// the `to` end.
  void writeRelation(const Relation& relation, const std::string& path) {
    const bool isManyMany = !relation.joinTable.empty();
    const bool isOneOne = !relation.opposite.syntax->isList && !relation.opposite.isIgnored;
    const bool startsAtHolder = !relation.holder.isIgnored && !isOneOne;
    const RelationField& from = startsAtHolder ? relation.holder : relation.opposite;
    const RelationField& to = startsAtHolder ? relation.opposite : relation.holder;
    document_.origins[path] = {relation.holder.model->describe(*relation.holder.syntax), relation.holder.syntax->at};
    out_.beginObject();
    member("from", from.model->name());
    member("to", to.model->name());
    member("relation", from.syntax->name);
    if (!to.isIgnored) member("inverse", to.syntax->name);
    if (isManyMany) {
      member("type", "many-many");
      member("joinTable", relation.joinTable);
      out_.key("joinColumns");
      out_.embed(startsAtHolder ? R"({"from":"A","to":"B"})" : R"({"from":"B","to":"A"})");
    } else {
      const std::string_view typeFromOpposite = isOneOne ? "one-one" : "one-many";
      member("type", startsAtHolder ? "many-one" : typeFromOpposite);
      names("fkField", relation.fields);
      names("references", relation.references);
    }
    member("onDelete", nameIn(schema::kKeyActionNames, relation.onDelete));
    member("onUpdate", nameIn(schema::kKeyActionNames, relation.onUpdate));
    out_.endObject();
  }

  const Schema& source_;
  const Tables& tables_;
  json::Writer out_;
  Document document_;
};

}  // namespace
}  // namespace prisma

Error Document::atOrigin(const Error& error) const {
  for (std::string_view path = error.path(); error.code() && !path.empty(); path.remove_suffix(1)) {
    const auto origin = origins.find(path);
    if (origin == origins.end()) continue;
    return {*error.code(), concat(origin->second.name, ": ", error.problem()), origin->second.at.describe(),
            error.sqliteCode()};
  }
  return error;
}

Document fromPrisma(sqlite::Database& database, std::string_view text, std::optional<DateFormat> dates) {
  const std::vector<prisma::Block> blocks = prisma::parse(text);
  const prisma::Schema source(blocks);
  const prisma::Tables tables(database, source, dates);
  return prisma::DocumentWriter(source, tables).write();
}

}  // namespace relate::import
