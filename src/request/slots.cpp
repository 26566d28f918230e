#include "request/slots.h"

#include <algorithm>
#include "schema/held_types.h"

namespace relate::request {

void Slots::add(Value& place, Parse parse, const values::Codec& codec, const json::Node& scalar) {
  assert(!scalar.isContainer() && !scalar.isNull());
  slots_.add({&place, parse, &codec, &scalar});
}

void Slots::assume(const schema::Column& column, const values::Codec& codec) {
  if (std::ranges::count(assumptions_, &column, &Assumption::column) == 0) assumptions_.add({&column, &codec});
}

bool Slots::assumptionsHold() const {
  return std::ranges::all_of(
      assumptions_, [](const Assumption& assumed) { return &schema::heldCodec(*assumed.column) == assumed.codec; });
}

json::Pattern Slots::makePattern(std::string_view text, const json::Node& root) {
  List<const json::Node*> scalars(arena_, slots_.size());
  for (const Slot& slot : slots_) scalars.add(slot.scalar);
  std::ranges::sort(scalars);
  const json::Pattern pattern(text, root, scalars.span(), arena_);

  // A scalar that got no gap is part of the fixed text, so its slot keeps its value.
  const std::span<const json::Pattern::Gap> gaps = pattern.gaps();
  const std::span<const Slot> all = slots_.span();
  slots_.clear();
  for (Slot slot : all) {
    const auto gap = std::ranges::lower_bound(gaps, slot.scalar, {}, &json::Pattern::Gap::node);
    slot.gap = static_cast<size_t>(gap - gaps.begin());
    if (gap != gaps.end() && gap->node == slot.scalar) slots_.add(slot);
  }
  return pattern;
}

bool Slots::fill(std::span<const json::Node> scalars, Arena& arena) const {
  for (const Slot& slot : slots_) {
    const values::Parsed value = slot.parse(*slot.codec, scalars[slot.gap], arena);
    if (!value || value->type() != slot.place->type()) return false;
    *slot.place = *value;
  }
  return std::ranges::all_of(equalPairs_, [](const EqualPair& pair) { return pair.a.current() == pair.b.current(); });
}

}  // namespace relate::request
