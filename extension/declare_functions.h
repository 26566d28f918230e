#pragma once

#include "call.h"

/// The SQL functions that change and show the declaration.
namespace relate::extension {

/// Where a declaration is kept.
enum class Scope : uint8_t { Database, Connection };

/// The scope that the option `scope` names.
Scope scopeNamed(const json::Node& option);

/// Adds `document` to the declaration of `scope`, or throws and changes nothing. Writes `{"applied": [...]}`.
void defineDocument(Call& call, const json::Node& document, Scope scope);

/// `relate_define(schema [, options])`
void defineSchema(Call& call, Arguments arguments);
/// `relate_undefine(model, relation)`
void undefineRelation(Call& call, Arguments arguments);
/// `relate_schema([options])`
void showSchema(Call& call, Arguments arguments);
/// `relate_suggest()`
void suggestSchema(Call& call, Arguments arguments);

}  // namespace relate::extension
