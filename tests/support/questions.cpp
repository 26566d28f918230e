#include "support/questions.h"

#include <set>

#include "schema/held_types.h"

namespace relate::test {
namespace {

using schema::Column;
using schema::ForeignKey;
using schema::Relation;
using schema::Table;

std::string describeColumn(const Column& column) {
  const Column* source = column.held ? column.held->source : nullptr;
  return concat(column.name, ':', column.codec->typeName(), static_cast<int>(column.purpose),
                source != nullptr ? concat('<', source->table->name, '.', source->name) : "");
}

std::string describeTable(const Table* table) {
  if (table == nullptr) return "-";
  return concat(table->name, '[', join(table->columns, " ", describeColumn), " owns ",
                schema::namesOf(table->ownedColumns), " fills ", schema::namesOf(table->filledColumns), " holds ",
                schema::namesOf(table->rowKey), table->tree ? " tree" : "", ']');
}

std::string describeKey(const ForeignKey* key) {
  if (key == nullptr) return "-";
  return concat(describeTable(key->child), '(', schema::namesOf(key->columns), ")>", describeTable(key->parent), '(',
                schema::namesOf(key->parentColumns), ')', key->unique ? "u" : "", key->indexed ? "i" : "",
                key->native ? "n" : "", static_cast<int>(key->onDelete));
}

std::string describeRelation(const Relation* relation) {
  std::string text =
      concat(relation->name, '/', relation->longName, ' ', describeKey(relation->key), ' ',
             describeKey(relation->farKey), relation->toMany ? " many" : "", relation->inverse ? " inverse" : "",
             relation->inTree ? " tree" : "", " with ", schema::namesOf(relation->metadata));
  if (!relation->problem.empty()) text += " unfit: " + relation->problem;
  for (const Relation* variant : relation->variants) text += " variant " + describeRelation(variant);
  return text;
}

}  // namespace

std::string answer(const Table& table, const std::string& question) {
  if (question == "#columns") return describeTable(&table);
  if (question == "#keysIn") return join(table.keysIn, ";", describeKey);
  if (question == "#keysOut") return join(table.keysOut, ";", describeKey);
  if (question == "#relations") return join(table.relations, ";", describeRelation);
  const schema::Member* member = table.members.find(question);
  if (member == nullptr) return "nothing";
  if (member->column != nullptr) return "column " + member->column->name;
  return member->relation != nullptr ? describeRelation(member->relation)
                                     : join(member->rivals, " or ", describeRelation);
}

std::vector<std::string> questionsFor(const schema::Catalog& catalog) {
  std::set<std::string> questions{"#columns", "#keysIn", "#keysOut", "#relations"};
  for (const Table& table : catalog.tables()) {
    for (const std::string_view name : table.members.names()) questions.emplace(name);
  }
  return {questions.begin(), questions.end()};
}

std::unique_ptr<schema::Catalog> unreadCatalogOf(const Table& table) {
  const schema::Catalog& catalog = *table.catalog;
  auto copy = std::make_unique<schema::Catalog>();
  copy->open(*table.database, std::make_shared<schema::SchemaText>(catalog.text()), catalog.declaration());
  return copy;
}

void storeDeclaration(const Connection& db, const std::string& document) {
  db.exec(R"(SELECT relate_define('{"resources": [{"name": "placeholder", "fields": []}]}'); DROP TABLE placeholder)");
  db.exec("UPDATE relate_meta SET format = 2, revision = revision + 1, document = ?1", {document});
}

}  // namespace relate::test
