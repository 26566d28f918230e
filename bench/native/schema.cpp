#include "schema.h"

#include "text.h"

namespace relate::bench {
namespace {

/// The rows of each table above the parents.
constexpr int kOwners = 20;

Cell makeValue(const Column& column, int n) {
  if (column.type == Type::Integer) return int64_t{n} * 37 % 10'000;
  if (column.type == Type::Real) return n % 1000 + 0.25;
  return format("The %s of row number %d", column.name, n);
}

void createTable(const Database& database, const Schema& schema, const Table& table) {
  constexpr std::array kTypeNames{"INTEGER", "REAL", "TEXT"};
  std::string columns = format("id %s PRIMARY KEY", schema.keyType());
  for (const Column& column : table.columns) {
    columns += format(", %s %s NOT NULL", column.name, kTypeNames.at(static_cast<size_t>(column.type)));
  }
  if (!table.owner.empty()) columns += format(", %s_id %s REFERENCES %s", table.owner, schema.keyType(), table.owner);
  database.exec(format("CREATE TABLE %s (%s) %s", table.name, columns, schema.tableOptions()));
  if (!table.owner.empty()) {
    database.exec(format("CREATE INDEX %s_owner ON %s (%s_id)", table.name, table.name, table.owner));
  }
}

void fillTable(const Database& database, const Schema& schema, const Table& table, int rows, int owners) {
  createTable(database, schema, table);
  Statement insert(database.handle(), table.insertSql());
  for (int n = 1; n <= rows; ++n) {
    Row row = table.values(n);
    if (!table.owner.empty()) row.push_back(schema.key((n - 1) % owners + 1));
    insert.with(schema.key(n), row).run();
  }
}

void fillJunction(const Database& database, const Schema& schema, const Sizes& sizes) {
  const auto end = [&](const Table& table) {
    return format("%s_id %s NOT NULL REFERENCES %s ON DELETE CASCADE", table.name, schema.keyType(), table.name);
  };
  const std::string name = schema.junction();
  database.exec(format("CREATE TABLE %s (%s, %s, PRIMARY KEY (%s_id, %s_id)) %s", name, end(schema.child()),
                       end(schema.tag), schema.child().name, schema.tag.name, schema.tableOptions()));
  database.exec(format("CREATE INDEX %s_back ON %s (%s_id)", name, name, schema.tag.name));
  Statement link(database.handle(), format("INSERT INTO %s VALUES (?, ?)", name));
  for (int n = 0; n < sizes.children * sizes.tagsPerChild; ++n) {
    link.with(schema.key(n / sizes.tagsPerChild + 1), schema.key(scatter(n, sizes.tags))).run();
  }
}

}  // namespace

std::vector<std::string> Table::columnNames() const {
  std::vector<std::string> names{"id"};
  for (const Column& column : columns) names.push_back(column.name);
  if (!owner.empty()) names.push_back(owner + "_id");
  return names;
}

Row Table::values(int n) const {
  Row row;
  for (const Column& column : columns) row.push_back(makeValue(column, n));
  return row;
}

std::string Table::members(int n) const {
  return list(0, static_cast<int>(columns.size()),
              [&](int i) { return format(R"("%s":%s)", columns[i].name, toJson(makeValue(columns[i], n))); });
}

std::string Table::insertSql(bool withKey) const {
  const std::vector<std::string> names = columnNames();
  const int first = withKey ? 0 : 1;
  const int count = static_cast<int>(names.size()) - first;
  return format("INSERT INTO %s (%s) VALUES (%s)", name, list(first, count, [&](int i) { return names[i]; }),
                list(first, count, [](int) { return "?"; }));
}

Cell Schema::key(int n) const {
  if (!textKeys) return int64_t{n};
  // An odd factor maps 32-bit numbers one to one.
  return format("key-%08x", static_cast<int>(static_cast<uint32_t>(n) * 2'654'435'761U));
}

std::string Schema::keyJson(int n) const { return toJson(key(n)); }

std::string Schema::keysJson(int first, int count) const {
  return format("[%s]", list(first, count, [this](int n) { return keyJson(n); }));
}

std::string Schema::rowJson(const Table& table, int n) const {
  return format(R"({"id":%s,%s})", keyJson(n), table.members(n));
}

void Schema::fill(const Database& database, const Sizes& sizes) const {
  std::vector<int> rows{sizes.leaves, sizes.children, sizes.parents};
  rows.resize(chain.size() + 1, kOwners);
  database.exec("BEGIN");
  for (size_t i = chain.size(); i-- > 0;) fillTable(database, *this, chain[i], rows[i], rows[i + 1]);
  fillTable(database, *this, tag, sizes.tags, 0);
  fillJunction(database, *this, sizes);
  database.exec("COMMIT");
}

const std::array<Schema, 2>& schemas() {
  using enum Type;
  static const std::array<Schema, 2> kSchemas{{
      {"shop",
       false,
       {{"line", {{"product", Text}, {"quantity", Integer}, {"price", Real}}, "invoice"},
        {"invoice", {{"note", Text}, {"total", Real}}, "customer"},
        {"customer", {{"name", Text}, {"email", Text}, {"points", Integer}}, "street"},
        {"street", {{"name", Text}}, "district"},
        {"district", {{"name", Text}}, "city"},
        {"city", {{"name", Text}, {"population", Integer}}, "region"},
        {"region", {{"name", Text}}, "country"},
        {"country", {{"name", Text}, {"tax", Real}}, ""}},
       {"label", {{"name", Text}}, ""}},
      {"library",
       true,
       {{"chapter", {{"heading", Text}, {"summary", Text}}, "book"},
        {"book",
         {{"title", Text}, {"subtitle", Text}, {"blurb", Text}, {"year", Integer}, {"pages", Integer}},
         "shelf"},
        {"shelf", {{"mark", Text}}, "aisle"},
        {"aisle", {{"number", Integer}}, "room"},
        {"room", {{"name", Text}, {"seats", Integer}}, "storey"},
        {"storey", {{"number", Integer}}, "wing"},
        {"wing", {{"name", Text}}, "building"},
        {"building", {{"name", Text}, {"address", Text}}, "campus"},
        {"campus", {{"name", Text}}, "university"},
        {"university", {{"name", Text}, {"founded", Integer}}, ""}},
       {"subject", {{"name", Text}, {"scope", Text}}, ""}},
  }};
  return kSchemas;
}

int scatter(int n, int count) {
  constexpr int64_t kPrime = 7919;
  return static_cast<int>(n * kPrime % count) + 1;
}

std::string toJson(const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return '"' + *text + '"';
  if (const auto* integer = std::get_if<int64_t>(&cell)) return std::to_string(*integer);
  const std::string digits = std::to_string(std::get<double>(cell));
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

}  // namespace relate::bench
