#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/json_text.h"
#include "model/tables.h"

namespace relate::model {

enum class Dialect : uint8_t { Prisma, Datrix, Atscript, Datafn, Monospace };

// clang-format off
enum class Test : uint8_t {
  Equals, Differs, Less, LessOrEqual, Greater, GreaterOrEqual, In, NotIn, Between, NotBetween, IsNull, NotNull,
  Contains, StartsWith, EndsWith, Lacks, ContainsAnyCase, StartsWithAnyCase, EndsWithAnyCase,
  ContainsFolded, LikeAnyCase,
  And, Or, Not, Some, Every, None,
};

/// What is done, to the root table or through a relation.
enum class Verb : uint8_t {
  Create, CreateMany, Update, UpdateMany, Upsert, Delete, DeleteMany,
  Connect, ConnectOrCreate, Disconnect, DisconnectMany, Set, ModifyLink,
  Merge,       ///< Updates the row with the key, or creates it.
  Sync,        ///< Merges each item, and drops the other rows.
  Insert,      ///< Creates, but only links a many-many item that has a key.
  Remove,      ///< Deletes a child, or unlinks on a many-many.
  Replace,     ///< Updates, and resets the other columns.
  UpdateEach,  ///< Update, for a list of keys.
  FindUnique, FindFirst, FindMany, Count,
};
// clang-format on

/// By default, all rows.
struct Filter {
  Test test = Test::And;
  const Column* column = nullptr;
  std::vector<Value> values;
  const Relation* relation = nullptr;
  std::vector<Filter> parts;
  /// In a rule: the claim that `values` come from, or the verb whose rule the only part is.
  std::string claim;
  std::string can;

  bool empty() const { return test == Test::And && parts.empty(); }
};

/// By a column, or by the number of rows in `counted`, of the row at the end of the to-one relations in `path`.
struct Order {
  std::vector<const Relation*> path;
  const Column* column = nullptr;
  const Relation* counted = nullptr;
  bool descending = false;
  std::optional<bool> nullsLast;
};

struct Query {
  /// Null at the root.
  const Relation* relation = nullptr;
  Filter filter;
  std::vector<Order> order;
  /// The row at which the page starts; in datafn, after which.
  Cells cursor;
  Columns distinct;
  int skip = 0;
  std::optional<int> take;

  /// None means all.
  Columns columns;
  std::vector<Query> includes;
  std::vector<Query> counts;
  bool withLink = false;
  bool idsOnly = false;
  bool withTotal = false;
  /// Repeats the relation for this many levels; 0 is for as long as the data goes on.
  std::optional<int> levels;
};

struct Assignment {
  Cell cell;
  /// `increment`, `decrement`, `multiply` or `divide`; empty to set.
  std::string arithmetic;
};

struct Step;

struct Nested {
  const Relation* relation = nullptr;
  /// In the order in which they must run.
  std::vector<Step> steps;
};

struct Data {
  std::vector<Assignment> columns;
  std::vector<Nested> relations;
  /// Members that no dialect accepts.
  Members mistakes;
  /// The errors that they earn.
  Codes mistakeCodes;
  /// Whether it is spelled as for a new row.
  bool creates = false;
};

/// The rows that `key` and `filter` pick, and what to write. `created` is for a verb that finds no row.
struct Item {
  Cells key;
  Filter filter;
  Data data;
  Data created;
  /// For the join row.
  Cells metadata;
};

struct Step {
  Verb verb = Verb::Create;
  /// The dialect's word for it.
  std::string word;
  std::vector<Item> items;
  bool skipDuplicates = false;
};

struct Request {
  const Table* table = nullptr;
  Step step;
  Query query;
};

/// The SQL that carries the requests.
enum class Form : uint8_t {
  Split,      ///< f(model, operation, args)
  Whole,      ///< f(request)
  Batch,      ///< nested_write([requests])
  Statement,  ///< INSERT INTO nested_writes
  Stream,     ///< nested_rows()
  Function,   ///< relate(), modify_relation() or unrelate()
};

struct Call {
  Dialect dialect = Dialect::Prisma;
  Form form = Form::Split;
  std::vector<Request> requests;
  int64_t now = 0;
  Value actor;
  /// Further options.
  Members options;
};

inline bool isRead(Verb verb) { return verb >= Verb::FindUnique; }

/// Visits `step`, which is for the rows of `via` (null at the root), and all the steps below it.
inline void forEachStep(const Step& step, const Relation* via,
                        const std::function<void(const Step&, const Relation*)>& visit) {
  visit(step, via);
  for (const Item& item : step.items) {
    for (const Data* data : {&item.data, &item.created}) {
      for (const Nested& nested : data->relations) {
        for (const Step& inner : nested.steps) forEachStep(inner, nested.relation, visit);
      }
    }
  }
}

}  // namespace relate::model
