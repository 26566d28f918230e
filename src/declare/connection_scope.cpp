#include "declare/connection_scope.h"

#include "declare/uniqueness.h"
#include "schema/parse_declaration.h"
#include "schema/public_names.h"

namespace relate::declare {
namespace {

constexpr std::string_view kCreatesNothing = R"(, and the scope "connection" creates nothing)";

[[noreturn]] void refuseConnectionName(std::string_view name, std::string_view stored, std::string_view key,
                                       const json::Node* at) {
  schema::refuse(concat(inQuotes(name), " is only this connection's name for ", inQuotes(stored),
                        "; to store it, give ", inQuotes(key), " too"),
                 at);
}

}  // namespace

void requireNoDdl(sqlite::Database& database, const SchemaDraft& draft) {
  for (const TableChange& change : draft.changes()) {
    const schema::Table& table = *change.table;
    if (change.createdAt != nullptr) {
      schema::refuse(concat("there is no table ", inQuotes(table.storedName), kCreatesNothing), change.createdAt);
    }
    for (const NewColumn& added : change.columns) {
      std::vector<std::string_view> names;
      for (const schema::Column& column : table.columns) {
        if (!draft.isNew(table, column)) names.emplace_back(column.storedName);
      }
      const std::string& name = added.column->storedName;
      schema::refuse(
          concat(table.storedName, " has no column ", inQuotes(name), kCreatesNothing, didYouMean(name, names)),
          added.at);
    }
    for (const NewIndex& index : change.indexes) {
      if (!index.unique || index.mayRepeat || table.isUnique(index.columns)) continue;
      const std::string contradiction = whyNotUnique(database, table, index);
      if (contradiction.empty()) continue;
      schema::refuse(
          concat(table.storedName, " is not unique in ", schema::namesOf(index.columns), ": ", contradiction),
          index.at);
    }
  }
}

void requireInstalledTrees(const schema::Declaration& given, const schema::Catalog& catalog) {
  for (const schema::DeclaredRelation& relation : given.relations) {
    if (!relation.isTree()) continue;
    const std::optional<schema::Tree>& tree = catalog.findTable(relation.from.tables[0])->tree;
    if (!tree || !tree->problem.empty()) schema::refuse(concat("a tree needs triggers", kCreatesNothing), relation.at);
  }
}

void requireNoConnectionName(const schema::Declaration& given, const schema::Declaration& own,
                             const schema::Catalog& catalog) {
  for (const schema::Resource& resource : given.resources) {
    const schema::Table* table = catalog.findTable(resource.storedName());
    const schema::Resource* namesake = schema::findPublic(own.resources, resource.name);
    if (table == nullptr && resource.table.empty() && namesake != nullptr &&
        !sameName(namesake->storedName(), resource.name)) {
      refuseConnectionName(resource.name, namesake->table, "table", resource.at);
    }
    const schema::Resource* twin = schema::findStored(own.resources, resource.storedName());
    if (table == nullptr || twin == nullptr) continue;
    for (const schema::Field& field : resource.fields) {
      const schema::Field* other = field.column.empty() ? schema::findPublic(twin->fields, field.name) : nullptr;
      if (other != nullptr && !sameName(other->storedName(), field.name) && table->findColumn(field.name) == nullptr) {
        refuseConnectionName(field.name, other->column, "column", field.at);
      }
    }
  }
}

}  // namespace relate::declare
