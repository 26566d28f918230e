#include "schema/stored_declaration.h"

#include "json/parse.h"
#include "schema/overlay.h"
#include "schema/parse_declaration.h"

namespace relate::schema {
namespace {

[[noreturn]] void failDamaged(std::string_view problem) {
  throw Error(Code::SchemaInvalid, concat("the declaration in relate_meta is damaged: ", problem,
                                          "; restore it, or delete its rows and call relate_define again"));
}

bool isResolved(const DeclaredRelation& relation) {
  if (relation.name.empty()) return false;
  if (relation.hasJoinTable()) {
    return !relation.joinTable.empty() && !relation.fromColumns.empty() && !relation.toColumns.empty();
  }
  return !relation.fkField.empty() && (!relation.isTree() || !relation.pathField.empty());
}

Declaration parseStored(std::string_view text, Arena& arena) {
  try {
    Declaration declaration = parseDeclaration(json::parse(text, arena, "document"));
    for (const DeclaredRelation& relation : declaration.relations) {
      if (!isResolved(relation)) refuse("a relation lacks the name of its key, its join table or itself", relation.at);
    }
    return declaration;
  } catch (const Error& error) {
    failDamaged(error.path().empty() ? std::string(error.problem())
                                     : concat(error.problem(), " (at ", error.path(), ')'));
  }
}

}  // namespace

Declaration readStoredDeclaration(sqlite::Database& database, Arena& arena) {
  // A newer format need keep no column but this one.
  sqlite::Statement formats = database.prepareOnce("SELECT max(format), count(*) FROM main.relate_meta");
  formats.step();
  const int64_t rows = formats.integer(1);
  if (rows == 0) return {};
  const Value format = formats.column(0);
  if (format.type() != Value::Type::Integer || format.integer() < 1) failDamaged("its format is " + format.describe());
  if (format.integer() > kDeclarationFormat) {
    throw Error(Code::Unsupported,
                concat("the declaration in relate_meta has format ", format.integer(),
                       ", and this version of sqlite-relate reads formats up to ", kDeclarationFormat));
  }
  if (rows > 1) failDamaged(concat("it has ", rows, " rows, not one"));
  sqlite::Statement row = database.prepareOnce("SELECT CAST(document AS TEXT) FROM main.relate_meta");
  row.step();
  return parseStored(arena.copy(row.text(0)), arena);
}

Declaration readOwnDeclaration(std::string_view text, Arena& arena) {
  return text.empty() ? Declaration{} : parseDeclaration(json::parse(text, arena, "document"));
}

SharedDeclaration readDeclarations(sqlite::Database& database, bool isStored, std::string_view own) {
  if (!isStored && own.empty()) return nullptr;
  struct Parsed {
    Arena arena;
    Declaration declaration;
  };
  const auto parsed = std::make_shared<Parsed>();
  Declaration stored = isStored ? readStoredDeclaration(database, parsed->arena) : Declaration{};
  parsed->declaration = withConnectionScope(std::move(stored), readOwnDeclaration(own, parsed->arena));
  return {parsed, &parsed->declaration};
}

}  // namespace relate::schema
