#include "explain/indexes.h"

#include <algorithm>

namespace relate::explain {
namespace {

using plan::Condition;
using plan::Use;

class Adviser {
 public:
  explicit Adviser(const plan::Context& context) : context_(context) {}

  /// A page wants an index for its equalities and then its order. Any other list wants one that narrows it at all.
  void addBranch(const plan::Select& select, const plan::Branch& branch) {
    const plan::Terms terms = plan::termsOf({&branch.where, 1});
    const bool isPage =
        select.isOrdered() && (select.query.take || select.query.cursor != nullptr || !select.query.after.empty());
    const schema::FewColumns order = isPage ? branch.leadingColumns() : schema::FewColumns();
    if (branch.relation == nullptr) {
      add({*branch.table, terms, {}, order});
      if (isPage && !branch.order.empty()) addRelatedOrder(branch.order[0]);
    } else if (branch.relation->link == schema::Link::KeyThere && !order.empty() && !order[0]->inPrimaryKey) {
      add({*branch.table, {}, plan::linkedColumns(branch.relation), order});
    }
    addRelated(branch.where, true);
  }

  std::vector<IndexAdvice> take() { return std::move(advice_); }

 private:
  /// A relation filter that must hold can start from its related rows.
  void addRelated(const Condition& condition, bool mustHold) {
    const bool negates = condition.kind == Condition::Kind::Not || condition.kind == Condition::Kind::NotTrue;
    if (condition.isRelation() && mustHold) {
      const schema::Relation& relation = *condition.filter->relation;
      const plan::Terms terms = plan::termsOf(condition.children);
      add({*relation.target, terms});
      const schema::ForeignKey* back = relation.link == schema::Link::KeyHere ? relation.key : relation.farKey;
      if (back != nullptr && !back->indexed && !terms.empty() && plan::isOrdinary(*back->child))
        advice_.push_back(indexFor(*back));
    }
    for (const Condition& child : condition.children) addRelated(child, mustHold != negates);
  }

  void addRelatedOrder(const plan::SortTerm& term) {
    const auto isKeyHere = [](const schema::Relation* relation) { return relation->link == schema::Link::KeyHere; };
    if (term.kind != request::Order::Kind::Column || term.path.empty() || !std::ranges::all_of(term.path, isKeyHere))
      return;
    add({*term.path.back()->target, {}, {}, {&term.column, 1}});
    for (const schema::Relation* relation : term.path) {
      if (!relation->key->indexed) advice_.push_back(indexFor(*relation->key));
    }
  }

  void add(const plan::Wanted& wanted) {
    if (!plan::isOrdinary(wanted.table)) return;
    const std::vector<plan::Seek> seeks = plan::seeksFor(context_, wanted);
    if (!seeks.empty() && seeks[0].isUnique) return;
    const bool isNarrowed = std::ranges::any_of(seeks, [](const plan::Seek& seek) { return !seek.tests.empty(); });
    const bool isSorted = wanted.order.empty() || std::ranges::any_of(seeks, [&](const plan::Seek& seek) {
                            return seek.sortedTerms > 0 && seek.fixedByParent == wanted.linked.size();
                          });
    if (isNarrowed && isSorted) return;

    IndexAdvice index{&wanted.table};
    for (const schema::Column* column : wanted.linked) addPart(index, column, column->collation);
    addTests(index, wanted.terms, Use::Equality);
    if (isSorted && index.parts.empty()) {
      for (const Use use : {Use::List, Use::Prefix, Use::Range}) {
        if (index.parts.empty()) addTests(index, wanted.terms, use);
      }
    } else {
      for (const schema::Column* column : wanted.order) {
        if (!column->inPrimaryKey || index.parts.empty()) addPart(index, column, column->collation);
      }
    }
    if (!index.parts.empty()) advice_.push_back(std::move(index));
  }

  /// An index serves any number of equalities, but only one test of another kind. A flag divides the rows too little.
  static void addTests(IndexAdvice& index, const plan::Terms& terms, Use use) {
    for (const Condition* term : terms) {
      if (plan::useOf(*term) != use || term->filter->column->codec == &values::booleanCodec()) continue;
      const request::Filter& test = *term->filter;
      addPart(index, test.column, use == Use::Prefix && !test.ignoreCase ? "BINARY" : plan::collationOf(test));
      if (use != Use::Equality) return;
    }
  }

  static void addPart(IndexAdvice& index, const schema::Column* column, std::string_view collation) {
    const bool isNew = std::ranges::find(index.parts, column, &IndexAdvice::Part::column) == index.parts.end();
    if (isNew && column != index.table->rowid) index.parts.push_back({column, collation});
  }

  const plan::Context& context_;
  std::vector<IndexAdvice> advice_;
};

}  // namespace

IndexAdvice indexFor(const schema::ForeignKey& key) {
  IndexAdvice index{key.child};
  for (size_t i = 0; i < key.columns.size(); ++i)
    index.parts.push_back({key.columns[i], key.parentColumns[i]->collation});
  return index;
}

std::vector<IndexAdvice> indexesFor(const plan::Context& context, const plan::Select& select) {
  Adviser adviser(context);
  for (const plan::Branch& branch : select.branches) adviser.addBranch(select, branch);
  return adviser.take();
}

}  // namespace relate::explain
