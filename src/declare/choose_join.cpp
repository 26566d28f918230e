#include "declare/choose_join.h"

#include <algorithm>

#include "declare/pairings.h"
#include "declare/spelling.h"
#include "schema/parse_declaration.h"

namespace relate::declare {
namespace {

using schema::Column;
using schema::DeclaredRelation;
using schema::Names;
using schema::Table;

std::string defaultJoinTable(const DeclaredRelation& relation) {
  return concat(join(relation.from.tables, "_", std::identity()), '_', relation.name);
}

bool isNamedAfterTarget(const DeclaredRelation& relation) { return endsWithNoun(relation.to.tables[0], relation.name); }

bool isReverse(const DeclaredRelation& a, const DeclaredRelation& b) {
  return b.hasJoinTable() && overlap(a.from, b.to) && overlap(a.to, b.from);
}

/// Whether the two declare one link from its two ends, and say so by their names.
bool namesSameLink(const DeclaredRelation& a, const DeclaredRelation& b) {
  return isReverse(a, b) && (sameName(a.name, b.inverse) || sameName(a.inverse, b.name));
}

bool mayShareJoinTable(const DeclaredRelation& a, const DeclaredRelation& b) {
  return namesSameLink(a, b) || (isReverse(a, b) && isNamedAfterTarget(a) && isNamedAfterTarget(b));
}

/// How well the names of a relation fit a join table between its ends.
enum class Evidence : uint8_t { None, TableNames, OwnName };

Evidence evidenceFor(const DeclaredRelation& relation, const Table& table) {
  if (endsWithNoun(table.name, relation.name)) return Evidence::OwnName;
  if (!relation.inverse.empty() && endsWithNoun(table.name, relation.inverse)) return Evidence::OwnName;
  return isNamedAfterTarget(relation) ? Evidence::TableNames : Evidence::None;
}

class JoinChooser {
 public:
  JoinChooser(DeclaredRelation& relation, Neighbours neighbours, SchemaDraft& draft)
      : relation_(relation), draft_(draft), finder_(draft.catalog(), relation) {
    for (const DeclaredRelation* other : neighbours) {
      if (other != &relation && other->hasJoinTable()) others_.push_back(other);
    }
  }

  void choose() {
    if (relation_.joinTable.empty()) relation_.joinTable = chooseTable();
    const Table* table = draft_.catalog().findTable(relation_.joinTable);
    if (table != nullptr) {
      relation_.joinTable = table->name;
      adoptColumns(*table);
    }
    fillDefault(true, table);
    fillDefault(false, table);
  }

 private:
  /// Whether `column` says more about a join row than its pair, id, stamps and declared metadata do.
  bool isPayload(const Pairing& pairing, const Column& column) const {
    const auto isField = [&](const schema::Field& field) { return sameName(field.name, column.storedName); };
    const bool isId = pairing.table->primaryKey == schema::Columns{&column};
    return !pairing.holds(column) && !column.hidden && !column.generated && !isId &&
           !schema::hasName({"createdat", "updatedat", "insertedat", "createdby", "updatedby"},
                            folded(column.storedName)) &&
           !(relation_.metadata && std::ranges::any_of(*relation_.metadata, isField));
  }

  bool isNamedAfterEnds(const Table& table) const {
    return joinsNouns(table.name, relation_.from.tables[0], relation_.to.tables[0]);
  }

  bool sharesStemWithRelation(const Table& table) const {
    return sharesStem(table.name, relation_.name) || sharesStem(table.name, relation_.inverse);
  }

  /// Whether the name gives the links another meaning, as `post_likes` does for `bookmarks`. Between a table and itself
  /// any name does that is not made of the ends.
  bool isNamedAfterAnotherLink(const Table& table) const {
    if (isNamedAfterEnds(table) || sharesStemWithRelation(table)) return false;
    return overlap(relation_.from, relation_.to) ||
           mentionsTable(table.name, relation_.from.tables[0]) != mentionsTable(table.name, relation_.to.tables[0]);
  }

