#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/engine.h"

/// Puts what a catalog says into words, so that two catalogs can be compared.
namespace relate::test {

/// `question` is the name of a member, or one of `#columns`, `#keysIn`, `#keysOut` and `#relations`. The answer
/// includes the state of each table that it leads to, as that is at this moment.
std::string answer(const schema::Table& table, const std::string& question);

/// Those four questions, and every name on any table of `catalog`. It reads all of it.
std::vector<std::string> questionsFor(const schema::Catalog& catalog);

/// A catalog like the one that `table` is in, which has answered nothing yet.
std::unique_ptr<schema::Catalog> unreadCatalogOf(const schema::Table& table);

/// Stores `document` as it is, so that its relations need not fit.
void storeDeclaration(const Connection& db, const std::string& document);

}  // namespace relate::test
