#include "suggest/models.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "declare/spelling.h"
#include "schema/nouns.h"

namespace relate::suggest {
namespace {

using schema::Table;

bool isBookkeeping(const Table& table) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"django_migrations", "django_content_type", "django_admin_log", "django_session", "alembic_version",
       "schema_migrations", "ar_internal_metadata", "SequelizeMeta", "__drizzle_migrations", "_prisma_migrations"});
  return std::ranges::find(kNames, table.storedName) != kNames.end();
}

bool isWritableName(std::string_view name) { return !name.empty() && findInvalidUtf8(name) == std::string_view::npos; }

/// Null unless `noun` stands for one table. One that it spells in the same number goes first.
const Table* onlyTable(const std::multimap<std::string, const Table*>& byNoun, std::string_view noun) {
  std::set<const Table*> found;
  for (const std::string& form : declare::singulars(noun)) {
    for (auto [entry, end] = byNoun.equal_range(form); entry != end; ++entry) found.insert(entry->second);
  }
  if (found.size() > 1) {
    std::erase_if(found,
                  [&](const Table* table) { return declare::folded(table->storedName) != declare::folded(noun); });
  }
  if (found.size() != 1) return nullptr;
  const schema::Columns& key = (*found.begin())->primaryKey;
  return key.size() == 1 && !key[0]->hidden ? *found.begin() : nullptr;
}

}  // namespace

Models::Models(const schema::Catalog& catalog) {
  for (const Table& table : catalog.tables()) {
    const Table* namesake = catalog.findModel(table.storedName);
    if (table.isView || table.isVirtual || table.closed || !table.problem.empty() || !table.writeProblem.empty() ||
        table.identity().empty() || isBookkeeping(table) || !isWritableName(table.storedName) ||
        (namesake != nullptr && namesake != &table)) {
      continue;
    }
    all_.push_back(&table);
    if (table.primaryKey.size() == 1) byKeyName_.emplace(lowered(table.primaryKey[0]->storedName), &table);
    for (std::string& form : declare::singulars(table.storedName)) byName_.emplace(std::move(form), &table);
  }
  for (const Table* table : all_) {
    const std::string_view name = table->storedName;
    const std::vector<size_t> starts = laterWordStarts(name);
    const auto isTable = [&](const std::string& form) { return byName_.contains(form); };
    if (starts.empty() || std::ranges::any_of(declare::singulars(name.substr(0, starts[0])), isTable)) continue;
    for (std::string& form : declare::singulars(name.substr(starts[0]))) byEnding_.emplace(std::move(form), table);
  }
}

bool Models::has(const Table& table) const { return std::ranges::find(all_, &table) != all_.end(); }

const Table* Models::named(std::string_view noun, const Table& neighbour) const {
  const Table* table = onlyTable(byName_, noun);
  const std::vector<size_t> starts = laterWordStarts(neighbour.storedName);
  for (size_t i = starts.size(); table == nullptr && i-- > 0;) {
    table = onlyTable(byName_, concat(neighbour.storedName.substr(0, starts[i]), noun));
  }
  return table;
}

const Table* Models::namedBehindPrefix(std::string_view noun) const { return onlyTable(byEnding_, noun); }

const Table* Models::keyedAs(const schema::Column& column, const Table& child) const {
  const auto [first, end] = byKeyName_.equal_range(lowered(column.storedName));
  return first != end && std::next(first) == end && first->second != &child ? first->second : nullptr;
}

bool isNameable(const Table& table, const schema::Column& column) {
  if (column.hidden || !isWritableName(column.storedName)) return false;
  const schema::Member* namesake = table.members.find(column.storedName);
  return column.declared ? namesake == nullptr || namesake->column == nullptr || namesake->column == &column
                         : namesake != nullptr && namesake->column == &column;
}

std::vector<size_t> laterWordStarts(std::string_view name) {
  std::vector<size_t> starts;
  for (size_t place = name.find_first_not_of('_'); place < name.size() && ++place < name.size();) {
    if (name[place] != '_' && schema::startsWord(name, place)) starts.push_back(place);
  }
  return starts;
}

}  // namespace relate::suggest
