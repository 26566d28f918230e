#pragma once

#include <set>
#include <string>

#include "declare/ddl.h"
#include "schema/declaration.h"

/// No foreign key can point to one of several tables. Plain-SQL triggers on those tables stand in for it, so that
/// every connection removes the links of a deleted row and follows a changed id.
namespace relate::declare {

std::set<std::string> linkTriggerNames(const schema::Declaration& declaration);

/// Creates the triggers of `relation` that are missing or outdated. It must fit `catalog`.
void installLinkTriggers(sqlite::Database& database, const schema::DeclaredRelation& relation, schema::Catalog& catalog,
                         Applied& applied);

/// Drops the triggers that `before` needs and `after` does not.
void dropLinkTriggers(sqlite::Database& database, const schema::Declaration& before, const schema::Declaration& after,
                      Applied& applied);

}  // namespace relate::declare
