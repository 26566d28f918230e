#pragma once

#include <optional>
#include <span>

#include "json/pattern.h"
#include "request/request.h"

namespace relate::request {

/// The values of a normalized request that others can take the place of, so that it serves again for a text that
/// differs only in them. What is made of a request may depend on the type of a variable, but not on its content.
class Variables {
 public:
  /// Makes a value of a scalar, and looks at nothing else; gives nothing if it does not fit the column.
  using Convert = std::optional<Value> (*)(const schema::Column& column, const json::Node& scalar, Arena& arena);

  /// `arena` is that of the request.
  explicit Variables(Arena& arena) : arena_(arena), variables_(arena), places_(arena) {}

  /// Gives what `convert` gives, as a variable if it can be one. Otherwise `node` is `seen`.
  std::optional<Value> add(Convert convert, const schema::Column& column, const json::Node& node);
  /// Says that the request depends on the content of `value`, which may be a variable.
  void fix(const Value& value) const;

  /// Finds the variables in a finished request. Call it for each of a batch, and then `makePattern`.
  void locate(const Read& read);
  void locate(const Write& write);
  /// The pattern of the texts that the request can serve. `root` is the document of its own `text`.
  json::Pattern makePattern(std::string_view text, const json::Node& root);

  /// Writes to the request the values of `scalars`, which that pattern matched. They may point into `arena`.
  /// If one does not fit it gives false, and the request is of no use until a later call gives true.
  bool assign(std::span<const json::Node> scalars, Arena& arena) const;
  /// What has taken the place of `copy`, a value from the request.
  const Value& current(const Value& copy) const {
    const Value* place = copy.variable() == 0 ? nullptr : variables_[copy.variable() - 1].place;
    return place == nullptr ? copy : *place;
  }

 private:
  struct Variable {
    Convert convert;
    const schema::Column* column;
    const json::Node* node;
    /// One of its places.
    const Value* place = nullptr;
  };

  /// A copy of a variable in the request, and the gap that it comes from.
  struct Place {
    Value* value;
    size_t gap = 0;
  };

  void locate(const Value& value);
  void locate(const Filter* filter);
  void locate(std::span<const Field> fields);
  void locate(const Query& query);
  void locate(const RowData* data);
  void locate(const Operation& operation);

  Arena& arena_;
  List<Variable> variables_;
  List<Place> places_;
};

}  // namespace relate::request
