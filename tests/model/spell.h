#pragma once

#include <memory>

#include "model/request.h"

namespace relate::model {

/// Writes requests in one dialect. Where it has several spellings for a thing, one is taken at random.
class Speller {
 public:
  Speller(Random& random, Dialect dialect) : random_(random), dialect_(dialect) {}
  virtual ~Speller() = default;

  /// The request's arguments, without its model and operation.
  virtual Members arguments(const Request& request) = 0;

 protected:
  /// What a relation is set to in `data`.
  virtual Json operations(const Nested& nested, const Data& data) = 0;

  Random& random() { return random_; }
  Members members(const Data& data);
  Json object(const Data& data) { return jsonObject(members(data)); }
  Json filter(const Filter& filter);
  /// An array, or sometimes its only item.
  Json oneOrMany(const std::vector<Json>& items);

 private:
  Json columnCondition(const Filter& filter);
  Json relationCondition(const Filter& filter);

  Random& random_;
  Dialect dialect_;
};

std::unique_ptr<Speller> prismaSpeller(Random& random);
std::unique_ptr<Speller> datrixSpeller(Random& random);
std::unique_ptr<Speller> atscriptSpeller(Random& random);
std::unique_ptr<Speller> datafnSpeller(Random& random);
std::unique_ptr<Speller> monospaceSpeller(Random& random);

/// The SQL statement that makes the call. It gives at most one value.
std::string spell(Random& random, const Call& call);

}  // namespace relate::model
