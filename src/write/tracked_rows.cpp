#include "write/tracked_rows.h"

#include "write/session.h"

namespace relate::write {
namespace {

std::string indexKeyOf(const Row& row) {
  std::string key = identityOf(row.identity());
  Value::ofInteger(reinterpret_cast<intptr_t>(row.table)).appendIdentity(key);
  return key;
}

}  // namespace

TrackedRows::TrackedRows(Session& session, RowList rows) : session_(session), rows_(std::move(rows)) {
  if (!rows_.empty()) noteTable(rows_[0].table);
}

TrackedRows::~TrackedRows() {
  if (!tables_.empty()) session_.release(*this);
}

size_t TrackedRows::add(const Row& row) {
  noteTable(row.table);
  rows_.add(row);
  return rows_.size() - 1;
}

Row TrackedRows::operator[](size_t position) const {
  const auto changed = changed_.find(position);
  return changed == changed_.end() ? rows_[position] : changed->second;
}

InlineVector<size_t, 2> TrackedRows::positionsOf(const Row& row) {
  InlineVector<size_t, 2> positions;
  if (!holdsRowsOf(*row.table)) return positions;
  for (; indexed_ < rows_.size(); ++indexed_) index_.emplace(indexKeyOf(rows_[indexed_]), indexed_);
  for (auto [entry, end] = index_.equal_range(indexKeyOf(row)); entry != end; ++entry) {
    positions.push_back(entry->second);
  }
  return positions;
}

void TrackedRows::keysChanged(std::span<const KeyChange> changes) {
  // One statement's rows may take each other's identities, so all let go first.
  std::vector<std::pair<size_t, const Row*>> moved;
  for (const KeyChange& change : changes) {
    if (change.before.isSameRow(change.after)) continue;
    for (const size_t position : takePositions(change.before)) moved.emplace_back(position, &change.after);
  }
  for (const KeyChange& change : changes) {
    if (!change.before.isSameRow(change.after)) identityTaken(change.after);
  }
  for (const auto& [position, row] : moved) {
    changed_[position] = *row;
    index_.emplace(indexKeyOf(*row), position);
  }
}

void TrackedRows::identityTaken(const Row& row) {
  for (const size_t position : takePositions(row)) {
    Row gone = (*this)[position];
    gone.epoch = Row::kGone;
    changed_[position] = std::move(gone);
  }
}

void TrackedRows::noteTable(const schema::Table* table) {
  if (holdsRowsOf(*table)) return;
  if (tables_.empty()) session_.hold(*this);
  tables_.push_back(table);
}

InlineVector<size_t, 2> TrackedRows::takePositions(const Row& row) {
  const InlineVector<size_t, 2> positions = positionsOf(row);
  if (!positions.empty()) index_.erase(indexKeyOf(row));
  return positions;
}

}  // namespace relate::write
