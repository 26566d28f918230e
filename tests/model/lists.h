#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace relate::model {

template <class T, class Wanted>
bool contains(const std::vector<T>& items, const Wanted& wanted) {
  return std::find(items.begin(), items.end(), wanted) != items.end();
}

template <class T>
void append(std::vector<T>& items, const std::vector<T>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

/// `spell(item)` for each of `items`.
template <class Items, class Spell>
std::vector<std::string> each(const Items& items, Spell spell) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const auto& item : items) texts.push_back(spell(item));
  return texts;
}

}  // namespace relate::model
