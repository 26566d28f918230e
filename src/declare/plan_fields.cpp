#include "declare/plan_fields.h"

#include "declare/field_types.h"
#include "declare/plan_keys.h"
#include "schema/declared_types.h"
#include "schema/parse_declaration.h"
#include "schema/public_names.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::Field;
using schema::FieldType;
using schema::Table;

/// A required `created_at` with no default serves as `createdAt`, since it would fail every create that leaves it out.
std::string_view stampColumnName(const Table& table, const schema::Stamp& stamp) {
  const Column* other = stamp.isTime() ? table.findColumn(stamp.otherName) : nullptr;
  const bool isWanted = other != nullptr && other->table != nullptr && other->notNull && other->defaultSql.empty() &&
                        !other->generated && !other->inPrimaryKey;
  return isWanted && table.findColumn(stamp.name) == nullptr ? stamp.otherName : stamp.name;
}

}  // namespace

void planResource(const schema::Resource& resource, const schema::Capabilities& capabilities, SchemaDraft& draft) {
  Table& table = draft.resourceTable(resource);
  if (draft.isNew(table) && resource.key.empty()) {
    const Field* named = schema::findPublic(resource.fields, "id");
    Column& id = draft.ensureColumn(table, named != nullptr && !named->column.empty() ? named->column : "id", "TEXT",
                                    resource.at);
    id.notNull = id.inPrimaryKey = true;
    table.primaryKey = {&id};
    table.uniqueKeys = {table.primaryKey};
  }
  planFields(table, resource.fields, draft);
  planPrimaryKey(resource, draft);
  planStamps(table, capabilities, resource.at, draft);
}

void planFields(Table& table, const std::vector<Field>& fields, SchemaDraft& draft) {
  for (const Field& field : fields) {
    Column& column = draft.ensureColumn(table, field.storedName(), columnTypeOf(field), field.at);
    if (draft.findNew(table, column) != nullptr && schema::typesKeys(field)) {
      draft.setType(table, column, columnTypeOf(field));
    }
    std::string defaultSql = checkedDefault(field, column);
    if (field.unique) draft.wantIndex(table, {{&column}, true, field.at});
    NewColumn* added = draft.findNew(table, column);
    if (added == nullptr) continue;
    if (!field.hasType && !column.inPrimaryKey) {
      schema::refuse(concat(table.name, " has no column ", inQuotes(column.name), R"(, and a new one needs a "type")"),
                     field.at);
    }
    added->isRequiredField = !field.nullable;
    if (column.inPrimaryKey && field.type != FieldType::String && !schema::typesKeys(field)) {
      schema::refuse("the key of a new table is a string; for another, create the table first", field.at->find("type"));
    }
    column.notNull = column.notNull || !field.nullable;
    if (!defaultSql.empty()) column.defaultSql = std::move(defaultSql);
  }
}

void planStamps(Table& table, const schema::Capabilities& capabilities, const json::Node* at, SchemaDraft& draft) {
  for (const schema::Stamp& stamp : capabilities.stamps()) {
    Column& column = draft.ensureColumn(table, stampColumnName(table, stamp), stamp.isTime() ? "INTEGER" : "TEXT", at);
    if (column.generated || column.inPrimaryKey) {
      json::fail(Code::CapabilityFieldCollision,
                 concat(table.name, '.', column.name, " cannot hold a stamp: it is ",
                        column.generated ? "a generated column" : "part of the primary key"),
                 at);
    }
    column.purpose = stamp.purpose;
  }
}

}  // namespace relate::declare
