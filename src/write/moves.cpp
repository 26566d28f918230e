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

void Moves::drop(const ForeignKey& key, const Row& parent, const request::Operation& operation, const RowList& rows) {
  if (rows.empty()) return;
  const json::Node* at = operation.at;
  const bool mayBeWantedBelow = anyKeyReached(*key.child, Fate::Deleted, [&](const ForeignKey& below, Fate /*fate*/) {
    return names().mayName(*below.child, {.firstRequest = request_, .key = &below});
  });
  RowList unwanted;
  std::optional<size_t> parentPosition;
  rows.forEach([&](const Row& row) {
    const auto isAdoptedElsewhere = [&](size_t position) { return !isSameLink(*adoptedBy_[position], key); };
    if (std::ranges::any_of(adopted_.positionsOf(row), isAdoptedElsewhere)) return unlinkChild(store_, key, row, at);
    if (isWaiting(row)) return;
    std::optional<size_t> last = names().lastToName(row, {.firstRequest = request_, .except = &operation}, at);
    if (mayBeWantedBelow) last = std::max(last, lastToWantBelow(row, at));
    if (!last) return unwanted.add(row);
    if (!parentPosition) {
      parentPosition = parents_.add(parent);
      parentStates_.emplace_back();
    }
    waitingRows_.add(row);
    waiting_.push_back({&key, *parentPosition, *last, at});
    ++stillWaiting_;
  });
  store_.remove(unwanted, at);
}

/// The last request that names, for another parent, a row that the delete of `row` would take along or fail on.
std::optional<size_t> Moves::lastToWantBelow(const Row& row, const json::Node* at) {
  const auto isNamedThrough = [&](const ForeignKey& key, Fate /*fate*/) {
    return names().mayName(*key.child, {.firstRequest = request_, .key = &key});
  };
  std::optional<size_t> last;
  RowSet seen;
  std::vector<Row> doomed{row};
  while (!doomed.empty()) {
    const Row parent = std::move(doomed.back());
    doomed.pop_back();
    for (const ForeignKey* key : parent.table->keysIn) {
      const bool cascades = key->onDelete == KeyAction::Cascade;
      if (writesChildren(key->onDelete) && !cascades) continue;
      const bool goesOn = cascades && anyKeyReached(*key->child, Fate::Deleted, isNamedThrough);
      if (!goesOn && !isNamedThrough(*key, Fate::Deleted)) continue;
      session_.find(allChildren(*key, parent.valuesOf(key->parentColumns)), at).forEach([&](Row child) {
        last = std::max(last, names().lastToName(child, {.firstRequest = request_, .key = key}, at));
        if (goesOn && seen.add(child)) doomed.push_back(std::move(child));
      });
    }
  }
  return last;
}

void Moves::take(const ForeignKey& key, const Row& child, const json::Node* at) {
  const auto isGivenUp = [&](size_t position) {
    return waiting_[position].key != nullptr && isSameLink(*waiting_[position].key, key);
  };
  if (std::ranges::any_of(waitingRows_.positionsOf(child), isGivenUp)) return;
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
  if (stillWaiting_ == 0) return;
  for (const size_t position : waitingRows_.positionsOf(child)) {
    const ForeignKey* droppedBy = std::exchange(waiting_[position].key, nullptr);
    if (droppedBy == nullptr) continue;
    --stillWaiting_;
    const std::optional<Row> parent = isSameLink(*droppedBy, key) ? std::nullopt : parentOf(*droppedBy, child, at);
    if (parent && parent->isSameRow(parents_[waiting_[position].parent])) {
      unlinkChild(store_, *droppedBy, child, waiting_[position].at);
    }
  }
}

bool Moves::isNamedBetter(const Row& row, const request::Operation& operation, int rank) {
  return names()
      .lastToName(row, {.firstRequest = request_, .except = &operation, .rank = rank}, operation.at)
      .has_value();
}

bool Moves::isWaiting(const Row& row) {
  return stillWaiting_ > 0 && std::ranges::any_of(waitingRows_.positionsOf(row),
                                                  [&](size_t position) { return waiting_[position].key != nullptr; });
}

std::vector<Row> Moves::waitingRows() const {
  std::vector<Row> rows;
  for (size_t i = 0; rows.size() < stillWaiting_; ++i) {
    if (waiting_[i].key != nullptr) rows.push_back(waitingRows_[i]);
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

/// The rows that one list left out go together, since they may point to each other. Later lists are further down.
void Moves::deleteUnwanted() {
  RowList unwanted;
  for (size_t i = waiting_.size(); i-- > 0;) {
    Waiting& entry = waiting_[i];
    if (entry.key != nullptr && entry.lastRequest <= request_) {
      const ForeignKey& key = *std::exchange(entry.key, nullptr);
      --stillWaiting_;
      if (Row row = waitingRows_[i]; session_.refresh(row, entry.at)) {
        // Something other than a list may have given it a new parent.
        const std::optional<Row> parent = parentOf(key, row, entry.at);
        if (!parent || parent->isSameRow(parents_[entry.parent])) unwanted.add(row);
      }
    }
    if (i == 0 || waiting_[i - 1].parent != entry.parent) store_.remove(std::exchange(unwanted, {}), entry.at);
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
