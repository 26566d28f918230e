#include "plan/seek.h"

#include <algorithm>
#include <tuple>

namespace relate::plan {
namespace {

using request::Filter;
using schema::Column;

/// The columns of an index, then those of the row's identity, by which SQLite sorts its equal entries.
class IndexColumns {
 public:
  IndexColumns(const schema::Table& table, const schema::Index* index) : table_(table), index_(index) {}

  size_t declared() const { return index_ != nullptr ? index_->columns.size() : 0; }
  size_t size() const { return declared() + table_.identitySize; }
  const Column* operator[](size_t i) const {
    return i < declared() ? index_->columns[i] : table_.rowKey[i - declared()];
  }
  std::string_view collation(size_t i) const { return i < declared() ? index_->collations[i] : (*this)[i]->collation; }
  /// Whether column `i` came before, as a tenant's column of the identity may.
  bool repeats(size_t i) const {
    return index_ != nullptr && schema::contains(std::span(index_->columns).first(std::min(i, declared())), (*this)[i]);
  }
  size_t uniqueSize() const { return index_ != nullptr && index_->unique ? declared() : size(); }
  bool isTable() const {
    return index_ == nullptr || (table_.rowid == nullptr && index_->columns == table_.primaryKey);
  }

 private:
  const schema::Table& table_;
  const schema::Index* index_;
};

bool serves(const Context& context, const IndexColumns& index, size_t position, const Condition& term, Use use) {
  if (useOf(term) != use || term.filter->column != index[position]) return false;
  const std::string_view collation = index.collation(position);
  if (use != Use::Prefix) return use == Use::Null || sameName(collation, collationOf(*term.filter));
  return context.allows(Optimization::PrefixRange) && (sameName(collation, "BINARY") || sameName(collation, "NOCASE"));
}

size_t countSortedTerms(const IndexColumns& index, size_t fixed, std::span<const Column* const> order) {
  size_t sorted = 0;
  size_t next = fixed;
  for (; sorted < order.size(); ++sorted) {
    size_t place = 0;
    while (place < index.size() && index[place] != order[sorted]) ++place;
    if (place > next || place == index.size() || !sameName(index.collation(place), order[sorted]->collation)) break;
    if (place == next) ++next;
  }
  // Terms whose column has one value sort nothing.
  return next > fixed || sorted == order.size() ? sorted : 0;
}

Seek seekOn(const Context& context, const Wanted& wanted, const IndexColumns& index) {
  Seek seek{.isTable = index.isTable()};
  const auto take = [&](Use use) {
    const auto term = std::ranges::find_if(wanted.terms, [&](const Condition* candidate) {
      return serves(context, index, seek.fixed, *candidate, use) && !contains(seek.tests, candidate);
    });
    if (term != wanted.terms.end()) seek.tests.push_back(*term);
    return term != wanted.terms.end();
  };
  bool hasNull = false;
  for (; seek.fixed < index.size() && !seek.isUnique; ++seek.fixed) {
    if (schema::contains(wanted.linked, index[seek.fixed])) {
      if (!index.repeats(seek.fixed)) ++seek.fixedByParent;
    } else if (take(Use::Equality) || take(Use::Null) || take(Use::List)) {
      hasNull = hasNull || useOf(*seek.tests.back()) == Use::Null;
      seek.hasList = seek.hasList || useOf(*seek.tests.back()) == Use::List;
    } else {
      break;
    }
    seek.isUnique = !hasNull && seek.fixed + 1 == index.uniqueSize();
  }
  if (seek.fixed < index.size() && !seek.isUnique) {
    seek.collation = index.collation(seek.fixed);
    // The bounds of a prefix look at the index without the parent's values.
    if (seek.fixedByParent > 0 || !take(Use::Prefix)) {
      while (take(Use::Range)) {
      }
    }
  }
  if (!seek.hasList) seek.sortedTerms = countSortedTerms(index, seek.fixed, wanted.order);
  return seek;
}

}  // namespace

Use useOf(const Condition& term) {
  if (term.kind != Condition::Kind::Test && term.kind != Condition::Kind::ValueList) return Use::None;
  if (!term.filter->comparison.hasBounds()) return Use::None;
  if (term.kind == Condition::Kind::ValueList) return Use::List;
  // A value with several spellings is a list of them, unless a key picks one.
  const bool isOneValue = term.filter->comparison.isStored() || term.filter->byKey;
  switch (term.filter->kind) {
    case Filter::Kind::Equal:
      return isOneValue ? Use::Equality : Use::List;
    case Filter::Kind::IsNull:
      return Use::Null;
    case Filter::Kind::In:
      return term.listSize() == 1 && isOneValue ? Use::Equality : Use::List;
    case Filter::Kind::Less:
    case Filter::Kind::LessOrEqual:
      return term.filter->ignoreCase ? Use::None : Use::Range;
    case Filter::Kind::Greater:
    case Filter::Kind::GreaterOrEqual:
      return Use::Range;
    case Filter::Kind::StartsWith:
      // Other columns hold numbers, which do not sort as their text does.
      return term.filter->column->affinity == schema::Affinity::Text ? Use::Prefix : Use::None;
    default:
      return Use::None;
  }
}

std::string_view collationOf(const Filter& test) {
  if (test.byKey && !test.column->keyCollation.empty()) return test.column->keyCollation;
  return test.ignoreCase ? "NOCASE" : std::string_view(test.column->collation);
}

bool orderMisleads(std::span<const Seek> seeks) {
  const auto lures = [](const Seek& seek) { return seek.fixed > 0 && seek.sortedTerms > 0; };
  return !seeks.empty() && seeks[0].sortedTerms == 0 && std::ranges::any_of(seeks, lures);
}

std::vector<Seek> seeksFor(const Context& context, const Wanted& wanted) {
  std::vector<Seek> seeks;
  const auto rank = [](const Seek& seek) {
    return std::tuple(seek.isUnique, seek.fixed, seek.tests.size(), seek.sortedTerms);
  };
  const auto add = [&](const schema::Index* index) {
    Seek seek = seekOn(context, wanted, {wanted.table, index});
    seek.index = index;
    if (seek.fixed == 0 && seek.tests.empty() && seek.sortedTerms == 0) return;
    const auto place = std::ranges::find_if(seeks, [&](const Seek& other) { return rank(other) < rank(seek); });
    seeks.insert(place, std::move(seek));
  };
  if (wanted.table.rowid != nullptr) add(nullptr);
  for (const schema::Index& index : wanted.table.indexes) add(&index);
  return seeks;
}

}  // namespace relate::plan
