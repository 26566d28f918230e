#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <variant>

namespace relate::model {

enum class Type : uint8_t { Integer, Boolean, Text, Caseless, Blob };

/// NULL, an integer, text or a blob of one byte: in the order in which SQLite sorts them.
using Value = std::variant<std::monostate, int64_t, std::string, std::byte>;

inline bool isNull(const Value& value) { return value.index() == 0; }
inline bool isText(Type type) { return type == Type::Text || type == Type::Caseless; }

std::string lowerAscii(std::string text);
/// Orders two values as a column of `type` does. NULL equals NULL.
std::strong_ordering compare(const Value& left, const Value& right, Type type);

/// An integer or text as `CAST(value AS TEXT)` gives it.
std::string textOf(const Value& value);
std::string sqlLiteral(const Value& value);
std::string sqlName(const std::string& name);

}  // namespace relate::model
