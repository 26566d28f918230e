#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "dialects/dialects.h"
#include "json/pattern.h"
#include "read/read.h"
#include "write/write.h"

namespace relate::extension {

class Call;

/// A request or a batch as the caller gave it. The model and the operation are set in the split form.
struct RequestText {
  std::optional<std::string_view> model;
  std::optional<std::string_view> operation;
  std::string_view json;
};

/// All but the JSON and the catalog on which the meaning of a request and its SQL depend.
struct RequestKey {
  /// Texts that differ only in values mostly agree in this, and others mostly do not.
  size_t quotes;
  bool writes;
  dialects::Dialect configured;
  std::optional<dialects::Dialect> forced;
  bool enforcesForeignKeys;
  int64_t maxDepth;
  int variableLimit;
  int columnLimit;
  std::optional<std::string_view> model;
  std::optional<std::string_view> operation;

  bool operator==(const RequestKey&) const = default;
};

/// A request or a batch that is parsed, and from its first run on checked and compiled. A short one can run again for
/// any text that differs only in values.
class PreparedRequest {
 public:
  /// A longer text is seldom seen twice, and would take much memory to keep.
  static constexpr size_t kMostReusableBytes = 4096;

  /// Parses `json`, which must stay until the first run has ended.
  PreparedRequest(const RequestKey& key, std::string_view json);

  const RequestKey& key() const { return key_; }
  /// Null before the first run.
  const schema::Catalog* catalog() const { return catalog_.get(); }
  bool isReusable() const { return pattern_.has_value(); }
  /// The size of its text, its nodes and its normalized form.
  size_t bytes() const { return arena_.bytes(); }

  /// Takes the values of `json` for the next run, if it differs only in them. They point into `json` or `scratch`.
  bool adopt(std::string_view json, Arena& scratch);
  /// Writes the reply to `call.out()`. `catalog` is the same each time. A write needs `Call::atomically` around it.
  void run(Call& call, const schema::SharedCatalog& catalog);

 private:
  template <class Normalize>
  auto normalize(Call& call, Normalize normalizeOne);
  read::Setting setting(const Call& call) const;

  Arena arena_;
  RequestKey key_;
  /// For the first run only.
  std::string_view json_;
  dialects::Envelope envelope_;
  schema::SharedCatalog catalog_;
  request::Variables variables_{arena_};
  std::optional<json::Pattern> pattern_;
  std::span<const request::Read> reads_;
  /// If it is reusable, one for each read.
  std::vector<read::Reader> readers_;
  std::optional<write::Batch> writes_;
};

}  // namespace relate::extension
