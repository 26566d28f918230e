#pragma once

#include <memory>
#include <string>

#include "schema/catalog.h"
#include "sqlite/database.h"

namespace relate::schema {

/// A catalog, and a read transaction in which it is true.
struct Snapshot {
  SharedCatalog catalog;
  /// A running statement. While it lives, all reads of the connection see one state of the database.
  sqlite::Statement pin;
};

/// A connection's catalog. It is rebuilt after a change of the schema or the declaration: by this connection, by
/// another, or by a rollback.
class SchemaCache {
 public:
  explicit SchemaCache(sqlite::Database& database) : database_(database) {}

  Snapshot snapshot();
  /// Another catalog of the last snapshot, which must still hold, with this document in the connection's scope.
  std::shared_ptr<Catalog> newCatalog(std::string_view ownDeclaration) const;

  /// The document of the connection's scope, with its defaults filled in. Empty until something is declared there.
  const std::string& ownDeclaration() const { return ownDeclaration_; }
  void setOwnDeclaration(std::string document);

 private:
  std::string readDeclarationStamp();

  sqlite::Database& database_;
  sqlite::Bookmark pin_;
  sqlite::Bookmark stamp_;
  SharedCatalog catalog_;
  std::shared_ptr<const SchemaText> text_;
  std::string declarationStamp_;
  std::string ownDeclaration_;
  bool hasDeclaration_ = false;
  /// Whether the schema may have changed since `text_` was read.
  bool doubtful_ = true;
};

}  // namespace relate::schema
