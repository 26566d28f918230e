#pragma once

#include <cstdint>
#include <memory>

#include "base/inline_vector.h"
#include "base/value.h"
#include "schema/model.h"
#include "write/ids.h"

namespace relate::write {

struct Changes;

/// The server's side of a write: when it happens, and who makes it.
struct Stamps {
  /// Epoch milliseconds.
  int64_t now = 0;
  Value actor;
  /// The connection's. Null if nothing is really written, as in a dry run.
  IdCounter* ids = nullptr;
};

/// Adds the columns that the engine writes: stamps, which replace what a request sends, and each `schema::Fill`, which
/// gives way to it. Nothing else does. The values live as long as the stamper.
class Stamper {
 public:
  explicit Stamper(const Stamps& stamps) : stamps_(stamps) {}

  void add(const schema::Table& table, bool isNew, Changes& changes) {
    if (!table.ownedColumns.empty()) addStamps(table, isNew, changes);
    if (!table.filledColumns.empty()) addFills(table, isNew, changes);
  }
  /// The value for one more new row, of a column that `add` has added to another.
  Value valueFor(const schema::Column& column);

 private:
  struct Known {
    const schema::Column* column;
    Value value;
  };
  using KnownValues = InlineVector<Known, 4>;

  static const Value* find(const KnownValues& values, const schema::Column& column);
  void addStamps(const schema::Table& table, bool isNew, Changes& changes);
  void addFills(const schema::Table& table, bool isNew, Changes& changes);
  Value now(const schema::Column& column);
  Value constant(const schema::Column& column);
  Arena& arena();

  const Stamps& stamps_;
  IdCounter dryRunIds_;
  /// The times and the constants so far, in the form of their columns.
  KnownValues times_;
  KnownValues constants_;
  std::unique_ptr<Arena> arena_;
};

/// Whether a request's value for `column` counts. Nothing else strips one.
inline bool takesValues(const schema::Column& column) { return column.purpose == schema::Purpose::Data; }

}  // namespace relate::write
