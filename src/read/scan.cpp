#include "read/scan.h"

#include <algorithm>

#include "sql/links.h"

namespace relate::read {
namespace {

void bind(sqlite::Statement& statement, sql::Parameter parameter, const Value& value) {
  statement.bind(static_cast<int>(parameter.index + 1), value);
}

}  // namespace

Scan::Scan(Context& context, const request::Query& query, const sql::SelectOptions& options)
    : context_(context), query_(query), options_(options), plain_(context.database) {
  const schema::Relation* relation = query.branches[0].relation;
  if (query.branches.size() == 1 && relation != nullptr && sql::needsScan(*relation) &&
      relation->key->child->identitySize > 0) {
    childIndex_ = &context.childIndexes.try_emplace(relation->key, *relation->key).first->second;
  }
  if (childIndex_ != nullptr || query.cursor != nullptr) extras_ = std::make_unique<Extras>();
  if (query.cursor != nullptr) {
    sql::selectCursor(extras_->cursor.emplace(context.database).sql, query);
    prepare(*extras_->cursor);
  }
  layout_ = sql::select(plain_.sql, query, options);
  prepare(plain_);
}

void Scan::prepare(Prepared& prepared) {
  if (context_.log != nullptr) context_.log->add(prepared.sql);
  prepared.statement = prepared.sql.prepare(context_.database, query_.at);
}

void Scan::open(std::span<const Value> source) {
  if (!source.empty() && std::ranges::all_of(source, &Value::isNull)) return;
  const bool narrows = childIndex_ != nullptr && childIndex_->prepareFor(context_.database, query_.at);
  rows_ = narrows ? &narrowedTo(source) : &plain_.statement;
  rows_->bind(source);
  if (query_.cursor != nullptr && !bindCursor(*rows_, source)) close();
}

void Scan::close() {
  if (rows_ == nullptr) return;
  std::exchange(rows_, nullptr)->reset();
  if (query_.cursor != nullptr) extras_->cursor->statement.reset();
}

int64_t Scan::count(std::span<const Value> source) {
  open(source);
  const int64_t rows = next() ? rows_->integer(0) : 0;
  close();
  return rows;
}

sqlite::Statement& Scan::narrowedTo(std::span<const Value> source) {
  Extras& extras = *extras_;
  if (!extras.narrowed) {
    sql::SelectOptions options = options_;
    options.narrowed = true;
    extras.narrowing = sql::select(extras.narrowed.emplace(context_.database).sql, query_, options).narrowing;
    prepare(*extras.narrowed);
    extras.children.resize(query_.branches[0].relation->key->child->identitySize);
    extras.childLists.resize(extras.children.size());
  }
  childIndex_->find(source, extras.children);
  for (size_t i = 0; i < extras.children.size(); ++i) {
    extras.childLists[i] = Value::ofList(extras.children[i]);
    bind(extras.narrowed->statement, extras.narrowing + i, extras.childLists[i]);
  }
  return extras.narrowed->statement;
}

/// The cursor's statement stays on its row, whose values `rows` is bound to.
bool Scan::bindCursor(sqlite::Statement& rows, std::span<const Value> source) {
  sqlite::Statement& cursor = extras_->cursor->statement;
  cursor.bind(source);
  if (!cursor.step()) return false;
  for (size_t i = 0; i < layout_.cursorSize; ++i) bind(rows, layout_.cursor + i, cursor.column(static_cast<int>(i)));
  return true;
}

}  // namespace relate::read
