#include "dialects/prisma/query.h"

#include <algorithm>

#include "dialects/common/filters.h"
#include "dialects/common/join_rows.h"
#include "dialects/common/keys.h"
#include "dialects/common/ordering.h"
#include "dialects/common/values.h"
#include "dialects/prisma/aggregation.h"

namespace relate::dialects::prisma {
namespace {

using schema::Relation;

/// Whether `member`, which is true, false or an object of arguments, asks for something.
bool isWanted(const Node& member) {
  if (!member.isObject() && !member.isBoolean()) failExpected(member, "true, false or an object");
  return member.isObject() || member.boolean();
}

Field countField(const Scope& scope, const Relation& relation, std::string_view name, const Node& at,
                 const Node* where) {
  const Query& query = relatedQuery(scope, relation, at, [&](const Scope& inner, Query& related, Branch& branch) {
    branch.where = whereOf(inner, where);
    related.grouping = &request::kCounting;
  });
  return {.kind = Field::Kind::Related, .name = name, .query = &query};
}

void addAllCounts(const Scope& scope, const Node& at, List<Field>& counts) {
  const auto& relations = scope.table().relations;
  const auto isCounted = [](const Relation* relation) {
    return relation->toMany && !relation->implied && relation->problem.empty();
  };
  const bool declaredOnly = std::any_of(relations.begin(), relations.end(), [&](const Relation* relation) {
    return relation->declared && isCounted(relation);
  });
  for (const Relation* relation : relations) {
    if (!isCounted(relation) || (declaredOnly && !relation->declared)) continue;
    counts.add(countField(scope, *relation, relation->name, at, nullptr));
  }
}

void addCount(const Scope& scope, const Node& member, List<Field>& counts) {
  const schema::Member* named = scope.resolve(member.key(), member);
  if (named == nullptr) return;
  if (named->relation == nullptr || !named->relation->toMany) {
    invalid(member, inQuotes(member.key()), " is no to-many relation of ", scope.table().name, ", so it has no count");
  }
  if (!isWanted(member)) return;
  const Node* where = member.isObject() ? Arguments(member, {"where"}).find("where") : nullptr;
  counts.add(countField(scope, *named->relation, member.key(), member, where));
}

[[gnu::noinline]] Field countsOf(const Scope& scope, const Node& node) {
  const Node* select = node.isObject() ? Arguments(node, {"select"}).optional("select") : nullptr;
  List<Field> counts(scope.arena(), select == nullptr ? 0 : select->size());
  if (select == nullptr) {
    addAllCounts(scope, node, counts);
  } else {
    for (const Node& member : expectObject(*select)) addCount(scope, member, counts);
  }
  return {.kind = Field::Kind::Object, .name = node.key(), .fields = counts.span()};
}

/// The number of levels that `recursive` asks of the relation under `key`.
[[gnu::noinline]] int64_t levelsOf(const Scope& scope, const Node& recursive, std::string_view key,
                                   const Branch& branch) {
  if (recursive.isBoolean() && !recursive.boolean()) return 0;
  if (!recursive.isBoolean() && (!recursive.isInteger() || recursive.integer() < 1)) {
    failExpected(recursive, "true or a number of levels from 1");
  }
  const Relation& relation = *scope.relation();
  if (relation.target != relation.source) {
    invalid(recursive, "only a relation from a table to itself can be recursive, and ", relation.name, " is none");
  }
  if (relation.link == schema::Link::Ancestors || relation.link == schema::Link::Descendants) {
    invalid(recursive, relation.name, " holds all levels already; use parent or children");
  }
  for (const Field& field : branch.selection.fields) {
    if (sameName(field.name, key)) invalid(recursive, inQuotes(key), " repeats by itself and cannot be included again");
  }
  return recursive.isBoolean() ? Query::kAllLevels : recursive.integer();
}

[[gnu::noinline]] Arguments relationArguments(const Relation& relation, const Node& object) {
  if (!relation.toMany) return {object, {"select", "include", "omit", "where", "recursive"}};
  return {object, {"select", "include", "omit", "where", "orderBy", "take", "skip", "cursor", "distinct", "recursive"}};
}

const Query& includedQuery(const Scope& scope, const Relation& relation, const Node& node) {
  return relatedQuery(scope, relation, node, [&](const Scope& inner, Query& query, Branch& branch) {
    if (!node.isObject()) {
      branch.selection = allColumns(inner);
      return;
    }
    const Arguments arguments = relationArguments(relation, node);
    readListing(inner, arguments, query, branch);
    branch.selection = selectionOf(inner, arguments);
    if (const Node* recursive = arguments.optional("recursive")) {
      query.levels = levelsOf(inner, *recursive, node.key(), branch);
    }
  });
}

/// Reads `member` if it is one of the names that are neither a column nor a relation.
[[gnu::noinline]] bool addSpecial(const Scope& scope, const Node& member, FieldList& fields) {
  if (member.key() == "_count") {
    if (isWanted(member)) fields.add(countsOf(scope, member));
  } else if (const auto function = aggregateNamed(member.key()); function && !scope.knows(member.key())) {
    if (!member.isBoolean() || member.boolean()) fields.add(aggregatesOfRelations(scope, *function, member));
  } else if (member.key() == kLinkKey) {
    requireJoinRow(scope.relation(), kLinkKey, member);
    if (expectBoolean(member)) fields.add(linkField(scope, kLinkKey));
  } else if (scope.isResource(member)) {
    expectBoolean(member);
  } else {
    return false;
  }
  return true;
}

void addMembers(const Scope& scope, const Node& object, bool takesColumns, FieldList& fields) {
  for (const Node& member : expectObject(object)) {
    if (addSpecial(scope, member, fields)) continue;
    const schema::Member* named = scope.resolve(member.key(), member);
    if (named == nullptr) continue;
    if (named->relation != nullptr) {
      if (isWanted(member)) fields.addRelated(member.key(), includedQuery(scope, *named->relation, member));
    } else if (!takesColumns) {
      invalid(member, named->column->name, " is a column, and include takes relations; use select");
    } else if (expectBoolean(member)) {
      fields.addColumn(*named->column);
    }
  }
}

void omitColumns(const Scope& scope, const Node& omit, FieldList& fields) {
  for (const Node& member : expectObject(omit)) {
    if (scope.resolve(member.key(), member) == nullptr) continue;
    const schema::Column& column = scope.column(member.key(), member);
    if (expectBoolean(member)) fields.removeColumn(column);
  }
}

void refuseOnPolymorphic(const Scope& scope, const Node& argument) {
  if (!scope.isPolymorphic()) return;
  refuse(Code::Unsupported, argument, scope.relation()->name, " leads to several tables, so it takes no ",
         argument.key());
}

std::span<const schema::Column* const> distinctColumns(const Scope& scope, const Node& distinct) {
  refuseOnPolymorphic(scope, distinct);
  List<const schema::Column*> columns(scope.arena());
  for (const Node& name : OneOrMany(distinct)) {
    const schema::Column* column = &scope.column(expectString(name), name);
    if (!schema::contains(columns.span(), column)) columns.add(column);
  }
  return columns.span();
}

}  // namespace

Selection selectionOf(const Scope& scope, const Arguments& arguments) {
  const Node* select = arguments.optional("select");
  const Node* include = arguments.optional("include");
  const Node* omit = arguments.optional("omit");
  if (const Node* other = include != nullptr ? include : omit; select != nullptr && other != nullptr) {
    invalid(*other, "select and ", other->key(), " cannot be used on the same level");
  }
  const Node* members = select != nullptr ? select : include;
  FieldList fields(scope,
                   (select == nullptr ? scope.table().columns.size() : 0) + (members == nullptr ? 0 : members->size()));
  if (select == nullptr) fields.addAllColumns();
  if (omit != nullptr) omitColumns(scope, *omit, fields);
  if (members != nullptr) addMembers(scope, *members, select != nullptr, fields);
  const Selection selection = fields.finish();
  if (const Node* cause = select != nullptr ? select : omit; cause != nullptr && selection.fields.empty()) {
    invalid(*cause, "this leaves no field to give");
  }
  return selection;
}

void readListing(const Scope& scope, const Arguments& arguments, Query& query, Branch& branch) {
  branch.where = whereOf(scope, arguments.find("where"));
  if (const Node* orderBy = arguments.optional("orderBy")) {
    OrderBuilder order(scope);
    for (const Node& terms : OneOrMany(*orderBy)) order.readObject(terms, "sort");
    branch.order = order.finish();
  }
  if (const Node* cursor = arguments.optional("cursor")) {
    refuseOnPolymorphic(scope, *cursor);
    query.cursor = &uniqueFilter(scope, *cursor);
  }
  if (const Node* distinct = arguments.optional("distinct")) query.distinct = distinctColumns(scope, *distinct);
  if (const Node* skip = arguments.optional("skip")) query.skip = countOf(scope, *skip);
  if (const Node* take = arguments.optional("take")) {
    const int64_t count = std::max(integerOf(scope, *take), -INT64_MAX);
    query.fromEnd = count < 0;
    query.take = std::abs(count);
  }
}

}  // namespace relate::dialects::prisma