  bool isPointedTo(const Table& table) const {
    return std::ranges::find(draft_.catalog().foreignKeys(), &table, &schema::ForeignKey::parent) !=
           draft_.catalog().foreignKeys().end();
  }

  /// Whether a table that is no join table by its shape may still hold the links, as `memberships` with a role may.
  bool mayHoldLinks(const Pairing& pairing) const {
    const Table& table = *pairing.table;
    const auto pointsElsewhere = [&](const schema::ForeignKey& key) {
      return key.child == &table && !pairing.holds(*key.columns.back());
    };
    if (!pairing.isManyMany() || isPointedTo(table)) return false;
    return sharesStemWithRelation(table) ||
           (isNamedAfterTarget(relation_) && std::ranges::none_of(draft_.catalog().foreignKeys(), pointsElsewhere));
  }

  /// A table with two keys is not always a join table: a comment has an author and a post.
  bool isJoinTable(const Pairing& pairing) const {
    const Table& table = *pairing.table;
    if (!pairing.isManyMany()) return false;
    const bool hasOwnName = !isNamedAfterTarget(relation_) && endsWithNoun(table.name, relation_.name);
    return pairing.isUnique() || isNamedAfterEnds(table) || hasOwnName ||
           std::ranges::none_of(table.columns, [&](const Column& column) { return isPayload(pairing, column); });
  }

  /// Whether `other` comes later in the document, links the same tables, and may take a join table that exists.
  bool isContender(const DeclaredRelation& other) const {
    const bool hasSameEnds =
        isReverse(relation_, other) || (overlap(relation_.from, other.from) && overlap(relation_.to, other.to));
    return hasSameEnds && other.joinTable.empty() && !mayShareJoinTable(relation_, other) &&
           draft_.catalog().findTable(defaultJoinTable(other)) == nullptr;
  }

  bool isClaimed(const Table& table) const {
    return std::ranges::any_of(others_, [&](const DeclaredRelation* other) {
      if (isContender(*other)) return evidenceFor(*other, table) > evidenceFor(relation_, table);
      return sameName(other->joinTable.empty() ? defaultJoinTable(*other) : other->joinTable, table.name) &&
             !mayShareJoinTable(relation_, *other);
    });
  }

  /// One pairing that passes `test` for each table between the ends that no other relation has.
  Pairings freeTables(bool (JoinChooser::*test)(const Pairing&) const) const {
    Pairings free;
    for (const Table& table : draft_.catalog().tables()) {
      const bool isEnd =
          schema::hasName(relation_.from.tables, table.name) || schema::hasName(relation_.to.tables, table.name);
      if (isEnd || table.isView || table.isVirtual || draft_.isNew(table)) continue;
      const Pairings pairings = finder_.pairingsOf(table);
      const auto found = std::ranges::find_if(pairings, [&](const Pairing& pairing) { return (this->*test)(pairing); });
      if (found != pairings.end() && !isClaimed(table)) free.push_back(*found);
    }
    return free;
  }

  std::string chooseTable() const {
    std::string usual = defaultJoinTable(relation_);
    for (const DeclaredRelation* other : others_) {
      const bool isParallel = overlap(relation_.from, other->from) && overlap(relation_.to, other->to);
      if (isParallel && sameName(other->joinTable, usual) && !namesSameLink(relation_, *other)) askWhichTable(usual);
    }
    if (draft_.catalog().findTable(usual) != nullptr) return usual;
    for (const DeclaredRelation* other : others_) {
      if (!other->joinTable.empty() && namesSameLink(relation_, *other)) return other->joinTable;
    }
    Pairings free = freeTables(&JoinChooser::isJoinTable);
    if (free.empty()) {
      const Pairings doubtful = freeTables(&JoinChooser::mayHoldLinks);
      if (doubtful.empty()) return usual;
      askWhichOf(doubtful);
    }
    prefer(free, [&](const Pairing& pairing) { return evidenceFor(relation_, *pairing.table) == Evidence::OwnName; });
    if (isNamedAfterTarget(relation_))
      prefer(free, [&](const Pairing& pairing) { return isNamedAfterEnds(*pairing.table); });
    if (free.size() == 1 && isEvident(free[0])) return free[0].table->name;
    askWhichOf(free);
  }

