#include "model/guard.h"

namespace relate::model {
namespace {

class NameCheck {
 public:
  explicit NameCheck(const Policy& policy) : policy_(policy) {}

  Codes run(const Call& call) && {
    for (const Request& request : call.requests) {
      if (policy_.find(*request.table) == nullptr) codes_.insert("UNKNOWN_MODEL");
      query(request.query);
      forEachStep(request.step, nullptr, [&](const Step& step, const Relation* via) {
        relation(via);
        for (const Item& each : step.items) item(via != nullptr ? *via->target : *request.table, via, each);
      });
    }
    return std::move(codes_);
  }

 private:
  void read(const Column* column) {
    if (column != nullptr && column->hidden) codes_.insert("UNKNOWN_FIELD");
  }

  void write(const Table& table, const Column* column) {
    const Grants* grants = policy_.find(table);
    const auto names = [&](const Rule& rule) { return contains(rule.columns, column) || rule.sets(column); };
    if (grants == nullptr || !(names(grants->create) || names(grants->update))) read(column);
  }

  void relation(const Relation* named) {
    if (named != nullptr && !policy_.has(*named)) codes_.insert("UNKNOWN_FIELD");
    if (named == nullptr || named->link->origin != Origin::Found) return;
    if (std::ranges::any_of(named->link->columns, &Column::hidden)) throw Undecided{};
  }

  void filter(const Filter& tested) {
    read(tested.column);
    relation(tested.relation);
    for (const Filter& part : tested.parts) filter(part);
  }

  void query(const Query& asked) {
    relation(asked.relation);
    filter(asked.filter);
    for (const Order& order : asked.order) {
      for (const Relation* step : order.path) relation(step);
      relation(order.counted);
      read(order.column);
    }
    for (const Cell& cell : asked.cursor) read(cell.column);
    for (const Column* column : asked.distinct) read(column);
    for (const Column* column : asked.columns) read(column);
    for (const Query& inner : asked.includes) query(inner);
    for (const Query& inner : asked.counts) query(inner);
  }

  void item(const Table& table, const Relation* via, const Item& aimed) {
    filter(aimed.filter);
    for (const Cell& cell : aimed.key) read(cell.column);
    for (const Cell& cell : aimed.metadata) write(*via->link->child, cell.column);
    for (const Data* data : {&aimed.data, &aimed.created}) {
      for (const Assignment& assignment : data->columns) {
        write(table, assignment.cell.column);
        if (!assignment.arithmetic.empty() && assignment.cell.column->hidden) codes_.insert("FORBIDDEN");
      }
      if (!data->mistakes.empty()) codes_.insert("UNKNOWN_FIELD");
    }
  }

  const Policy& policy_;
  Codes codes_;
};

}  // namespace

Codes unknownNames(const Policy& policy, const Call& call) { return NameCheck(policy).run(call); }

bool keepsToRole(const Policy& policy, const Call& call) {
  try {
    return unknownNames(policy, call).empty();
  } catch (const Undecided&) {
    return false;
  }
}

}  // namespace relate::model
