#include "sql/computed_tests.h"

#include <array>

#include "sql/comparisons.h"
#include "sql/document_tests.h"

namespace relate::sql {

void appendComputed(Builder& sql, const request::Filter& filter, TableAlias alias) {
  static constexpr std::array<std::string_view, 5> kOperators{" = ", " < ", " <= ", " > ", " >= "};
  const request::ComputedTest& computed = *filter.computed;
  const Qualified column = alias[computed.column];
  // An aggregate is compared with a key of its group.
  const Qualified other = (alias.isAggregate() ? kRow : alias)[computed.other];
  const auto test = static_cast<size_t>(computed.test);
  const auto textCase = static_cast<size_t>(caseOf(filter));
  if (computed.isInDocument) {
    sql << "relate_private_document(" << column << ", " << Value::ofList(computed.path) << ", ";
    computed.other != nullptr ? sql << other : sql << filter.value;
    sql << ", " << test << ", " << textCase << ")";
  } else if (request::ComputedTest::isOfText(computed.test)) {
    sql << "relate_private_test(" << column << ", " << other << ", " << static_cast<size_t>(textTestOf(computed.test))
        << ", " << textCase << ")";
  } else {
    appendComparable(sql, computed.columnComparison, [&] { sql << column; });
    appendComparable(sql << kOperators.at(test), computed.otherComparison, [&] { sql << other; });
  }
}

}  // namespace relate::sql
