#include "explain/request_json.h"

#include <array>

#include "write/items.h"
#include "write/stamps.h"

namespace relate::explain {
namespace {

using request::Action;
using request::Content;
using Mode = request::Assignment::Mode;
using Computed = request::ComputedTest::Test;
using Function = request::Aggregate::Function;
using request::Field;
using request::Filter;
using request::Order;

template <class Enum, size_t kSize>
using Names = std::array<EnumName<Enum>, kSize>;

constexpr auto kTests = std::to_array<EnumName<Filter::Kind>>({{Filter::Kind::And, "and"},
                                                               {Filter::Kind::Or, "or"},
                                                               {Filter::Kind::Not, "not"},
                                                               {Filter::Kind::NotTrue, "notTrue"},
                                                               {Filter::Kind::Some, "some"},
                                                               {Filter::Kind::Key, "key"},
                                                               {Filter::Kind::Link, "link"},
                                                               {Filter::Kind::Aggregate, "aggregate"},
                                                               {Filter::Kind::IsNull, "isNull"},
                                                               {Filter::Kind::Equal, "equal"},
                                                               {Filter::Kind::Less, "less"},
                                                               {Filter::Kind::LessOrEqual, "lessOrEqual"},
                                                               {Filter::Kind::Greater, "greater"},
                                                               {Filter::Kind::GreaterOrEqual, "greaterOrEqual"},
                                                               {Filter::Kind::In, "in"},
                                                               {Filter::Kind::Contains, "contains"},
                                                               {Filter::Kind::StartsWith, "startsWith"},
                                                               {Filter::Kind::EndsWith, "endsWith"},
                                                               {Filter::Kind::Like, "like"}});
constexpr auto kComputedTests = std::to_array<EnumName<Computed>>({{Computed::Equal, "equal"},
                                                                   {Computed::Less, "less"},
                                                                   {Computed::LessOrEqual, "lessOrEqual"},
                                                                   {Computed::Greater, "greater"},
                                                                   {Computed::GreaterOrEqual, "greaterOrEqual"},
                                                                   {Computed::Contains, "contains"},
                                                                   {Computed::StartsWith, "startsWith"},
                                                                   {Computed::EndsWith, "endsWith"},
                                                                   {Computed::IsMissing, "isMissing"},
                                                                   {Computed::HasItems, "hasItems"},
                                                                   {Computed::HasFirstItem, "hasFirstItem"},
                                                                   {Computed::HasLastItem, "hasLastItem"}});
constexpr auto kAggregates = std::to_array<EnumName<Function>>({{Function::Key, "column"},
                                                                {Function::Count, "count"},
                                                                {Function::Sum, "sum"},
                                                                {Function::Average, "average"},
                                                                {Function::Min, "min"},
                                                                {Function::Max, "max"}});
constexpr auto kModes = std::to_array<EnumName<Mode>>({{Mode::Set, "set"},
                                                       {Mode::SetIfNew, "setIfNew"},
                                                       {Mode::Reset, "reset"},
                                                       {Mode::Add, "add"},
                                                       {Mode::Subtract, "subtract"},
                                                       {Mode::Multiply, "multiply"},
                                                       {Mode::Divide, "divide"}});
constexpr auto kActions = std::to_array<EnumName<Action>>({{Action::Create, "create"},
                                                           {Action::Connect, "connect"},
                                                           {Action::ConnectOrCreate, "connectOrCreate"},
                                                           {Action::Disconnect, "disconnect"},
                                                           {Action::Set, "set"},
                                                           {Action::Update, "update"},
                                                           {Action::Upsert, "upsert"},
                                                           {Action::Delete, "delete"},
                                                           {Action::Merge, "merge"},
                                                           {Action::Sync, "sync"},
                                                           {Action::ModifyLink, "modifyLink"}});
constexpr auto kContents = std::to_array<EnumName<Content>>({{Content::Record, "record"},
                                                             {Content::Records, "records"},
                                                             {Content::RowCount, "rowCount"},
                                                             {Content::True, "true"},
                                                             {Content::TotalCount, "totalCount"},
                                                             {Content::NextCursor, "nextCursor"},
                                                             {Content::Key, "key"},
                                                             {Content::Keys, "keys"},
                                                             {Content::LinkCount, "linkCount"},
                                                             {Content::SubtreeSize, "subtreeSize"}});
constexpr auto kFields = std::to_array<EnumName<Field::Kind>>({{Field::Kind::Column, "column"},
                                                               {Field::Kind::LinkColumn, "linkColumn"},
                                                               {Field::Kind::Resource, "resource"},
                                                               {Field::Kind::Object, "object"},
                                                               {Field::Kind::Related, "related"}});
constexpr auto kSorts = std::to_array<EnumName<Order::Kind>>(
    {{Order::Kind::Column, "column"}, {Order::Kind::LinkColumn, "linkColumn"}, {Order::Kind::TreeDepth, "treeDepth"}});
constexpr auto kNulls = std::to_array<EnumName<Order::Nulls>>(
    {{Order::Nulls::Smallest, "smallest"}, {Order::Nulls::First, "first"}, {Order::Nulls::Last, "last"}});

/// One JSON object. Members that say nothing are left out.
class Object {
 public:
  template <class Fill>
  static void write(json::Writer& out, Fill fill) {
    out.beginObject();
    fill(Object(out));
    out.endObject();
  }

