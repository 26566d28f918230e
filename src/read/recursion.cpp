#include "read/recursion.h"

#include <unordered_set>

#include "request/describe.h"

namespace relate::read {
namespace {

/// One statement serves all levels, so each list is fetched whole before the way down goes on.
class Recursion {
 public:
  Recursion(Renderer& renderer, const plan::Step& step, json::Writer& out)
      : renderer_(renderer), step_(step), level_(*step.level), query_(level_.select.query), out_(out) {}

  void write(std::span<const Value> source) {
    enter(source);
    while (!lists_.empty()) {
      List& list = lists_.back();
      if (list.written == list.records.size()) {
        leave();
      } else {
        descend(Record(std::move(list.records[list.written++])));
      }
    }
  }

 private:
  /// The JSON of a record's own fields, and the values that lead on from it.
  struct Record {
    std::string fields;
    Tuple source;
  };

  struct List {
    std::string source;
    size_t start;
    std::vector<Record> records;
    size_t written = 0;
  };

  /// A stretch of the result.
  struct Slice {
    size_t start;
    size_t size;
  };

  void enter(std::span<const Value> source) {
    List& list = lists_.emplace_back(List{identityOf(source), out_.size()});
    onTheWay_.insert(list.source);
    Scan& scan = renderer_.scanOf(level_);
    for (scan.open(source); scan.next();) {
      renderer_.writeFields(level_, out_);
      const plan::Positions& columns = level_.nextSourceColumns;
      list.records.push_back({std::string(out_.written(list.start)),
                              Tuple(columns.size(), [&](size_t i) { return scan.column(columns[i]); })});
      out_.truncate(list.start);
      waitingBytes_ += list.records.back().fields.size();
      out_.checkRoom(waitingBytes_);
      if (!query_.relation->toMany) scan.close();
    }
    if (query_.relation->toMany) {
      beginList(query_, out_);
    } else if (list.records.empty()) {
      out_.null();
    }
  }

  void descend(const Record& record) {
    const std::string source = identityOf(record.source.values());
    const bool isLast = static_cast<int64_t>(lists_.size()) >= query_.levels;
    // A row's own key names the row after it, which the last level does not reach.
    const bool staysOutside = isLast && query_.relation->link == schema::Link::KeyHere;
    if (!staysOutside && onTheWay_.contains(source)) failWithCycle(record);
    out_.beginObject();
    out_.raw(record.fields);
    waitingBytes_ -= record.fields.size();
    if (isLast) return out_.endObject();
    writeKey(step_, out_);
    const auto known = finished_.find(reuseKey(source));
    if (known == finished_.end()) return enter(record.source.values());
    out_.repeat(known->second.start, known->second.size);
    out_.endObject();
  }

  void leave() {
    if (query_.relation->toMany) endList(query_, out_);
    const List list = std::move(lists_.back());
    lists_.pop_back();
    onTheWay_.erase(list.source);
    if (lists_.empty()) return;
    // Through a join table there can be exponentially many ways to one row.
    if (query_.relation->link == schema::Link::JoinRow) {
      finished_.emplace(reuseKey(list.source), Slice{list.start, out_.size() - list.start - 1});
    }
    out_.endObject();
  }

  /// With a limit on levels, what lies below a row depends on its depth.
  std::string reuseKey(const std::string& source) const {
    return query_.levels == request::Query::kAllLevels ? source : concat(source, lists_.size());
  }

  [[noreturn]] void failWithCycle(const Record& record) const {
    const schema::Relation& relation = *query_.branches[0].relation;
    json::fail(Code::Cycle,
               concat("following ", query_.relation->name, " leads back to the row of ", relation.target->name,
                      " with ", request::describeKey(relation.key->parentColumns, record.source.values())),
               query_.at);
  }

  Renderer& renderer_;
  const plan::Step& step_;
  const plan::Level& level_;
  const request::Query& query_;
  json::Writer& out_;
  /// The lists that are being written, from the outermost.
  std::vector<List> lists_;
  std::unordered_set<std::string> onTheWay_;
  std::unordered_map<std::string, Slice> finished_;
  /// The size of the records that are fetched and not yet written.
  size_t waitingBytes_ = 0;
};

}  // namespace

void writeRecursively(Renderer& renderer, const plan::Step& step, std::span<const Value> source, json::Writer& out) {
  Recursion(renderer, step, out).write(source);
}

}  // namespace relate::read
