#include "write/write.h"

#include "read/reply.h"
#include "request/describe.h"
#include "sql/tree_walks.h"
#include "write/guard.h"
#include "write/hidden_rows.h"
#include "write/items.h"
#include "write/nested.h"

namespace relate::write {
namespace {

using request::Action;
using request::Content;
using request::Item;

/// Runs the operation on the root rows, and writes the reply.
class RootWriter {
 public:
  /// It fills `records` if the reply needs them.
  RootWriter(Store& store, const request::Write& write, std::unique_ptr<read::Records>& records)
      : store_(store),
        session_(store.session()),
        write_(write),
        records_(records),
        operation_(write.operation),
        table_(*write.table),
        returnsRecords_(request::asksFor(write.reply, Content::Record) ||
                        request::asksFor(write.reply, Content::Records)),
        keepsRows_(returnsRecords_ || request::asksFor(write.reply, Content::Key) ||
                   request::asksFor(write.reply, Content::Keys) || request::asksFor(write.reply, Content::SubtreeSize)),
        rows_(session_) {}

  void run(json::Writer& out) {
    requireWritable(table_, nullptr);
    if (operation_.action == Action::Delete && (keepsRows_ || write_.limit)) return removeAfterReplying(out);
    const bool isList = itemCount(operation_) > 1 && operation_.action != Action::Create;
    store_.reordering().inList(isList ? &table_ : nullptr, nullptr, {&operation_, 1},
                               [&] { forEachItem(operation_, [&](const Item& item) { apply(item); }); });
    endRequest();
    reply(out);
  }

 private:
  void endRequest() {
    store_.moves().endRequest();
    store_.reordering().restore();
  }

  void apply(const Item& item) {
    if (operation_.action == Action::Create) return create(item);
    if (operation_.action == Action::Delete)
      return noteMatched(item, store_.moves().removeAll(toDelete(item), item.at));
    const plan::Target target = rowsOf(item, verbToUpdate(session_, operation_, item));
    if (operation_.action == Action::Update) return update(item, target);
    const bool isNamed = item.where != nullptr || operation_.action == Action::Upsert;
    std::optional<Row> row = isNamed ? session_.findOne(target, item.at) : std::nullopt;
    if (!row) return create(item);
    updateRow(*row, operation_.action == Action::Upsert ? *item.details->update : *item.data);
    ++count_;
  }

  plan::Target rowsOf(const Item& item, Verb verb) const {
    return {.access = session_.caller(), .table = table_, .verb = verb, .where = item.where, .limit = write_.limit};
  }

  plan::Target toDelete(const Item& item) const {
    const plan::Target target = rowsOf(item, Verb::Delete);
    if (const Guard* guard = session_.guard()) guard->admitDelete(target, namesRow(operation_, item), item.at);
    return target;
  }

  void create(const Item& item) {
    PendingRow pending(store_, table_, *item.data);
    if (writeRow(pending)) ++count_;
  }

  void update(const Item& item, const plan::Target& target) {
    const bool isPlain = item.data->relations.empty() && target.verb == Verb::Update;
    if (!keepsRows_ && !target.limit && isPlain) return noteMatched(item, updateColumns(store_, target, *item.data));
    const TrackedRows rows(session_, session_.find(target, item.at));
    if (rows.size() > 1 && isPlain) return noteMatched(item, updateColumnsOf(rows, *item.data));
    noteMatched(
        item, forEachMatch(store_, rows, operation_, item.at, [&](Row row) { updateRow(std::move(row), *item.data); }));
  }

  [[gnu::noinline]] int64_t updateColumnsOf(const TrackedRows& rows, const request::RowData& data) {
    const Changes changes(data, false);
    const int64_t count =
        changes.columns.empty() ? static_cast<int64_t>(rows.size()) : store_.updateFound(rows, changes, data.at);
    for (size_t i = 0; i < rows.size(); ++i) rows_.add(rows[i]);
    return count;
  }

  void updateRow(Row row, const request::RowData& data) {
    PendingRow pending(store_, std::move(row), data);
    writeRow(pending);
  }

  bool writeRow(PendingRow& pending) {
    const std::optional<int64_t> links = writeNested(pending, operation_.skipDuplicates);
    if (links && keepsRows_) rows_.add(pending.row());
    linkCount_ += links.value_or(0);
    return links.has_value();
  }

  /// A delete returns its rows as they were.
  void removeAfterReplying(json::Writer& out) {
    RowList doomed;
    forEachItem(operation_, [&](const Item& item) {
      const RowList rows = session_.find(toDelete(item), item.at);
      noteMatched(item, static_cast<int64_t>(rows.size()));
      rows.forEach([&](const Row& row) { doomed.add(row); });
    });
    doomed.forEach([&](const Row& row) { rows_.add(row); });
    reply(out);
    store_.moves().remove(doomed, operation_.at);
    endRequest();
  }

