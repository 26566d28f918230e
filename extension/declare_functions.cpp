#include "declare_functions.h"

#include "declare/declare.h"
#include "json/parse.h"
#include "suggest/suggest.h"

namespace relate::extension {
namespace {

std::optional<Scope> scopeIn(Call& call, sqlite3_value* options) {
  const json::Node* object = call.optionsObject(options);
  if (object == nullptr) return std::nullopt;
  std::optional<Scope> scope;
  for (const json::Node& option : *object) {
    if (option.key() != "scope") {
      json::fail(Code::InvalidValue, concat("there is no option ", inQuotes(option.key()), "; the only one is scope"),
                 &option);
    }
    scope = scopeNamed(option);
  }
  return scope;
}

}  // namespace

Scope scopeNamed(const json::Node& option) {
  constexpr auto kScopes =
      std::to_array<EnumName<Scope>>({{Scope::Database, "database"}, {Scope::Connection, "connection"}});
  const std::optional<Scope> scope = option.isString() ? valueIn(kScopes, option.text()) : std::nullopt;
  if (!scope)
    json::fail(Code::InvalidValue, R"(expected "database" or "connection", not )" + option.describe(), &option);
  return *scope;
}

void defineDocument(Call& call, const json::Node& document, Scope scope) {
  schema::SchemaCache& schemas = call.connection().schemas;
  const std::string own = schemas.ownDeclaration();
  if (scope == Scope::Database) {
    return call.atomicallyAlter([&] {
      declare::define(call.database(), document, own, call.out());
      // Other connections must be able to use a stored role.
      checkRoles(schemas, document, "");
    });
  }
  std::string changed = declare::defineForConnection(call.database(), document, own, call.out());
  checkRoles(schemas, document, changed);
  call.checkResultSize();
  schemas.setOwnDeclaration(std::move(changed));
}

void defineSchema(Call& call, Arguments arguments) {
  const json::Node& document = call.json(arguments[0], "schema");
  defineDocument(call, document,
                 scopeIn(call, arguments.size() > 1 ? arguments[1] : nullptr).value_or(Scope::Database));
}

void undefineRelation(Call& call, Arguments arguments) {
  const std::string_view model = Call::text(arguments[0], "model");
  const std::string_view relation = Call::text(arguments[1], "relation");
  schema::SchemaCache& schemas = call.connection().schemas;
  const std::string own = schemas.ownDeclaration();
  if (std::optional<std::string> rest =
          declare::undefineForConnection(call.database(), model, relation, own, call.out())) {
    call.checkResultSize();
    return schemas.setOwnDeclaration(std::move(*rest));
  }
  call.atomicallyAlter([&] { declare::undefine(call.database(), model, relation, own, call.out()); });
}

void showSchema(Call& call, Arguments arguments) {
  const std::optional<Scope> scope = scopeIn(call, arguments.empty() ? nullptr : arguments[0]);
  const std::string own = scope == Scope::Database ? "" : call.connection().schemas.ownDeclaration();
  if (scope == Scope::Connection) return declare::showOwn(own, call.out());
  declare::show(call.database(), own, call.out());
}

void suggestSchema(Call& call, Arguments /*arguments*/) {
  const schema::Snapshot snapshot = call.connection().schemas.snapshot();
  suggest::writeSuggestion(call.context(), *snapshot.catalog, call.out());
}

}  // namespace relate::extension
