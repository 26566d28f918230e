#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/arena.h"
#include "base/value.h"
#include "json/node.h"
#include "json/writer.h"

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
  /// What the type takes, for an error message: `a base64 string`.
  virtual std::string_view expected() const = 0;

  /// A value to store, or to test for equality.
  virtual Parsed parse(const json::Node& node, Arena& arena) const = 0;
  /// A value to compare with by size.
  virtual Parsed parseBound(const json::Node& node, Arena& arena) const { return parse(node, arena); }
  /// A number to calculate with.
  virtual Parsed parseOperand(const json::Node& node, Arena& arena) const;
  /// The number or boolean that a query string means by a string. If there is none, `parse` gets the string.
  virtual Parsed parseSpelled(const json::Node& /*node*/) const { return std::nullopt; }

  /// Writes a stored value. One that does not fit the type is written as it is stored.
  virtual void render(const Value& stored, json::Writer& out) const { out.value(stored); }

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

  virtual bool holdsNumbers() const { return false; }
  virtual bool holdsBlobs() const { return false; }
  /// Whether an object under the column's name is a value, and not an operator.
  virtual bool holdsDocuments() const { return false; }

 protected:
  ~Codec() = default;
};

}  // namespace relate::values
