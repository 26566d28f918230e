#include "write/stamps.h"

#include <algorithm>

#include "json/parse.h"
#include "schema/held_types.h"
#include "schema/links.h"
#include "write/changes.h"

namespace relate::write {

namespace {

using schema::Column;
using schema::Generator;
using schema::Purpose;

/// Whether an update counts for `onUpdate`. As in Prisma, one that only removes links does not.
bool editsRow(const Changes& changes) {
  return changes.stamped && std::ranges::any_of(changes.columns, [&](const sql::Assignment& assignment) {
           const auto clearsKey = [&](const schema::ForeignKey* key) {
             return assignment.value.isNull() && schema::contains(schema::pointerColumns(*key), assignment.column);
           };
           return takesValues(*assignment.column) && std::ranges::none_of(changes.linked, clearsKey);
         });
}

}  // namespace

void Stamper::addStamps(const schema::Table& table, bool isNew, Changes& changes) {
  if (!changes.stamped) return;
  for (const Column* column : table.ownedColumns) {
    const Purpose purpose = column->purpose;
    const bool isOfCreation = purpose == Purpose::CreatedAt || purpose == Purpose::CreatedBy;
    // The tree's trigger replaces a path, but only after the row is in.
    const bool needsPath = purpose == Purpose::TreePath && column->notNull;
    if (isNew ? column->isStamp() || needsPath : column->isStamp() && !isOfCreation) {
      changes.set({column, valueFor(*column)});
    }
  }
}

void Stamper::addFills(const schema::Table& table, bool isNew, Changes& changes) {
  const bool isEdit = !isNew && editsRow(changes);
  for (const Column* column : table.filledColumns) {
    const sql::Assignment* given = changes.find(column);
    if (given != nullptr && given->mode != sql::Assignment::Mode::Reset) continue;
    if (isNew) {
      changes.set({column, valueFor(*column)});
    } else if (isEdit && column->fill.onUpdate) {
      changes.set({column, now(*column)});
    } else if (given != nullptr && column->fill.generator == Generator::None) {
      changes.set({column, constant(*column)});
    } else if (given != nullptr && changes.stamped) {
      // A row that is replaced keeps the id and the time that it was made with.
      changes.erase(column);
    }
  }
}

Value Stamper::valueFor(const Column& column) {
  const Purpose purpose = column.purpose;
  if (purpose == Purpose::CreatedBy || purpose == Purpose::UpdatedBy) return stamps_.actor;
  if (purpose == Purpose::TreePath) return Value::ofText("");
  if (column.isStamp() || column.fill.generator == Generator::Now) return now(column);
  if (column.fill.generator == Generator::None) return constant(column);
  IdCounter& counter = stamps_.ids != nullptr ? *stamps_.ids : dryRunIds_;
  return schema::heldCodec(column).fromSql(Value::ofText(makeId(column.fill, stamps_.now, counter, arena())), arena());
}

const Value* Stamper::find(const KnownValues& values, const Column& column) {
  const Known* found = std::ranges::find(values, &column, &Known::column);
  return found == values.end() ? nullptr : &found->value;
}

Value Stamper::now(const Column& column) {
  if (const Value* known = find(times_, column)) return *known;
  const values::Codec& codec = schema::heldCodec(column);
  // Milliseconds need no memory.
  const Value value = codec.holdsIntegers() && codec.comparison({}).isStored()
                          ? Value::ofInteger(stamps_.now)
                          : codec.fromInstant(stamps_.now, arena());
  times_.push_back({&column, value});
  return value;
}

Value Stamper::constant(const Column& column) {
  if (const Value* known = find(constants_, column)) return *known;
  const json::Node& node = json::parse(column.fill.constant, arena());
  const values::Parsed value = schema::heldCodec(column).parse(node, arena());
  if (!value) {
    throw Error(Code::SchemaInvalid, concat("the declared default of ", column.name, " is ", node.describe(), ", not ",
                                            column.codec->expected(), "; fix it with relate_define"));
  }
  constants_.push_back({&column, *value});
  return *value;
}

Arena& Stamper::arena() {
  if (!arena_) arena_ = std::make_unique<Arena>();
  return *arena_;
}

}  // namespace relate::write