  [[noreturn]] void askWhichOf(const Pairings& pairings) const {
    askWhichTable(join(pairings, " and ", [](const Pairing& pairing) { return pairing.table->name; }));
  }

  [[noreturn]] void askWhichTable(std::string_view tables) const {
    schema::refuse(concat(relation_.from.tables[0], " and ", relation_.to.tables[0], " are already linked by ", tables,
                          R"(; name the relation's table, or a new one, in "joinTable")"),
                   relation_.at);
  }

  /// Where no name points to it, the only join table is meant unless another relation wants it too, it is named after
  /// another link, or its rows look like records of their own, such as reviews: they have a required column, or other
  /// rows point to them.
  bool isEvident(const Pairing& pairing) const {
    const Table& table = *pairing.table;
    if (evidenceFor(relation_, table) != Evidence::None) return true;
    if (isNamedAfterAnotherLink(table)) return false;
    if (std::ranges::any_of(others_, [&](const DeclaredRelation* other) { return isContender(*other); })) return false;
    const auto isRequired = [&](const Column& column) {
      return column.notNull && column.defaultSql.empty() && isPayload(pairing, column);
    };
    return isNamedAfterEnds(table) || (std::ranges::none_of(table.columns, isRequired) && !isPointedTo(table));
  }

  void adoptColumns(const Table& table) {
    for (const DeclaredRelation* other : others_) {
      if (!sameName(other->joinTable, table.name) || !namesSameLink(relation_, *other)) continue;
      if (relation_.fromColumns.empty()) relation_.fromColumns = other->toColumns;
      if (relation_.toColumns.empty()) relation_.toColumns = other->fromColumns;
    }
    if (const Pairings pairings = finder_.pairingsOf(table); pairings.size() == 1) {
      relation_.fromColumns = pairings[0].from;
      relation_.toColumns = pairings[0].to;
    } else if (pairings.empty() && !overlap(relation_.from, relation_.to)) {
      // One end may be known although the other's column is still to be made.
      if (const Keys keys = finder_.keysToEnd(table, true); keys.size() == 1) relation_.fromColumns = keys[0];
      if (const Keys keys = finder_.keysToEnd(table, false); keys.size() == 1) relation_.toColumns = keys[0];
    }
  }

  void fillDefault(bool isFrom, const Table* table) {
    Names& columns = isFrom ? relation_.fromColumns : relation_.toColumns;
    if (!columns.empty()) return;
    columns = finder_.defaultKey(isFrom);
    if (table == nullptr || hasColumns(table, columns) || table->isView || table->isVirtual) return;
    const bool isEnd =
        schema::hasName(relation_.from.tables, table->name) || schema::hasName(relation_.to.tables, table->name);
    if (isEnd || (!draft_.isAdopted(*table) && !draft_.hasRow(*table))) return;
    schema::refuse(concat("it is not clear which column of ", table->name, " holds the end ",
                          inQuotes(isFrom ? "from" : "to"), R"(; name the two columns in "joinColumns")"),
                   relation_.place("joinTable"));
  }

  DeclaredRelation& relation_;
  SchemaDraft& draft_;
  PairingFinder finder_;
  std::vector<const DeclaredRelation*> others_;
};

}  // namespace

void chooseJoin(DeclaredRelation& relation, Neighbours neighbours, SchemaDraft& draft) {
  JoinChooser(relation, neighbours, draft).choose();
}

}  // namespace relate::declare
