#include "model/events.h"

#include <array>

namespace relate::model {

std::string eventName(Event event) {
  constexpr std::array kNames = {
      "move in one request, given up first",
      "move in one request, taken first",
      "move in a batch, given up first",
      "move in a batch, taken first",
      "move out of a dropped parent",
      "move of a one-to-one partner",
      "row deleted after it waited",
      "row left out, and unlinked for another key",
      "item known by a unique key",
      "key completed by the parent",
      "unique values reordered",
      "join rows reordered",
      "position taken from a row that moves away",
      "link through a shared column",
      "shared column changed by a link",
      "shared column kept by an unlink",
      "shared column inherited",
      "row found by a partial index",
      "row found by an expression index",
      "row found by an index of another collation",
      "equal row outside a partial index",
      "row counted by a trigger",
      "INSERT OR IGNORE of a trigger ignored",
      "the same on a table with an ON CONFLICT clause",
      "row written by its own trigger",
      "row with an FTS5 index written",
      "tree row with an FTS5 index written",
      "refused: move that nobody gave up",
      "refused: duplicate at the end of a list",
      "refused: change of a shared column",
      "refused: filter without the condition of a partial index",
      "refused: duplicate in a partial, expression or collated index",
      "refused: duplicate under an ON CONFLICT clause",
  };
  static_assert(kNames.size() == static_cast<size_t>(kLastEvent) + 1);
  return kNames.at(static_cast<size_t>(event));
}

}  // namespace relate::model
