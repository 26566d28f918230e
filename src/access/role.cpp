#include "access/role.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "access/generated_keys.h"
#include "access/junctions.h"
#include "access/proposals.h"
#include "base/text.h"
#include "schema/links.h"

namespace relate {
namespace {

using request::Claim;
using request::Filter;

/// Junctions can be the ends of junctions, even in a loop.
constexpr int kDeepestJunctions = 4;

const Filter* noRow() {
  static const Filter kNever{.kind = Filter::Kind::Or};
  return &kNever;
}

/// `rule` as an `Access` gives it.
const Filter* rowsOf(const request::Rule& rule) {
  if (!rule.isGranted()) return noRow();
  return rule.where->kind == Filter::Kind::And && rule.where->children.empty() ? nullptr : rule.where;
}

bool hasType(const json::Node& value, Claim::Type type) {
  if (type == Claim::Type::String) return value.isString();
  return type == Claim::Type::Number ? value.isNumber() : value.isBoolean();
}

void requireClaim(const Claim& claim, const json::Node* claims) {
  const json::Node* value = claims == nullptr ? nullptr : claims->find(claim.name);
  if (value == nullptr) json::fail(Code::Forbidden, concat("the role needs the claim ", inQuotes(claim.name)), claims);
  bool fits = claim.isList ? value->isArray() : hasType(*value, claim.type);
  for (const json::Node& item : *value) fits = fits && hasType(item, claim.type);
  if (fits) return;
  const std::string_view type =
      claim.type == Claim::Type::String ? "string" : (claim.type == Claim::Type::Number ? "number" : "boolean");
  json::fail(Code::Forbidden,
             concat("the claim must be a ", claim.isList ? "list of " : "", type, claim.isList ? "s" : ""), value);
}

Value valueOfClaim(const request::ClaimSlot& slot, const json::Node& node, Arena& arena) {
  if (node.isArray()) {
    List<Value> items(arena, node.size());
    for (const json::Node& item : node) items.add(valueOfClaim(slot, item, arena));
    return Value::ofList(items.span());
  }
  const values::Parsed value = slot.parse(*slot.codec, node, arena);
  if (!value) json::fail(Code::Forbidden, concat("the claim must be ", slot.codec->expected()), &node);
  return *value;
}

/// Whether `key` says no more than the role can read of the rows that it points to.
bool showsNothingHidden(const request::RoleRules& role, const schema::ForeignKey& key) {
  const auto parent = std::ranges::find(role.models, key.parent, &request::ModelRules::table);
  return parent != role.models.end() && std::ranges::all_of(key.parentColumns, [&](const schema::Column* column) {
           return schema::contains(parent->read.columns, column);
         });
}

/// Also adds the keys of a junction to `creatable`.
schema::Visibility visibilityOf(const request::RoleRules& role, const request::ModelRules& rules,
                                schema::Columns& creatable) {
  schema::Visibility visible{rules.table, rules.read.isGranted(), rules.read.columns, rules.update.columns};
  for (const JunctionEnd& end : junctionEnds(*rules.table)) {
    const auto isShown = [&](const schema::ForeignKey* key) { return showsNothingHidden(role, *key); };
    const bool isRead =
        visible.isReadable && (end.isDeclared || rules.read.columns.empty()) && std::ranges::any_of(end.keys, isShown);
    for (const schema::Column* column : schema::pointerColumns(*end.keys[0])) {
      if (isRead) visible.readable.push_back(column);
      if (rules.create.isGranted()) creatable.push_back(column);
    }
  }
  visible.writable.insert(visible.writable.end(), creatable.begin(), creatable.end());
  for (const request::Rule* rule : {&rules.create, &rules.update}) {
    // A request that sends one is told that it is preset.
    for (const request::Preset& preset : rule->presets) visible.writable.push_back(preset.column);
  }
  return visible;
}

}  // namespace

Role::Role(std::shared_ptr<schema::Catalog> catalog, const Parse& parse)
    : catalog_(std::move(catalog)), rules_(parse(*catalog_, arena_)) {
  for (const request::ModelRules& rules : rules_.models)
    models_[rules.table] = {.rules = &rules, .creatable = rules.create.columns};
  std::vector<schema::Visibility> visible;
  for (const request::ModelRules& rules : rules_.models) {
    Model& model = models_[rules.table];
    addFilters(model);
    visible.push_back(visibilityOf(rules_, rules, model.creatable));
    requireNoGeneratedKey(*catalog_, *rules.table, model.creatable, rules.create.at);
    requireNoGeneratedKey(*catalog_, *rules.table, rules.update.columns, rules.update.at);
  }
  catalog_->restrict(visible);
}

void Role::addFilters(Model& model) {
  const request::ModelRules& rules = *model.rules;
  model.linked = rowsOf(rules.read);
  model.readable = withVisibleEnds(*rules.table, 0);
  model.updatable = both(model.readable, rowsOf(rules.update));
  model.deletable = both(model.readable, rowsOf(rules.remove));
  if (rules.create.isGranted()) model.createCheck = &forProposedRow(*rules.create.check, arena_, rules.create.at);
  if (rules.update.isGranted()) model.updateCheck = &forProposedRow(*rules.update.check, arena_, rules.update.at);
}

/// The rows of `table` that its own rule allows, and that link no hidden row. Keys alone do not make a table a junction
/// to a model that the role does not have.
const Filter* Role::withVisibleEnds(const schema::Table& table, int depth) {
  if (!reads(table)) return noRow();
  const Filter* visible = rowsOf(find(table)->rules->read);
  if (depth == kDeepestJunctions) return visible;
  for (const JunctionEnd& end : junctionEnds(table)) {
    if (!end.isDeclared && !reads(*end.keys[0]->parent)) continue;
    List<Filter> ways(arena_);
    bool hidesAny = false;
    for (const schema::ForeignKey* key : end.keys) {
      const Filter* parents = withVisibleEnds(*key->parent, depth + 1);
      hidesAny = hidesAny || parents != nullptr;
      ways.add(parentMatches(*key, parents));
    }
    for (const schema::Column* column : end.keys[0]->columns) {
      if (column->clearable()) ways.add({.kind = Filter::Kind::IsNull, .column = column});
    }
    if (hidesAny) visible = both(visible, arena_.make(Filter{.kind = Filter::Kind::Or, .children = ways.span()}));
  }
  return visible;
}

const Filter* Role::both(const Filter* first, const Filter* second) {
  if (first == nullptr || second == noRow()) return second;
  if (second == nullptr || first == noRow()) return first;
  return arena_.make(Filter{.children = arena_.list({*first, *second})});
}

Filter Role::parentMatches(const schema::ForeignKey& key, const Filter* where) const {
  const schema::Relation& toParent = toParents_.emplace_back(
      schema::Relation{.name = key.parent->name, .source = key.child, .target = key.parent, .key = &key});
  return {.kind = Filter::Kind::Some, .relation = &toParent, .children = {where, where == nullptr ? 0U : 1U}};
}

const Filter& Role::pointsToVisible(const schema::ForeignKey& key) const {
  if (const auto known = pointers_.find(&key); known != pointers_.end()) return known->second;
  return pointers_.emplace(&key, parentMatches(key, filter(*key.parent, Verb::Read))).first->second;
}

const Role::Model* Role::find(const schema::Table& table) const {
  const auto found = models_.find(&table);
  return found == models_.end() ? nullptr : &found->second;
}

bool Role::reads(const schema::Table& table) const {
  const Model* model = find(table);
  return model != nullptr && model->rules->read.isGranted();
}

const Filter* Role::filter(const schema::Table& table, Verb verb) const {
  const Model* model = find(table);
  if (model == nullptr) return noRow();
  if (verb == Verb::Read) return model->readable;
  return verb == Verb::Update ? model->updatable : model->deletable;
}

const Filter* Role::linkFilter(const schema::Table& joinTable) const {
  const Model* model = find(joinTable);
  return model == nullptr ? noRow() : model->linked;
}

void Role::begin(const json::Node* claims, Arena& arena) {
  for (const Claim& claim : rules_.claims) requireClaim(claim, claims);
  for (const request::ClaimSlot& slot : rules_.slots) {
    const Value value = valueOfClaim(slot, *claims->find(slot.claim.name), arena);
    if (value.type() != slot.place->type()) ++generation_;
    *slot.place = value;
  }
  resetCounts();
}

void Role::failRowsRead() const {
  throw Error(Code::LimitExceeded, limitProblem("the call reads too many rows", "max_rows_read", limits().maxRowsRead));
}

void Role::countWritten(int64_t rows, const json::Node* at) const {
  if ((rowsWritten_ += rows) <= limits().maxRowsWritten) return;
  json::fail(Code::LimitExceeded,
             limitProblem("the call writes too many rows", "max_rows_written", limits().maxRowsWritten), at);
}

}  // namespace relate
