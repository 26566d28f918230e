#pragma once

#include "support/connection.h"

/// A small declared database with one of everything that a declaration stores.
namespace relate::test {

constexpr const char* kPantry = R"({
  "resources": [
    {"name": "cooks"},
    {"name": "fruits"},
    {"name": "shelves"},
    {"name": "jams", "capabilities": ["audit"], "fields": [{"name": "set", "type": "boolean", "default": true}]}],
  "relations": [
    {"from": "jams", "to": "cooks", "type": "many-one", "relation": "cook"},
    {"from": "jams", "to": "fruits", "type": "many-many", "capabilities": ["timestamps"],
     "metadata": [{"name": "share", "type": "number"}]},
    {"from": "shelves", "to": ["jams", "fruits"], "type": "many-many", "relation": "holds"},
    {"from": "shelves", "to": "shelves", "type": "htree", "relation": "below"}]})";

/// Declares `kPantry` and writes a few rows.
void stockPantry(const Connection& db);

/// Checks that the rows read back, and that the stamps and triggers work. It leaves the rows as they were.
void checkPantry(const Connection& db);

}  // namespace relate::test
