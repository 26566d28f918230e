#pragma once

#include "call.h"

namespace relate::extension {

/// `htree_move(model, id, new_parent)`: returns the number of nodes in the subtree.
void moveSubtree(Call& call, Arguments arguments);

/// `htree_rebuild(model)`: returns the number of paths that it corrected.
Value rebuildTree(Call& call, Arguments arguments);

}  // namespace relate::extension
