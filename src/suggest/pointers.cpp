#include "suggest/pointers.h"

#include <algorithm>
#include <map>

#include <array>
#include "declare/spelling.h"
#include "schema/links.h"

namespace relate::suggest {
namespace {

using schema::Column;
using schema::Table;

/// `name` without its ending `id`; empty if it has none.
std::string roleIn(std::string_view name) {
  if (name.size() < 3 || !sameName(name.substr(name.size() - 2), "id")) return "";
  name.remove_suffix(2);
  while (name.ends_with('_') || name.ends_with(' ')) name.remove_suffix(1);
  return std::string(name);
}

bool endsWithWordId(std::string_view name) {
  const std::vector<size_t> starts = laterWordStarts(name);
  return !starts.empty() && starts.back() == name.size() - 2;
}

/// Whether `table` is the history that a well-known library keeps, as its own column tells. Such rows must outlive
/// those that they name, while a relation would clear their keys.
bool isAuditTrail(const Table& table) {
  // Django's admin, django-simple-history, django-reversion, Audited, PaperTrail, Laravel Auditing, Laravel
  // Activitylog.
  constexpr auto kMarks = std::to_array<std::string_view>(
      {"action_flag", "history_type", "serialized_data", "audited_changes", "whodunnit", "old_values", "log_name"});
  return std::ranges::any_of(kMarks, [&](std::string_view name) { return table.findColumn(name) != nullptr; });
}

/// Looks for the pointers among the columns of one table.
class PointerFinder {
 public:
  PointerFinder(const Table& table, const Models& models, const Evidence& evidence)
      : table_(table), models_(models), evidence_(evidence) {}

  std::optional<Pointer> find(const Column& column) const {
    if (column.generated || column.purpose != schema::Purpose::Data || !isNameable(table_, column) ||
        schema::isPointer(table_, &column)) {
      return std::nullopt;
    }
    if (const Column* type = contentTypeFor(column)) return polymorphic({&table_, &column, "content_object", {}, type});
    if (const Table* parent = prismaEnd(column)) return plain({&table_, &column, parent->name, {{parent}}}, true);
    const std::string role = roleIn(column.storedName);
    if (role.empty()) return std::nullopt;
    const Column* type = typeBeside(role);
    if (type != nullptr && namesATable(*type)) return polymorphic({&table_, &column, role, {}, type});
    if (const Table* parent = models_.named(role, table_)) {
      // In `orders`, an `order_id` is more often another system's id than a pointer to an order.
      const bool isEvident = parent != &table_ && type == nullptr && endsWithWordId(column.storedName);
      return plain({&table_, &column, role, {{parent}}}, isEvident);
    }
    if (type != nullptr || !endsWithWordId(column.storedName)) return std::nullopt;
    if (sameName(role, "parent")) return plain({&table_, &column, role, {{&table_}}}, true);
    if (const Table* parent = models_.keyedAs(column, table_)) return plain({&table_, &column, role, {{parent}}}, true);
    const Table* parent = namedInPart(role);
    return parent == nullptr ? std::nullopt : plain({&table_, &column, role, {{parent}}}, false);
  }

 private:
  /// The table of `user` where it is `auth_user`, and that of `billing_address` where it is `addresses`.
  const Table* namedInPart(std::string_view role) const {
    if (const Table* table = models_.namedBehindPrefix(role)) return table;
    for (const size_t start : laterWordStarts(role)) {
      if (const Table* table = models_.named(role.substr(start), table_)) return table;
    }
    return nullptr;
  }

  /// Where `A` or `B` points in a table `_CrateToLabel`.
  const Table* prismaEnd(const Column& column) const {
    const std::string_view name = table_.storedName;
    if (!name.starts_with('_') || (column.storedName != "A" && column.storedName != "B")) return nullptr;
    for (size_t to = name.find("To"); to != std::string_view::npos; to = name.find("To", to + 1)) {
      const Table* a = models_.named(name.substr(0, to), table_);
      const Table* b = models_.named(name.substr(to + 2), table_);
      if (a != nullptr && b != nullptr) return column.storedName == "A" ? a : b;
    }
    return nullptr;
  }

  /// Unless the name `isEvident`, a row must bear it out.
  std::optional<Pointer> plain(Pointer pointer, bool isEvident) const {
    const schema::Columns& key = pointer.parent().primaryKey;
    if (key.size() != 1 || key[0]->hidden || key[0] == pointer.column) return std::nullopt;
    const std::vector<Tuple> rows = evidence_.sample(table_, {pointer.column});
    const bool typesAgree = schema::sameAffinity(*pointer.column, *key[0]) || pointer.column->declaredType.empty();
    // A rowid numbers its own rows unless they show otherwise.
    if (rows.empty() && (!isEvident || !typesAgree || pointer.column == table_.rowid)) return std::nullopt;
    const auto pointsToRow = [&](const Tuple& row) { return evidence_.hasRow(pointer.parent(), row[0]); };
    return std::ranges::all_of(rows, pointsToRow) ? std::optional(std::move(pointer)) : std::nullopt;
  }

