#include "model/vocabulary.h"

#include <array>

namespace relate::model {
namespace {

constexpr unsigned kNested = kToOne | kToMany;

const std::array<std::vector<Operator>, 5> kOperators = {{
    {
        {Verb::Create, "create", kRoot | kNested | kInCreate},
        {Verb::CreateMany, "createMany", kRoot | kToMany | kInCreate},
        {Verb::Connect, "connect", kNested | kInCreate},
        {Verb::ConnectOrCreate, "connectOrCreate", kNested | kInCreate},
        {Verb::Disconnect, "disconnect", kNested},
        {Verb::Set, "set", kToMany | kInCreate},
        {Verb::Sync, "sync", kToMany | kInCreate},
        {Verb::Update, "update", kRoot | kNested},
        {Verb::UpdateMany, "updateMany", kRoot | kToMany},
        {Verb::Upsert, "upsert", kRoot | kNested},
        {Verb::Delete, "delete", kRoot | kNested},
        {Verb::DeleteMany, "deleteMany", kRoot | kToMany},
        {Verb::FindUnique, "findUnique", kRoot},
        {Verb::FindFirst, "findFirst", kRoot},
        {Verb::FindMany, "findMany", kRoot},
        {Verb::Count, "count", kRoot},
    },
    {
        {Verb::Create, "create", kRoot | kNested | kInCreate},
        {Verb::Update, "update", kRoot | kNested},
        {Verb::Delete, "delete", kNested},
        {Verb::Connect, "connect", kNested | kInCreate},
        {Verb::Disconnect, "disconnect", kNested},
        {Verb::Set, "set", kNested | kInCreate},
        {Verb::CreateMany, "createMany", kRoot},
        {Verb::UpdateMany, "updateMany", kRoot},
    },
    {
        {Verb::Sync, "$replace", kToMany},
        {Verb::Remove, "$remove", kToMany},
        {Verb::Update, "$update", kToMany},
        {Verb::Merge, "$upsert", kToMany},
        {Verb::Insert, "$insert", kToMany | kInCreate},
        {Verb::Create, "insertOne", kRoot},
        {Verb::CreateMany, "insertMany", kRoot},
        {Verb::Update, "updateOne", kRoot},
        {Verb::UpdateEach, "bulkUpdate", kRoot},
        {Verb::Replace, "replaceOne", kRoot},
    },
    {
        {Verb::Connect, "relate", kNested | kInCreate},
        {Verb::Disconnect, "unrelate", kNested},
        {Verb::ModifyLink, "modifyRelation", kToMany},
        {Verb::Update, "relate", kRoot},
        {Verb::Create, "insert", kRoot},
        {Verb::Merge, "merge", kRoot},
        {Verb::Replace, "replace", kRoot},
        {Verb::Delete, "delete", kRoot},
        {Verb::FindMany, "query", kRoot},
    },
    {
        {Verb::Create, "_create", kNested | kInCreate},
        {Verb::Connect, "_connect", kNested | kInCreate},
        {Verb::Disconnect, "_disconnect", kToOne},
        {Verb::DisconnectMany, "_disconnect", kToMany},
        {Verb::Update, "_update", kToOne},
        {Verb::UpdateMany, "_update", kToMany},
        {Verb::DeleteMany, "_delete", kNested},
        {Verb::Create, "createOne", kRoot},
        {Verb::CreateMany, "createMany", kRoot},
        {Verb::Update, "updateOne", kRoot},
        {Verb::UpdateMany, "updateMany", kRoot},
        {Verb::Delete, "deleteOne", kRoot},
        {Verb::DeleteMany, "deleteMany", kRoot},
        {Verb::FindUnique, "readOne", kRoot},
        {Verb::FindFirst, "readFirst", kRoot},
        {Verb::FindMany, "readMany", kRoot},
    },
}};

struct TestWords {
  Test test;
  /// By Dialect. Atscript has no filters.
  std::array<const char*, 5> words;
};

const std::vector<TestWords> kTests = {
    {Test::Equals, {"equals", "$eq", nullptr, "$eq", "_eq"}},
    {Test::Differs, {"not", "$ne", nullptr, "$ne", "_neq"}},
    {Test::Less, {"lt", "$lt", nullptr, "$lt", "_lt"}},
    {Test::LessOrEqual, {"lte", "$lte", nullptr, "$lte", "_lte"}},
    {Test::Greater, {"gt", "$gt", nullptr, "$gt", "_gt"}},
    {Test::GreaterOrEqual, {"gte", "$gte", nullptr, "$gte", "_gte"}},
    {Test::In, {"in", "$in", nullptr, "$in", "_in"}},
    {Test::NotIn, {"notIn", "$nin", nullptr, "$nin", "_nin"}},
    {Test::Between, {nullptr, nullptr, nullptr, "$between", "_between"}},
    {Test::NotBetween, {nullptr, nullptr, nullptr, "$not_between", "_nbetween"}},
    {Test::IsNull, {"equals", "$null", nullptr, "$is_null", "_null"}},
    {Test::NotNull, {"not", "$notNull", nullptr, "$is_not_null", nullptr}},
    {Test::Contains, {nullptr, "$contains", nullptr, "$contains", "_contains"}},
    {Test::StartsWith, {nullptr, "$startsWith", nullptr, "$startsWith", "_starts_with"}},
    {Test::EndsWith, {nullptr, "$endsWith", nullptr, "$endsWith", "_ends_with"}},
    {Test::Lacks, {nullptr, "$notContains", nullptr, nullptr, "_ncontains"}},
    {Test::ContainsAnyCase, {"contains"}},
    {Test::StartsWithAnyCase, {"startsWith"}},
    {Test::EndsWithAnyCase, {"endsWith"}},
    {Test::ContainsFolded, {nullptr, "$icontains", nullptr, nullptr, "_icontains"}},
    {Test::LikeAnyCase, {nullptr, "$ilike", nullptr, "$ilike", nullptr}},
    {Test::And, {"AND", "$and", nullptr, "$and", "_and"}},
    {Test::Or, {"OR", "$or", nullptr, "$or", "_or"}},
    {Test::Not, {"NOT", "$not", nullptr, nullptr, "_not"}},
    {Test::Some, {"some", "", nullptr, "$any", "_some"}},
    {Test::Every, {"every", nullptr, nullptr, "$all", "_every"}},
    {Test::None, {"none", nullptr, nullptr, "$none", "_none"}},
};

}  // namespace

std::vector<Operator> operators(Dialect dialect, unsigned places) {
  std::vector<Operator> found = kOperators.at(static_cast<size_t>(dialect));
  std::erase_if(found, [&](const Operator& candidate) { return (candidate.places & places) != places; });
  return found;
}

const char* testWord(Dialect dialect, Test test) {
  for (const TestWords& entry : kTests) {
    if (entry.test == test) return entry.words.at(static_cast<size_t>(dialect));
  }
  return nullptr;
}

std::string dialectName(Dialect dialect) {
  constexpr std::array kNames = {"prisma", "datrix", "atscript", "datafn", "monospace"};
  return kNames.at(static_cast<size_t>(dialect));
}

}  // namespace relate::model
