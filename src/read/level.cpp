#include "read/level.h"

#include <algorithm>

#include "json/writer.h"

namespace relate::read {
namespace {

using request::Field;

/// Turns the selection of one branch into steps, and gathers the columns that they need.
struct ShapeBuilder {
  Context& context;
  Arena& keys;
  bool repeats;
  std::vector<sql::Output>& outputs;
  Shape& shape;

  int fetch(sql::Output output) const {
    const auto known = std::ranges::find(outputs, output);
    if (known != outputs.end()) return static_cast<int>(known - outputs.begin());
    outputs.push_back(output);
    return static_cast<int>(outputs.size() - 1);
  }

  std::vector<int> fetchAll(std::span<const schema::Column* const> columns) const {
    std::vector<int> places;
    places.reserve(columns.size());
    for (const schema::Column* column : columns) places.push_back(fetch({column}));
    return places;
  }

  std::string_view keyOf(const Field& field) const {
    if (field.name.empty() && field.column != nullptr) return field.column->jsonKey;
    json::Writer key;
    key.key(field.name);
    return keys.copy(key.written(0));
  }

  std::unique_ptr<Level> levelOf(const Field& field) const {
    const request::Query& query = *field.query;
    const bool keyHere = query.relation->link == schema::Link::KeyHere;
    const sql::SelectOptions options{.take = query.take, .counts = field.kind == Field::Kind::Count};
    auto level = std::make_unique<Level>(context, keys, query, options, repeats || keyHere);
    level->sourceColumns = fetchAll(sql::sourceColumns(query));
    level->source.resize(level->sourceColumns.size());
    return level;
  }

  void add(std::span<const Field> fields, bool bare) const {
    for (const Field& field : fields) {
      Step& step = shape.steps.emplace_back();
      if (!bare) step.key = keyOf(field);
      if (field.kind == Field::Kind::Column || field.kind == Field::Kind::LinkColumn) {
        step.type = field.column->type;
        step.column = fetch({field.column, field.kind == Field::Kind::LinkColumn});
      } else if (field.kind == Field::Kind::Resource) {
        step.kind = Step::Kind::Resource;
      } else if (field.kind == Field::Kind::Object) {
        step.kind = Step::Kind::BeginObject;
        add(field.fields, false);
        shape.steps.push_back({.kind = Step::Kind::EndObject});
      } else {
        step.kind = field.kind == Field::Kind::Count ? Step::Kind::Count : Step::Kind::Related;
        step.level = levelOf(field);
      }
    }
  }
};

bool hasSharedRecords(const request::Query& query) {
  return query.relation != nullptr && query.relation->link != schema::Link::KeyThere;
}

}  // namespace

Level::Level(Context& context, Arena& keys, const request::Query& toRun, sql::SelectOptions options, bool mayRepeat)
    : query(toRun), repeats(mayRepeat), outputs(options.outputs.begin(), options.outputs.end()) {
  outputs.resize(query.branches.size());
  if (!options.counts) shapes.resize(query.branches.size());
  for (size_t i = 0; i < shapes.size(); ++i) {
    const request::Branch& branch = query.branches[i];
    shapes[i].branch = &branch;
    shapes[i].steps.reserve(branch.selection.fields.size());
    outputs[i].reserve(branch.selection.fields.size());
    const ShapeBuilder builder{context, keys, repeats || hasSharedRecords(query), outputs[i], shapes[i]};
    builder.add(branch.selection.fields, branch.selection.bare);
    if (query.levels > 0) nextSourceColumns = builder.fetchAll(sql::sourceColumns(query));
    const bool isCached = shapes.size() == 1 && hasSharedRecords(query) && query.relation->cache;
    if (isCached && query.relation->toMany && std::ranges::none_of(outputs[i], &sql::Output::ofJoinRow)) {
      identityColumns = builder.fetchAll(branch.table->identity());
    }
  }
  options.outputs = outputs;
  scan.emplace(context, query, options);
}

}  // namespace relate::read
