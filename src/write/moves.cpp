#include "write/moves.h"

#include <algorithm>

#include "schema/links.h"
#include "write/pending_row.h"

namespace relate::write {

using schema::ForeignKey;
using schema::KeyAction;

void Moves::beginRequest(std::span<const request::Request> requests, size_t index) {
  requests_ = requests;
  request_ = index;
}

NamedChildren& Moves::names() {
  if (!names_) names_ = std::make_unique<NamedChildren>(session_, requests_);
  return *names_;
}

void Moves::listIsWhole(const ForeignKey& key, const Row& parent) {
  for (const size_t position : parents_.positionsOf(parent)) {
    const ForeignKey*& taken = parentStates_[position].key;
    if (taken != nullptr && isSameLink(*taken, key)) taken = nullptr;
  }
}

Moves::Waiting* Moves::findWaiting(const Row& row) {
  if (stillWaiting_ == 0) return nullptr;
  for (const size_t position : waitingRows_.positionsOf(row)) {
    if (waiting_[position].waits) return &waiting_[position];
  }
  return nullptr;
}

void Moves::wait(const Row& row, const Waiting& entry) {
  session_.hide(*this);
  waitingRows_.add(row);
  waiting_.push_back(entry);
  ++stillWaiting_;
}

/// Hides all that the delete of `row` will take along. A row that an item names is on offer, with what is below it.
void Moves::waitWithAllBelow(const Row& row, size_t lastRequest, bool isDropped, const json::Node* at) {
  wait(row, {nullptr, 0, lastRequest, at});
  for (size_t i = waiting_.size() - 1; i < waiting_.size(); ++i) {
    Row parent = waitingRows_[i];
    if (waiting_[i].key != nullptr || !session_.refresh(parent, at)) continue;
    for (const ForeignKey* key : parent.table->keysIn) {
      const bool cascades = key->onDelete == KeyAction::Cascade;
      if (writesChildren(key->onDelete) && !cascades) continue;
      session_.find(allChildren(*key, parent.valuesOf(key->parentColumns)), at).forEach([&](const Row& child) {
        if (holds(child)) return;
        if (names().lastToName(child, below(*key, isDropped), at)) {
          wait(child, {key, addParent(parent), lastRequest, at, true});
        } else if (cascades) {
          wait(child, {nullptr, 0, lastRequest, at, true});
        }
      });
    }
  }
}

size_t Moves::addParent(const Row& parent) {
  parentStates_.emplace_back();
  return parents_.add(parent);
}

void Moves::endWait(Waiting& entry) {
  entry.waits = false;
  --stillWaiting_;
}

void Moves::drop(const ForeignKey& key, const Row& parent, const request::Operation& operation, const RowList& rows) {
  if (rows.empty()) return;
  const json::Node* at = operation.at;
  const bool looksBelow = mayBeWantedBelow(*key.child, true);
  RowList unwanted;
  std::optional<size_t> parentPosition;
  rows.forEach([&](const Row& row) {
    const auto isAdoptedElsewhere = [&](size_t position) { return !isSameLink(*adoptedBy_[position], key); };
    if (std::ranges::any_of(adopted_.positionsOf(row), isAdoptedElsewhere)) return unlinkChild(store_, key, row, at);
    const std::optional<size_t> named = names().lastToName(row, {.firstRequest = request_, .except = &operation}, at);
    const std::optional<size_t> last = std::max(named, looksBelow ? lastToWantBelow(row, true, at) : std::nullopt);
    if (!last) return unwanted.add(row);
    if (!named) return waitWithAllBelow(row, *last, true, at);
    if (!parentPosition) parentPosition = addParent(parent);
    wait(row, {&key, *parentPosition, *last, at});
  });
  store_.remove(unwanted, at);
}

void Moves::remove(const RowList& rows, const json::Node* at) {
  if (rows.empty() || !mayBeWantedBelow(*rows[0].table, false)) return store_.remove(rows, at);
  RowList unwanted;
  rows.forEach([&](const Row& row) {
    const std::optional<size_t> last = lastToWantBelow(row, false, at);
    if (!last) return unwanted.add(row);
    if (!holds(row)) waitWithAllBelow(row, *last, false, at);
  });
  store_.remove(unwanted, at);
}

int64_t Moves::removeAll(const plan::Target& rows, const json::Node* at) {
  if (!mayBeWantedBelow(rows.table, false)) return store_.removeAll(rows, at);
  const RowList found = session_.find(rows.forVerb(Verb::Delete), at);
  remove(found, at);
  return static_cast<int64_t>(found.size());
}

void Moves::stopWaiting(const Row& row, const json::Node* at) {
  if (Waiting* entry = findWaiting(row)) endWait(*entry);
  store_.remove(RowList(row), at);
}

/// The items that count for the rows below one that a list has dropped, or that the request deletes. To delete rows and
/// make them again in a later request is no move.
NamedChildren::Among Moves::below(const ForeignKey& key, bool isDropped) const {
  return {.firstRequest = request_, .key = &key, .isForPlainDelete = !isDropped};
}

bool Moves::mayBeWantedBelow(const schema::Table& table, bool isDropped) {
  return anyKeyReached(table, Fate::Deleted, [&](const ForeignKey& key, Fate /*fate*/) {
    return holdsRowsOf(*key.child) || names().mayName(*key.child, below(key, isDropped));
  });
}

/// The last request that names, for another parent, a row that the delete of `row` would take along or fail on.
std::optional<size_t> Moves::lastToWantBelow(const Row& row, bool isDropped, const json::Node* at) {
  std::optional<size_t> last;
  RowSet seen;
  std::vector<Row> doomed{row};
  while (!doomed.empty()) {
    Row parent = std::move(doomed.back());
    doomed.pop_back();
    if (!session_.refresh(parent, at)) continue;
    for (const ForeignKey* key : parent.table->keysIn) {
      const bool cascades = key->onDelete == KeyAction::Cascade;
      if (writesChildren(key->onDelete) && !cascades) continue;
      const bool goesOn = cascades && mayBeWantedBelow(*key->child, isDropped);
      if (!goesOn && !holdsRowsOf(*key->child) && !names().mayName(*key->child, below(*key, isDropped))) continue;
      session_.find(allChildren(*key, parent.valuesOf(key->parentColumns)), at).forEach([&](Row child) {
        const Waiting* entry = findWaiting(child);
        last = std::max(last,
                        entry != nullptr ? entry->lastRequest : names().lastToName(child, below(*key, isDropped), at));
        if (goesOn && seen.add(child)) doomed.push_back(std::move(child));
      });
    }
  }
  return last;
}

void Moves::take(const ForeignKey& key, const Row& child, const json::Node* at) {
  const Waiting* entry = findWaiting(child);
  if (entry != nullptr && entry->key != nullptr && isSameLink(*entry->key, key)) return;
  const std::optional<Row> parent = parentOf(key, child, at);
  if (!parent) return;
  parents_.add(*parent);
  parentStates_.push_back({&key, child.describe(), at});
}

void Moves::linked(const ForeignKey& key, const Row& child, bool isNewLink, const json::Node* at) {
  if (isNewLink && child.table->keysOut.size() > 1) {
    adopted_.add(child);
    adoptedBy_.push_back(&key);
  }
  Waiting* entry = findWaiting(child);
  if (entry == nullptr || entry->key == nullptr) return;
  endWait(*entry);
  const std::optional<Row> parent = isSameLink(*entry->key, key) ? std::nullopt : parentOf(*entry->key, child, at);
  if (parent && parent->isSameRow(parents_[entry->parent])) unlinkChild(store_, *entry->key, child, entry->at);
}

bool Moves::isNamedBetter(const Row& row, const request::Operation& operation, int rank) {
  const NamedChildren::Among better{.firstRequest = request_, .except = &operation, .rank = rank};
  return names().lastToName(row, better, operation.at).has_value();
}

bool Moves::isOnOffer(const Row& row) {
  const Waiting* entry = findWaiting(row);
  return entry != nullptr && entry->key != nullptr;
}

std::vector<Row> Moves::waitingRows() const {
  std::vector<Row> rows;
  for (size_t i = 0; rows.size() < stillWaiting_; ++i) {
    if (waiting_[i].waits) rows.push_back(waitingRows_[i]);
  }
  std::erase_if(rows, [](const Row& row) { return row.epoch == Row::kGone; });
  return rows;
}

void Moves::endRequest() {
  if (stillWaiting_ > 0) deleteUnwanted();
  for (size_t i = 0; request_ + 1 == requests_.size() && i < parentStates_.size(); ++i) {
    const Parent& state = parentStates_[i];
    Row parent = parents_[i];
    if (state.key == nullptr || !session_.refresh(parent, state.at)) continue;
    refuse(Code::Conflict, concat(state.child, " belongs to another row of ", parent.table->name), state.at,
           SQLITE_CONSTRAINT_UNIQUE);
  }
}

/// Deletes in the order that the request asked for. Rows that were to go together still do, since they may point to
/// each other.
void Moves::deleteUnwanted() {
  RowList unwanted;
  for (size_t i = 0; i < waiting_.size(); ++i) {
    Waiting& entry = waiting_[i];
    if (entry.waits && entry.lastRequest <= request_) {
      endWait(entry);
      if (Row row = waitingRows_[i]; !entry.isBelow && session_.refresh(row, entry.at)) unwanted.add(row);
    }
    const bool endsGroup = i + 1 == waiting_.size() ||
                           (!unwanted.empty() && !waiting_[i + 1].isBelow &&
                            (waiting_[i + 1].at != entry.at || waitingRows_[i + 1].table != unwanted[0].table));
    if (endsGroup) store_.remove(std::exchange(unwanted, {}), entry.at);
  }
}

std::optional<Row> Moves::parentOf(const ForeignKey& key, const Row& child, const json::Node* at) {
  const std::optional<Tuple> pointer = session_.read(targetOf(child), schema::pointerColumns(key), at);
  for (const ForeignKey* end : child.table->keysOut) {
    if (!pointer || (end != &key && (key.resourceColumn == nullptr || !isSameLink(*end, key)))) continue;
    if (std::optional<Row> parent = session_.findOne(parentAt(*end, *pointer), at)) return parent;
  }
  return std::nullopt;
}

}  // namespace relate::write
