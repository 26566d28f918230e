#include "read/scan.h"

#include <algorithm>

#include "sql/links.h"

namespace relate::read {
namespace {

/// To sort under a LIMIT, SQLite opens a temporary b-tree. For a list that takes fewer steps than this, about fifty
/// rows, it is faster to sort all of it and stop reading.
constexpr unsigned kShortListSteps = 600;

void bind(sqlite::Statement& statement, sql::Parameter parameter, const Value& value) {
  statement.bind(static_cast<int>(parameter.index + 1), value);
}

}  // namespace

Scan::Scan(const plan::Context& context, const plan::Select& plan, ChildIndex* childIndex)
    : context_(context), plan_(plan), childIndex_(childIndex), plain_(context) {
  assert((childIndex != nullptr) == (plan.childIndex != nullptr));
  if (childIndex != nullptr) {
    children_.resize(plan.childIndex->child->identitySize);
    childLists_.resize(children_.size());
  }
  if (plan.query.cursor != nullptr) {
    cursor_ = std::make_unique<Prepared>(context);
    sql::selectCursor(cursor_->sql, plan);
    prepare(*cursor_);
  }
  plain_.layout = sql::select(plain_.sql, plan, {});
  prepare(plain_);
}

void Scan::prepare(Prepared& prepared) const { prepared.statement = prepared.sql.prepare(plan_.query.at); }

Scan::Prepared& Scan::preparedFor(plan::Form form) {
  if (!form.narrowed && !form.unlimited) return plain_;
  std::unique_ptr<Prepared>& prepared = forms_.at((form.narrowed ? 1 : 0) + (form.unlimited ? 2 : 0) - 1);
  if (!prepared) {
    prepared = std::make_unique<Prepared>(context_);
    prepared->layout = sql::select(prepared->sql, plan_, form);
  }
  return *prepared;
}

void Scan::open(std::span<const Value> source) {
  assert(running_ == nullptr);
  if (!source.empty() && std::ranges::all_of(source, &Value::isNull)) return;
  const bool narrows = childIndex_ != nullptr && childIndex_->prepareFor(context_, plan_.query.at);
  Prepared& wanted = preparedFor({.narrowed = narrows, .unlimited = wasShort_});
  if (!wanted.statement) prepare(wanted);
  if (cursor_ && !cursor_->statement) prepare(*cursor_);
  running_ = &wanted;
  left_ = wasShort_ ? *plan_.query.take : -1;
  if (plan_.dropsLimitOnShortLists) stepsAtOpen_ = stepsSoFar();
  running_->statement.bind(source);
  if (narrows) bindChildren(source);
  if (cursor_ && !bindCursor(source)) close();
}

void Scan::close() {
  if (running_ == nullptr) return;
  if (plan_.dropsLimitOnShortLists) wasShort_ = static_cast<unsigned>(stepsSoFar()) - stepsAtOpen_ < kShortListSteps;
  std::exchange(running_, nullptr)->statement.reset();
  if (cursor_) cursor_->statement.reset();
}

void Scan::release() noexcept {
  close();
  plain_.statement = {};
  for (const std::unique_ptr<Prepared>& prepared : forms_) {
    if (prepared) prepared->statement = {};
  }
  if (cursor_) cursor_->statement = {};
  for (std::vector<Value>& list : children_) list = std::vector<Value>();
}

int64_t Scan::count(std::span<const Value> source) {
  open(source);
  const int64_t rows = next() ? running_->statement.integer(0) : 0;
  close();
  return rows;
}

void Scan::bindChildren(std::span<const Value> source) {
  childIndex_->find(source, children_);
  for (size_t i = 0; i < children_.size(); ++i) {
    childLists_[i] = Value::ofList(children_[i]);
    bind(running_->statement, running_->layout.narrowing + i, childLists_[i]);
  }
}

/// The cursor's statement stays on its row, whose values the running one is bound to.
bool Scan::bindCursor(std::span<const Value> source) {
  sqlite::Statement& cursor = cursor_->statement;
  cursor.bind(source);
  if (!cursor.step()) return false;
  for (size_t i = 0; i < layout().cursorSize; ++i) {
    bind(running_->statement, layout().cursor + i, cursor.column(static_cast<int>(i)));
  }
  return true;
}

int Scan::stepsSoFar() const { return sqlite3_stmt_status(running_->statement.handle(), SQLITE_STMTSTATUS_VM_STEP, 0); }

}  // namespace relate::read
