#include "read/read.h"

#include "read/column_json.h"
#include "read/reply.h"
#include "request/describe.h"

namespace relate::read {
namespace {

using request::Content;
using request::Query;

/// The name of a term's value in a cursor.
std::string_view nameOf(const request::Order& term) {
  return term.name.empty() && term.column != nullptr ? term.column->name : term.name;
}

class Reader {
 public:
  Reader(sqlite::Database& database, const request::Read& read, json::Writer& out, sql::Log* log)
      : database_(database), read_(read), query_(read.query), out_(out), log_(log) {}

  void run() {
    writeReply(read_.reply, out_, [&](const request::ReplyPart& part) { writePart(part); });
  }

 private:
  void writePart(const request::ReplyPart& part) {
    switch (part.content) {
      case Content::Record:
        return writeRecord();
      case Content::Records:
        return writeRecords();
      case Content::RowCount:
        return writeCount(query_, part.column);
      case Content::TotalCount:
        return writeCount({.at = query_.at, .branches = query_.branches}, nullptr);
      case Content::NextCursor:
        return nextCursor_.size() > 0 ? out_.embed(nextCursor_.text()) : out_.null();
      default:
        return out_.boolean(true);
    }
  }

  void writeRecord() {
    const std::optional<int64_t> take = query_.fromEnd ? query_.take : std::min<int64_t>(query_.take.value_or(1), 1);
    Renderer renderer(database_, query_, {.take = take}, log_);
    if (log_ != nullptr) return;
    renderer.scan().open({});
    if (renderer.scan().next()) return renderer.writeRecord(out_);
    if (!read_.mustFind) return out_.null();
    const request::Branch& branch = query_.branches[0];
    json::fail(Code::NotFound, concat("no row of ", branch.table->name, request::describeCondition(branch.where)),
               query_.at);
  }

  /// For a next cursor it reads one row more than it gives.
  void writeRecords() {
    const int64_t most = query_.take.value_or(INT64_MAX);
    const bool peeks = most < INT64_MAX && asksFor(read_.reply, Content::NextCursor);
    Renderer renderer(database_, query_, {.take = peeks ? most + 1 : query_.take, .withSortValues = peeks}, log_);
    if (log_ != nullptr) return;
    Scan& scan = renderer.scan();
    scan.open({});
    out_.beginArray();
    for (int64_t written = 0; written < most && scan.next();) {
      renderer.writeRecord(out_);
      if (++written == most && peeks) keepSortValues(scan);
    }
    out_.endArray();
    if (peeks && !scan.next()) nextCursor_.truncate(0);
  }

  void keepSortValues(const Scan& scan) {
    int column = scan.layout().sortValues;
    nextCursor_.beginObject();
    const std::span<const request::Order> order = query_.branches[0].order;
    for (size_t i = 0; i < order.size(); ++i, ++column) {
      const request::Order& term = order[i];
      const auto hasItsName = [&](const request::Order& other) { return sameName(nameOf(other), nameOf(term)); };
      if (std::ranges::any_of(order.first(i), hasItsName)) continue;
      nextCursor_.key(nameOf(term));
      const schema::ValueType type = term.column != nullptr ? term.column->type : schema::ValueType::Any;
      writeColumnValue(scan.column(column), type, nextCursor_);
    }
    nextCursor_.endObject();
  }

  void writeCount(const Query& query, const schema::Column* notNull) {
    sql::Outputs outputs;
    if (notNull != nullptr) outputs.push_back(sql::kRow[notNull]);
    Renderer renderer(database_, query, {.outputs = {&outputs, 1}, .take = query.take, .counts = true}, log_);
    if (log_ == nullptr) out_.integer(renderer.scan().count({}));
  }

  sqlite::Database& database_;
  const request::Read& read_;
  const Query& query_;
  json::Writer& out_;
  sql::Log* log_;
  json::Writer nextCursor_;
};

/// It is free with a plain rowid. Otherwise it takes a sort, so only a stream inside a write pays for it.
bool isWorthSettling(const sqlite::Database& database, const schema::Table& table) {
  return table.rowid != nullptr ? !table.isVirtual : database.inWriteTransaction();
}

}  // namespace

void run(sqlite::Database& database, const request::Read& read, json::Writer& out) {
  Reader(database, read, out, nullptr).run();
}

void rehearse(sqlite::Database& database, const request::Read& read, sql::Log& log) {
  json::Writer unused;
  Reader(database, read, unused, &log).run();
}

Stream::Stream(sqlite::Database& database, const Query& query)
    : renderer_(database, query, {.take = query.take, .settled = isWorthSettling(database, *query.branches[0].table)}) {
  renderer_.scan().open({});
}

bool Stream::next(json::Writer& out) {
  if (!renderer_.scan().next()) return false;
  renderer_.startAfresh();
  renderer_.writeRecord(out);
  return true;
}

Records::Records(sqlite::Database& database, const schema::Table& table, const request::Selection& selection,
                 const json::Node* at, sql::Log* log)
    : branch_{.table = &table, .selection = selection},
      query_{.at = at, .branches = {&branch_, 1}},
      renderer_(database, query_, {.byIdentity = true}, log) {}

bool Records::write(std::span<const Value> identity, json::Writer& out) {
  Scan& scan = renderer_.scan();
  scan.open(identity);
  if (!scan.next()) return false;
  renderer_.writeRecord(out);
  scan.close();
  return true;
}

}  // namespace relate::read
