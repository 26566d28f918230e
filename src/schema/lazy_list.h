#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace relate::schema {

/// A list that is made when it is first looked at, so that nobody can see it unmade. If making it throws, the next
/// look tries again.
template <class Item>
class LazyList {
 public:
  using Items = std::vector<const Item*>;

  auto begin() const { return items().cbegin(); }
  auto end() const { return items().cend(); }
  size_t size() const { return items().size(); }
  bool empty() const { return items().empty(); }
  const Item* operator[](size_t index) const { return items()[index]; }

 private:
  friend class Catalog;

  Items& items() const {
    if (!items_) [[unlikely]] {
      make();
    }
    return *items_;
  }
  [[gnu::noinline]] void make() const { items_ = maker_(); }

  std::function<Items()> maker_;
  mutable std::optional<Items> items_;
};

}  // namespace relate::schema
