#pragma once

#include "schema/tree_expressions.h"
#include "sql/builder.h"

/// The statements that walk a tree. The caller binds a "given" value as the first parameter.
namespace relate::sql {

/// For the node with the given id: its id, its path, its parent id, and the character that follows `/` in the order of
/// the database's encoding.
void selectNode(Builder& sql, const schema::TreeColumns& tree);

/// The id and the path of each node from the given path on, in the order of the paths.
void selectFromPath(Builder& sql, const schema::TreeColumns& tree);

/// The number of rows in the subtree of the node `id`, itself included. It follows parent ids.
void countSubtree(Builder& sql, const schema::TreeColumns& tree, const Value& id);

}  // namespace relate::sql
