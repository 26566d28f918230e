#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "schema/catalog.h"
#include "values/date_form.h"

namespace relate::suggest {

/// Tells which columns hold dates, and in what form. An empty column takes the form of the database's other dates.
class DateGuesser {
 public:
  explicit DateGuesser(const schema::Catalog& catalog);

  /// Nothing unless `column` holds dates. The storage is empty where the column itself will tell it.
  std::optional<std::string> storageOf(const schema::Column& column, std::span<const Value> sample) const;

 private:
  void learnFrom(const schema::Column& column);
  std::optional<std::string> storageWhenEmpty(const schema::Column& column) const;
  std::optional<std::string> unitWhenEmpty(const schema::Column& column) const;

  Arena arena_;
  /// Some dates for each SQL type, by its name in lower case.
  std::map<std::string, std::vector<Value>> datesByType_;
  /// Those of the dates in columns whose type says nothing.
  std::set<values::DateUnit> units_;
  /// What the framework that made the database writes, if its own tables tell.
  std::string frameworkStorage_;
};

}  // namespace relate::suggest