  void noteMatched(const Item& item, int64_t rows) {
    count_ += rows;
    if (rows > 0 || !operation_.mustMatch) return;
    refuse(Code::NotFound, concat("no row of ", table_.name, request::describeCondition(item.where)), item.at);
  }

  void reply(json::Writer& out) {
    std::vector<Row> waiting = returnsRecords_ ? store_.moves().waitingRows() : std::vector<Row>();
    std::erase_if(waiting, [&](const Row& row) { return !rows_.positionsOf(row).empty(); });
    if (!waiting.empty()) {
      const WithoutRows access(session_.caller(), std::move(waiting));
      read::Records records(session_.context().with(access), table_, write_.selection, operation_.at);
      return reply(&records, out);
    }
    if (!records_ && returnsRecords_) {
      records_ = std::make_unique<read::Records>(session_.context(), table_, write_.selection, operation_.at);
    }
    reply(records_.get(), out);
  }

  /// `records` is null if the reply has none.
  void reply(read::Records* records, json::Writer& out) {
    std::optional<read::RendererRun> run;
    if (records != nullptr) run.emplace(records->renderer());
    read::writeReply(write_.reply, out, [&](const request::ReplyPart& part) { writePart(part.content, records, out); });
  }

  void writePart(Content content, read::Records* records, json::Writer& out) {
    const auto writeRoot = [&](Row row) {
      if (content == Content::Key || content == Content::Keys) return writeKey(row, out);
      return row.epoch != Row::kGone && session_.readRecord(*records, row, out);
    };
    if (content == Content::Record || content == Content::Key) {
      if (rows_.empty() || !writeRoot(rows_[0])) out.null();
    } else if (content == Content::Records || content == Content::Keys) {
      out.beginArray();
      for (size_t i = 0; i < rows_.size(); ++i) writeRoot(rows_[i]);
      out.endArray();
    } else if (content == Content::True) {
      out.boolean(true);
    } else if (content == Content::SubtreeSize) {
      out.integer(subtreeSize(rows_[0]));
    } else {
      out.integer(content == Content::LinkCount ? linkCount_ : count_);
    }
  }

  int64_t subtreeSize(const Row& node) {
    const schema::TreeColumns tree(table_);
    sql::Builder sql(session_.context());
    sql::countSubtree(sql, tree, node.key[tree.idColumn().rowKeySlot]);
    return session_.queryNumber(sql, nullptr);
  }

  bool isReadable(const Row& row) {
    const Access& caller = session_.caller();
    return caller.filter(table_, Verb::Read) == nullptr ||
           session_.exists({.access = caller, .table = table_, .identity = row.identity()}, operation_.at);
  }

  /// False if the row is gone, or the caller cannot read it. A hidden key is written as null.
  bool writeKey(Row& row, json::Writer& out) {
    if (!session_.refresh(row, operation_.at) || !isReadable(row)) return false;
    if (std::ranges::any_of(table_.primaryKey, &schema::Column::concealed)) {
      out.null();
      return true;
    }
    const bool isComposite = table_.primaryKey.size() > 1;
    if (isComposite) out.beginObject();
    for (const schema::Column* column : table_.primaryKey) {
      if (isComposite) out.raw(column->jsonKey);
      column->codec->render(row.key[column->rowKeySlot], out);
    }
    if (isComposite) out.endObject();
    return true;
  }

  Store& store_;
  Session& session_;
  const request::Write& write_;
  std::unique_ptr<read::Records>& records_;
  const request::Operation& operation_;
  const schema::Table& table_;
  bool returnsRecords_;
  /// Whether the reply needs the rows, not only their number.
  bool keepsRows_;
  TrackedRows rows_;
  int64_t count_ = 0;
  int64_t linkCount_ = 0;
};

}  // namespace

void Batch::run(Executor& executor, const Stamps& stamps, const Limits& limits, json::Writer& out) {
  Session session(context_, executor, limits);
  std::optional<Guard> guard;
  if (const Role* role = context_.access.role()) session.setGuard(guard.emplace(session, *role, verdicts_));
  // Planning pays only for a write that comes again.
  Store store(session, executor, inserts_, stamps, std::exchange(hasRun_, true) ? &plans_ : nullptr);
  for (size_t i = 0; i < requests_.size(); ++i) {
    std::unique_ptr<read::Records> once;
    store.moves().beginRequest(requests_, i);
    RootWriter(store, std::get<request::Write>(requests_[i]), records_.empty() ? once : records_[i]).run(out);
  }
  store.finish();
}

}  // namespace relate::write
