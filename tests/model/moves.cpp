#include "model/moves.h"

#include <algorithm>
#include <utility>

namespace relate::model {
namespace {

/// Whether the delete of a parent leaves its children free to be adopted.
bool letsGo(const Link& link) {
  const auto needed = [&](const Column* column) {
    return column->notNull || (link.onDelete == Action::SetDefault && !isNull(column->fallback));
  };
  return (link.onDelete == Action::SetNull || link.onDelete == Action::SetDefault) &&
         std::ranges::none_of(link.columns, needed);
}

}  // namespace

Moves::Moves(Tables& tables, const Call& call) : tables_(tables) {
  for (size_t i = 0; i < call.requests.size(); ++i) {
    forEachStep(call.requests[i].step, nullptr, [&](const Step& step, const Relation* via) {
      if (via == nullptr || via->side != Side::KeyThere) return;
      if (step.verb == Verb::Sync) synced_.push_back(via->link);
      for (const Item& item : step.items) {
        if (step.verb == Verb::Sync || (step.verb == Verb::Merge && !item.key.empty())) {
          mentions_.push_back({i, via->link, namingOf(*via, item, nullptr)});
        } else if (step.verb == Verb::Connect || step.verb == Verb::ConnectOrCreate || step.verb == Verb::Set) {
          mentions_.push_back({i, via->link, {0, {item.key}}});
        }
      }
    });
  }
}

bool Moves::namedBetter(const Row& row, int rank) const {
  bool unsure = false;
  for (const Mention& mention : mentions_) {
    if (mention.link->child != row.table || mention.naming.rank >= rank || !mention.naming.fits(row)) continue;
    // No class is promised to a `connect` by another key, or to a request that is over.
    if (mention.request >= request_ && (mention.naming.rank > 0 || mention.naming.keys[0][0].index == nullptr))
      return true;
    unsure = true;
  }
  if (unsure) throw Undecided{};
  return false;
}

bool Moves::named(const Row& row, const Link* link) const {
  return std::ranges::any_of(mentions_, [&](const Mention& mention) {
    return mention.request >= request_ && mention.link->child == row.table &&
           (link == nullptr || mention.link->columns == link->columns) && mention.naming.fits(row);
  });
}

bool Moves::holdsNamedRow(Row& row) {
  for (const Row* doomed : tables_.withCascades({&row})) {
    for (const Relation& relation : doomed->table->relations) {
      if (relation.side != Side::KeyThere) continue;
      const Link& link = *relation.link;
      for (const Row* child : tables_.children(*doomed, link)) {
        if (!letsGo(link) && named(*child, &link)) return true;
      }
    }
  }
  return false;
}

bool Moves::usedElsewhere(const Row& row, const Link& link, bool surely) const {
  return std::ranges::any_of(
      uses_, [&](const Use& use) { return use.row == &row && use.link != &link && (use.spares || !surely); });
}

Rows Moves::giveUp(const Link& link, const Row& parent, const Rows& kept, const Rows& leftOut) {
  lists_.push_back({request_, &link, &parent, kept});
  Rows dropped;
  for (Row* row : leftOut) {
    if (row->waits != nullptr) throw Undecided{};
    row->spared = usedElsewhere(*row, link, true);
    if (!row->spared && usedElsewhere(*row, link, false)) throw Undecided{};
    if (row->spared || named(*row, nullptr) || holdsNamedRow(*row)) {
      row->waits = &link;
      waiting_.emplace_back(row, &parent);
    } else {
      dropped.push_back(row);
    }
  }
  return dropped;
}

void Moves::take(const Link& link, Row& child, const Row& parent, bool asks) {
  const Row* oldParent = nullptr;
  for (const Link* twin : child.table->links) {
    if (twin->columns == link.columns && oldParent == nullptr) oldParent = tables_.parentOf(child, *twin);
  }
  uses_.push_back({&child, &link, oldParent != &parent});
  const bool givenUp = child.waits != nullptr && child.waits->columns == link.columns;
  if (givenUp) {
    const auto entry = std::ranges::find(waiting_, &child, &std::pair<Row*, const Row*>::first);
    oldParent = entry->second;
    waiting_.erase(entry);
    child.waits = nullptr;
    asks = true;
  }
  child.spared = child.waits != nullptr;
  if (!asks || oldParent == nullptr || oldParent == &parent) return;
  claims_.push_back({request_, &link, &child, oldParent, lists_.size()});
  // The row came to its old parent after that list, which so can hardly have given it up.
  if (!givenUp && listWithout(claims_.back()) != nullptr) tables_.findings().excuses.insert("CONFLICT");
}

void Moves::requireNotBelowWaiting(const Row& row) {
  if (waiting_.empty()) return;
  Rows doomed;
  for (const auto& [waiting, parent] : waiting_) {
    if (!waiting->spared) doomed.push_back(waiting);
  }
  doomed = tables_.withCascades(doomed);
  for (const Link* link : row.table->links) {
    if (!letsGo(*link) && contains(doomed, tables_.parentOf(row, *link))) throw Undecided{};
  }
}

std::vector<std::pair<Row*, const Link*>> Moves::releaseSpared() {
  std::vector<std::pair<Row*, const Link*>> spared;
  for (const auto& [row, parent] : waiting_) {
    if (!row->spared) continue;
    if (!pointsTo(*row, *row->waits, *parent)) throw Undecided{};
    tables_.note(Event::UnlinkedForAnotherKey);
    spared.emplace_back(row, std::exchange(row->waits, nullptr));
  }
  return spared;
}

Rows Moves::releaseOthers() {
  Rows rows;
  for (const auto& [row, parent] : std::exchange(waiting_, {})) {
    if (row->spared) continue;
    tables_.note(Event::DeletedAfterWaiting);
    row->waits = nullptr;
    rows.push_back(row);
  }
  return rows;
}

const Moves::List* Moves::listWithout(const Claim& claim) const {
  const auto found = std::ranges::find_if(lists_, [&](const List& list) {
    return list.link->columns == claim.link->columns && list.parent == claim.oldParent &&
           !contains(list.kept, claim.child);
  });
  return found == lists_.end() ? nullptr : &*found;
}

void Moves::judge() {
  for (const Claim& claim : claims_) {
    if (claim.link->unique) tables_.note(Event::MovedOneToOne);
    if (const List* list = listWithout(claim)) {
      const bool givenUpFirst = list < lists_.data() + claim.lists;
      if (list->request == claim.request) {
        tables_.note(givenUpFirst ? Event::GivenUpThenTaken : Event::TakenThenGivenUp);
      } else {
        tables_.note(givenUpFirst ? Event::GivenUpThenTakenInBatch : Event::TakenThenGivenUpInBatch);
      }
    } else if (claim.oldParent->deleted) {
      tables_.note(Event::MovedOutOfDroppedParent);
    } else {
      tables_.note(Event::MoveRefused);
      throw Refused{"CONFLICT"};
    }
  }
}

void Moves::addRivals() {
  Codes& rivals = tables_.findings().rivals;
  for (const Claim& claim : claims_) {
    if (listWithout(claim) == nullptr && !claim.oldParent->deleted) rivals.insert("CONFLICT");
  }
  for (const auto& [row, parent] : waiting_) {
    if (row->spared && row->waits != nullptr && row->waits->required()) rivals.insert("REQUIRED_RELATION");
  }
}

}  // namespace relate::model
