#include "access/access.h"

namespace relate {
namespace {

class AllRows final : public Access {
 public:
  const request::Filter* filter(const schema::Table& /*table*/, Verb /*verb*/) const override { return nullptr; }
};

}  // namespace

const Access& Access::unrestricted() {
  static constexpr AllRows kCaller;
  return kCaller;
}

const Access& Access::integrity() {
  static constexpr AllRows kEngine;
  return kEngine;
}

bool Access::restricts(const schema::Table& table) const {
  return filter(table, Verb::Read) != nullptr || filter(table, Verb::Update) != nullptr ||
         filter(table, Verb::Delete) != nullptr;
}

}  // namespace relate
