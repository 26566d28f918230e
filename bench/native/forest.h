#pragma once

#include "schema.h"

/// The trees to measure. Each is a table `node(id, parent_id, name)` with an index on `parent_id`.
namespace relate::bench {

/// Creates the table, empty, with the schema's kind of key.
void createNodes(const Database& database, const Schema& schema);

/// Inserts the nodes from `first` on, parents first, as one tree in which each has eight children.
void insertTree(const Database& database, const Schema& schema, int first, int count);

/// Creates the table with a product taxonomy: the one that the command line names, or a made-up one of its shape.
void createTaxonomy(const Database& database);

/// Makes the table an htree, and gives the result of relate_define.
std::string declareTree(const Database& database);

}  // namespace relate::bench
