#include "dialects/atscript/atscript.h"

#include <array>

#include "dialects/atscript/data.h"
#include "dialects/common/items.h"

namespace relate::dialects::atscript {
namespace {

using request::Content;
using request::ReplyPart;
using request::Write;

constexpr auto kInsertedOne = std::to_array<ReplyPart>({{"insertedId", Content::Key}});
constexpr auto kInsertedMany =
    std::to_array<ReplyPart>({{"insertedCount", Content::RowCount}, {"insertedIds", Content::Keys}});
constexpr auto kUpdated =
    std::to_array<ReplyPart>({{"matchedCount", Content::RowCount}, {"modifiedCount", Content::RowCount}});

const Node& dataOf(const Invocation& invocation) { return invocation.arguments({"data"}).required("data"); }

Write inserting(const Scope& scope, const Node& rows, request::Reply reply) {
  return {&scope.table(), rootCreate(scope, rows, kInsertRules), {}, reply};
}

Write updating(const Scope& scope, const Node& rows, bool replaces) {
  const auto read = [&](const Node& object) {
    RowBuilder row(scope, object);
    row.read(object, replaces ? kReplaceRules : kPatchRules);
    const Filter* key = row.takeKey().where;
    if (key == nullptr) invalid(object, "the row needs its primary key: ", schema::namesOf(scope.table().primaryKey));
    if (replaces) row.resetOtherColumns();
    return Item{&object, key, row.finish()};
  };
  return {&scope.table(), operationOf(scope.arena(), Action::Update, rows, read), {}, kUpdated};
}

Write insertOne(const Invocation& invocation) {
  return inserting(invocation.scope, expectObject(dataOf(invocation)), kInsertedOne);
}
Write insertMany(const Invocation& invocation) {
  return inserting(invocation.scope, expectArray(dataOf(invocation)), kInsertedMany);
}
Write updateOne(const Invocation& invocation) {
  return updating(invocation.scope, expectObject(dataOf(invocation)), false);
}
Write bulkUpdate(const Invocation& invocation) {
  return updating(invocation.scope, expectArray(dataOf(invocation)), false);
}
Write replaceOne(const Invocation& invocation) {
  return updating(invocation.scope, expectObject(dataOf(invocation)), true);
}

constexpr auto kWrites = std::to_array<Entry<Write>>({
    {"insertOne", insertOne},
    {"insertMany", insertMany},
    {"updateOne", updateOne},
    {"bulkUpdate", bulkUpdate},
    {"replaceOne", replaceOne},
});

}  // namespace

constexpr FrontEnd kFrontEnd{
    .id = Dialect::Atscript, .name = "atscript", .writes = kWrites, .hasWriteOperator = hasWriteOperator};

}  // namespace relate::dialects::atscript
