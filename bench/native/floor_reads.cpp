// Reads against hand-written C, and against one statement of SQLite's JSON functions. All three give the same text.

#include "floor.h"
#include "row_json.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

/// A read of one row by its key, or of 100 from that key on.
struct Read {
  const Table& root;
  int rootRows;
  bool page;
  /// For the extension: the value of `include`.
  std::string include;
  /// For the JSON statement: one root's object, and what follows `FROM <root>`.
  std::string object;
  std::string joins;
  /// For C: prepares a function that writes one root.
  std::function<std::function<void(Statement&, std::string&)>(Database&)> makeWriter;
};

/// The arguments of json_object for a table's columns.
std::string fields(const Table& table) {
  const std::vector<std::string> names = table.columnNames();
  return list(0, static_cast<int>(names.size()),
              [&](int i) { return format("%Q, %s.%s", names[i], table.name, names[i]); });
}

/// A subquery that gives `rows`, which are of `table`, as a JSON array.
std::string arraySql(const Table& table, const std::string& rows, const std::string& moreFields = "") {
  return format("(SELECT json_group_array(json_object(%s%s)) FROM (%s) AS %s)", fields(table), moreFields, rows,
                table.name);
}

std::string ownedSql(const Table& table, const std::string& ownerKey) {
  return format("SELECT * FROM %s WHERE %s_id = %s ORDER BY id", table.name, table.owner, ownerKey);
}

std::string tagsSql(const Schema& schema, const std::string& childKey) {
  const std::string& tag = schema.tag.name;
  return format("SELECT t.* FROM %s JOIN %s AS t ON t.id = %s_id WHERE %s_id = %s ORDER BY %s_id", schema.junction(),
                tag, tag, schema.child().name, childKey, tag);
}

/// The C side of a to-many relation: a statement that runs once for each owner.
struct List {
  List(const Schema& schema, const Table& table, Statement& statement, std::vector<List> nested = {})
      : name(format(R"(,"%s":[)", table.name)), json(schema, table), rows(statement), inner(std::move(nested)) {}

  void append(const Statement& owner, std::string& out) const {
    out += name;
    rows.with(sqlite3_column_value(owner.handle(), 0));
    for (bool first = true; rows.step(); first = false) {
      if (!first) out += ',';
      json.open(rows, out);
      for (const List& nested : inner) nested.append(rows, out);
      out += '}';
    }
    out += ']';
  }

  std::string name;
  RowJson json;
  Statement& rows;
  std::vector<List> inner;
};

auto withList(const Schema& schema, const Table& root, List nested) {
  return [json = RowJson(schema, root), nested = std::move(nested)](Statement& row, std::string& out) {
    json.open(row, out);
    nested.append(row, out);
    out += '}';
  };
}

List tagList(const Schema& schema, Database& database) {
  return {schema, schema.tag, database.prepare(tagsSql(schema, "?"))};
}

std::string tagsField(const Schema& schema) {
  return format(", %Q, %s", schema.tag.name, arraySql(schema.tag, tagsSql(schema, schema.child().name + ".id")));
}

/// A parent with its children, each with its leaves and tags.
Read nestedRead(const Schema& schema, bool page) {
  const Table& leaf = schema.leaf();
  const Table& child = schema.child();
  const Table& parent = schema.parent();
  const std::string lists =
      format(", %Q, %s%s", leaf.name, arraySql(leaf, ownedSql(leaf, child.name + ".id")), tagsField(schema));
  return {.root = parent,
          .rootRows = kFloorSizes.parents,
          .page = page,
          .include = format(R"({"%s":{"include":{"%s":true,"%s":true}}})", child.name, leaf.name, schema.tag.name),
          .object = format("json_object(%s, %Q, %s)", fields(parent), child.name,
                           arraySql(child, ownedSql(child, parent.name + ".id"), lists)),
          .makeWriter = [&](Database& database) {
            const List leaves(schema, leaf, database.prepare(ownedSql(leaf, "?")));
            return withList(
                schema, parent,
                {schema, child, database.prepare(ownedSql(child, "?")), {leaves, tagList(schema, database)}});
          }};
}

/// A child with its tags.
Read manyManyRead(const Schema& schema, bool page) {
  return {
      .root = schema.child(),
      .rootRows = kFloorSizes.children,
      .page = page,
      .include = format(R"({"%s":true})", schema.tag.name),
      .object = format("json_object(%s%s)", fields(schema.child()), tagsField(schema)),
      .makeWriter = [&](Database& database) { return withList(schema, schema.child(), tagList(schema, database)); }};
}