  json::Writer& member(std::string_view name) const {
    out_.key(name);
    return out_;
  }
  void text(std::string_view name, std::string_view value) const {
    if (!value.empty()) member(name).string(value);
  }
  template <size_t kSize, class Enum>
  void choice(std::string_view name, const Names<Enum, kSize>& choices, Enum value) const {
    text(name, nameIn(choices, value));
  }
  template <class Named>
  void nameOf(std::string_view name, const Named* named) const {
    if (named != nullptr) text(name, named->name);
  }
  void flag(std::string_view name, bool value) const {
    if (value) member(name).boolean(true);
  }
  template <class Part>
  void part(std::string_view name, const Part* value) const;
  template <class Items>
  void list(std::string_view name, const Items& items) const;

 private:
  explicit Object(json::Writer& out) : out_(out) {}

  json::Writer& out_;
};

void describe(const request::Query& query, Object object);
void describe(const request::RowData& data, Object object);

void describeComputed(const Filter& filter, Object object) {
  const request::ComputedTest& computed = *filter.computed;
  object.choice("test", kComputedTests, computed.test);
  object.nameOf("column", computed.column);
  if (computed.isInDocument) object.member("path").value(Value::ofList(computed.path));
  object.nameOf("otherColumn", computed.other);
  if (!filter.value.isNull()) object.member("value").value(filter.value.current());
  object.flag("ignoreCase", filter.ignoreCase);
}

void describe(const Filter& filter, Object object) {
  if (filter.kind == Filter::Kind::Computed) return describeComputed(filter, object);
  object.choice("test", kTests, filter.kind);
  if (filter.kind == Filter::Kind::Aggregate) {
    object.choice("kind", kAggregates, filter.aggregate->function);
    object.nameOf("column", filter.aggregate->column);
  }
  object.nameOf("relation", filter.relation);
  object.nameOf("column", filter.column);
  if (filter.column != nullptr && filter.kind != Filter::Kind::IsNull)
    object.member("value").value(filter.value.current());
  object.flag("ignoreCase", filter.ignoreCase);
  object.list("of", filter.children);
}

void describe(const Field& field, Object object) {
  const bool isCount = field.query != nullptr && field.query->grouping == &request::kCounting;
  isCount || field.kind == Field::Kind::Aggregate ? object.choice("kind", kAggregates, field.function)
                                                  : object.choice("kind", kFields, field.kind);
  object.text("name", field.name);
  object.nameOf("column", field.column);
  object.list("fields", field.fields);
  object.part("query", field.query);
}

void describe(const Order& term, Object object) {
  term.kind == Order::Kind::Aggregate ? object.choice("by", kAggregates, term.function)
                                      : object.choice("by", kSorts, term.kind);
  object.text("through", join(term.path, ".", [](const schema::Relation* relation) { return relation->name; }));
  object.nameOf("column", term.column);
  object.flag("descending", term.descending);
  if (term.nulls != Order::Nulls::Smallest) object.choice("nulls", kNulls, term.nulls);
}

void describe(const request::Branch& branch, Object object) {
  object.nameOf("model", branch.table);
  object.part("where", branch.where);
  object.list("order", branch.order);
  object.list("fields", branch.selection.fields);
  object.flag("bare", branch.selection.bare);
}

void describe(const request::Grouping& grouping, Object object) {
  object.text("by", join(grouping.by, ", ", [](request::Aggregate key) { return key.column->name; }));
  object.part("having", grouping.having);
  object.list("order", grouping.order);
  object.flag("reversed", grouping.isReversed);
  if (grouping.skip > 0) object.member("skip").integer(grouping.skip);
  if (grouping.take) object.member("take").integer(*grouping.take);
  object.list("fields", grouping.selection.fields);
}

void describe(const request::Query& query, Object object) {
  object.nameOf("relation", query.relation);
  if (query.branches.size() == 1) {
    describe(query.branches[0], object);
  } else {
    object.list("variants", query.branches);
  }
  object.part("cursor", query.cursor);
  if (!query.after.empty()) {
    std::vector<Value> values;
    for (const request::Operand& operand : query.after) values.push_back(operand.current());
    object.member("after").value(Value::ofList(values));
  }
  object.text("distinct", schema::namesOf(query.distinct));
  if (query.skip > 0) object.member("skip").integer(query.skip);
  if (query.take) object.member("take").integer(*query.take);
  object.flag("fromEnd", query.fromEnd);
  if (query.grouping != &request::kCounting) object.part("groups", query.grouping);
  object.flag("recursive", query.levels > 0);
  if (query.levels > 0 && query.levels < request::Query::kAllLevels) object.member("levels").integer(query.levels);
  object.text("wrapper", query.wrapper);
}

void describe(const request::Assignment& assignment, Object object) {
  object.nameOf("column", assignment.column);
  object.member(nameIn(kModes, assignment.mode)).value(assignment.value.current());
  object.flag("dropped", !write::takesValues(*assignment.column));
}

void describe(const request::Item& item, Object object) {
  object.part("where", item.where);
  object.part("data", item.data);
  if (item.details == nullptr) return;
  object.part("update", item.details->update);
  object.part("link", item.details->link);
  object.nameOf("variant", item.details->variant != nullptr ? item.details->variant->target : nullptr);
  object.list("whereByVariant", item.details->whereByVariant);
}

void describe(const request::Operation& operation, Object object) {
  object.choice("action", kActions, operation.action);
  json::Writer& out = object.member("items");
  out.beginArray();
  write::forEachItem(
      operation, [&](const request::Item& item) { Object::write(out, [&](Object inner) { describe(item, inner); }); });
  out.endArray();
  object.flag("mustMatch", operation.mustMatch);
  object.flag("mustBeNew", operation.mustBeNew);
  object.flag("skipDuplicates", operation.skipDuplicates);
}

void describe(const request::RelationChange& change, Object object) {
  object.nameOf("relation", change.relation);
  object.nameOf("model", change.relation->target);
  object.list("operations", change.operations);
}

void describe(const request::RowData& data, Object object) {
  object.list("columns", data.columns);
  object.list("relations", data.relations);
}

void describe(const request::ReplyPart& part, Object object) {
  object.text("name", part.name);
  object.choice("content", kContents, part.content);
}

void describe(const request::Read& read, Object object) {
  object.text("action", "read");
  describe(read.query, object);
  object.flag("mustFind", read.mustFind);
  object.list("reply", read.reply);
}

void describe(const request::Write& write, Object object) {
  object.nameOf("model", write.table);
  describe(write.operation, object);
  if (write.limit) object.member("limit").integer(*write.limit);
  object.list("fields", write.selection.fields);
  object.list("reply", write.reply);
}

void describe(const Strategy& strategy, Object object) {
  object.text("name", strategy.name);
  object.nameOf("model", strategy.table);
  object.nameOf("relation", strategy.relation);
  object.nameOf("column", strategy.column);
}

template <class Part>
void Object::part(std::string_view name, const Part* value) const {
  if (value != nullptr) write(member(name), [&](Object inner) { describe(*value, inner); });
}

template <class Items>
void Object::list(std::string_view name, const Items& items) const {
  if (items.empty()) return;
  member(name).beginArray();
  for (const auto& item : items) write(out_, [&](Object inner) { describe(item, inner); });
  out_.endArray();
}

}  // namespace

void writeRequest(const request::Request& request, std::span<const Strategy> strategies, json::Writer& out) {
  Object::write(out, [&](Object object) {
    std::visit([&](const auto& either) { describe(either, object); }, request);
    object.list("strategies", strategies);
  });
}

}  // namespace relate::explain
