#include "read/level.h"

#include <algorithm>

#include "read/joins.h"
#include "read/key_order.h"

namespace relate::read {
namespace {

using request::Field;

/// Turns the selection of one branch into steps, and gathers the columns and joins that they need.
struct ShapeBuilder {
  Context& context;
  Level& level;
  JoinBudget& budget;
  sql::Outputs& outputs;
  std::vector<Step>& steps;
  /// The record whose fields are added, and whether the read can come to it twice.
  const schema::Table& table;
  sql::Alias alias;
  bool repeats;

  int fetch(sql::Qualified output) const {
    const auto* known = std::ranges::find(outputs, output);
    if (known != outputs.end()) return static_cast<int>(known - outputs.begin());
    outputs.push_back(output);
    return static_cast<int>(outputs.size() - 1);
  }

  void fetchAll(std::span<const schema::Column* const> columns, Places& places) const {
    for (const schema::Column* column : columns) places.push_back(fetch(alias[column]));
  }

  std::unique_ptr<Level> levelOf(const Field& field) const {
    const request::Query& query = *field.query;
    const bool keyHere = query.relation->link == schema::Link::KeyHere;
    const sql::SelectOptions options{.take = query.take, .counts = field.kind == Field::Kind::Count};
    auto below = std::make_unique<Level>(context, query, options, repeats || keyHere);
    fetchAll(sql::sourceColumns(query), below->sourceColumns);
    below->source.resize(below->sourceColumns.size());
    return below;
  }

  /// Completes the last step, and adds those of the joined record.
  void join(const request::Branch& branch) const {
    const schema::Relation& relation = *branch.relation;
    const bool keyHere = relation.link == schema::Link::KeyHere;
    level.joins.push_back({&relation, alias});
    const sql::Alias joined{static_cast<int>(level.joins.size())};
    const size_t start = steps.size();
    steps.back().kind = Step::Kind::Joined;
    steps.back().column = fetch(joined[keyHere ? relation.key->parentColumns[0] : relation.key->columns[0]]);
    if (!branch.selection.bare) steps.push_back({.kind = Step::Kind::BeginObject});
    ShapeBuilder{context, level, budget, outputs, steps, *branch.table, joined, repeats || keyHere}.add(
        branch.selection);
    if (!branch.selection.bare) steps.push_back({.kind = Step::Kind::EndObject});
    steps[start - 1].extent = steps.size() - start;
  }

  void add(const Field& field, bool bare) const {
    Step& step = steps.emplace_back();
    if (!bare) step.name = field.name;
    if (field.kind == Field::Kind::Column || field.kind == Field::Kind::LinkColumn) {
      if (!bare && field.name.empty()) step.jsonKey = field.column->jsonKey;
      step.type = field.column->type;
      step.column = fetch((field.kind == Field::Kind::LinkColumn ? alias.joinRow() : alias)[field.column]);
    } else if (field.kind == Field::Kind::Resource) {
      step.kind = Step::Kind::Resource;
      step.table = &table;
    } else if (field.kind == Field::Kind::Object) {
      step.kind = Step::Kind::BeginObject;
      add({field.fields});
      steps.push_back({.kind = Step::Kind::EndObject});
    } else if (field.kind == Field::Kind::Related && budget.admits(*field.query)) {
      join(field.query->branches[0]);
    } else {
      step.kind = field.kind == Field::Kind::Count ? Step::Kind::Count : Step::Kind::Related;
      step.level = levelOf(field);
    }
  }

  void add(const request::Selection& selection) const {
    for (const Field& field : selection.fields) add(field, selection.bare);
  }
};

bool hasSharedRecords(const request::Query& query) {
  return query.relation != nullptr && query.relation->link != schema::Link::KeyThere;
}

bool cachesRecords(const Level& level) {
  const request::Query& query = level.query;
  const auto isOfJoinRow = [](sql::Qualified output) { return output.alias == sql::kRow.joinRow(); };
  return query.branches.size() == 1 && hasSharedRecords(query) && query.relation->cache && query.relation->toMany &&
         std::ranges::none_of(level.outputs[0], isOfJoinRow);
}

}  // namespace

Level::Level(Context& context, const request::Query& toRun, sql::SelectOptions options, bool mayRepeat)
    : query(toRun), repeats(mayRepeat), outputs(query.branches.size()), shapes(options.counts ? 0 : outputs.size()) {
  std::ranges::copy(options.outputs, outputs.begin());
  JoinBudget budget(context.database, query);
  for (size_t i = 0; i < shapes.size(); ++i) {
    const request::Branch& branch = query.branches[i];
    shapes[i].bare = branch.selection.bare;
    shapes[i].steps.reserve(branch.selection.fields.size());
    const ShapeBuilder builder{context,         *this,         budget,    outputs[i],
                               shapes[i].steps, *branch.table, sql::kRow, repeats || hasSharedRecords(query)};
    builder.add(branch.selection);
    if (query.levels > 0) builder.fetchAll(sql::sourceColumns(query), nextSourceColumns);
    if (cachesRecords(*this)) builder.fetchAll(branch.table->identity(), identityColumns);
    if (KeyOrder::suits(query)) sortColumn = builder.fetch(sql::kRow[branch.table->rowid]);
  }
  options.unordered = sortColumn.has_value();
  options.outputs = outputs;
  options.joins = joins;
  scan.emplace(context, query, options);
}

}  // namespace relate::read