auto chainWriter(const Schema& schema) {
  std::vector<std::pair<std::string, RowJson>> levels;
  for (const Table& table : schema.chain) {
    levels.emplace_back(levels.empty() ? "" : format(R"(,"%s":)", table.name), RowJson(schema, table));
  }
  return [levels](Statement& row, std::string& out) {
    int column = 0;
    for (const auto& [name, json] : levels) column = json.open(row, out += name, column);
    out.append(levels.size(), '}');
  };
}

/// A leaf with its owner, that one's owner and so on. Both hand-written forms are a single join.
Read chainRead(const Schema& schema, bool page) {
  Read read{.root = schema.leaf(),
            .rootRows = kFloorSizes.leaves,
            .page = page,
            .object = format("json_object(%s)", fields(schema.chain.back())),
            .makeWriter = [&](Database&) { return chainWriter(schema); }};
  for (auto table = schema.chain.rbegin() + 1; table != schema.chain.rend(); ++table) {
    const std::string& owner = table->owner;
    read.include =
        format(R"({"%s":%s})", owner, read.include.empty() ? "true" : format(R"({"include":%s})", read.include));
    read.object = format("json_object(%s, %Q, %s)", fields(*table), owner, read.object);
    read.joins = format(" LEFT JOIN %s ON %s.id = %s_id%s", owner, owner, owner, read.joins);
  }
  return read;
}

Side handWritten(const std::shared_ptr<Database>& database, int calls, const std::function<Cell(int)>& key,
                 const Read& read, const std::string& sql) {
  return repeated("c", database, calls, key,
                  [&roots = database->prepare(sql), write = read.makeWriter(*database), page = read.page](
                      const Cell& start, std::string& out) {
                    if (page) out += '[';
                    roots.with(start);
                    for (bool first = true; roots.step(); first = false) {
                      if (!first) out += ',';
                      write(roots, out);
                    }
                    out += page ? "]\n" : "\n";
                  });
}

Sides readSides(const Schema& schema, const Read& read, Requests requests) {
  const std::string& root = read.root.name;
  const int calls = shrunk(read.page ? 20 : 500);
  const auto key = [&schema, rows = read.rootRows](int n) { return schema.key(scatter(n, rows)); };
  const auto request = [key, read, requests](int n) {
    return requestText(requests, n,
                       format(read.page ? R"({"where":{"id":{"gte":%s}},"take":100,"include":%s})"
                                        : R"({"where":{"id":%s},"include":%s})",
                              toJson(key(n)), read.include));
  };
  const std::string roots = format(read.page ? "(SELECT * FROM %s WHERE id >= ? ORDER BY id LIMIT 100) AS %s%s"
                                             : "(SELECT * FROM %s WHERE id = ?) AS %s%s",
                                   root, root, read.joins);
  const std::string rows =
      read.page ? format("%s%s WHERE %s.id >= ? ORDER BY %s.id LIMIT 100", root, read.joins, root, root) : roots;
  // A file each, or the later sides would find in the processor's cache the pages that the first one read.
  return {
      repeatedSql("relate", floorDatabase(schema), calls, request,
                  format("SELECT nested_read(%Q, %Q, ?)", root, read.page ? "findMany" : "findUnique")),
      handWritten(floorDatabase(schema), calls, key, read, "SELECT * FROM " + rows),
      repeatedSql("json", floorDatabase(schema), calls, key,
                  format(read.page ? "SELECT json_group_array(%s) FROM %s" : "SELECT %s FROM %s", read.object, roots))};
}

}  // namespace

void addFloorReads() {
  for (const Schema& schema : schemas()) {
    for (const auto& [name, makeRead] :
         {std::pair{"nested", &nestedRead}, {"chain", &chainRead}, {"many-many", &manyManyRead}}) {
      const auto add = [&schema, job = name, make = makeRead](bool page, Requests requests) {
        addContest(floorName(format("%s-%d", job, page ? 100 : 1), requests, schema), kFloorRounds,
                   [&schema, page, make, requests] { return readSides(schema, make(schema, page), requests); });
      };
      add(false, Requests::Repeated);
      add(false, Requests::Unseen);
      add(true, Requests::Repeated);
    }
  }
}

}  // namespace relate::bench
