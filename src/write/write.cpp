#include "write/write.h"

#include "read/column_json.h"
#include "read/reply.h"
#include "request/describe.h"
#include "write/items.h"
#include "write/nested.h"

namespace relate::write {
namespace {

using request::Action;
using request::Content;
using request::Item;

/// Whether a record holds only the first column of the row's identity, and so need not be read back.
bool selectsOnlyKey(const request::Selection& selection) {
  if (selection.bare || selection.fields.size() != 1) return false;
  const request::Field& field = selection.fields[0];
  return field.kind == request::Field::Kind::Column && field.name.empty() && field.column->rowKeySlot == 0 &&
         field.column->affinity != schema::Affinity::Real;
}

/// Runs the operation on the root rows, and writes the reply.
class RootWriter {
 public:
  /// It fills `records` if the reply needs them.
  RootWriter(Store& store, const request::Write& write, const read::Setting& setting,
             std::unique_ptr<read::Records>& records)
      : store_(store),
        session_(store.session()),
        write_(write),
        setting_(setting),
        records_(records),
        operation_(write.operation),
        table_(*write.table),
        givesRecords_(read::asksFor(write.reply, Content::Record) || read::asksFor(write.reply, Content::Records)),
        keepsRows_(givesRecords_ || read::asksFor(write.reply, Content::Key) ||
                   read::asksFor(write.reply, Content::Keys)) {}

  void run(json::Writer& out) {
    requireWritable(table_, nullptr);
    if (operation_.action == Action::Delete && keepsRows_) return removeAfterReplying(out);
    forEachItem(operation_, [&](const Item& item) { apply(item); });
    reply(out);
  }

 private:
  void apply(const Item& item) {
    const sql::Target target{.table = table_, .where = item.where};
    if (operation_.action == Action::Create) return create(item);
    if (operation_.action == Action::Delete) return noteMatched(item, store_.removeAll(target, item.at));
    if (operation_.action == Action::Update) return update(item, target);
    const bool isNamed = item.where != nullptr || operation_.action == Action::Upsert;
    std::optional<Row> row = isNamed ? session_.findOne(target, item.at) : std::nullopt;
    if (row) {
      updateRow(*row, operation_.action == Action::Upsert ? *item.details->update : *item.data);
      ++count_;
    }
    if (!row || session_.rehearsing()) create(item);
  }

  void create(const Item& item) {
    Draft draft(store_, table_, *item.data);
    if (writeRow(draft)) ++count_;
  }

  void update(const Item& item, const sql::Target& target) {
    if (!keepsRows_ && item.data->relations.empty())
      return noteMatched(item, updateColumns(store_, target, *item.data));
    const RowList rows = session_.find(target, item.at);
    noteMatched(item, static_cast<int64_t>(rows.size()));
    session_.forEachRemaining(rows, item.at, [&](Row row) { updateRow(std::move(row), *item.data); });
  }

  void updateRow(Row row, const request::RowData& data) {
    Draft draft(store_, std::move(row), data);
    writeRow(draft);
  }

  bool writeRow(Draft& draft) {
    const std::optional<int64_t> links = writeNested(draft, operation_.skipDuplicates);
    if (links && keepsRows_) rows_.add(draft.row());
    linkCount_ += links.value_or(0);
    return links.has_value();
  }

  /// A delete gives its rows as they were.
  void removeAfterReplying(json::Writer& out) {
    forEachItem(operation_, [&](const Item& item) {
      const RowList rows = session_.find({.table = table_, .where = item.where}, item.at);
      noteMatched(item, static_cast<int64_t>(rows.size()));
      rows.forEach([&](const Row& row) { rows_.add(row); });
    });
    reply(out);
    store_.remove(rows_, operation_.at);
  }

  void noteMatched(const Item& item, int64_t rows) {
    count_ += rows;
    if (rows > 0 || !operation_.mustMatch) return;
    session_.refuse(Code::NotFound, concat("no row of ", table_.name, request::describeCondition(item.where)), item.at);
  }

  void reply(json::Writer& out) {
    if (!records_ && givesRecords_ && !selectsOnlyKey(write_.selection)) {
      records_ = std::make_unique<read::Records>(setting_, table_, write_.selection, operation_.at);
    }
    if (session_.rehearsing()) return;
    std::optional<read::Running> running;
    if (records_) running.emplace(records_->renderer());
    read::writeReply(write_.reply, out, [&](const request::ReplyPart& part) {
      const bool isRecord = part.content == Content::Record || part.content == Content::Records;
      const auto writeRoot = [&](Row row) {
        if (!isRecord) return writeKey(row, out);
        return records_ ? records_->write(row.identity(), out) : writeKeyRecord(row, out);
      };
      if (part.content == Content::Record || part.content == Content::Key) {
        if (rows_.empty() || !writeRoot(rows_[0])) out.null();
      } else if (part.content == Content::Records || part.content == Content::Keys) {
        out.beginArray();
        rows_.forEach(writeRoot);
        out.endArray();
      } else if (part.content == Content::True) {
        out.boolean(true);
      } else {
        out.integer(part.content == Content::LinkCount ? linkCount_ : count_);
      }
    });
  }

  /// False if the row is gone.
  bool writeKeyRecord(Row& row, json::Writer& out) {
    if (!session_.refresh(row, operation_.at)) return false;
    const schema::Column& column = *write_.selection.fields[0].column;
    out.beginObject();
    out.raw(column.jsonKey);
    read::writeColumnValue(row.key[0], column.type, out);
    out.endObject();
    return true;
  }

  /// False if the row is gone.
  bool writeKey(Row& row, json::Writer& out) {
    if (!session_.refresh(row, operation_.at)) return false;
    const bool isComposite = table_.primaryKey.size() > 1;
    if (isComposite) out.beginObject();
    for (const schema::Column* column : table_.primaryKey) {
      if (isComposite) out.raw(column->jsonKey);
      read::writeColumnValue(row.key[column->rowKeySlot], column->type, out);
    }
    if (isComposite) out.endObject();
    return true;
  }

  Store& store_;
  Session& session_;
  const request::Write& write_;
  const read::Setting& setting_;
  std::unique_ptr<read::Records>& records_;
  const request::Operation& operation_;
  const schema::Table& table_;
  bool givesRecords_;
  /// Whether the reply needs the rows, not only their number.
  bool keepsRows_;
  RowList rows_;
  int64_t count_ = 0;
  int64_t linkCount_ = 0;
};

}  // namespace

void Batch::run(const Stamps& stamps, json::Writer& out) {
  Session session(setting_.database, inserts_, stamps, setting_.log);
  // Planning pays only for a write that comes again.
  Store store(session, std::exchange(hasRun_, true) ? &plans_ : nullptr);
  if (setting_.variables != nullptr) records_.resize(writes_.size());
  for (size_t i = 0; i < writes_.size(); ++i) {
    std::unique_ptr<read::Records> once;
    RootWriter(store, writes_[i], setting_, records_.empty() ? once : records_[i]).run(out);
  }
  store.finish();
}

void run(sqlite::Database& database, const request::Write& write, const Stamps& stamps, json::Writer& out) {
  Batch({database}, {&write, 1}).run(stamps, out);
}

void rehearse(sqlite::Database& database, const request::Write& write, sql::Log& log) {
  json::Writer unused;
  Batch({.database = database, .log = &log}, {&write, 1}).run({}, unused);
}

}  // namespace relate::write
