#pragma once

#include <deque>
#include <map>
#include <vector>

#include "access/access.h"
#include "write/row.h"

namespace relate::write {

/// An access that finds what another does, except for some rows.
class WithoutRows final : public Access {
 public:
  WithoutRows(const Access& base, std::vector<Row> rows) : base_(base), rows_(std::move(rows)) {}

  const request::Filter* filter(const schema::Table& table, Verb verb) const override;
  const Role* role() const override { return base_.role(); }

 private:
  request::Filter combine(request::Filter::Kind kind, std::vector<request::Filter> children) const;

  const Access& base_;
  std::vector<Row> rows_;
  mutable std::map<std::pair<const schema::Table*, Verb>, request::Filter> filters_;
  mutable std::deque<std::vector<request::Filter>> children_;
};

}  // namespace relate::write
