#include "schema/parse_table.h"

#include <algorithm>

#include "schema/column_default.h"
#include "schema/index_conditions.h"
#include "schema/index_terms.h"
#include "schema/read_unique_indexes.h"
#include "schema/sql_scanner.h"
#include "schema/table_parts.h"

namespace relate::schema {
namespace {

/// Removes `word`, and the spaces before it, from the end of `text`.
bool dropLastWord(std::string_view& text, std::string_view word) {
  if (text.size() < word.size() || !sameName(text.substr(text.size() - word.size()), word)) return false;
  text.remove_suffix(word.size());
  while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
  return true;
}

/// What SQLite keeps of the words between a column's name and its first constraint.
std::string_view trimmedType(std::string_view written) {
  if (written.size() >= std::string_view("generated always").size() && dropLastWord(written, "always")) {
    dropLastWord(written, "generated");
  }
  if (written.size() < 3 || !opensQuotes(written[0])) return written;
  const std::string_view inside = written.substr(1, written.size() - 2);
  return std::ranges::none_of(inside, opensQuotes) ? inside : written;
}

/// A trimmed type as SQLite reports it. Of one that still starts with quotes, only what is in them counts.
std::string declaredTypeOf(std::string_view type) {
  for (const std::string_view standard : {"INTEGER", "TEXT", "INT", "REAL", "BLOB", "ANY"}) {
    if (sameName(type, standard)) return std::string(standard);
  }
  return !type.empty() && opensQuotes(type[0]) ? SqlScanner(type).takeName() : std::string(type);
}

/// A primary key or a unique constraint.
struct KeyConstraint {
  std::vector<IndexTerm> terms;
  bool primary = false;
  bool replaces = false;
  /// For `INTEGER PRIMARY KEY DESC`, which is not the rowid.
  bool descends = false;
};

class TableParser {
 public:
  TableParser(Table& table, std::string_view createTable) : table_(table), in_(createTable) {}

  std::vector<WrittenKey> parse(std::span<const SchemaObject* const> indexes) {
    while (!in_.atEnd() && !in_.is("(")) in_.advance();
    do {
      in_.advance();
      column_ = nullptr;
      if (!startsConstraint() && !in_.is("foreign") && !in_.atEnd()) readColumn();
      while (!endsItem()) readClause();
    } while (in_.is(","));
    bool strict = false;
    for (; !in_.atEnd() && !in_.is(";"); in_.advance()) {
      strict = strict || in_.is("strict");
      withoutRowid_ = withoutRowid_ || in_.is("without");
    }
    for (Column& column : table_.columns) classify(column, strict);
    const std::string primaryIndex = addConstraintIndexes();
    for (Column& column : table_.columns) {
      column.inPrimaryKey = contains(table_.primaryKey, &column);
      column.notNull = column.notNull || (column.inPrimaryKey && (strict || withoutRowid_));
    }
    addIndexes(indexes, primaryIndex);
    return std::move(keys_);
  }

 private:
  bool endsItem() const { return in_.atEnd() || in_.is(",") || in_.is(")"); }

  /// These words are reserved, so no bare name is spelled like them.
  bool startsConstraint() const {
    return in_.is("not") || in_.is("null") || in_.is("default") || in_.is("primary") || in_.is("unique") ||
           in_.is("check") || in_.is("references") || in_.is("collate") || in_.is("constraint") || in_.is("as") ||
           in_.is("deferrable");
  }

  /// Extends `text`, which ends before the token, up to the next constraint or through parentheses.
  std::string_view takeUpToConstraint(std::string_view text) {
    while (!text.ends_with(')') && !endsItem() && !startsConstraint()) {
      const std::string_view last = in_.take();
      text = {text.data(), last.data() + last.size()};
    }
    return text;
  }

  void readColumn() {
    column_ = &table_.columns.emplace_back(in_.takeName());
    const std::string_view type = trimmedType(takeUpToConstraint(in_.token().substr(0, 0)));
    column_->declaredType = declaredTypeOf(type);
    if (sameName(type, "integer")) mayBeRowid_.push_back(column_);
  }

