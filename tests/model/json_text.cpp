#include "model/json_text.h"

#include <rapidjson/document.h>

#include <cstddef>
#include <string_view>

namespace relate::model {

std::string join(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) text += (&part == parts.data() ? "" : separator) + part;
  return text;
}

Json jsonString(const std::string& text) {
  Json json = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') json += '\\';
    json += letter;
  }
  return json + '"';
}

Json jsonArray(const std::vector<Json>& items) { return '[' + join(items) + ']'; }

Json jsonObject(const Members& members) {
  return '{' + join(each(members, [](const auto& member) { return jsonString(member.first) + ':' + member.second; })) +
         '}';
}

Json wrap(const std::string& name, const Json& value) { return jsonObject({{name, value}}); }

Json jsonOf(const Value& value, Type type) {
  if (isNull(value)) return "null";
  if (const auto* byte = std::get_if<std::byte>(&value)) {
    constexpr std::string_view kBase64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const auto bits = std::to_integer<size_t>(*byte);
    return {'"', kBase64[bits / 4], kBase64[bits % 4 * 16], '=', '=', '"'};
  }
  if (type == Type::Boolean) return std::get<int64_t>(value) != 0 ? "true" : "false";
  return std::holds_alternative<int64_t>(value) ? textOf(value) : jsonString(textOf(value));
}

bool sameJson(const Json& left, const Json& right) {
  rapidjson::Document first;
  rapidjson::Document second;
  return !first.Parse(left.c_str()).HasParseError() && !second.Parse(right.c_str()).HasParseError() &&
         first.operator==(second);
}

}  // namespace relate::model
