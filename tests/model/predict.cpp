#include "model/predict.h"

#include <algorithm>

#include "model/writer.h"

namespace relate::model {
namespace {

Json idOfRow(const Row* row) { return idOf(row->cells(row->table->key)); }

/// The defaults of the columns that a replacement resets, before its own data is laid over them.
Cells resetCells(const Guard& guard, const Table& table, const Data& data) {
  Cells cells;
  for (const Column& own : table.columns) {
    const Column* column = &own;
    const auto sets = [&](const Nested& nested) {
      const Link& link = *nested.relation->link;
      return nested.relation->side == Side::KeyHere && (contains(link.columns, column) || link.resource == column);
    };
    if (column->role >= Role::Stamp || contains(table.key, column) || !guard.resets(table, column)) continue;
    if (std::ranges::none_of(data.relations, sets)) cells.push_back({column, column->fallback});
  }
  return cells;
}

/// One request, from its root rows to the envelope of its result.
class Prediction {
 public:
  Prediction(Tables& tables, Moves& moves, const Call& call, const Request& request)
      : tables_(tables),
        reader_(tables, call.dialect),
        writer_(tables, moves, call),
        guard_(tables),
        call_(call),
        table_(*request.table),
        step_(request.step),
        query_(request.query),
        last_(&request == &call.requests.back()) {}

  Json result() {
    if (isRead(step_.verb)) return read();
    guard_.beginWrites();
    if (step_.verb == Verb::Delete || step_.verb == Verb::DeleteMany) {
      const Rows rows = targets(step_.items[0]);
      Json shown = written(rows);
      writer_.remove(rows);
      if (last_) writer_.finishCall();
      return shown;
    }
    Rows rows;
    writer_.begin(step_, table_, nullptr);
    for (const Item& item : step_.items) append(rows, write(item));
    tables_.endOperator();
    if (last_) writer_.finishCall();
    guard_.endWrites();
    requireNoneWaiting(rows);
    for (Row* row : rows) alive(*row);
    return written(rows);
  }

 private:
  Rows targets(const Item& item) {
    Rows rows = guard_.admitted(table_, step_.verb, item.data, writer_.picked(tables_.all(table_), item));
    const bool one = step_.verb == Verb::Update || step_.verb == Verb::Delete || step_.verb == Verb::Replace;
    if (rows.empty() && one && call_.dialect != Dialect::Atscript) throw Refused{"NOT_FOUND"};
    return rows;
  }

  Rows write(const Item& item) {
    const Verb verb = step_.verb;
    Rows rows = verb == Verb::Create || verb == Verb::CreateMany ? Rows() : targets(item);
    writer_.updateAll(verb, rows, verb == Verb::Merge ? item.created : item.data,
                      verb == Verb::Replace ? resetCells(guard_, table_, item.data) : Cells());
    // A datafn `id` also counts as a part of the record, which a link then cannot change.
    const auto moved = [&](const Row* row) { return !row->holds(item.key); };
    if (call_.dialect == Dialect::Datafn && std::ranges::any_of(rows, moved))
      tables_.findings().excuses.insert("INVALID_VALUE");
    if (rows.empty() && item.created.creates) {
      Row* row = writer_.createOrSkip(table_, step_, item, verb == Verb::Upsert ? Cells() : item.key);
      if (row != nullptr) rows.push_back(row);
    }
    return rows;
  }

