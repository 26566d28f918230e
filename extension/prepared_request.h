#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "access/role.h"
#include "command.h"
#include "json/pattern.h"
#include "read/read.h"
#include "write/write.h"

namespace relate::extension {

class Call;

/// All but the JSON and the catalog on which the meaning of a request and its SQL depend.
struct RequestKey {
  /// Texts that differ only in values mostly agree in this, and others mostly do not.
  size_t quotes;
  Mode mode;
  dialects::Dialect configured;
  std::optional<dialects::Dialect> forced;
  bool enforcesForeignKeys;
  const Access* access;
  plan::Optimizations optimizations;
  int64_t maxDepth;
  int variableLimit;
  int columnLimit;
  std::optional<std::string_view> model;
  std::optional<std::string_view> operation;
  /// Empty for trusted code.
  std::string_view role;

  bool operator==(const RequestKey&) const = default;
};

/// A request or a batch that is parsed, then checked and planned. A short one can run again for
/// any text that differs only in values.
class PreparedRequest {
 public:
  /// A longer text is seldom seen twice, and would take much memory to keep.
  static constexpr size_t kMostReusableBytes = 4096;

  /// Parses `json`.
  PreparedRequest(const RequestKey& key, std::string_view json);

  const RequestKey& key() const { return key_; }
  /// Null before `prepare`.
  const schema::Catalog* catalog() const { return catalog_.get(); }
  /// Whether it was prepared for another catalog, for columns that held other kinds of values, or for the role as it
  /// was compiled for another call.
  bool isStale(const schema::Catalog& catalog, const Role* role) const {
    return catalog_ && (catalog_.get() != &catalog || role_.get() != role ||
                        (role != nullptr && role->generation() != generation_) || !slots_.assumptionsHold());
  }
  bool isReusable() const { return pattern_.has_value(); }
  /// The size of its text, its nodes and its normalized form.
  size_t bytes() const { return arena_.bytes(); }

  /// Takes the values of `json` for the next run, if it differs only in them. They point into `json` or `scratch`.
  bool adopt(std::string_view json, Arena& scratch);
  /// Checks the request against what the caller sees of `catalog`, once, before its first run.
  void prepare(const Call& call, const Command& command, const schema::SharedCatalog& catalog);
  /// Does what the mode says. A write needs `Call::atomically` around it.
  void run(Call& call);

  /// In `Mode::Stream`, after the run.
  read::Stream& stream() { return *stream_; }

 private:
  void runReads(const plan::Context& context, json::Writer& out);

  Arena arena_;
  RequestKey key_;
  dialects::Envelope envelope_;
  schema::SharedCatalog catalog_;
  std::shared_ptr<const Role> role_;
  uint64_t generation_ = 0;
  request::Slots slots_{arena_};
  std::optional<json::Pattern> pattern_;
  std::span<const request::Request> requests_;
  /// If it is reusable, one for each read.
  std::vector<read::Reader> readers_;
  std::optional<write::Batch> writes_;
  std::unique_ptr<read::Stream> stream_;
};

}  // namespace relate::extension
