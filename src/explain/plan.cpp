#include "explain/plan.h"

#include <array>

#include "write/items.h"
#include "write/stamps.h"

namespace relate::explain {
namespace {

using request::Field;
using request::Filter;
using request::Order;

template <class... Names>
constexpr auto names(Names... each) {
  return std::array<std::string_view, sizeof...(each)>{each...};
}

// Each in the order of its enum.
constexpr auto kTests = names("and", "or", "not", "notTrue", "some", "isNull", "equal", "less", "lessOrEqual",
                              "greater", "greaterOrEqual", "in", "contains", "startsWith", "endsWith", "like");
constexpr auto kModes = names("set", "setIfNew", "reset", "add", "subtract", "multiply", "divide");
constexpr auto kActions = names("create", "connect", "connectOrCreate", "disconnect", "set", "update", "upsert",
                                "delete", "merge", "sync", "modifyLink");
constexpr auto kContents =
    names("record", "records", "rowCount", "true", "totalCount", "nextCursor", "key", "keys", "linkCount");
constexpr auto kFields = names("column", "linkColumn", "resource", "object", "related", "count");
constexpr auto kSorts = names("column", "linkColumn", "count", "treeDepth");
constexpr auto kNulls = names("smallest", "first", "last");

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
  void choice(std::string_view name, const std::array<std::string_view, kSize>& choices, Enum value) const {
    text(name, choices.at(static_cast<size_t>(value)));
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

void describe(const Filter& filter, Object object) {
  object.choice("test", kTests, filter.kind);
  object.nameOf("relation", filter.relation);
  object.nameOf("column", filter.column);
  if (filter.kind > Filter::Kind::IsNull) object.member("value").value(filter.value);
  object.flag("ignoreCase", filter.ignoreCase);
  object.list("of", filter.children);
}

void describe(const Field& field, Object object) {
  object.choice("kind", kFields, field.kind);
  object.text("name", field.name);
  object.nameOf("column", field.column);
  object.list("fields", field.fields);
  object.part("query", field.query);
}

void describe(const Order& term, Object object) {
  object.choice("by", kSorts, term.kind);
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

void describe(const request::Query& query, Object object) {
  object.nameOf("relation", query.relation);
  if (query.branches.size() == 1) {
    describe(query.branches[0], object);
  } else {
    object.list("variants", query.branches);
  }
  object.part("cursor", query.cursor);
  if (!query.after.empty()) object.member("after").value(Value::ofList(query.after));
  object.text("distinct", schema::namesOf(query.distinct));
  if (query.skip > 0) object.member("skip").integer(query.skip);
  if (query.take) object.member("take").integer(*query.take);
  object.flag("fromEnd", query.fromEnd);
  object.flag("recursive", query.levels > 0);
  if (query.levels > 0 && query.levels < request::Query::kAllLevels) object.member("levels").integer(query.levels);
  object.text("wrapper", query.wrapper);
}

void describe(const request::Assignment& assignment, Object object) {
  object.nameOf("column", assignment.column);
  object.member(kModes.at(static_cast<size_t>(assignment.mode))).value(assignment.value);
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
  object.nameOf("column", part.column);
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

void writePlan(const request::Read& read, json::Writer& out) {
  Object::write(out, [&](Object object) {
    object.text("action", "read");
    describe(read.query, object);
    object.flag("mustFind", read.mustFind);
    object.list("reply", read.reply);
  });
}

void writePlan(const request::Write& write, json::Writer& out) {
  Object::write(out, [&](Object object) {
    object.nameOf("model", write.table);
    describe(write.operation, object);
    object.list("fields", write.selection.fields);
    object.list("reply", write.reply);
  });
}

}  // namespace relate::explain
