#include "model/spell.h"

#include <array>

#include "model/reader.h"
#include "model/vocabulary.h"

namespace relate::model {
namespace {

Json wholeRequest(Speller& speller, const Call& call, const Request& request) {
  Members members = {{call.dialect == Dialect::Datafn ? "resource" : "model", jsonString(request.table->name)},
                     {"operation", jsonString(request.step.word)}};
  append(members, speller.arguments(request));
  return jsonObject(members);
}

/// The function, and its arguments as SQL literals.
std::pair<std::string, std::vector<Value>> invocation(Speller& speller, const Call& call) {
  const Request& first = call.requests[0];
  const char* function = isRead(first.step.verb) ? "nested_read" : "nested_write";
  const auto whole = [&](const Request& request) { return wholeRequest(speller, call, request); };
  switch (call.form) {
    case Form::Split:
      return {function, {first.table->name, first.step.word, jsonObject(speller.arguments(first))}};
    case Form::Batch:
      return {function, {jsonArray(each(call.requests, whole))}};
    case Form::Stream:
      return {"nested_rows", {first.table->name, jsonObject(speller.arguments(first))}};
    case Form::Function: {
      const Cells& key = first.step.items[0].key;
      return {first.step.word == "modifyRelation" ? "modify_relation" : first.step.word,
              {first.table->name, key.size() == 1 ? key[0].value : idOf(key), speller.arguments(first).back().second}};
    }
    default:
      return {function, {whole(first)}};
  }
}

}  // namespace

Members Speller::members(const Data& data) {
  Members members;
  for (const Assignment& assignment : data.columns) {
    const auto [name, value] = membersOf({assignment.cell})[0];
    members.emplace_back(name, assignment.arithmetic.empty() ? value : wrap(assignment.arithmetic, value));
  }
  for (const Nested& nested : data.relations) members.emplace_back(nested.relation->name, operations(nested, data));
  append(members, data.mistakes);
  return members;
}

Json Speller::oneOrMany(const std::vector<Json>& items) {
  return items.size() == 1 && random_.percent(50) ? items[0] : jsonArray(items);
}

Json Speller::columnCondition(const Filter& filter) {
  const auto values = each(filter.values, [&](const Value& value) { return jsonOf(value, filter.column->type); });
  const char* word = testWord(dialect_, filter.test);
  if (filter.test >= Test::In && filter.test <= Test::NotBetween) return wrap(word, jsonArray(values));
  if (values.empty()) return wrap(word, dialect_ == Dialect::Prisma ? "null" : "true");
  return filter.test == Test::Equals && random_.percent(50) ? values[0] : wrap(word, values[0]);
}

Json Speller::relationCondition(const Filter& filter) {
  Json inner = this->filter(filter.parts[0]);
  if (filter.relation->toMany() && dialect_ != Dialect::Datrix) return wrap(testWord(dialect_, filter.test), inner);
  if (filter.test == Test::None) return wrap("isNot", inner);
  return dialect_ == Dialect::Prisma && random_.percent(50) ? wrap("is", inner) : inner;
}

Json Speller::filter(const Filter& filter) {
  if (filter.empty()) return "{}";
  if (filter.column != nullptr) return wrap(filter.column->name, columnCondition(filter));
  if (filter.relation != nullptr) return wrap(filter.relation->name, relationCondition(filter));
  const auto parts = each(filter.parts, [&](const Filter& part) { return this->filter(part); });
  return wrap(testWord(dialect_, filter.test), filter.test == Test::Not ? parts[0] : jsonArray(parts));
}

std::string spell(Random& random, const Call& call) {
  constexpr std::array kSpellers = {prismaSpeller, datrixSpeller, atscriptSpeller, datafnSpeller, monospaceSpeller};
  auto [function, arguments] = invocation(*kSpellers.at(static_cast<size_t>(call.dialect))(random), call);
  Members options = {{"dialect", jsonString(dialectName(call.dialect))}, {"now", std::to_string(call.now)}};
  if (!isNull(call.actor)) options.emplace_back("actor", jsonOf(call.actor, Type::Text));
  append(options, call.options);
  arguments.emplace_back(jsonObject(options));
  const std::string list = '(' + join(each(arguments, sqlLiteral), ", ") + ");";
  if (call.form == Form::Statement) return "INSERT INTO nested_writes(request, options) VALUES " + list;
  return (call.form == Form::Stream ? "SELECT json_group_array(json(value)) FROM " : "SELECT ") + function + list;
}

}  // namespace relate::model
