#pragma once

#include "call.h"

namespace relate::extension {

/// `htree_move(model, id, new_parent)`: gives the number of nodes in the subtree.
Value moveSubtree(Call& call, Arguments arguments);

/// `htree_rebuild(model)`: gives the number of paths that it corrected.
Value rebuildTree(Call& call, Arguments arguments);

}  // namespace relate::extension
