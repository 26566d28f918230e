#include "tree_functions.h"

#include "tree/check.h"
#include "tree/walks.h"
#include "write/write.h"

namespace relate::extension {
namespace {

using request::Action;

/// The item that names a node by the argument `what`.
request::Item itemFor(Call& call, const schema::Tree& tree, const Value& id, std::string_view what) {
  const request::Filter hasId{.kind = request::Filter::Kind::Equal, .byKey = true, .column = &tree.id(), .value = id};
  return {.at = &call.scalar(id, what), .where = call.arena().make(hasId)};
}

/// Links through the writer, as every dialect does, so that its checks and stamps apply.
void setParent(Call& call, const schema::Table& table, const Value& id, const Value& parentId) {
  // The catalog may have no such relation: a column can take the name `parent`.
  const schema::Relation parent{.name = "parent",
                                .source = &table,
                                .target = &table,
                                .link = schema::Link::KeyHere,
                                .key = table.tree->parentKey,
                                .declared = true,
                                .inTree = true};
  const request::Item target = itemFor(call, *table.tree, parentId, "new_parent");
  const request::Operation link{
      .action = Action::Set, .at = target.at, .items = {&target, parentId.isNull() ? 0U : 1U}};
  const request::RelationChange change{&parent, {&link, 1}};

  request::Item node = itemFor(call, *table.tree, id, "id");
  const request::RowData data{.at = target.at, .relations = {&change, 1}};
  node.data = &data;
  const request::ReplyPart reply{.content = request::Content::True};
  const request::Write update{
      .table = &table,
      .operation = {.action = Action::Update, .at = node.at, .items = {&node, 1}, .mustMatch = true},
      .reply = {&reply, 1}};
  write::run(call.database(), update, call.stamps(), call.out());
}

}  // namespace

Value moveSubtree(Call& call, Arguments arguments) {
  const std::string_view model = Call::text(arguments[0], "model");
  const Value id = sqlite::toValue(arguments[1]);
  int64_t size = 0;
  call.atomically([&](const schema::SharedCatalog& catalog) {
    const tree::TreeSql tree = tree::treeNamed(*catalog, model);
    setParent(call, tree.table(), id, sqlite::toValue(arguments[2]));
    size = tree::subtreeSize(call.database(), tree, id);
  });
  return Value::ofInteger(size);
}

Value rebuildTree(Call& call, Arguments arguments) {
  const std::string_view model = Call::text(arguments[0], "model");
  int64_t corrected = 0;
  call.atomically([&](const schema::SharedCatalog& catalog) {
    corrected = tree::rebuild(call.database(), tree::treeNamed(*catalog, model));
  });
  return Value::ofInteger(corrected);
}

}  // namespace relate::extension
