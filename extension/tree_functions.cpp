#include "tree_functions.h"

#include "execute.h"
#include "schema/held_types.h"
#include "tree/check.h"

namespace relate::extension {
namespace {

using request::Action;

/// The item that names a node by the argument `what`.
request::Item itemFor(Call& call, const schema::Tree& tree, sqlite3_value* argument, std::string_view what) {
  const Value id = sqlite::toValue(argument);
  const request::Filter hasId{.kind = request::Filter::Kind::Equal,
                              .byKey = true,
                              .column = &tree.id(),
                              .value = schema::heldCodec(tree.id()).fromSql(id, call.arena())};
  return {.at = &call.scalar(id, what), .where = call.arena().make(hasId)};
}

/// A move is an update of the node that sets its parent, so the writer's checks and stamps apply.
request::Write moveRequest(Call& call, const schema::Table& table, sqlite3_value* id, sqlite3_value* parentId) {
  Arena& arena = call.arena();
  const request::Item* parent = arena.make(itemFor(call, *table.tree, parentId, "new_parent"));
  const request::Operation link{
      .action = Action::Set, .at = parent->at, .items = {parent, parent->at->isNull() ? 0U : 1U}};
  request::Item node = itemFor(call, *table.tree, id, "id");
  node.data = arena.make(request::RowData{
      .at = parent->at, .relations = arena.list({request::RelationChange{table.tree->toParent, arena.list({link})}})});
  return {.table = &table,
          .operation = {.action = Action::Update, .at = node.at, .items = arena.list({node}), .mustMatch = true},
          .reply = arena.list({request::ReplyPart{.content = request::Content::SubtreeSize}})};
}

}  // namespace

void moveSubtree(Call& call, Arguments arguments) {
  const std::string_view model = Call::text(arguments[0], "model");
  if (arguments.size() > 3) call.readOptions(arguments[3]);
  const auto normalize = [&](const dialects::Environment& environment, const json::Node& /*body*/) {
    const sql::TreeSql tree = sql::treeNamed(call.database(), environment.catalog, model);
    // Only the triggers refuse a loop. A new root makes none, and is the way to open one.
    if (sqlite3_value_type(arguments[2]) != SQLITE_NULL) schema::requireSoundPaths(tree.table(), nullptr);
    return moveRequest(call, tree.table(), arguments[1], arguments[2]);
  };
  execute(call, {.mode = Mode::Write, .model = model, .json = "{}", .normalize = std::cref(normalize)});
}

Value rebuildTree(Call& call, Arguments arguments) {
  const std::string_view model = Call::text(arguments[0], "model");
  if (arguments.size() > 1) call.readOptions(arguments[1]);
  call.caller().requireTrusted("htree_rebuild");
  int64_t corrected = 0;
  call.atomically([&](const schema::SharedCatalog& catalog) {
    corrected = tree::rebuild(call.database(), sql::treeNamed(call.database(), call.enter(catalog), model));
  });
  return Value::ofInteger(corrected);
}

}  // namespace relate::extension
