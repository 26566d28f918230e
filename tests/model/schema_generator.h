#pragma once

#include "model/json_text.h"
#include "model/schema.h"

namespace relate::model {

/// Makes one random schema.
class SchemaGenerator {
 public:
  explicit SchemaGenerator(Random& random) : random_(random) {}

  Schema generate() &&;

 private:
  /// A chance, which names a trait of the schema when it comes up.
  bool has(const std::string& trait, int chance = 100);
  std::string freshName() { return 'r' + std::to_string(++names_); }
  Table& edit(const Table* table);
  static const Column* addColumn(Table& table, Column column);
  static bool hasPlainKey(const Table& table) { return table.key.size() == 1 && table.key[0]->role == Role::Key; }
  static bool hasTextualKey(const Table& table) { return hasPlainKey(table) && table.key[0]->type != Type::Blob; }
  /// Null if it has none.
  static const Column* tenantOf(const Table& table) { return table.column("org_id"); }

  Type keyType();
  void addTable(const std::string& name);
  void addKey(Table& table);
  void addTenantKey(Table& table);
  void addCapabilities(Table& table);
  /// Sometimes makes it partial.
  void addUnique(Table& table, Unique unique, int partialChance);
  void addPosition(Link& link);
  void addSlug(Table& table);
  void addTriggers(Table& table);

  Origin origin(const Table& parent);
  Action action(const std::string& event);
  /// A link that is `Found` between two tables with a tenant column goes through those columns.
  Link& addLink(Table& child, const Table& parent, const std::string& name, Origin from, bool required);
  Link& startLink(Table& child, const Table& parent, Origin from, bool required);
  /// Makes the first column of a nullable link unlike the key that it points to.
  void varyColumn(const Link& link);
  void addRelations(const Link& link, const std::string& toParent, const std::string& toChildren);
  void addFoundRelations(const Link& link);
  /// Declares `name` on `from`, and `<name>_back` on `to`.
  void declare(const char* type, const Table& from, const Json& to, const std::string& name, Members members);
  void addToOne();
  Table& addJoinTable(const std::string& name, Origin from);
  Link& addEnd(Table& table, const Table& parent, const std::string& name, Origin from);
  void declareManyMany(const Table& table, const Json& to, const std::string& name);
  void addJoinRelations(const Link& near, const Link& far, const std::string& name);
  void addManyMany();
  void addTree(Table& table);
  /// Makes `first` one of two links that share their columns, and gives the other.
  const Link& addTwin(Link& first, const Table& parent, const std::string& resource);
  void addPolymorphic();

  Random& random_;
  Schema schema_;
  /// The tables that are not join tables.
  std::vector<Table*> models_;
  int names_ = 0;
  bool multiTenant_ = false;
};

}  // namespace relate::model