  const Column* typeBeside(std::string_view role) const {
    const std::string wanted = declare::folded(role) + "type";
    const auto found = std::ranges::find_if(
        table_.columns, [&](const Column& other) { return declare::folded(other.storedName) == wanted; });
    return found == table_.columns.end() ? nullptr : &*found;
  }

  /// The key to Django's content types that says which table `column` points to.
  const Column* contentTypeFor(const Column& column) const {
    if (column.storedName != "object_id" && column.storedName != "object_pk") return nullptr;
    const Column* type = table_.findColumn("content_type_id");
    return type != nullptr && contentTypes() != nullptr ? type : nullptr;
  }

  const Table* contentTypes() const {
    const Table* types = table_.catalog->findTable("django_content_type");
    const bool fits = types != nullptr && types->rowid != nullptr && types->primaryKey.size() == 1 &&
                      types->findColumn("app_label") != nullptr && types->findColumn("model") != nullptr;
    return fits ? types : nullptr;
  }

  /// The table of a class, such as `Crate`, `Shop::Crate` or `App\Models\Crate`, or of one of Django's content types.
  const Table* tableOf(const Column& type, const Value& stored) const {
    if (type.storedName == "content_type_id") {
      const Table& types = *contentTypes();
      const auto row = evidence_.lookUp(types, stored, {types.findColumn("app_label"), types.findColumn("model")});
      if (!row || stored.type() != Value::Type::Integer) return nullptr;
      return models_.named(concat((*row)[0].bytes(), '_', (*row)[1].bytes()), table_);
    }
    constexpr std::string_view kSeparators = ":\\./";
    std::string_view word = stored.bytes();
    if (stored.type() != Value::Type::Text || findInvalidUtf8(word) != std::string_view::npos) return nullptr;
    for (;; word.remove_prefix(word.find_first_of(kSeparators) + 1)) {
      std::string noun(word);
      std::erase_if(noun, [&](char c) { return kSeparators.find(c) != std::string_view::npos; });
      if (const Table* table = models_.named(noun, table_)) return table;
      if (noun.size() == word.size()) return models_.namedBehindPrefix(noun);
    }
  }

  bool namesATable(const Column& type) const {
    return std::ranges::any_of(evidence_.sample(table_, {&type}),
                               [&](const Tuple& row) { return tableOf(type, row[0]) != nullptr; });
  }

  /// Each word must name a table of its own, or the rows of the other words would seem to point nowhere.
  std::optional<Pointer> polymorphic(Pointer pointer) const {
    const Column& type = *pointer.typeColumn;
    const bool cannotHaveTriggers = sameName(table_.storedName, "old") || sameName(table_.storedName, "new");
    if (cannotHaveTriggers || type.generated || type.purpose != schema::Purpose::Data || !isNameable(table_, type))
      return std::nullopt;
    std::map<std::string, const Table*> tables;
    for (const Tuple& row : evidence_.sampleByType(table_, type, *pointer.column)) {
      const auto [entry, isNew] =
          tables.try_emplace(row[0].hasBytes() ? std::string(row[0].bytes()) : row[0].describe());
      if (isNew) entry->second = tableOf(type, row[0]);
      if (entry->second == nullptr || !evidence_.hasRow(*entry->second, row[1])) return std::nullopt;
    }
    for (const auto& [word, table] : tables) {
      if (std::ranges::find(pointer.targets, table, &Target::table) != pointer.targets.end()) return std::nullopt;
      pointer.targets.push_back({table, word});
    }
    return tables.empty() ? std::nullopt : std::optional(std::move(pointer));
  }

  const Table& table_;
  const Models& models_;
  const Evidence& evidence_;
};

}  // namespace

std::vector<Pointer> findPointers(const Models& models, const Evidence& evidence) {
  std::vector<Pointer> pointers;
  for (const Table* table : models.all()) {
    if (isAuditTrail(*table)) continue;
    const PointerFinder finder(*table, models, evidence);
    for (const Column& column : table->columns) {
      if (std::optional<Pointer> pointer = finder.find(column)) pointers.push_back(std::move(*pointer));
    }
  }
  return pointers;
}

}  // namespace relate::suggest
