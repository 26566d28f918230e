#include "write/cascades.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace relate::write {
namespace {

using schema::Column;
using schema::ForeignKey;
using schema::KeyAction;

/// What the action of `key` does to a child; nothing if no other row or key can notice.
std::optional<Fate> fateOfChild(const ForeignKey& key, Fate fate) {
  const KeyAction action = actionOf(key, fate);
  if (action == KeyAction::Cascade && fate == Fate::Deleted) return Fate::Deleted;
  const bool isInRowKey =
      std::ranges::any_of(key.columns, [](const Column* column) { return column->rowKeySlot >= 0; });
  return writesChildren(action) && isInRowKey ? std::optional(Fate::Rekeyed) : std::nullopt;
}

}  // namespace

bool anyKeyReached(const schema::Table& table, Fate fate, const KeyTest& test) {
  if (table.keysIn.empty()) return false;
  std::vector<std::pair<const schema::Table*, Fate>> reached{{&table, fate}};
  for (size_t i = 0; i < reached.size(); ++i) {
    const auto [parent, parentFate] = reached[i];
    for (const ForeignKey* key : parent->keysIn) {
      if (test(*key, parentFate)) return true;
      const std::optional<Fate> next = fateOfChild(*key, parentFate);
      if (next && std::ranges::count(reached, std::pair(key->child, *next)) == 0)
        reached.emplace_back(key->child, *next);
    }
  }
  return false;
}

bool rewritesIdentity(const ForeignKey& key, Fate fate) {
  return fateOfChild(key, fate) == Fate::Rekeyed && std::ranges::any_of(key.columns, [&](const Column* column) {
           return schema::contains(key.child->identity(), column);
         });
}

Cascade::Cascade(Session& session, std::vector<Row> rows, const Changes* changes, const KeyTest& matters,
                 const json::Node* at)
    : session_(session), at_(at), ownRows_(rows.size()) {
  for (Row& row : rows) {
    Node& node = nodes_.emplace_back(Node{std::move(row), changes == nullptr ? Fate::Deleted : Fate::Rekeyed});
    for (const Column* column : node.before.table->rowKey) {
      if (changes != nullptr && changes->touches({&column, 1})) node.changed.push_back(column);
    }
  }
  expand(matters);
}

bool Cascade::affects(const Node& node, const ForeignKey& key) {
  return node.fate == Fate::Deleted ||
         std::ranges::find_first_of(key.parentColumns, node.changed) != key.parentColumns.end();
}

void Cascade::expand(const KeyTest& matters) {
  std::map<std::pair<const ForeignKey*, Fate>, bool> followed;
  const auto follows = [&](const ForeignKey& key, Fate fate, Fate next) {
    const auto [known, isNew] = followed.try_emplace({&key, fate});
    if (isNew) known->second = matters(key, fate) || anyKeyReached(*key.child, next, matters);
    return known->second;
  };
  std::vector<size_t> queue(nodes_.size());
  std::iota(queue.begin(), queue.end(), 0);
  for (size_t turn = 0; turn < queue.size(); ++turn) {
    const size_t parent = queue[turn];
    for (const ForeignKey* key : nodes_[parent].before.table->keysIn) {
      const Fate fate = nodes_[parent].fate;
      const std::optional<Fate> next = fateOfChild(*key, fate);
      if (!next || !isFollowedBySqlite(session_, *key, fate) || !affects(nodes_[parent], *key) ||
          !follows(*key, fate, *next))
        continue;
      const Tuple values = nodes_[parent].before.valuesOf(key->parentColumns);
      session_.find(allChildren(*key, values), at_).forEach([&](Row row) {
        if (const std::optional<size_t> child = reach(parent, *key, std::move(row), *next)) queue.push_back(*child);
      });
    }
  }
}

/// Notes that the action of `key` gives `row` this fate. Returns the position of its node if that is news.
std::optional<size_t> Cascade::reach(size_t parent, const ForeignKey& key, Row row, Fate fate) {
  for (size_t i = positions_.size(); i < ownRows_; ++i) {
    positions_.try_emplace({nodes_[i].before.table, identityOf(nodes_[i].before.identity())}, i);
  }
  const auto [entry, isNew] = positions_.try_emplace({row.table, identityOf(row.identity())}, nodes_.size());
  if (isNew) nodes_.push_back({std::move(row), fate});
  Node& child = nodes_[entry->second];
  const size_t changedBefore = child.changed.size();
  const Fate fateBefore = child.fate;
  if (fate == Fate::Deleted) {
    child.fate = fate;
  } else {
    edges_.push_back({parent, entry->second, &key});
    for (const Column* column : key.columns) {
      if (!schema::contains(child.changed, column)) child.changed.push_back(column);
    }
  }
  const bool isNews = isNew || child.fate != fateBefore || child.changed.size() > changedBefore;
  return isNews ? std::optional(entry->second) : std::nullopt;
}

/// Writes into the child of `edge` what changed in its parent. Returns whether that was anything new.
bool Cascade::passOn(const Edge& edge, std::vector<Row>& rows) const {
  const Node& parent = nodes_[edge.parent];
  if (actionOf(*edge.key, parent.fate) != KeyAction::Cascade) return false;
  const Tuple& old = nodes_[edge.child].before.key;
  std::vector<Value> values(rows[edge.child].key.values().begin(), rows[edge.child].key.values().end());
  bool isNew = false;
  for (size_t i = 0; i < edge.key->columns.size(); ++i) {
    const int slot = edge.key->columns[i]->rowKeySlot;
    const int parentSlot = edge.key->parentColumns[i]->rowKeySlot;
    const Value& value = rows[edge.parent].key[parentSlot];
    // A column changes once, which also ends a loop of keys.
    if (slot < 0 || value == parent.before.key[parentSlot] || values[slot] != old[slot] || value == old[slot]) continue;
    values[slot] = value;
    isNew = true;
  }
  rows[edge.child].key = Tuple(values);
  return isNew;
}

std::vector<KeyChange> Cascade::keyChanges(std::span<const Row> rekeyed) const {
  if (rekeyed.empty() && edges_.empty()) return {};
  std::vector<Row> rows(rekeyed.begin(), rekeyed.end());
  for (size_t i = rows.size(); i < nodes_.size(); ++i) rows.push_back(nodes_[i].before);
  std::vector<bool> isReached(rows.size());
  for (bool again = true; std::exchange(again, false);) {
    for (const Edge& edge : edges_) {
      again = passOn(edge, rows) || again;
      isReached[edge.child] = true;
    }
  }
  std::vector<KeyChange> changes;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (nodes_[i].fate == Fate::Deleted) continue;
    // What the columns hold in the end is a matter of their affinities and defaults.
    std::optional<Row> stored = isReached[i] ? session_.findOne(targetOf(rows[i]), at_) : std::move(rows[i]);
    if (stored && !(stored->key == nodes_[i].before.key)) changes.push_back({nodes_[i].before, std::move(*stored)});
  }
  return changes;
}

}  // namespace relate::write
