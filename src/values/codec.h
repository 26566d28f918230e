#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/arena.h"
#include "base/value.h"
#include "json/node.h"
#include "json/writer.h"
#include "values/comparison.h"

namespace relate::values {

/// Nothing if a value does not fit the type.
using Parsed = std::optional<Value>;

/// A column's type: how its values cross between callers and the table, and what requests may do with them.
///
/// Parsing changes no value on the way: what the column cannot hold exactly does not fit, except that a column of reals
/// takes a long fraction as the nearest real. A parser gets no JSON null,
/// and may depend on nothing but its node, since a kept request parses the values of later calls alone. What it
/// returns points into the node or into `arena`.
class Codec {
 public:
  /// The name of the type, and of the form in which it is stored if it has several, as a schema document spells them.
  virtual std::string_view typeName() const = 0;
  virtual std::string storage() const { return ""; }
  /// The names that an `enum` takes.
  virtual std::vector<std::string_view> names() const { return {}; }
  /// What the type takes, for an error message: `a base64 string`.
  virtual std::string_view expected() const = 0;

  /// A value to store.
  virtual Parsed parse(const json::Node& node, Arena& arena) const = 0;
  /// A value to test for equality. It is what `parse` returns, if that takes the node.
  virtual Parsed parseMatch(const json::Node& node, Arena& arena) const { return parse(node, arena); }
  /// A value to compare with by size.
  virtual Parsed parseBound(const json::Node& node, Arena& arena) const { return parse(node, arena); }
  /// A number to calculate with.
  virtual Parsed parseOperand(const json::Node& node, Arena& arena) const;
  /// The number or boolean that a query string means by a string. If there is none, `parse` gets the string.
  virtual Parsed parseSpelled(const json::Node& /*node*/) const { return std::nullopt; }

  /// Writes a stored value. One that does not fit the type is written as it is stored.
  virtual void render(const Value& stored, json::Writer& out) const { out.value(stored); }

  /// Writes a stored value for a cursor, with all that tells it from its neighbours.
  virtual void renderPosition(const Value& stored, json::Writer& out) const { render(stored, out); }

  /// How stored values compare with each other, and with `operand` if that is not NULL.
  virtual Comparison comparison(const Value& /*operand*/) const { return {}; }
  /// Whether `comparison` looks at its operand.
  virtual bool comparesByOperand() const { return false; }

  /// The stored form of the present time, without the digits that the column cannot hold.
  virtual Value fromInstant(int64_t epochMilliseconds, Arena& /*arena*/) const {
    return Value::ofInteger(epochMilliseconds);
  }
  /// The stored form of a key that an SQL argument gives, as that of `htree_move` does.
  virtual Value fromSql(const Value& argument, Arena& /*arena*/) const { return argument; }
  /// A stored key as SQL results and error messages show it. A NUL must follow any text that it makes.
  virtual Value toSql(const Value& stored, Arena& /*arena*/) const { return stored; }

  /// Whether `contains` and the other tests of text apply.
  virtual bool allowsTextTests() const { return false; }
  /// Whether `increment` and the other arithmetic updates apply.
  virtual bool allowsArithmetic() const { return false; }
  /// The stored values that count as empty, beside NULL.
  virtual std::span<const Value> emptyValues() const;

  /// The digits after the point to which arithmetic rounds.
  virtual std::optional<int> scale() const { return std::nullopt; }

  virtual bool holdsNumbers() const { return false; }
  /// Whether a division drops its remainder.
  virtual bool holdsIntegers() const { return false; }
  virtual bool holdsDates() const { return false; }
  /// Whether text that the column would turn into a number must not be stored.
  virtual bool keepsText() const { return false; }
  virtual bool holdsBlobs() const { return false; }
  /// Whether an object under the column's name is a value, and not an operator.
  virtual bool holdsDocuments() const { return false; }

 protected:
  ~Codec() = default;
};

}  // namespace relate::values
