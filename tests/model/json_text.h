#pragma once

#include <string>
#include <utility>
#include <vector>

#include "model/lists.h"
#include "model/value.h"

namespace relate::model {

/// JSON is put together as text, and parsed only to be compared.
using Json = std::string;
using Members = std::vector<std::pair<std::string, Json>>;

std::string join(const std::vector<std::string>& parts, const std::string& separator = ",");

Json jsonString(const std::string& text);
Json jsonArray(const std::vector<Json>& items);
Json jsonObject(const Members& members);
/// A member alone in an object.
Json wrap(const std::string& name, const Json& value);
Json jsonOf(const Value& value, Type type);

/// Whether both are JSON and mean the same, whatever the order of their members.
bool sameJson(const Json& left, const Json& right);

}  // namespace relate::model
