#pragma once

#include "json/writer.h"
#include "plan/context.h"
#include "schema/catalog.h"

/// Guesses a schema document from the names, types and rows of a database.
namespace relate::suggest {

/// Writes a document that needs no DDL, and that says nothing of a column that is declared already. It reads a bounded
/// number of rows of each table, so the snapshot of `catalog` must hold.
void writeSuggestion(const plan::Context& context, const schema::Catalog& catalog, json::Writer& out);

}  // namespace relate::suggest
