#pragma once

#include "write/items.h"
#include "write/links.h"

namespace relate::write {

/// The rows that one parent reaches, or may reach, through a relation: it finds those that items name, and hides
/// whether the relation is polymorphic.
class RelatedRows {
 public:
  RelatedRows(PendingRow& parent, const schema::Relation& relation)
      : parent_(parent), relation_(relation), itself_(&relation), session_(parent.store().session()) {}

  /// The relation itself, or its variants.
  std::span<const schema::Relation* const> variants() const {
    return relation_.polymorphic() ? std::span(relation_.variants) : std::span(&itself_, 1);
  }
  /// The variant in which `item` creates a row.
  const schema::Relation& variantFor(const request::Item& item) const {
    return relation_.polymorphic() ? *item.details->variant : relation_;
  }
  /// The links through the variant that leads to `row`.
  Links linksTo(const Row& row, const json::Node* at) const;

  /// Calls `visit(links, where)` for each variant that `item` means. Throws InvalidValue if its id is in several.
  template <class Visit>
  void forEachVariant(const request::Item& item, Visit visit) const {
    const Aim aim = aimOf(item);
    for (const schema::Relation* variant : aim.variants) {
      Links links(parent_, *variant, item.at);
      visit(links, aim.where);
    }
  }

  /// The row that `item` names, related or not.
  Lookups lookUp(const request::Item& item) const;
  /// The rows that all the items name.
  Lookups lookUp(const request::Operation& operation) const;
  /// The rows that all the items name, if one statement can find them.
  std::optional<Lookups> lookUpAtOnce(const request::Operation& operation) const;

  /// Calls `visit(item, row, state)` for each item. `row` means nothing for a missing one.
  template <class Visit>
  static void forEachLookup(const request::Operation& operation, const Lookups& found, Visit visit) {
    size_t index = 0;
    size_t rows = 0;
    forEachItem(operation, [&](const request::Item& item) {
      const LinkState state = found.states[index++];
      visit(item, state == LinkState::Missing ? Row() : found.rows[rows++], state);
    });
  }

  /// Throws NotFound for an item that names no row, or no `related` one.
  [[noreturn]] void refuseMissing(const request::Item& item, bool related) const;

 private:
  struct Aim {
    std::span<const schema::Relation* const> variants;
    const request::Filter* where;
  };

  Aim aimOf(const request::Item& item) const;
  void lookUp(const request::Item& item, Lookups& found) const;

  PendingRow& parent_;
  const schema::Relation& relation_;
  const schema::Relation* itself_;
  Session& session_;
};

}  // namespace relate::write
