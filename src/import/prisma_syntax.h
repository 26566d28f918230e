#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "import/place.h"

/// A Prisma schema as it is written, before any name in it is resolved.
namespace relate::import::prisma {

struct Expression {
  enum class Kind : uint8_t { Word, Number, String, Call, Array, Object };

  Kind kind = Kind::Word;
  /// A scalar's content, or the name of the function that is called.
  std::string text;
  Place at;
  /// The name of an argument, a setting or an object's member; empty for one that is given by position.
  std::string label;
  Place labelAt;
  /// The arguments of a call, or the content of an array or an object.
  std::vector<Expression> items;
};

/// `@name(arguments)` or `@@name(arguments)`, as a call.
using Attribute = Expression;

/// A field of a model, or a value of an enum, which has no type.
struct Entry {
  std::string name;
  Place at;
  /// A word, or the call `Unsupported("...")`.
  Expression type;
  bool isOptional = false;
  bool isList = false;
  std::vector<Attribute> attributes;
};

struct Block {
  enum class Kind : uint8_t { Model, View, Enum, Datasource, Generator };

  Kind kind = Kind::Model;
  std::string name;
  Place at;
  std::vector<Entry> entries;
  std::vector<Attribute> attributes;
  /// The `name = value` lines of a datasource or a generator.
  std::vector<Expression> settings;
};

/// Throws SchemaInvalid, with the line and column of the first mistake.
std::vector<Block> parse(std::string_view text);

}  // namespace relate::import::prisma
