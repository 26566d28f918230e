#include "declare/choose_key.h"

#include <algorithm>

#include "declare/existing_keys.h"
#include "declare/spelling.h"
#include "schema/declared_keys.h"
#include "schema/parse_declaration.h"

namespace relate::declare {
namespace {

using schema::Claim;
using schema::DeclaredRelation;
using schema::Names;
using schema::RelationType;

/// What the rows that hold the key call the row that it points to. Empty if that is only the name of its table.
std::string roleOf(const DeclaredRelation& relation) {
  if (relation.isTree()) return "parent";
  const std::string& role = relation.type == RelationType::ManyOne ? relation.name : relation.inverse;
  return schema::hasName(relation.parents().tables, role) ? "" : role;
}

/// Whether its names only repeat those of its tables, so that it means the ordinary link between them.
bool hasTableNames(const DeclaredRelation& relation) {
  return roleOf(relation).empty() && endsWithNoun(relation.to.tables[0], relation.name);
}

std::string keyStem(const DeclaredRelation& relation) {
  if (relation.isTree()) return "parent";
  if (relation.type == RelationType::ManyOne) return relation.name;
  if (!relation.inverse.empty()) return relation.inverse;
  if (relation.from.tables.size() > 1) {
    schema::refuse(R"(with several tables in "from", the key needs "fkField" or "inverse" for its name)", relation.at);
  }
  const std::string& table = relation.from.tables[0];
  return table.size() > 1 && lowerAscii(table.back()) == 's' ? table.substr(0, table.size() - 1) : table;
}

/// Whether the two are different links between the same tables: they give one direction different names. A tree is no
/// rival of others, since it may be laid over a link that is declared already.
bool areRivals(const DeclaredRelation& relation, const DeclaredRelation& other) {
  const auto isHolder = [&](const std::string& table) { return schema::hasName(other.holders().tables, table); };
  if (relation.isTree() || other.hasJoinTable() || !overlap(relation.parents(), other.parents()) ||
      std::ranges::none_of(relation.holders().tables, isHolder)) {
    return false;
  }
  const std::vector<Claim> theirs = schema::claimsOf(other);
  return std::ranges::any_of(schema::claimsOf(relation), [&](const Claim& own) {
    const auto isParallel = [&](const Claim& claim) { return claim.link == own.link; };
    const auto isSame = [&](const Claim& claim) { return isParallel(claim) && sameName(claim.name, own.name); };
    return std::ranges::any_of(theirs, isParallel) && std::ranges::none_of(theirs, isSame);
  });
}

class KeyChooser {
 public:
  KeyChooser(const DeclaredRelation& relation, Neighbours neighbours, SchemaDraft& draft)
      : relation_(relation), neighbours_(neighbours), draft_(draft), keys_(draft.catalog(), relation.parents()) {
    for (const DeclaredRelation* other : neighbours) {
      if (other != &relation && areRivals(relation, *other)) rivals_.push_back(other);
    }
    for (const std::string& name : relation.holders().tables) holders_.push_back(draft.catalog().findTable(name));
  }

  Names choose() const {
    if (relation_.isTree() && hasColumns(holders_[0], {"parentId"})) return {"parentId"};
    if (Keys named = keysForRole(relation_); !named.empty()) return adoptNamed(std::move(named));
    Keys free = unclaimed(foreignKeys());
    if (free.empty()) free = unclaimed(keysForTable());
    if (free.empty()) free = unclaimed(keysToParent());
    if (free.empty() && relation_.type == RelationType::OneOne) requireNoKeyOnOtherEnd();
    Names key = free.empty() ? newKey() : adoptFree(std::move(free));
    if (holdsOtherIds(key)) askWhich({key});
    if (relation_.isTree()) requireNotMadeForAnother(key);
    return key;
  }

 private:
  Keys foreignKeys() const {
    Keys all;
    for (const schema::Table* holder : holders_) addMissing(all, keys_.foreignKeys(*holder));
    return all;
  }

  Keys plainColumns(std::string_view noun) const {
    Keys all;
    for (const schema::Table* holder : holders_) addMissing(all, keys_.plainColumns(*holder, noun));
    return all;
  }

  /// The foreign keys that are named after the role of `relation`, else such columns without one.
  Keys keysForRole(const DeclaredRelation& relation) const {
    const std::string role = roleOf(relation);
    if (role.empty()) return {};
    Keys named = foreignKeys();
    std::erase_if(named, [&](const Names& key) { return !keys_.isNamedAfter(key, role); });
    return named.empty() ? plainColumns(role) : named;
  }

  /// The columns without a foreign key that are named after the table pointed to. For a relation with a role they are
  /// only grounds to ask, so new ones, which hold no links, do not count.
  Keys keysForTable() const {
    const bool hasRole = !roleOf(relation_).empty();
    if (relation_.parents().polymorphic && hasRole) return {};
    Keys named = plainColumns(relation_.parents().tables[0]);
    if (relation_.isTree() && hasColumns(holders_[0], {"parent"})) named.push_back({"parent"});
    if (hasRole) std::erase_if(named, [&](const Names& key) { return !exists(key); });
    return named;
  }

