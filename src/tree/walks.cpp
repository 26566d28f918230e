#include "tree/walks.h"

#include <set>

#include "tree/check.h"

namespace relate::tree {
namespace {

constexpr std::string_view kRow = TreeSql::kRow;

std::string selectNodes(const TreeSql& tree) {
  return concat("SELECT ", tree.id(kRow), ", ", tree.parentId(kRow), ", ", tree.path(kRow), " FROM ",
                tree.tableAs(kRow), " WHERE ");
}

/// BINARY compares the bytes of the database's encoding. In UTF-16le the low byte comes first, and so U+012F follows
/// `/`.
std::string selectTop(const TreeSql& tree) {
  return concat("SELECT ", tree.path(kRow), ", min('0', char(303)) FROM ", tree.tableAs(kRow), " WHERE ",
                tree.hasId(kRow, "?1"));
}

std::string selectRange(const TreeSql& tree) {
  const std::string path = concat(tree.path(kRow), " COLLATE BINARY");
  return concat(selectNodes(tree), path, " >= ?1 AND ", path, " < ?2 ORDER BY ", path);
}

/// The low byte of the first UTF-16 code unit of UTF-8 `text`.
unsigned firstLowByte(std::string_view text) {
  const auto byte = [&](size_t index) -> unsigned { return static_cast<unsigned char>(text[index]); };
  const size_t length = utf8Length(text);
  if (length < 2) return byte(0);
  if (length < 4) return (byte(length - 2) << 6 | (byte(length - 1) & 0x3FU)) & 0xFFU;
  const unsigned above10Bits = (byte(0) & 0x07U) << 8 | (byte(1) & 0x3FU) << 2 | (byte(2) & 0x3FU) >> 4;
  return (above10Bits - 0x40U) & 0xFFU;
}

}  // namespace

Ancestors::Ancestors(sqlite::Database& database, const TreeSql& tree)
    : tree_(tree), row_(database.prepare(selectNodes(tree) + tree.hasId(kRow, "?1"))) {}

bool Ancestors::find(const Value& id) {
  row_.reset();
  row_.bind(1, id);
  return row_.step();
}

void Ancestors::start(const Value& id) {
  row_.reset();
  ids_.clear();
  Arena& arena = arena_.emplace();
  std::set<Value> seen;
  for (Value above = id; find(above); above = row_.column(1).copiedTo(arena)) {
    const Value found = row_.column(0).copiedTo(arena);
    if (!seen.insert(found).second) failLoop(tree_, found, nullptr);
    if (seen.size() > 1) ids_.push_back(found);
  }
}

bool Ancestors::next() {
  while (!ids_.empty()) {
    const auto distance = static_cast<int64_t>(ids_.size());
    const bool stillThere = find(ids_.back());
    ids_.pop_back();
    if (!stillThere) continue;
    node_ = {row_.column(0), row_.column(1), row_.column(2), distance};
    return true;
  }
  return false;
}

void Descendants::Kept::assign(const Value& value) {
  value_ = value;
  if (value.hasBytes()) bytes_ = value.bytes();
}

Value Descendants::Kept::value() const {
  if (!value_.hasBytes()) return value_;
  return value_.type() == Value::Type::Text ? Value::ofText(bytes_) : Value::ofBlob(bytes_);
}

Descendants::Descendants(sqlite::Database& database, const TreeSql& tree)
    : top_(database.prepare(selectTop(tree))), scan_(database.prepare(selectRange(tree))) {}

void Descendants::start(const Value& id, int64_t maxDistance) {
  scan_.reset();
  ahead_.reset();
  heldCount_ = 0;
  maxDistance_ = maxDistance;

  top_.bind(1, id);
  const bool found = maxDistance > 0 && top_.step() && top_.column(0).type() == Value::Type::Text;
  if (found) {
    trail_ = top_.text(0);
    afterSlash_ = top_.text(1);
  }
  top_.reset();
  if (!found) return;
  trailEnds_.assign(1, trail_.size());
  to_.assign(trail_).append(afterSlash_);
  seek(trail_, "/");
}

void Descendants::seek(std::string_view path, std::string_view ending) {
  scan_.reset();
  from_.assign(path).append(ending);
  scan_.bind(1, Value::ofText(from_));
  scan_.bind(2, Value::ofText(to_));
  advance();
}

void Descendants::advance() { ahead_ = scan_.step() ? std::optional(scan_.text(2)) : std::nullopt; }

void Descendants::hold() {
  if (heldCount_ == held_.size()) held_.emplace_back();
  Row& row = held_[heldCount_++];
  row.id.assign(scan_.column(0));
  row.parentId.assign(scan_.column(1));
  row.path = *ahead_;
  advance();
}

bool Descendants::comesBeforeChildren(std::string_view path, std::string_view of) const {
  if (path.size() <= of.size() || !path.starts_with(of)) return false;
  const std::string_view rest = path.substr(of.size());
  const bool lowByteFirst = afterSlash_ != "0";
  return (lowByteFirst ? firstLowByte(rest) : static_cast<unsigned char>(rest[0])) < '/';
}

/// False for a row whose parent was not visited: an orphan keeps the path that it had, and so do the rows below it.
bool Descendants::visit(const Row& row) {
  const std::string_view path = row.path;
  const size_t parentEnd = path.rfind('/');
  size_t distance = trailEnds_.size();
  while (distance > 0 && trailEnds_[distance - 1] > parentEnd) --distance;
  if (distance == 0 || trailEnds_[distance - 1] != parentEnd) return false;
  if (!std::string_view(trail_).starts_with(path.substr(0, parentEnd))) return false;

  trailEnds_.resize(distance);
  trailEnds_.push_back(path.size());
  trail_ = path;
  node_ = {row.id.value(), row.parentId.value(), Value::ofText(path), static_cast<int64_t>(distance)};
  return true;
}

bool Descendants::next() {
  while (true) {
    while (ahead_ && (heldCount_ == 0 || comesBeforeChildren(*ahead_, held_[heldCount_ - 1].path))) hold();
    if (heldCount_ == 0) return false;
    if (!visit(held_[--heldCount_]) || node_.distance > maxDistance_) continue;
    const bool skipChildren = node_.distance == maxDistance_ && ahead_ && ahead_->starts_with(trail_) &&
                              ahead_->substr(trail_.size()).starts_with('/');
    if (skipChildren) seek(trail_, afterSlash_);
    return true;
  }
}

int64_t subtreeSize(sqlite::Database& database, const TreeSql& tree, const Value& id) {
  sqlite::Statement count =
      database.prepare(concat(tree.withIdsBelow(tree.hasId(kRow, "?1"), tree.hasId(kRow, "?1", "IS NOT")),
                              " SELECT count(*) FROM relate_down"));
  count.bind(1, id);
  count.step();
  return count.integer(0);
}

}  // namespace relate::tree
