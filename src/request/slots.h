#pragma once

#include <span>

#include "base/arena.h"
#include "json/node.h"
#include "json/pattern.h"
#include "request/operand.h"
#include "schema/model.h"
#include "values/codec.h"

namespace relate::request {

/// The slots of a request, through which it runs again for a text that differs only in those values.
///
/// A front end asks for a slot where it passes a JSON scalar on to a column. It must not decide anything by that
/// scalar's content. All else in the text is fixed.
class Slots {
 public:
  /// Turns a scalar into a value of the codec's type, if it fits.
  using Parse = values::Parsed (*)(const values::Codec& codec, const json::Node& scalar, Arena& arena);

  /// `arena` is that of the request.
  explicit Slots(Arena& arena) : arena_(arena), slots_(arena), equalPairs_(arena), assumptions_(arena) {}

  /// Makes `place`, which holds what `parse` made of `scalar`, a slot. It must live in the request's arena.
  void add(Value& place, Parse parse, const values::Codec& codec, const json::Node& scalar);
  /// Makes the request serve only texts in which the two operands are equal.
  void requireEqual(const Operand& a, const Operand& b) { equalPairs_.add({a, b}); }

  /// Makes the request serve only while `codec` is the `schema::heldCodec` of `column`.
  void assume(const schema::Column& column, const values::Codec& codec);
  /// Whether that is so of all such columns. It may sample them, so the catalog's snapshot must hold.
  bool assumptionsHold() const;

  /// The pattern of the texts that the request can serve. `root` is the document of its own `text`.
  json::Pattern makePattern(std::string_view text, const json::Node& root);
  /// Fills the slots from the `scalars` that the pattern matched. The values may point into `arena`.
  /// If one does not fit, it returns false, and the request must not run until a later call returns true.
  bool fill(std::span<const json::Node> scalars, Arena& arena) const;

 private:
  struct Slot {
    Value* place;
    Parse parse;
    const values::Codec* codec;
    const json::Node* scalar;
    /// The index of `scalar` among the gaps of the pattern.
    size_t gap = 0;
  };

  struct EqualPair {
    Operand a;
    Operand b;
  };

  struct Assumption {
    const schema::Column* column;
    const values::Codec* codec;
  };

  Arena& arena_;
  List<Slot> slots_;
  List<EqualPair> equalPairs_;
  List<Assumption> assumptions_;
};

}  // namespace relate::request
