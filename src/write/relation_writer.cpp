#include "write/relation_writer.h"

#include <algorithm>
#include "write/direct_links.h"
#include "write/guard.h"
#include "write/nested.h"

namespace relate::write {

using request::Action;
using schema::Link;

namespace {

/// Whether `operation` writes to rows that exist.
bool updatesRows(const request::Operation& operation) {
  const Action action = operation.action;
  return action == Action::Update || action == Action::Upsert || action == Action::Merge || action == Action::Sync;
}

/// Whether it may go through all the related rows, however few items it has.
bool reachesAllRelated(Action action) {
  return action == Action::Update || action == Action::Delete || action == Action::Disconnect ||
         action == Action::Set || action == Action::Sync;
}

/// Whether `operation` writes a link that exists again, so that the row with the key gets its `onUpdate` time.
/// Prisma does so for a one-many alone.
bool renewsLink(const request::Operation& operation, const schema::Relation& relation) {
  const auto followsUpdates = [](const schema::Column* column) { return column->fill.onUpdate; };
  return (operation.action == Action::Connect || operation.action == Action::ConnectOrCreate) &&
         relation.link != Link::JoinRow && !relation.key->unique &&
         std::ranges::any_of(relation.key->child->filledColumns, followsUpdates);
}

}  // namespace

/// Runs `work`, in which the rows of `operations` may take each other's unique values if they are `isList`.
template <class Work>
void RelationWriter::inListIf(bool isList, std::span<const request::Operation> operations, Work work) {
  // The parent may be in a list of its own.
  if (isList && link_ != Link::KeyHere) parent_.stored();
  const schema::Relation& relation = *rows_.variants()[0];
  store_.reordering().inList(isList ? relation.target : nullptr, &relation, operations, work);
}

int64_t RelationWriter::run() {
  inListIf(change_.relation->toMany && std::ranges::count_if(change_.operations, updatesRows) > 1, change_.operations,
           [&] {
             for (const request::Operation& operation : change_.operations) {
               operation_ = &operation;
               if (change_.relation->toMany && reachesAllRelated(operation.action)) {
                 session_.workLimit().inList(operation.at, [&] { runOperation(); });
               } else {
                 runOperation();
               }
               store_.reordering().finishOperation();
             }
           });
  return linkCount_;
}

void RelationWriter::runOperation() {
  const Action action = actionOfOperation();
  const bool writesJoinRows =
      link_ == Link::JoinRow && action != Action::Create && action != Action::Delete && action != Action::Disconnect;
  const bool isList = action == Action::Sync || action == Action::Merge ||
                      (itemCount(*operation_) > 1 && (updatesRows(*operation_) || writesJoinRows));
  inListIf(isList, {operation_, 1}, [&] { apply(); });
}

/// The new children of a row that turned out to exist are its whole list.
Action RelationWriter::actionOfOperation() const {
  return operation_->takesDropped && parent_.isTakenOver() ? Action::Sync : operation_->action;
}

void RelationWriter::apply() {
  const auto each = [&](void (RelationWriter::*action)(const Item&)) {
    forEachItem(*operation_, [&](const Item& item) { (this->*action)(item); });
  };
  switch (actionOfOperation()) {
    case Action::Create:
      return each(&RelationWriter::create);
    case Action::Connect:
      return linkDirectly() ? void() : connectAll();
    case Action::ConnectOrCreate:
      return each(&RelationWriter::connectOrCreate);
    case Action::Disconnect:
      return disconnectAll();
    case Action::Set:
      return linkDirectly() ? void() : set();
    case Action::Update:
      return each(&RelationWriter::update);
    case Action::Upsert:
      return each(&RelationWriter::upsert);
    case Action::Delete:
      return removeAll();
    case Action::Merge:
    case Action::Sync:
      return sync();
    case Action::ModifyLink:
      return modifyLinks();
  }
}

void RelationWriter::create(const Item& item) {
  if (!operation_->takesDropped || !takeOver(item)) createRow(item);
}

std::optional<Row> RelationWriter::createRow(const Item& item) {
  const schema::Relation& variant = rows_.variantFor(item);
  if (link_ != Link::KeyHere) parent_.stored();
  makeRoomForPartner(item.at);
  PendingRow pending(store_, *variant.target, *item.data);
  if (link_ == Link::KeyThere) {
    pending.belongTo(*variant.key, parent_.stored(), false, item.data->at);
  } else {
    Links(parent_, variant, item.at).passOn(pending);
  }
  if (!writeNested(pending, operation_->skipDuplicates)) return std::nullopt;
  if (link_ == Link::KeyThere) {
    protect(pending.row());
  } else {
    // What is nested in the row, or a trigger, may have linked it.
    const bool mayBeLinked = link_ == Link::JoinRow && (!item.data->relations.empty() || variant.target->hasTriggers);
    const bool isLinked = mayBeLinked && Links(parent_, variant, item.at).isJoinedTo(pending.stored());
    connect(item, pending.stored(), isLinked ? LinkState::Linked : LinkState::Unlinked);
  }
  return pending.row();
}

/// Runs a `Connect` or a `Set` the fast way. Returns false if that does not apply.
bool RelationWriter::linkDirectly() {
  // It has no rows to protect or to spare.
  if (link_ != Link::JoinRow || mustProtect() || !protected_.empty()) return false;
  DirectLinks links(parent_, *change_.relation, *operation_);
  if (!links.applies()) return false;
  if (operation_->action == Action::Set) links.unlinkOthers();
  links.link();
  if (operation_->action == Action::Connect) linkCount_ += links.distinctTargets();
  return true;
}

void RelationWriter::connectAll() {
  RowSet done;
  RelatedRows::forEachLookup(*operation_, rows_.lookUp(*operation_), [&](const Item& item, const Row& row, auto state) {
    if (state == LinkState::Missing) rows_.refuseMissing(item, false);
    if (state == LinkState::Linked && operation_->mustBeNew) {
      refuse(Code::Conflict, concat(row.describe(), " is linked already"), item.at, SQLITE_CONSTRAINT_UNIQUE);
    }
    const bool isFirst = done.add(row);
    connect(item, row, isFirst ? state : LinkState::Linked);
    linkCount_ += isFirst ? 1 : 0;
  });
}

void RelationWriter::connectOrCreate(const Item& item) {
  const Lookups found = rows_.lookUp(item);
  if (found.rows.empty()) return create(item);
  connect(item, found.rows[0], found.states[0]);
}

void RelationWriter::connect(const Item& item, const Row& row, LinkState state) {
  Links links = rows_.linksTo(row, item.at);
  const request::RowData* metadata = metadataOf(item);
  // Before the link, which may change the row's key.
  protect(row);
  if (link_ == Link::KeyThere) store_.moves().linked(*links.relation().key, row, state != LinkState::Linked, item.at);
  if (state != LinkState::Linked) {
    makeRoomForPartner(item.at);
    links.link(row, metadata);
  } else if (metadata != nullptr && link_ == Link::JoinRow) {
    links.updateJoinRow(row, *metadata);
  } else if (renewsLink(*operation_, links.relation())) {
    links.link(row, nullptr);
  }
}

void RelationWriter::disconnectAll() {
  const std::optional<Lookups> found = rows_.lookUpAtOnce(*operation_);
  if (!found) return forEachItem(*operation_, [&](const Item& item) { disconnect(item); });
  RowSet done;
  RelatedRows::forEachLookup(*operation_, *found, [&](const Item& item, const Row& row, LinkState state) {
    if (state != LinkState::Linked) {
      if (operation_->mustMatch) rows_.refuseMissing(item, true);
    } else if (done.add(row)) {
      rows_.linksTo(row, item.at).unlink(row);
      ++linkCount_;
    }
  });
}

void RelationWriter::disconnect(const Item& item) {
  const int64_t before = linkCount_;
  rows_.forEachVariant(item, [&](Links& links, const request::Filter* where) {
    // A key that points to no row is cleared too.
    if (link_ == Link::KeyHere && where == nullptr) {
      if (!links.holdsKey()) return;
      links.unlink({});
      ++linkCount_;
      return;
    }
    session_.find(links.related(where), item.at).forEach([&](Row row) {
      links.unlink(std::move(row));
      ++linkCount_;
    });
  });
  if (linkCount_ == before && operation_->mustMatch) rows_.refuseMissing(item, true);
}

void RelationWriter::set() {
  const request::Operation& operation = *operation_;
  const Lookups found = rows_.lookUp(operation);
  RowSet wanted;
  RelatedRows::forEachLookup(operation, found, [&](const Item& item, const Row& row, LinkState state) {
    if (state == LinkState::Missing) rows_.refuseMissing(item, false);
    wanted.add(row);
  });
  if (link_ != Link::KeyHere) {
    dropOthers(wanted, false, operation.at);
  } else if (wanted.empty() && (!operation.sparesProtected || protected_.empty())) {
    disconnect({.at = operation.at});
  }
  RowSet done;
  RelatedRows::forEachLookup(operation, found, [&](const Item& item, const Row& row, LinkState state) {
    connect(item, row, done.add(row) ? state : LinkState::Linked);
  });
}

void RelationWriter::update(const Item& item) {
  int64_t matched = 0;
  rows_.forEachVariant(item, [&](Links& links, const request::Filter* where) {
    const plan::Target target = links.related(where).forVerb(verbToUpdate(session_, *operation_, item));
    if (link_ == Link::KeyThere && item.data->relations.empty() && target.verb == Verb::Update) {
      matched += updateColumns(store_, target, *item.data);
      return;
    }
    const TrackedRows rows(session_, session_.find(target, item.at));
    matched +=
        forEachMatch(store_, rows, *operation_, item.at, [&](Row row) { updateRow(item, std::move(row), *item.data); });
  });
  if (matched == 0 && operation_->mustMatch) rows_.refuseMissing(item, true);
}

void RelationWriter::upsert(const Item& item) {
  Links links(parent_, rows_.variantFor(item), item.at);
  const std::optional<Row> row =
      session_.findOne(links.related(item.where).forVerb(verbToUpdate(session_, *operation_, item)), item.at);
  if (!row) return create(item);
  updateRow(item, *row, *item.details->update);
}

void RelationWriter::updateRow(const Item& item, Row row, const request::RowData& data) {
  // The row is held first, since it may be the parent and get another key with it.
  PendingRow pending(store_, std::move(row), data);
  // If the row's key changes, the parent's must be stored, to follow it.
  if (!parent_.isNew()) parent_.save();
  writeNested(pending);
  if (link_ == Link::JoinRow && metadataOf(item) != nullptr) {
    rows_.linksTo(pending.row(), item.at).updateJoinRow(pending.row(), *metadataOf(item));
  }
}

void RelationWriter::removeAll() {
  // One item may delete the row of a later one, so all are looked for first.
  const bool checksFirst = operation_->mustMatch && itemCount(*operation_) > 1;
  if (checksFirst) {
    RelatedRows::forEachLookup(*operation_, rows_.lookUp(*operation_), [&](const Item& item, const Row&, auto state) {
      if (state != LinkState::Linked) rows_.refuseMissing(item, true);
    });
  }
  forEachItem(*operation_, [&](const Item& item) {
    if (remove(item) == 0 && operation_->mustMatch && !checksFirst) rows_.refuseMissing(item, true);
  });
}

size_t RelationWriter::remove(const Item& item) {
  size_t matched = 0;
  rows_.forEachVariant(item, [&](Links& links, const request::Filter* where) {
    if (const Guard* guard = session_.guard()) {
      guard->admitDelete(links.related(where), namesRow(*operation_, item) || !change_.relation->toMany, item.at);
    }
    if (link_ == Link::KeyThere && (!operation_->sparesProtected || protected_.empty())) {
      matched += store_.moves().removeAll(links.related(where), item.at);
      return;
    }
    RowList doomed;
    session_.find(links.related(where).forVerb(Verb::Delete), item.at).forEach([&](const Row& row) {
      ++matched;
      if (isSpared(row)) return;
      if (link_ != Link::KeyThere) links.unlink(row);
      doomed.add(row);
    });
    if (!parent_.isNew()) parent_.save();
    store_.moves().remove(doomed, item.at);
  });
  return matched;
}

void RelationWriter::modifyLinks() {
  RowSet done;
  RelatedRows::forEachLookup(*operation_, rows_.lookUp(*operation_), [&](const Item& item, const Row& row, auto state) {
    if (state != LinkState::Linked) rows_.refuseMissing(item, true);
    const request::RowData nothing{.at = item.at};
    rows_.linksTo(row, item.at).updateJoinRow(row, metadataOf(item) != nullptr ? *metadataOf(item) : nothing);
    linkCount_ += done.add(row) ? 1 : 0;
  });
}

void RelationWriter::dropOthers(const RowSet& kept, bool deletes, const json::Node* at) {
  for (const schema::Relation* variant : rows_.variants()) {
    Links links(parent_, *variant, at);
    if (!deletes && kept.empty() && protected_.empty() && links.tryUnlinkAll()) continue;
    RowList others;
    const Verb verb = deletes && session_.guard() == nullptr ? Verb::Delete : Verb::Read;
    session_.find(links.related(nullptr).forVerb(verb), at).forEach([&](const Row& row) {
      if (!kept.contains(row) && !isSpared(row)) others.add(row);
    });
    if (link_ == Link::KeyThere) store_.moves().listIsWhole(*variant->key, parent_.stored());
    if (deletes) {
      if (Guard* guard = session_.guard()) guard->noteDropped(others, at);
      store_.moves().drop(*variant->key, Row(parent_.stored()), *operation_, others);
    } else {
      others.forEach([&](Row row) { links.unlink(std::move(row)); });
    }
  }
}

/// A to-one whose key is in the other row has room for one partner only.
void RelationWriter::makeRoomForPartner(const json::Node* at) {
  if (link_ != Link::KeyThere || change_.relation->toMany) return;
  for (const schema::Relation* variant : rows_.variants()) {
    Links links(parent_, *variant, at);
    if (std::optional<Row> partner = session_.findOne(links.related(nullptr), at)) links.unlink(std::move(*partner));
  }
}

void RelationWriter::protect(const Row& row) {
  if (mustProtect()) protected_.add(row);
}

}  // namespace relate::write