  void readClause() {
    if (in_.accept("not")) {
      if (in_.is("null") && column_ != nullptr) column_->notNull = true;
      if (in_.accept("deferrable") && !keys_.empty()) keys_.back().deferred = false;
    } else if (in_.accept("null")) {
      readConflictClause();
    } else if (in_.is("primary") || in_.is("unique")) {
      readKeyConstraint();
    } else if (in_.accept("references")) {
      readReference({column_});
    } else if (in_.accept("foreign") && in_.accept("key")) {
      readForeignKey();
    } else if (in_.accept("deferrable")) {
      const bool deferred = in_.accept("initially") && in_.accept("deferred");
      if (!keys_.empty()) keys_.back().deferred = deferred;
    } else if (in_.is("on")) {
      table_.replacesOnConflict = readConflictClause() || table_.replacesOnConflict;
    } else if (column_ != nullptr) {
      readColumnClause();
    } else {
      in_.take();
    }
  }

  void readColumnClause() {
    if (in_.accept("default")) {
      readDefault();
    } else if (in_.accept("collate")) {
      column_->collation = in_.takeName();
    } else if (sameName(in_.take(), "as")) {
      column_->generated = true;
    }
  }

  void readForeignKey() {
    Columns columns;
    for (const std::string& name : namesInParentheses(in_.take())) columns.push_back(table_.findColumn(name));
    if (in_.accept("references")) readReference(std::move(columns));
  }

  /// Returns whether there is one that says `REPLACE`.
  bool readConflictClause() {
    if (!in_.accept("on") || !in_.accept("conflict")) return false;
    table_.ignoresOnConflict = table_.ignoresOnConflict || in_.is("ignore");
    return sameName(in_.take(), "replace");
  }

  void readDefault() {
    const char* start = in_.token().data();
    if (in_.is("+") || in_.is("-")) in_.advance();
    const std::string_view first = in_.take();
    std::string_view written = takeUpToConstraint({start, first.data() + first.size()});
    if (written.starts_with('(')) written = written.substr(1, written.size() - 2);
    column_->defaultSql = defaultExpression(written);
  }

  void readKeyConstraint() {
    KeyConstraint key{.primary = sameName(in_.take(), "primary")};
    if (key.primary) in_.accept("key");
    key.terms = in_.is("(") ? takeIndexTerms(table_, in_, true) : std::vector<IndexTerm>{{.column = column_}};
    key.descends = !in_.accept("asc") && in_.accept("desc");
    if (key.descends) key.terms[0].descends = true;
    key.replaces = readConflictClause();
    table_.replacesOnConflict = table_.replacesOnConflict || key.replaces;
    if (std::ranges::all_of(key.terms, &IndexTerm::column)) return constraints_.push_back(std::move(key));
    table_.problem = "its primary key or a unique constraint is on something other than its columns";
  }

  KeyAction takeAction() {
    if (in_.accept("set")) return sameName(in_.take(), "null") ? KeyAction::SetNull : KeyAction::SetDefault;
    if (in_.accept("cascade")) return KeyAction::Cascade;
    if (in_.accept("restrict")) return KeyAction::Restrict;
    if (in_.accept("no")) in_.advance();
    return KeyAction::NoAction;
  }

  void readReference(Columns columns) {
    WrittenKey& key = keys_.emplace_back(WrittenKey{std::move(columns), in_.takeName()});
    if (in_.is("(")) key.parentColumns = namesInParentheses(in_.take());
    while (in_.is("on") || in_.is("match")) {
      const bool isEvent = sameName(in_.take(), "on");
      const std::string_view subject = in_.take();
      if (!isEvent) continue;
      const KeyAction action = takeAction();
      if (sameName(subject, "delete")) key.onDelete = action;
      if (sameName(subject, "update")) key.onUpdate = action;
    }
  }

