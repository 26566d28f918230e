#pragma once

#include <memory>

#include "access/access.h"
#include "plan/optimizations.h"
#include "schema/catalog.h"
#include "support/connection.h"

namespace relate::extension {
struct Connection;
}  // namespace relate::extension

namespace relate::test {

/// A connection whose engine a test can set up in ways that SQL cannot.
class Engine : public Connection {
 public:
  Engine();

  void setOptimizations(plan::Optimizations optimizations) const;
  /// `access` must outlive its use.
  void setAccess(const Access& access) const;
  /// The current catalog. A change to it lasts until the schema changes.
  schema::Catalog& catalog() const;

 private:
  /// The SQLite connection owns it.
  extension::Connection* state_;
};

}  // namespace relate::test
