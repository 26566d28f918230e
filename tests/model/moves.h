#pragma once

#include "model/naming.h"

namespace relate::model {

/// Follows the children that the lists of one call give up and take.
class Moves {
 public:
  Moves(Tables& tables, const Call& call);

  void startRequest(size_t index) { request_ = index; }
  /// Whether an item of the call has a better key for the row than one of class `rank`.
  bool namedBetter(const Row& row, int rank) const;

  /// Whether the call has a sync list on the link, anywhere.
  bool mayBeGivenUp(const Link& link) const { return contains(synced_, &link); }

  /// A sync list of `parent` runs, and holds `kept`. Gives those of `leftOut` that go at once; the others wait.
  Rows giveUp(const Link& link, const Row& parent, const Rows& kept, const Rows& leftOut);
  /// Whether deleting the row would cascade to a row that an item names, or be refused by one.
  bool holdsNamedRow(Row& row);
  /// An item makes `child` a child of `parent`, or finds that it is one. If it `asks`, an old parent must give it up.
  void take(const Link& link, Row& child, const Row& parent, bool asks);
  /// The call links the row in a way that may or may not keep it from being deleted.
  void touch(const Row& row, const Link* link) { uses_.push_back({&row, link, false}); }

  /// Throws Undecided if the row would go with one that waits, or would keep it from going.
  void requireNotBelowWaiting(const Row& row);

  /// Ends the wait of the rows that nothing took. Gives those that are to be unlinked, with their links.
  std::vector<std::pair<Row*, const Link*>> releaseSpared();
  Rows releaseOthers();
  /// Refuses a move that the old parent did not agree to.
  void judge();
  /// Adds the faults that are open when another one ends the call.
  void addRivals();

 private:
  /// An item that could take a child.
  struct Mention {
    size_t request;
    const Link* link;
    Naming naming;
  };

  struct List {
    size_t request;
    const Link* link;
    const Row* parent;
    Rows kept;
  };

  struct Claim {
    size_t request;
    const Link* link;
    const Row* child;
    const Row* oldParent;
    /// How many lists had run.
    size_t lists;
  };

  struct Use {
    const Row* row;
    const Link* link;
    /// Whether it is sure to spare the row.
    bool spares;
  };

  /// Through `link`, or if that is null, through any.
  bool named(const Row& row, const Link* link) const;
  bool usedElsewhere(const Row& row, const Link& link, bool surely) const;
  /// Null if there is none.
  const List* listWithout(const Claim& claim) const;

  Tables& tables_;
  size_t request_ = 0;
  std::vector<Mention> mentions_;
  std::vector<const Link*> synced_;
  std::vector<List> lists_;
  std::vector<Claim> claims_;
  std::vector<Use> uses_;
  /// Each with the parent that gave it up.
  std::vector<std::pair<Row*, const Row*>> waiting_;
};

}  // namespace relate::model
