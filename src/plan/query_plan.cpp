#include "plan/query_plan.h"

#include <algorithm>

#include "plan/joins.h"
#include "plan/reversed_ties.h"

namespace relate::plan {
namespace {

using request::Content;
using request::Field;
using request::Query;

Level& addLevel(const Context& context, QueryPlan& plan, const Query& query, SelectOptions options, bool repeats);

/// Turns the selection of one branch into steps, and gathers the columns and joins that they need.
struct ShapeBuilder {
  const Context& context;
  QueryPlan& plan;
  Select& select;
  JoinBudget& budget;
  Branch& branch;
  std::vector<Step>& steps;
  /// The record whose fields are added, and whether the read can come to it twice.
  const schema::Table& table;
  TableAlias alias;
  bool repeats;

  int fetch(Qualified output) const { return branch.fetch(output); }

  void fetchAll(std::span<const schema::Column* const> columns, Positions& positions) const {
    for (const schema::Column* column : columns) positions.push_back(fetch(alias[column]));
  }

  const Level& levelOf(const Field& field) const {
    const Query& query = *field.query;
    const bool keyHere = query.relation->link == schema::Link::KeyHere;
    Level& below = addLevel(context, plan, query, {}, repeats || keyHere);
    fetchAll(sourceColumns(query), below.sourceColumns);
    return below;
  }

  /// Completes the last step, and adds those of the joined record.
  void join(const request::Branch& related) const {
    const schema::Relation& relation = *related.relation;
    const bool keyHere = relation.link == schema::Link::KeyHere;
    select.joins.push_back({&relation, alias});
    const TableAlias joined{static_cast<int>(select.joins.size())};
    const size_t start = steps.size();
    steps.back().kind = Step::Kind::Joined;
    steps.back().column = fetch(joined[keyHere ? relation.key->parentColumns[0] : relation.key->columns[0]]);
    if (!related.selection.bare) steps.push_back({.kind = Step::Kind::BeginObject});
    ShapeBuilder{context, plan, select, budget, branch, steps, *related.table, joined, repeats || keyHere}.add(
        related.selection);
    if (!related.selection.bare) steps.push_back({.kind = Step::Kind::EndObject});
    steps[start - 1].extent = steps.size() - start;
  }

  void add(const Field& field, bool bare) const {
    Step& step = steps.emplace_back();
    if (!bare) step.name = field.name;
    if (field.kind == Field::Kind::Column || field.kind == Field::Kind::LinkColumn) {
      if (!bare && field.name.empty()) step.jsonKey = field.column->jsonKey;
      step.codec = field.column->codec;
      step.column = fetch((field.kind == Field::Kind::LinkColumn ? alias.joinRow() : alias)[field.column]);
    } else if (field.kind == Field::Kind::Aggregate) {
      const bool isCount = field.function == request::Aggregate::Function::Count;
      step.kind = isCount ? Step::Kind::Count : Step::Kind::Value;
      step.codec = isCount ? &values::integerCodec() : field.column->codec;
      step.column = select.groups.placeOf(field.aggregate());
    } else if (field.kind == Field::Kind::Resource) {
      step.kind = Step::Kind::Resource;
      step.table = &table;
    } else if (field.kind == Field::Kind::Object) {
      step.kind = Step::Kind::BeginObject;
      add({field.fields});
      steps.push_back({.kind = Step::Kind::EndObject});
    } else if (budget.admits(*field.query)) {
      join(field.query->branches[0]);
    } else {
      step.kind = field.query->grouping != nullptr ? Step::Kind::Summary : Step::Kind::Related;
      step.level = &levelOf(field);
    }
  }

  void add(const request::Selection& selection) const {
    for (const Field& field : selection.fields) {
      // A front end may imply a key that no result may show.
      if (selection.bare || field.column == nullptr || !field.column->concealed) add(field, selection.bare);
    }
  }
};

/// Whether two parents can lead to the same record.
bool hasSharedRecords(const Query& query) {
  return query.relation != nullptr && query.relation->link != schema::Link::KeyThere;
}

bool cachesRecords(const Select& select) {
  const Query& query = select.query;
  const auto isOfJoinRow = [](Qualified output) { return output.alias == kRow.joinRow(); };
  return query.branches.size() == 1 && hasSharedRecords(query) && query.relation->cache && query.relation->toMany &&
         std::ranges::none_of(select.branches[0].outputs, isOfJoinRow);
}

Level& addLevel(const Context& context, QueryPlan& plan, const Query& query, SelectOptions options, bool repeats) {
  options.hasVisibleParent = true;
  Level& level = *plan.levels.emplace_back(std::make_unique<Level>(context, query, options));
  const bool reuses = context.allows(Optimization::ReusedRecord);
  level.index = plan.levels.size() - 1;
  level.repeats = repeats && reuses;
  level.shapes.resize(query.grouping != nullptr ? 1 : query.branches.size());
  Select& select = level.select;
  JoinBudget budget(context, query);
  for (size_t i = 0; i < level.shapes.size(); ++i) {
    const request::Branch& branch = query.branches[i];
    Shape& shape = level.shapes[i];
    const request::Selection& selection = select.isGrouped() ? query.grouping->selection : branch.selection;
    shape.bare = selection.bare;
    shape.steps.reserve(selection.fields.size());
    const ShapeBuilder builder{context,
                               plan,
                               select,
                               budget,
                               select.branches[i],
                               shape.steps,
                               *branch.table,
                               kRow,
                               repeats || hasSharedRecords(query)};
    builder.add(selection);
    if (select.isGrouped()) break;
    if (query.levels > 0) builder.fetchAll(sourceColumns(query), level.nextSourceColumns);
    if (reuses && cachesRecords(select)) builder.fetchAll(branch.table->identity(), level.identityColumns);
    if (select.sortsAfterwards) level.rowidColumn = builder.fetch(kRow[branch.table->rowid]);
    select.planDistinct(context);
    planReversedTies(context, select);
  }
  return level;
}

}  // namespace

QueryPlan planQuery(const Context& context, const Query& query, SelectOptions options) {
  QueryPlan plan;
  addLevel(context, plan, query, options, false);
  return plan;
}

std::optional<QueryPlan> planReplyPart(const Context& context, const request::Read& read,
                                       const request::ReplyPart& part) {
  Query query = read.query;
  switch (part.content) {
    case Content::Record:
      if (!query.fromEnd && query.grouping == nullptr) query.take = std::min<int64_t>(query.take.value_or(1), 1);
      return planQuery(context, query, {});
    case Content::Records: {
      // One row more shows whether there is a next page.
      const bool peeks =
          query.take.value_or(INT64_MAX) < INT64_MAX && request::asksFor(read.reply, Content::NextCursor);
      if (peeks) ++*query.take;
      return planQuery(context, query, {.withSortValues = peeks});
    }
    case Content::TotalCount:
      return planQuery(context, {.at = query.at, .branches = query.branches, .grouping = &request::kCounting}, {});
    case Content::RowCount:
      query.grouping = &request::kCounting;
      return planQuery(context, query, {});
    default:
      return std::nullopt;
  }
}

QueryPlan planStream(const Context& context, const Query& query) {
  // Leaving out new rows is free with a plain rowid. Otherwise it takes a sort, so only a stream inside a write pays.
  const schema::Table& table = *query.branches[0].table;
  const bool excludes = table.rowid != nullptr ? !table.isVirtual : context.database.inWriteTransaction();
  return planQuery(context, query, {.excludesNewRows = excludes, .streams = true});
}

}  // namespace relate::plan
