#include "sql/computed_tests.h"

#include <array>

#include "sql/document_tests.h"

namespace relate::sql {

void appendComputed(Builder& sql, const request::Filter& filter, TableAlias alias) {
  static constexpr std::array<std::string_view, 5> kOperators{" = ", " < ", " <= ", " > ", " >= "};
  const request::ComputedTest& computed = *filter.computed;
  const Qualified column = alias[computed.column];
  // An aggregate is compared with a key of its group.
  const Qualified other = (alias.isAggregate() ? kRow : alias)[computed.other];
  const auto test = static_cast<size_t>(computed.test);
  const std::string_view folding = filter.ignoreCase ? ", 1)" : ", 0)";
  if (computed.isInDocument) {
    sql << "relate_private_document(" << column << ", " << Value::ofList(computed.path) << ", ";
    computed.other != nullptr ? sql << other : sql << filter.value;
    sql << ", " << test << folding;
  } else if (request::ComputedTest::isOfText(computed.test)) {
    sql << "relate_private_test(" << column << ", " << other << ", " << static_cast<size_t>(textTestOf(computed.test))
        << folding;
  } else {
    sql << column << (filter.ignoreCase ? " COLLATE NOCASE" : "") << kOperators.at(test) << other;
  }
}

}  // namespace relate::sql
