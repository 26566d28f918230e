#include "schema/schema_cache.h"

#include <algorithm>

#include "schema/stored_declaration.h"

namespace relate::schema {

Snapshot SchemaCache::snapshot() {
  database_.noticeReplacement();
  // `schema_version` can repeat after a rollback, but SQLite prepares a statement again after any change of the schema.
  // The first row comes without a page being read.
  sqlite::Statement pin = database_.prepare("SELECT 1 UNION ALL SELECT 1 FROM main.sqlite_schema", pin_);
  const bool wasDoubtful = std::exchange(doubtful_, true);
  if (pin.stepSeesSchemaChange() || wasDoubtful) {
    if (SchemaText text = readSchemaText(database_); !text_ || text != *text_) {
      catalog_.reset();
      text_ = std::make_shared<SchemaText>(std::move(text));
      hasDeclaration_ = std::ranges::any_of(*text_, [](const SchemaObject& object) {
        const bool isTable =
            object.kind == SchemaObject::Kind::Table || object.kind == SchemaObject::Kind::VirtualTable;
        return isTable && sameName(object.name, kMetaTable);
      });
    }
  }
  doubtful_ = false;
  database_.changeCounter().noticeChanges();

  if (std::string stamp = readDeclarationStamp(); !catalog_ || stamp != declarationStamp_) {
    catalog_.reset();
    catalog_ = newCatalog(ownDeclaration_);
    declarationStamp_ = std::move(stamp);
  }
  return {catalog_, std::move(pin)};
}

std::shared_ptr<Catalog> SchemaCache::newCatalog(std::string_view ownDeclaration) const {
  auto catalog = std::make_shared<Catalog>();
  const bool isParsed = catalog_ && ownDeclaration == ownDeclaration_;
  catalog->open(database_, text_,
                isParsed ? catalog_->declaration() : readDeclarations(database_, hasDeclaration_, ownDeclaration));
  return catalog;
}

void SchemaCache::setOwnDeclaration(std::string document) {
  if (document == ownDeclaration_) return;
  ownDeclaration_ = std::move(document);
  catalog_.reset();
}

/// A declaration can change while the schema stays the same. Its revision is a hash of its content.
std::string SchemaCache::readDeclarationStamp() {
  std::string stamp;
  if (!hasDeclaration_) return stamp;
  sqlite::Statement row = database_.prepare("SELECT format, revision FROM main.relate_meta", stamp_);
  if (row.step()) {
    row.column(0).appendIdentity(stamp);
    row.column(1).appendIdentity(stamp);
  }
  return stamp;
}

}  // namespace relate::schema
