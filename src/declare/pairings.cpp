#include "declare/pairings.h"

#include "declare/spelling.h"

namespace relate::declare {

using schema::Names;
using schema::Table;

Keys PairingFinder::keysToEnd(const Table& table, bool isFrom) const {
  const KeysTo& keys = isFrom ? fromKeys_ : toKeys_;
  const schema::End& end = isFrom ? relation_.from : relation_.to;
  const std::string_view side = isFrom ? "from" : "to";
  const Names& given = isFrom ? relation_.fromColumns : relation_.toColumns;
  Keys found = keys.foreignKeys(table);
  // Any table may have columns of the given or default names. They count only where the table is known to be meant.
  const bool isMeant = sameName(table.name, relation_.joinTable);
  if (isMeant && !given.empty()) return {given};
  if (isMeant && hasColumns(&table, {keys.defaultName(side)[0]})) return {keys.defaultName(side)};
  if (end.polymorphic) return {};
  if (found.size() < (overlap(relation_.from, relation_.to) ? 2U : 1U)) {
    const std::string& role = isFrom ? relation_.inverse : relation_.name;
    for (const std::string& noun : {end.tables[0], concat(side, end.tables[0]), role}) {
      addMissing(found, keys.plainColumns(table, noun));
    }
  }
  if (!given.empty()) std::erase_if(found, [&](const Names& key) { return !isSameKey(key, given); });
  return found;
}

Pairings PairingFinder::pairingsOf(const Table& table) const {
  Pairings pairings;
  for (const Names& from : keysToEnd(table, true)) {
    for (const Names& to : keysToEnd(table, false)) {
      if (!isSameKey(from, to)) pairings.push_back({&table, from, to});
    }
  }
  prefer(pairings, [](const Pairing& pairing) { return pairing.isUnique(); });
  const std::string& from = relation_.from.tables[0];
  const std::string& to = relation_.to.tables[0];
  const auto preferNamed = [&](const KeysTo& keys, Names Pairing::*key, const std::string& noun) {
    if (!noun.empty()) prefer(pairings, [&](const Pairing& pairing) { return keys.isNamedAfter(pairing.*key, noun); });
  };
  prefer(pairings, [](const Pairing& pairing) {
    return folded(pairing.from[0]).starts_with("from") && folded(pairing.to[0]).starts_with("to");
  });
  if (!isSameNoun(relation_.name, from)) preferNamed(toKeys_, &Pairing::to, relation_.name);
  if (!isSameNoun(relation_.inverse, to)) preferNamed(fromKeys_, &Pairing::from, relation_.inverse);
  if (!sameName(from, to)) {
    preferNamed(fromKeys_, &Pairing::from, from);
    preferNamed(toKeys_, &Pairing::to, to);
  }
  return pairings;
}

}  // namespace relate::declare
