#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "base/arena.h"
#include "json/node.h"

namespace relate::json {

/// A JSON text with gaps in place of some scalars. It tells whether another text differs only there, which takes much
/// less time than parsing it.
class Pattern {
 public:
  struct Gap {
    /// The text since the gap before.
    std::string_view before;
    const Node* node;
    Node::Kind kind;
  };

  /// `root` is what `parse` made of `text`. Each of `scalars`, which are sorted by address, becomes a gap if it is in
  /// that document and comes before its first comment. The pattern lives in `arena`.
  Pattern(std::string_view text, const Node& root, std::span<const Node* const> scalars, Arena& arena);

  /// In the order of the text, which is that of the nodes' addresses.
  std::span<const Gap> gaps() const { return gaps_; }

  /// The scalars that `text` has in the gaps, if they are of the same kinds and all else is the same. They have no
  /// path, and point into `text` or `arena`.
  std::optional<std::span<const Node>> match(std::string_view text, Arena& arena) const;

 private:
  /// Reads the scalar that starts `text`. Returns its length, or 0 if there is none.
  static size_t readScalar(std::string_view text, Arena& arena, Node& scalar);

  std::span<const Gap> gaps_;
  std::string_view rest_;
};

}  // namespace relate::json