  /// The columns like `parent_id`, for a list of a table's own rows. Unless the list is called `children`, they are
  /// grounds to ask.
  Keys keysToParent() const {
    const bool isList = relation_.type == RelationType::OneMany && overlap(relation_.from, relation_.to);
    if (!isList || !roleOf(relation_).empty()) return {};
    Keys named = plainColumns("parent");
    if (isSameNoun(relation_.name, "children")) return named;
    std::erase_if(named, [&](const Names& key) { return !exists(key) || ownerOf(key) != nullptr; });
    if (!named.empty()) askWhich(named);
    return {};
  }

  /// Whether only its name speaks for `key`: it has no foreign key, and is not spelled as a new key would be.
  bool isGuess(const Names& key) const {
    const Keys native = foreignKeys();
    return std::ranges::find(native, key) == native.end() && !isSameKey(key, keys_.defaultName(keyStem(relation_)));
  }

  /// Whether `key` is filled and none of its values is a row's id, as where `customer_id` holds a payment provider's.
  bool holdsOtherIds(const Names& key) const {
    if (relation_.parents().polymorphic || holders_.size() > 1 || key.size() > 1) return false;
    const schema::Table& parent = *draft_.catalog().findTable(relation_.parents().tables[0]);
    const schema::Columns target = schema::referencedKey(parent);
    if (!exists(key) || !isGuess(key) || target.size() != 1 || draft_.isNew(parent, *target[0])) return false;
    const std::string& column = holders_[0]->findColumn(key[0])->quoted;
    const std::string ids = concat(" IN (SELECT ", target[0]->quoted, " FROM ", qualifiedName(parent), ')');
    // Some applications write 0 or an empty text for no link.
    return draft_.hasRow(parent) && draft_.hasRow(*holders_[0], column + " NOT IN (0, '')") &&
           !draft_.hasRow(*holders_[0], column + ids);
  }

  /// Whether the key was there before this document.
  bool exists(const Names& key) const {
    return std::ranges::any_of(holders_, [&](const schema::Table* holder) {
      const schema::Column* column = holder->findColumn(key[0]);
      return column != nullptr && !draft_.isNew(*holder, *column);
    });
  }

  /// The rival that has `key`, or comes later and is named after it; null if there is none.
  const DeclaredRelation* ownerOf(const Names& key) const {
    const auto isKey = [&](const Names& other) { return isSameKey(other, key); };
    const auto owner = std::ranges::find_if(rivals_, [&](const DeclaredRelation* rival) {
      return rival->fkField.empty() ? std::ranges::any_of(keysForRole(*rival), isKey) : isKey(rival->fkField);
    });
    return owner == rivals_.end() ? nullptr : *owner;
  }

  /// Whether a later rival has no key of its own to go to, and `test` holds for it.
  template <class Test>
  const DeclaredRelation* findContender(Test test) const {
    const auto found = std::ranges::find_if(rivals_, [&](const DeclaredRelation* rival) {
      return rival->fkField.empty() && keysForRole(*rival).empty() && test(*rival);
    });
    return found == rivals_.end() ? nullptr : *found;
  }

  Keys unclaimed(Keys keys) const {
    std::erase_if(keys, [&](const Names& key) {
      const DeclaredRelation* owner = ownerOf(key);
      // Beside a tree, a relation is as likely a further name for its link as another link.
      if (owner != nullptr && owner->isTree() && exists(key)) askAboutSharing(key, *owner);
      return owner != nullptr;
    });
    return keys;
  }

  Names adoptNamed(Keys named) const {
    if (named.size() > 1) keepDefault(named);
    if (named.size() > 1) askWhich(named);
    const DeclaredRelation* owner = ownerOf(named[0]);
    if (owner != nullptr && !owner->isTree()) askAboutSharing(named[0], *owner);
    if (mayBePolymorphic(named[0]) || holdsOtherIds(named[0])) askWhich(named);
    return named[0];
  }

  /// Whether `key` is like `owner_id` beside `owner_type`, and so may hold the ids of other tables too.
  bool mayBePolymorphic(const Names& key) const {
    const std::string type = folded(roleOf(relation_)) + "type";
    return isGuess(key) && exists(key) && std::ranges::any_of(holders_[0]->columns, [&](const schema::Column& column) {
             return folded(column.storedName) == type;
           });
  }

