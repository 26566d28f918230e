#include "tree/walks.h"

#include <algorithm>
#include <set>
#include <utility>

#include "sql/tree_walks.h"
#include "tree/check.h"

namespace relate::tree {
namespace {

bool isBelow(std::string_view path, std::string_view above) {
  return path.size() > above.size() && path[above.size()] == '/' && path.starts_with(above);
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

Ancestors::Ancestors(const plan::Context& context, const schema::TreeColumns& tree) : tree_(tree), rowSql_(context) {
  sql::selectNode(rowSql_, tree);
  row_ = rowSql_.prepare(nullptr);
}

bool Ancestors::find(const Value& id) {
  row_.reset();
  row_.bind(1, id);
  return row_.step();
}

void Ancestors::start(const Value& id) {
  row_.reset();
  ids_.clear();
  node_ = {};
  Arena& arena = arena_.emplace();
  std::set<Value> seen;
  for (Value above = id; find(above); above = row_.column(2).copiedTo(arena)) {
    const Value found = row_.column(0).copiedTo(arena);
    if (!seen.insert(found).second) failLoop(tree_, found, nullptr);
    if (seen.size() > 1) ids_.push_back(found);
  }
  // A loop is reported first, since it must be opened before the paths can be restored.
  schema::requireSoundPaths(tree_.table(), nullptr);
}

bool Ancestors::next() {
  while (!ids_.empty()) {
    const auto distance = static_cast<int64_t>(ids_.size());
    const Value id = ids_.back();
    ids_.pop_back();
    if (!find(id)) continue;
    // Only the first may be an orphan; the others show their parent's id as the parent spells it.
    node_ = {id, node_.id.isNull() ? row_.column(2) : node_.id, row_.column(1), distance};
    return true;
  }
  return false;
}

void Descendants::Row::assign(const Value& id, std::string_view path) {
  const std::string_view idBytes = id.bytes();
  bytes_.resize(std::max(bytes_.size(), path.size() + idBytes.size() + 2));
  char* end = bytes_.data();
  const auto append = [&](std::string_view text) {
    char* start = std::exchange(end, std::copy(text.begin(), text.end(), end));
    *end++ = '\0';
    return std::string_view(start, text.size());
  };
  path_ = append(path);
  id_ = id;
  if (id.type() == Value::Type::Text) id_ = Value::ofText(append(idBytes));
  if (id.type() == Value::Type::Blob) id_ = Value::ofBlob(append(idBytes));
}

std::unique_ptr<Descendants::Row>& Descendants::Stack::push() {
  if (size_ == rows_.size()) rows_.push_back(std::make_unique<Row>());
  return rows_[size_++];
}

Descendants::Descendants(const plan::Context& context, const schema::TreeColumns& tree)
    : startSql_(context), scanSql_(context) {
  schema::requireSoundPaths(tree.table(), nullptr);
  sql::selectNode(startSql_, tree);
  start_ = startSql_.prepare(nullptr);
  sql::selectFromPath(scanSql_, tree);
  scan_ = scanSql_.prepare(nullptr);
}

void Descendants::start(const Value& id, int64_t maxDistance) {
  ahead_.reset();
  held_.clear();
  trail_.clear();
  maxDistance_ = static_cast<size_t>(maxDistance);

  start_.bind(1, id);
  if (start_.step() && start_.column(1).type() == Value::Type::Text) {
    trail_.push()->assign(start_.column(0), start_.text(1));
    afterSlash_ = start_.text(3);
  }
  start_.reset();
  if (trail_.size() > 0 && maxDistance > 0) seek(trail_.top().path(), "/");
}

void Descendants::seek(std::string_view path, std::string_view ending) {
  scan_.reset();
  from_.assign(path).append(ending);
  scan_.bind(1, Value::ofText(from_));
  advance();
}

void Descendants::advance() {
  ahead_.reset();
  if (!scan_.step()) return;
  const Value path = scan_.column(1);
  if (path.type() == Value::Type::Text && isBelow(path.bytes(), trail_[0].path())) ahead_ = path.bytes();
}

bool Descendants::comesBeforeChildren(std::string_view path, std::string_view of) const {
  if (path.size() <= of.size()) return false;
  const std::string_view rest = path.substr(of.size());
  const bool lowByteFirst = afterSlash_[0] != '0';
  return (lowByteFirst ? firstLowByte(rest) : static_cast<unsigned char>(rest[0])) < '/' && path.starts_with(of);
}

/// False for a row whose parent was not visited: an orphan keeps the path that it had, and so do the rows below it.
bool Descendants::visitHeldRow() {
  std::unique_ptr<Row>& row = held_.pop();
  const std::string_view path = row->path();
  while (trail_.size() > 1 && !isBelow(path, trail_.top().path())) trail_.pop();
  if (trail_.size() > maxDistance_ || path.find('/', trail_.top().path().size() + 1) != std::string_view::npos)
    return false;
  trail_.push().swap(row);
  return true;
}

bool Descendants::next() {
  do {
    while (ahead_ && (held_.size() == 0 || comesBeforeChildren(*ahead_, held_.top().path()))) {
      held_.push()->assign(scan_.column(0), *ahead_);
      advance();
    }
    if (held_.size() == 0) return false;
  } while (!visitHeldRow());

  const std::string_view path = trail_.top().path();
  if (trail_.size() > maxDistance_ && ahead_ && isBelow(*ahead_, path)) seek(path, afterSlash_);
  return true;
}

Node Descendants::node() const {
  const size_t distance = trail_.size() - 1;
  return {trail_.top().id(), trail_[distance - 1].id(), Value::ofText(trail_.top().path()),
          static_cast<int64_t>(distance)};
}

}  // namespace relate::tree