  /// Sets the primary key. If that is the rowid it has no index, and without a rowid it has the last.
  void takePrimaryKey() {
    const auto primary = std::ranges::find_if(constraints_, &KeyConstraint::primary);
    if (primary == constraints_.end()) return;
    for (const IndexTerm& term : primary->terms) {
      if (!contains(table_.primaryKey, term.column)) table_.primaryKey.push_back(term.column);
    }
    if (primary->terms.size() > 1 || primary->descends || !contains(mayBeRowid_, table_.primaryKey[0])) return;
    primary->terms[0].collation.clear();
    std::rotate(primary, primary + 1, constraints_.end());
    if (!withoutRowid_) constraints_.pop_back();
  }

  /// Makes, names and orders the indexes as SQLite does. Returns the name of the primary key's, if it has one.
  std::string addConstraintIndexes() {
    takePrimaryKey();
    std::string primaryIndex;
    std::vector<std::string> replacing;
    std::vector<Index>& indexes = table_.indexes;
    for (const KeyConstraint& key : constraints_) {
      Index index = indexOf(concat("sqlite_autoindex_", table_.storedName, '_', indexes.size() + 1), key.terms, true);
      auto made = std::ranges::find_if(indexes, [&](const Index& other) {
        return other.columns == index.columns && std::ranges::equal(other.collations, index.collations, sameName);
      });
      if (made == indexes.end()) made = indexes.insert(made, std::move(index));
      if (key.primary) primaryIndex = made->name;
      if (key.replaces) replacing.push_back(made->name);
    }
    if (withoutRowid_ && !primaryIndex.empty()) dropRepeats(*std::ranges::find(indexes, primaryIndex, &Index::name));
    auto front = indexes.begin();
    for (const std::string& name : replacing) {
      const auto index = std::ranges::find(front, indexes.end(), name, &Index::name);
      if (index != indexes.end()) std::rotate(front++, index, index + 1);
    }
    return primaryIndex;
  }

  static void dropRepeats(Index& index) {
    Index kept{.name = index.name, .unique = index.unique, .ascends = index.ascends};
    for (size_t i = 0; i < index.columns.size(); ++i) {
      size_t first = 0;
      while (index.columns[first] != index.columns[i] || !sameName(index.collations[first], index.collations[i])) {
        ++first;
      }
      if (first < i) continue;
      kept.columns.push_back(index.columns[i]);
      kept.collations.push_back(index.collations[i]);
    }
    index = std::move(kept);
  }

  void addIndexes(std::span<const SchemaObject* const> objects, std::string_view primaryIndex) {
    std::vector<WrittenIndex> unusual;
    for (const SchemaObject* object : objects) {
      WrittenIndex written = parseIndex(table_, object->name, object->sql);
      if (!written.condition.empty()) markIndexCondition(table_, object->sql);
      Index index = written.condition.empty() ? indexOf(object->name, written.terms, written.unique) : Index();
      if (written.unique && !index.unique) unusual.push_back(std::move(written));
      if (!index.columns.empty()) table_.indexes.push_back(std::move(index));
    }
    completeKeys(table_, primaryIndex, withoutRowid_);
    for (const WrittenIndex& written : unusual) addUniqueIndex(table_, written);
  }

  Table& table_;
  SqlScanner in_;
  /// Null in a constraint of the table.
  Column* column_ = nullptr;
  /// The columns whose type is just `INTEGER`. That of `"INTEGER"(8)` is reported the same, but is not.
  Columns mayBeRowid_;
  std::vector<KeyConstraint> constraints_;
  std::vector<WrittenKey> keys_;
  bool withoutRowid_ = false;
};

}  // namespace

std::vector<WrittenKey> parseTable(Table& table, std::string_view createTable,
                                   std::span<const SchemaObject* const> indexes) {
  return TableParser(table, createTable).parse(indexes);
}

std::vector<std::string> namesInParentheses(std::string_view sql) {
  std::vector<std::string> names;
  SqlScanner in(sql);
  for (bool more = in.accept("("); more; more = in.accept(",")) {
    names.push_back(in.takeName());
    while (!in.atEnd() && !in.is(",") && !in.is(")")) in.advance();
  }
  return names;
}

}  // namespace relate::schema
