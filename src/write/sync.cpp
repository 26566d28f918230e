// The part of `RelationWriter` that runs `Merge` and `Sync`.

#include <map>
#include <memory>

#include "write/nested.h"
#include "write/relation_writer.h"

namespace relate::write {

using request::Action;
using schema::Link;

namespace {

int keyRankOf(const request::Item& item) { return item.details != nullptr ? item.details->keyRank : 0; }

/// To create the row anew would lose the columns that `item` leaves out, and all the rows below it.
[[noreturn]] void refuseLost(const request::Item& item) {
  refuse(Code::NotFound,
         "the row of this item was deleted earlier in this write, or given another key; if it points to a row that the "
         "list leaves out, change that first",
         item.at);
}

}  // namespace

/// The rows that the items of a `Sync` mean.
struct RelationWriter::Matches {
  explicit Matches(Session& session) : rows(session) {}

  RowSet all;
  /// For each item, whether its primary key named a row before any was dropped.
  std::vector<bool> hadRow;
  /// What the items without a primary key mean is settled before any is written, since they may swap unique values.
  TrackedRows rows;
  /// The position in `rows` for each such item that has a row.
  std::map<const Item*, size_t> positions;

  struct Choice {
    int rank;
    const schema::UniqueIndex* index;
  };
  /// How each of `rows` was found.
  std::vector<Choice> choices;
};

void RelationWriter::sync() {
  const auto matches = std::make_unique<Matches>(session_);
  const bool isSync = actionOfOperation() == Action::Sync;
  const bool dropsChildren = isSync && link_ == Link::KeyThere;
  if (isSync) {
    match(*matches);
    dropOthers(matches->all, dropsChildren, operation_->at);
  }
  RowSet unnamed;
  for (const Item& item : operation_->items) {
    Lookups found;
    if (keyRankOf(item) == 0) {
      found = rows_.lookUp(item);
      if (found.rows.empty() && dropsChildren && matches->hadRow[indexOf(item)]) refuseLost(item);
    } else if (const auto matched = matches->positions.find(&item); matched != matches->positions.end()) {
      Row row = matches->rows[matched->second];
      session_.require(row, item.at);
      Links(parent_, rows_.variantFor(item), item.at).lookUp(row, found);
    }
    merge(item, found, unnamed);
  }
}

/// Items with better keys choose first. Only by its primary key can a row be named twice.
void RelationWriter::match(Matches& matches) {
  matches.hadRow.resize(operation_->items.size());
  int worst = 0;
  for (int rank = 0; rank <= worst; ++rank) {
    for (const Item& item : operation_->items) {
      worst = std::max(worst, keyRankOf(item));
      if (keyRankOf(item) != rank) continue;
      if (rank > 0) {
        matchByUniqueKeys(item, matches);
      } else if (const Lookups found = rows_.lookUp(item); !found.rows.empty()) {
        matches.all.add(found.rows[0]);
        matches.hadRow[indexOf(item)] = true;
      }
    }
  }
}

/// Throws Conflict where keys that are equally good disagree.
void RelationWriter::matchByUniqueKeys(const Item& item, Matches& matches) {
  const int rank = keyRankOf(item);
  for (const request::ItemKey& key : item.details->keys) {
    Lookups found;
    Links(parent_, rows_.variantFor(item), item.at).lookUp(key, found);
    if (found.rows.empty()) continue;
    const Row row = found.rows[0];
    const auto own = matches.positions.find(&item);
    if (own != matches.positions.end() && matches.rows[own->second].isSameRow(row)) continue;
    const bool isContested = std::ranges::any_of(matches.rows.positionsOf(row), [&](size_t position) {
      return matches.choices[position].rank == rank && matches.choices[position].index != key.index;
    });
    if (!isContested && (matches.all.contains(row) || store_.moves().isNamedBetter(row, *operation_, rank))) continue;
    if (isContested || own != matches.positions.end()) {
      refuse(Code::Conflict,
             concat("the unique keys in this list disagree on which item is ", row.describe(),
                    "; send the primary keys of the items"),
             item.at, SQLITE_CONSTRAINT_UNIQUE);
    }
    matches.positions[&item] = matches.rows.add(row);
    matches.choices.push_back({rank, key.index});
    matches.all.add(row);
  }
}

/// `unnamed` holds the rows made for earlier items without a primary key. Such a row may have been given the very key
/// that a later item brings, and is not the row that it means.
void RelationWriter::merge(const Item& item, const Lookups& found, RowSet& unnamed) {
  if (found.rows.empty() || unnamed.contains(found.rows[0])) {
    const std::optional<Row> row = createRow(item);
    if (row && (item.where == nullptr || keyRankOf(item) > 0)) unnamed.add(*row);
    return;
  }
  const LinkState state = found.states[0];
  if (link_ == Link::KeyThere) return mergeChild(item, found.rows[0], state);
  PendingRow pending(store_, found.rows[0], *item.data);
  writeNested(pending);
  const bool isLinked = item.data->relations.empty() ? state == LinkState::Linked
                                                     : rows_.linksTo(pending.row(), item.at).isJoinedTo(pending.row());
  connect(item, pending.row(), isLinked ? LinkState::Linked : LinkState::Unlinked);
}

void RelationWriter::mergeChild(const Item& item, const Row& row, LinkState state) {
  const schema::ForeignKey& key = *rows_.variantFor(item).key;
  PendingRow pending(store_, row, *item.data);
  if (operation_->takesDropped) pending.markTakenOver();
  if (state == LinkState::LinkedElsewhere) store_.moves().take(key, pending.row(), item.at);
  store_.moves().linked(key, Row(pending.row()), state != LinkState::Linked, item.at);
  if (state != LinkState::Linked) makeRoomForPartner(item.at);
  pending.belongTo(key, parent_.stored(), state == LinkState::Linked, item.data->at);
  writeNested(pending);
  protect(pending.row());
}

/// Moves the row that a new child's key names, if another list of the call may be giving it up. Returns whether it did.
bool RelationWriter::takeOver(const Item& item) {
  if (item.where == nullptr || !store_.moves().mayDrop(*rows_.variantFor(item).target)) return false;
  const Lookups found = rows_.lookUp(item);
  if (found.rows.empty()) return false;
  if (found.states[0] != LinkState::LinkedElsewhere && !session_.hides(found.rows[0])) return false;
  mergeChild(item, found.rows[0], found.states[0]);
  return true;
}

}  // namespace relate::write
