#include "sql/builder.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/error.h"
#include "base/limits.h"
#include "sql/watcher.h"

namespace relate::sql {
namespace {

/// SQLite takes quadratic time to parse numbered parameters.
constexpr int kMostParameters = 900;

size_t parameterLimit(const sqlite::Database& database) {
  return std::clamp(sqlite3_limit(database.handle(), SQLITE_LIMIT_VARIABLE_NUMBER, -1), 1, kMostParameters);
}

}  // namespace

Builder::Builder(const plan::Context& context)
    : database_(&context.database),
      access_(&context.access),
      optimizations_(context.optimizations),
      mostDirect_(parameterLimit(context.database) - 1) {}

Builder& Builder::operator<<(size_t number) {
  if (number < 10) {
    text_.push_back(static_cast<char>('0' + number));
    return *this;
  }
  std::array<char, 20> digits{};
  text_.append({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr});
  return *this;
}

Builder& Builder::operator<<(TableAlias alias) {
  text_.push_back(alias.letter);
  return *this << static_cast<size_t>(alias.number);
}

Builder& Builder::operator<<(Qualified name) {
  if (spellColumn_ == nullptr) return *this << name.alias << "." << name.column->quoted;
  (*spellColumn_)(name);
  return *this;
}

Builder& Builder::operator<<(Parameter parameter) {
  if (parameter.index < mostDirect_) {
    text_.push_back('?');
    return *this << parameter.index + 1;
  }
  return *this << "relate_private_item(?" << mostDirect_ + 1 << ", " << parameter.index - mostDirect_ << ")";
}

Parameter Builder::add(const Operand& operand) {
  operands_.push_back(operand);
  return {operands_.size() - 1};
}

Parameter Builder::add(std::span<const Value> values) {
  const Parameter first{operands_.size()};
  for (const Value& value : values) operands_.push_back(value);
  return first;
}

Parameter Builder::addList(std::vector<Operand> items) {
  std::vector<Value> values(items.size());
  return add(Value::ofList(lists_.emplace_front(OperandList{std::move(items), std::move(values)}).values));
}

Parameter Builder::reserve(size_t count) {
  const Parameter first{operands_.size()};
  operands_.resize(operands_.size() + count);
  if (count > 0 && operands_.size() > mostDirect_) {
    throw Error(Code::LimitExceeded, limitProblem("a key or an order has too many columns",
                                                  "SQLITE_LIMIT_VARIABLE_NUMBER", static_cast<int>(mostDirect_ + 1)));
  }
  return first;
}

Parameter Builder::watcher() {
  if (!watcherParameter_) watcherParameter_ = reserve(1);
  return *watcherParameter_;
}

void Builder::hoistFrom(size_t start) {
  const std::string name = concat('s', ++hoisted_);
  with_ += concat(with_.empty() ? "WITH " : ", ", name, " AS MATERIALIZED (", text().substr(start), ")");
  text_.resize(start);
  *this << name;
}

std::string_view Builder::finish() {
  if (with_.empty()) return text();
  const std::string whole = concat(std::exchange(with_, {}), ' ', text());
  text_.resize(0);
  return (*this << whole).text();
}

sqlite::Statement Builder::prepare(const json::Node* at) {
  sqlite::Statement statement = database_->prepare(finish(), bookmark_, at);
  for (OperandList& list : lists_) std::ranges::transform(list.items, list.values.begin(), &Operand::current);
  const size_t direct = std::min(operands_.size(), mostDirect_);
  for (size_t i = 0; i < direct; ++i) statement.bind(static_cast<int>(i + 1), operands_[i].current());
  if (direct < operands_.size()) {
    overflow_.resize(operands_.size() - direct);
    for (size_t i = 0; i < overflow_.size(); ++i) overflow_[i] = operands_[direct + i].current();
    overflowList_ = Value::ofList(overflow_);
    statement.bind(static_cast<int>(direct + 1), overflowList_);
  }
  if (watcherParameter_) bindWatcher(statement, static_cast<int>(watcherParameter_->index + 1), watcher_);
  return statement;
}

}  // namespace relate::sql
