#include "sql/builder.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/error.h"
#include "base/limits.h"

namespace relate::sql {
namespace {

/// SQLite takes quadratic time to parse numbered parameters.
constexpr int kMostParameters = 900;

size_t parameterLimit(const sqlite::Database& database) {
  return std::clamp(sqlite3_limit(database.handle(), SQLITE_LIMIT_VARIABLE_NUMBER, -1), 1, kMostParameters);
}

}  // namespace

Builder::Builder(const sqlite::Database& database) : mostDirect_(parameterLimit(database) - 1) {}

Builder& Builder::operator<<(size_t number) {
  if (number < 10) {
    text_.push_back(static_cast<char>('0' + number));
    return *this;
  }
  std::array<char, 20> digits{};
  text_.append({digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
  return *this;
}

Builder& Builder::operator<<(Alias alias) {
  text_.push_back(alias.letter);
  return *this << static_cast<size_t>(alias.number);
}

Builder& Builder::operator<<(Qualified name) { return *this << name.alias << "." << name.column->quoted; }

Builder& Builder::operator<<(Parameter parameter) {
  if (parameter.index < mostDirect_) {
    text_.push_back('?');
    return *this << parameter.index + 1;
  }
  return *this << "relate_private_item(?" << mostDirect_ + 1 << ", " << parameter.index - mostDirect_ << ")";
}

Parameter Builder::add(std::span<const Value> values) {
  const Parameter first{values_.size()};
  values_.append(values);
  return first;
}

Parameter Builder::reserve(size_t count) {
  const Parameter first{values_.size()};
  values_.resize(values_.size() + count);
  if (count > 0 && values_.size() > mostDirect_) {
    throw Error(Code::LimitExceeded, limitProblem("a key or an order has too many columns",
                                                  "SQLITE_LIMIT_VARIABLE_NUMBER", static_cast<int>(mostDirect_ + 1)));
  }
  return first;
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

sqlite::Statement Builder::prepare(sqlite::Database& database, const json::Node* at) {
  sqlite::Statement statement = database.prepare(finish(), bookmark_, at);
  const std::span<const Value> values = values_;
  statement.bind(values.first(std::min(values.size(), mostDirect_)));
  if (values.size() > mostDirect_) {
    overflow_ = Value::ofList(values.subspan(mostDirect_));
    statement.bind(static_cast<int>(mostDirect_ + 1), overflow_);
  }
  return statement;
}

void Builder::refresh(const request::Variables& variables) {
  for (Value& value : values_) value = variables.current(value);
  for (std::vector<Value>& list : lists_) {
    for (Value& value : list) value = variables.current(value);
  }
}

}  // namespace relate::sql
