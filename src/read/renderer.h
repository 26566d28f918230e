#pragma once

#include "json/writer.h"
#include "read/level.h"

namespace relate::read {

/// Runs a query and those nested in it, writing JSON as the rows come.
class Renderer {
 public:
  /// `query` must outlive it.
  Renderer(const Setting& setting, const request::Query& query, const sql::SelectOptions& options);

  /// The root rows.
  Scan& scan() { return *root_->scan; }
  /// Writes the root row that `scan` is on.
  void writeRecord(json::Writer& out) { writeRecord(*root_, out); }
  /// Call it between the records of a stream: it keeps what is remembered small, and never stale.
  void startAfresh();
  /// Ends a read: gives all statements back and forgets all rows. It can then run again.
  void rest() noexcept;

  /// Writes the steps of the row that the scan of `level` is on, without the braces around them.
  void writeFields(Level& level, json::Writer& out);

 private:
  using Memo = std::unordered_map<std::string, std::string>;

  void forgetRecords() noexcept;
  void writeRecord(Level& level, json::Writer& out);
  void writeRelated(const Step& step, json::Writer& out);
  void fetchRelated(const Step& step, json::Writer& out);
  template <class Write>
  void writeOnce(Memo& memo, std::span<const Value> key, json::Writer& out, Write write);

  Context context_;
  std::optional<Level> root_;
  /// The memos that are not empty, and their size.
  std::vector<Memo*> memos_;
  size_t memoBytes_ = 0;
  int64_t totalChanges_ = 0;
  /// The rows written since the start, or since `startAfresh`.
  int64_t records_ = 0;
};

/// Makes a renderer rest when it ends.
class Running {
 public:
  explicit Running(Renderer& renderer) : renderer_(renderer) {}
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;
  ~Running() { renderer_.rest(); }

  Renderer* operator->() const { return &renderer_; }

 private:
  Renderer& renderer_;
};

/// Writes what comes before and after the records of a to-many relation.
void beginList(const request::Query& query, json::Writer& out);
void endList(const request::Query& query, json::Writer& out);

}  // namespace relate::read