  Names adoptFree(Keys free) const {
    if (free.size() > 1) keepDefault(free);
    if (free.size() > 1 && hasTableNames(relation_)) {
      Keys named = free;
      std::erase_if(named, [&](const Names& key) { return !keys_.isNamedAfter(key, relation_.parents().tables[0]); });
      if (named.size() == 1) return named[0];
    }
    const Keys native = foreignKeys();
    const bool isNative = std::ranges::find(native, free[0]) != native.end();
    if (free.size() > 1 || (!isNative && !roleOf(relation_).empty())) askWhich(free);
    if (hasTableNames(relation_) || !exists(free[0])) return free[0];
    if (findContender(hasTableNames) != nullptr) return newKey(free[0]);
    const DeclaredRelation* contender = findContender([](const DeclaredRelation&) { return true; });
    if (contender != nullptr) askAboutSharing(free[0], *contender);
    return free[0];
  }

  /// Keeps only the key with the default name, if it is one of `keys`.
  void keepDefault(Keys& keys) const {
    const Names usual = keys_.defaultName(keyStem(relation_));
    if (std::ranges::any_of(keys, [&](const Names& key) { return isSameKey(key, usual); })) keys = {usual};
  }

  /// `reserved` is a key that is left to a later relation.
  Names newKey(const Names& reserved = {}) const {
    std::string stem = keyStem(relation_);
    const auto isTaken = [&](const Names& key) { return ownerOf(key) != nullptr || isSameKey(key, reserved); };
    if (isTaken(keys_.defaultName(stem)) && roleOf(relation_).empty() && relation_.type != RelationType::ManyOne) {
      stem[0] = upperAscii(stem[0]);
      stem.insert(0, relation_.name);
    }
    Names key = keys_.defaultName(stem);
    const DeclaredRelation* owner = ownerOf(key);
    if (owner != nullptr) askAboutSharing(key, *owner);
    return key;
  }

  /// The declared relation whose key on `table` is `key`; null if there is none.
  const DeclaredRelation* userOf(const schema::Table& table, const Names& key) const {
    const auto user = std::ranges::find_if(neighbours_, [&](const DeclaredRelation* other) {
      return isSameKey(other->fkField, key) && schema::hasName(other->holders().tables, table.name);
    });
    return user == neighbours_.end() ? nullptr : *user;
  }

  /// A one-one has its key on `to`, and a document may have its ends the wrong way round.
  void requireNoKeyOnOtherEnd() const {
    if (relation_.from.polymorphic || relation_.to.polymorphic || overlap(relation_.from, relation_.to)) return;
    const schema::Table& from = *draft_.catalog().findTable(relation_.from.tables[0]);
    const KeysTo back(draft_.catalog(), relation_.to);
    Keys keys = back.foreignKeys(from);
    if (keys.empty()) keys = back.plainColumns(from, relation_.name);
    for (const Names& key : keys) {
      schema::Columns columns;
      for (const std::string& name : key) columns.push_back(from.findColumn(name));
      const bool isMeant = from.isUnique(columns) || back.isNamedAfter(key, relation_.name);
      if (!isMeant || draft_.isNew(from, *columns[0]) || userOf(from, key) != nullptr) continue;
      schema::refuse(concat(from.name, " already points to ", holders_[0]->name, " by ", describeKeys({key}, ""),
                            R"(, and a one-one has its key on "to"; swap the ends, or name a new column in "fkField")"),
                     relation_.at);
    }
  }

  /// A key that was made for another relation, as its index shows, is no evidence of what a tree means.
  void requireNotMadeForAnother(const Names& key) const {
    const DeclaredRelation* user = userOf(*holders_[0], key);
    const std::string made = concat("relate_", holders_[0]->name, '_', key[0], "_index");
    const auto isMade = [&](const schema::Index& index) { return sameName(index.name, made); };
    if (user != nullptr && areRivals(*user, relation_) && std::ranges::any_of(holders_[0]->indexes, isMade)) {
      askAboutSharing(key, *user);
    }
  }

  [[noreturn]] void askWhich(const Keys& keys) const {
    schema::refuse(concat(holders_[0]->name, " may already point to ", relation_.parents().tables[0], " by ",
                          describeKeys(keys, " or "), R"(; name the relation's key, or a new column, in "fkField")"),
                   relation_.at);
  }

  [[noreturn]] void askAboutSharing(const Names& key, const DeclaredRelation& other) const {
    schema::refuse(
        concat(relation_.describe(), " and ", other.describe(), " would share the key ", describeKeys({key}, ""),
               " of ", holders_[0]->name, R"(; name that column, or a new one, in "fkField")"),
        relation_.at);
  }

  const DeclaredRelation& relation_;
  Neighbours neighbours_;
  SchemaDraft& draft_;
  KeysTo keys_;
  std::vector<const DeclaredRelation*> rivals_;
  std::vector<const schema::Table*> holders_;
};

}  // namespace

Names chooseKey(const DeclaredRelation& relation, Neighbours neighbours, SchemaDraft& draft) {
  return KeyChooser(relation, neighbours, draft).choose();
}

}  // namespace relate::declare
