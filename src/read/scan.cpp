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

Scan::Scan(Context& context, const request::Query& query, const sql::SelectOptions& options)
    : context_(context),
      query_(query),
      options_(options),
      plain_(context.database),
      takesTop_(query.relation != nullptr && options.take && !options.counts && query.skip == 0 && !query.fromEnd) {
  const schema::Relation* relation = query.branches[0].relation;
  if (query.branches.size() == 1 && relation != nullptr && sql::needsScan(*relation) &&
      relation->key->child->identitySize > 0) {
    childIndex_ = &context.childIndexes.try_emplace(relation->key, *relation->key).first->second;
    children_.resize(relation->key->child->identitySize);
    childLists_.resize(children_.size());
  }
  if (query.cursor != nullptr) {
    cursor_ = std::make_unique<Prepared>(context.database);
    sql::selectCursor(cursor_->sql, query);
    prepare(*cursor_);
  }
  plain_.layout = sql::select(plain_.sql, query, options);
  prepare(plain_);
  context.scans.push_back(this);
}

void Scan::prepare(Prepared& prepared) {
  if (context_.log != nullptr) context_.log->add(prepared.sql);
  if (context_.variables != nullptr) prepared.sql.refresh(*context_.variables);
  prepared.statement = prepared.sql.prepare(context_.database, query_.at);
}

Scan::Prepared& Scan::form(bool narrowed, bool unlimited) {
  if (!narrowed && !unlimited) return plain_;
  std::unique_ptr<Prepared>& prepared = forms_.at((narrowed ? 1 : 0) + (unlimited ? 2 : 0) - 1);
  if (!prepared) {
    sql::SelectOptions options = options_;
    options.narrowed = narrowed;
    if (unlimited) options.take.reset();
    prepared = std::make_unique<Prepared>(context_.database);
    prepared->layout = sql::select(prepared->sql, query_, options);
  }
  return *prepared;
}

void Scan::open(std::span<const Value> source) {
  if (!source.empty() && std::ranges::all_of(source, &Value::isNull)) return;
  const bool narrows = childIndex_ != nullptr && childIndex_->prepareFor(context_.database, query_.at);
  Prepared& wanted = form(narrows, wasShort_);
  if (!wanted.statement) prepare(wanted);
  if (cursor_ && !cursor_->statement) prepare(*cursor_);
  running_ = &wanted;
  left_ = wasShort_ ? *options_.take : -1;
  if (takesTop_) stepsAtOpen_ = stepsSoFar();
  running_->statement.bind(source);
  if (narrows) bindChildren(source);
  if (cursor_ && !bindCursor(source)) close();
}

void Scan::close() {
  if (running_ == nullptr) return;
  if (takesTop_) wasShort_ = static_cast<unsigned>(stepsSoFar()) - stepsAtOpen_ < kShortListSteps;
  std::exchange(running_, nullptr)->statement.reset();
  if (cursor_) cursor_->statement.reset();
}

void Scan::rest() noexcept {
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