  Json written(Rows rows) {
    const Json count = std::to_string(rows.size());
    rows = reader_.matching(rows, {});
    const Verb verb = step_.verb;
    if (call_.form == Form::Function) return std::to_string(writer_.linksTouched());
    if (call_.dialect == Dialect::Datafn) {
      return jsonObject({{"ok", "true"}, {"affectedIds", jsonArray(each(rows, idOfRow))}});
    }
    if (call_.dialect == Dialect::Atscript) {
      if (verb == Verb::Create) return wrap("insertedId", rows.empty() ? "null" : idOfRow(rows[0]));
      if (verb != Verb::CreateMany) return jsonObject({{"matchedCount", count}, {"modifiedCount", count}});
      return jsonObject({{"insertedCount", count}, {"insertedIds", jsonArray(each(rows, idOfRow))}});
    }
    if (verb != Verb::CreateMany && verb != Verb::UpdateMany && verb != Verb::DeleteMany) {
      return rows.empty() ? "null" : reader_.record(*rows[0], query_);
    }
    return call_.dialect == Dialect::Prisma ? wrap("count", count) : reader_.records(rows, query_);
  }

  Json read() {
    const Rows candidates = writer_.picked(tables_.all(table_), step_.items[0]);
    const Rows rows = reader_.page(table_, candidates, query_);
    if (step_.verb == Verb::Count) return std::to_string(rows.size());
    if (step_.verb == Verb::FindMany) {
      const bool enveloped = call_.dialect == Dialect::Datafn && call_.form != Form::Stream;
      return enveloped ? datafnPage(candidates, rows) : reader_.records(rows, query_);
    }
    if (!rows.empty()) return reader_.record(query_.take.value_or(0) < 0 ? *rows.back() : *rows[0], query_);
    if (step_.verb == Verb::FindUnique && call_.dialect == Dialect::Monospace) throw Refused{"NOT_FOUND"};
    return "null";
  }

  Json datafnPage(const Rows& candidates, const Rows& rows) {
    Query unlimited = query_;
    unlimited.take.reset();
    Json next = "null";
    if (!rows.empty() && reader_.page(table_, candidates, unlimited).size() > rows.size()) {
      next = jsonObject(membersOf(rows.back()->cells(cursorColumns(table_, query_))));
    }
    Members members = {{"data", reader_.records(rows, query_)}, {"nextCursor", next}};
    if (query_.withTotal) {
      members.emplace_back("count", std::to_string(reader_.matching(candidates, query_.filter).size()));
    }
    return jsonObject(members);
  }

  Tables& tables_;
  Reader reader_;
  Writer writer_;
  Guard guard_;
  const Call& call_;
  const Table& table_;
  const Step& step_;
  const Query& query_;
  bool last_;
};

bool lacksCondition(const Cells& key) {
  const Unique* index = key.empty() ? nullptr : key[0].index;
  return index != nullptr && index->condition != nullptr && cellFor(key, index->condition) == nullptr;
}

/// Refuses a call that breaks the dialect's rules, whatever the tables hold.
void checkForm(Tables& tables, const Call& call) {
  Codes& codes = tables.findings().rivals;
  if (const Policy* policy = tables.caller().policy) codes.merge(unknownNames(*policy, call));
  for (const Request& request : call.requests) {
    forEachStep(request.step, nullptr, [&](const Step& step, const Relation* /*via*/) {
      for (const Item& item : step.items) {
        for (const Data* data : {&item.data, &item.created})
          codes.insert(data->mistakeCodes.begin(), data->mistakeCodes.end());
        if (!lacksCondition(item.key)) continue;
        tables.note(Event::PartialFilterRefused);
        codes.insert("INVALID_VALUE");
      }
    });
  }
  if (!codes.empty()) throw Refused{*codes.begin()};
}

}  // namespace

Json predict(Tables& tables, const Call& call) {
  checkForm(tables, call);
  Moves moves(tables, call);
  std::vector<Json> results;
  try {
    for (const Request& request : call.requests) {
      moves.startRequest(results.size());
      results.push_back(Prediction(tables, moves, call, request).result());
    }
  } catch (const Refused& refusal) {
    tables.findings().rivals.insert(refusal.code);
    moves.addRivals();
    // The rows that wait might have been deleted by now, and that might have failed first.
    tables.remove(moves.releaseOthers());
    throw;
  }
  if (call.form == Form::Statement) return "null";
  return call.form == Form::Batch ? jsonArray(results) : results[0];
}

}  // namespace relate::model
