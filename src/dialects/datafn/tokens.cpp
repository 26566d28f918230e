#include "dialects/datafn/tokens.h"

#include <algorithm>
#include <array>

#include "dialects/common/dotted.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/ordering.h"

namespace relate::dialects::datafn {
namespace {

using schema::Link;
using schema::Relation;
using Paths = std::span<const Path>;

constexpr std::string_view kColumns = "*";
constexpr std::string_view kJoinRows = "#";
constexpr std::string_view kColumnsAndLink = "*#";
constexpr std::string_view kAllLevels = "**";
constexpr std::array kWildcards{kColumns, kJoinRows, kColumnsAndLink, kAllLevels};

bool has(Paths paths, std::optional<std::string_view> text) {
  return std::any_of(paths.begin(), paths.end(), [&](const Path& path) { return path.text == text; });
}

/// The relation that is read for `relation`: on a tree, some tokens mean all levels of it.
const Relation& relationRead(const Relation& relation, const PathGroup& group) {
  if (!relation.inTree || sameName(group.name, relation.longName)) return relation;
  Link meant = relation.link;
  if (relation.link == Link::KeyHere && has(group.rest.span(), kColumns)) meant = Link::Ancestors;
  if (relation.link == Link::KeyThere && has(group.rest.span(), kAllLevels)) meant = Link::Descendants;
  if (meant == relation.link) return relation;
  const auto& relations = relation.source->relations;
  const auto found =
      std::find_if(relations.begin(), relations.end(), [&](const Relation* other) { return other->link == meant; });
  if (found == relations.end()) return relation;
  schema::requireFit(**found, group.at);
  return **found;
}

std::span<const Order> naturalOrder(const Scope& scope) {
  const Relation& relation = *scope.relation();
  if (relation.link == Link::Ancestors || relation.link == Link::Descendants) {
    return scope.arena().list({Order{.kind = Order::Kind::TreeDepth}});
  }
  for (const schema::Column* column : relation.metadata) {
    if (column->codec->holdsNumbers() && sameName(column->name, "order")) {
      return scope.arena().list({Order{.kind = Order::Kind::LinkColumn, .column = column}});
    }
  }
  return {};
}

/// The ids of the records: values, or objects for a composite key.
Selection ids(const Scope& scope, const Node& at) {
  const schema::Columns& key = scope.table().primaryKey;
  if (key.empty() || std::ranges::any_of(key, &schema::Column::concealed)) {
    refuse(Code::Unsupported, at, "the key of ", scope.table().name, key.empty() ? " is not declared" : " is hidden",
           "; select its fields");
  }
  List<Field> fields(scope.arena(), key.size());
  for (const schema::Column* column : key) fields.add({.column = column});
  return {fields.span(), key.size() == 1};
}

/// One end of a join row, under `name`.
Field endField(const Scope& scope, std::string_view name, const schema::ForeignKey& key) {
  if (key.columns.size() == 1) return {.kind = Field::Kind::LinkColumn, .name = name, .column = key.columns[0]};
  List<Field> parts(scope.arena(), key.columns.size());
  for (size_t i = 0; i < key.columns.size(); ++i) {
    parts.add({.kind = Field::Kind::LinkColumn, .name = key.parentColumns[i]->name, .column = key.columns[i]});
  }
  return {.kind = Field::Kind::Object, .name = name, .fields = parts.span()};
}

/// The join rows as they are stored, whichever direction they are read in.
[[gnu::noinline]] Selection joinRows(const Scope& scope, const Node& at) {
  const Relation& relation = *scope.relation();
  requireJoinRow(&relation, kJoinRows, at);
  const Relation& variant = *scope.variant();
  for (const schema::ForeignKey* key : {variant.key, variant.farKey}) {
    if (std::ranges::none_of(key->parentColumns, &schema::Column::concealed)) continue;
    refuse(Code::Unsupported, at, "the key of ", key->parent->name, " is hidden, and a join row would show it");
  }
  List<Field> fields(scope.arena(), 2 + relation.metadata.size());
  fields.add(endField(scope, "from", relation.inverse ? *variant.farKey : *variant.key));
  fields.add(endField(scope, "to", relation.inverse ? *variant.key : *variant.farKey));
  for (const schema::Column* column : relation.metadata)
    fields.add({.kind = Field::Kind::LinkColumn, .column = column});
  return {fields.span()};
}

Selection records(const Scope& scope, Paths select, Paths omit);

Selection relatedSelection(const Scope& scope, Paths select, Paths omit, const Node& at) {
  const auto expands = [](const Path& path) { return path.text && path.text != kJoinRows; };
  if (std::any_of(select.begin(), select.end(), expands)) return records(scope, select, omit);
  return has(select, kJoinRows) ? joinRows(scope, *select[0].at) : ids(scope, at);
}

void addRelation(const Scope& scope, const PathGroup& group, const PathGroup* omitted, FieldList& fields) {
  const Paths omit = omitted == nullptr ? Paths() : omitted->rest.span();
  const Query& query = relatedQuery(scope, relationRead(*group.member->relation, group), *group.at,
                                    [&](const Scope& inner, Query& /*query*/, Branch& branch) {
                                      branch.order = naturalOrder(inner);
                                      branch.selection = relatedSelection(inner, group.rest.span(), omit, *group.at);
                                    });
  if (!has(omit, std::nullopt)) fields.addRelated(group.name, query);
}

/// Checks a wildcard. Returns whether it asks for the metadata of the join row.
[[gnu::noinline]] bool wantsLink(const Scope& scope, const PathGroup& wildcard) {
  if (wildcard.name == kAllLevels && (scope.relation() == nullptr || scope.relation()->link != Link::Descendants)) {
    invalid(*wildcard.at, "\"**\" is for the children of a tree");
  }
  if (!wildcard.name.ends_with('#')) return false;
  requireJoinRow(scope.relation(), wildcard.name, *wildcard.at);
  return true;
}

Selection records(const Scope& scope, Paths select, Paths omit) {
  const std::span<const PathGroup> groups = groupPaths(scope, select, kWildcards);
  const std::span<const PathGroup> omitted = groupPaths(scope, omit, {});
  const schema::Table& table = scope.table();
  const bool allColumns = has(select, kColumns) || has(select, kColumnsAndLink) || has(select, kAllLevels);
  FieldList fields(scope, groups.size() + (allColumns ? table.columns.size() : table.primaryKey.size()));
  if (allColumns) fields.addAllColumns();
  for (const schema::Column* column : table.primaryKey) fields.addColumn(*column);
  bool withLink = false;
  for (const PathGroup& group : groups) {
    if (group.member == nullptr) {
      withLink = wantsLink(scope, group) || withLink;
    } else if (group.member->column != nullptr) {
      fields.addColumn(*group.member->column);
    } else {
      addRelation(scope, group, findGroup(omitted, group.member), fields);
    }
  }
  for (const PathGroup& group : omitted) {
    const schema::Column* column = group.member->column;
    if (column != nullptr && !schema::contains(table.primaryKey, column)) fields.removeColumn(*column);
  }
  if (withLink) fields.add(linkField(scope, "$relation_metadata"));
  return fields.finish();
}

Paths pathsOf(const Scope& scope, const Node& tokens) {
  List<Path> paths(scope.arena(), expectArray(tokens).size());
  for (const Node& token : tokens) paths.add({expectString(token), &token});
  return paths.span();
}

}  // namespace

Selection selectionOf(const Scope& scope, const Node* select, const Node* omit) {
  const Path everything{kColumns, omit};
  return records(scope, select == nullptr ? Paths(&everything, 1) : pathsOf(scope, *select),
                 omit == nullptr ? Paths() : pathsOf(scope, *omit));
}

}  // namespace relate::dialects::datafn
