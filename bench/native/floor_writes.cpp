// Writes against hand-written C, which is given its values ready to bind and leaves all checks to SQLite.

#include "floor.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

constexpr int kChildren = 5;
constexpr int kLeaves = 3;
constexpr int kTags = 2;
constexpr int kFirstNew = 1'000'000;

struct NewRow {
  Cell key;
  Row values;
  std::vector<NewRow> owned;
  Row tags;
};

struct Links {
  Cell child;
  Row tags;
};

/// The hand-written side. A key is chosen by SQLite if it is a rowid, and by the caller if it is text.
class Writer {
 public:
  Writer(const Schema& schema, Database& database)
      : textKeys_(schema.textKeys),
        begin_(database.prepare("BEGIN IMMEDIATE")),
        commit_(database.prepare("COMMIT")),
        addParent_(database.prepare(schema.parent().insertSql(textKeys_))),
        addChild_(database.prepare(schema.child().insertSql(textKeys_))),
        addLeaf_(database.prepare(schema.leaf().insertSql(textKeys_))),
        link_(database.prepare(format("INSERT OR IGNORE INTO %s VALUES (?, ?)", schema.junction()))),
        unlink_(database.prepare(format("DELETE FROM %s WHERE %s_id = ?", schema.junction(), schema.child().name))) {}

  void create(const NewRow& parent, std::string& out) const {
    begin_.run();
    Cell parentRowid;
    // The parent's own owner stays unbound, and so NULL.
    const Cell& parentKey = insert(addParent_, parent, Row(), parentRowid);
    for (const NewRow& child : parent.owned) {
      Cell childRowid;
      Cell leafRowid;
      const Cell& childKey = insert(addChild_, child, parentKey, childRowid);
      for (const NewRow& leaf : child.owned) insert(addLeaf_, leaf, childKey, leafRowid);
      link(childKey, child.tags);
    }
    commit_.run();
    reply(parentKey, out);
  }

  void set(const Links& links, std::string& out) const {
    begin_.run();
    unlink_.with(links.child).run();
    link(links.child, links.tags);
    commit_.run();
    reply(links.child, out);
  }

  void relate(const Links& links, std::string& out) const {
    begin_.run();
    link(links.child, links.tags);
    commit_.run();
    out.append(std::to_string(links.tags.size())).push_back('\n');
  }

 private:
  /// The new row's key: its own, or else `rowid`.
  template <class Owner>
  const Cell& insert(Statement& statement, const NewRow& row, const Owner& owner, Cell& rowid) const {
    if (textKeys_) {
      statement.with(row.key, row.values, owner).run();
      return row.key;
    }
    statement.with(row.values, owner).run();
    return rowid = int64_t{sqlite3_last_insert_rowid(sqlite3_db_handle(statement.handle()))};
  }

  void link(const Cell& child, const Row& tags) const {
    for (const Cell& tag : tags) link_.with(child, tag).run();
  }

  static void reply(const Cell& key, std::string& out) { out.append("{\"id\":").append(toJson(key)).append("}\n"); }

  bool textKeys_;
  Statement& begin_;
  Statement& commit_;
  Statement& addParent_;
  Statement& addChild_;
  Statement& addLeaf_;
  Statement& link_;
  Statement& unlink_;
};

Row tagKeys(const Schema& schema, int call, int count) {
  Row keys;
  for (int n = call * count; n < (call + 1) * count; ++n) keys.push_back(schema.key(scatter(n, kFloorSizes.tags)));
  return keys;
}

std::string joinJson(const Row& keys, const char* pattern) {
  return list(0, static_cast<int>(keys.size()), [&](int i) { return format(pattern, toJson(keys[i])); });
}

NewRow newParent(const Schema& schema, int call) {
  const auto row = [&](const Table& table, int n) { return NewRow{schema.key(kFirstNew + n), table.values(n)}; };
  NewRow parent = row(schema.parent(), call);
  for (int c = call * kChildren; c < (call + 1) * kChildren; ++c) {
    NewRow& child = parent.owned.emplace_back(row(schema.child(), c));
    for (int l = c * kLeaves; l < (c + 1) * kLeaves; ++l) child.owned.push_back(row(schema.leaf(), l));
    child.tags = tagKeys(schema, c, kTags);
  }
  return parent;
}

/// The data of a create for a row of `schema.chain[level]`.
std::string createJson(const Schema& schema, size_t level, const NewRow& row) {
  const Table& table = schema.chain[level];
  std::string json = schema.textKeys ? format(R"("id":%s,)", toJson(row.key)) : "";
  json += list(0, static_cast<int>(row.values.size()),
               [&](int i) { return format(R"("%s":%s)", table.columns[i].name, toJson(row.values[i])); });
  if (level > 0) {
    json += format(R"(,"%s":{"create":[%s]})", schema.chain[level - 1].name,
                   list(0, static_cast<int>(row.owned.size()),
                        [&](int i) { return createJson(schema, level - 1, row.owned[i]); }));
  }
  if (!row.tags.empty())
    json += format(R"(,"%s":{"connect":[%s]})", schema.tag.name, joinJson(row.tags, R"({"id":%s})"));
  return format("{%s}", json);
}

auto addTables(const Schema& schema, const Database& database) {
  return [&](std::string& out) {
    for (const std::string& table :
         {schema.parent().name, schema.child().name, schema.leaf().name, schema.junction()}) {
      out += database.digest(format("SELECT * FROM %s ORDER BY 1, 2", table));
    }
  };
}

/// Both sides write the same inputs, each to its own file, and must leave the same tables.
template <class Input, class Request, class Method>
Sides writeSides(const Schema& schema, int calls, Input input, const std::string& sql, Request request, Method method) {
  const auto ours = floorDatabase(schema);
  const auto theirs = floorDatabase(schema);
  const auto requestFor = [=](int n) { return request(n, input(n)); };
  Sides sides{
      repeatedSql("relate", ours, shrunk(calls), requestFor, sql),
      repeated("c", theirs, shrunk(calls), input, std::bind_front(method, std::make_shared<Writer>(schema, *theirs)))};
  sides[0].check = addTables(schema, *ours);
  sides[1].check = addTables(schema, *theirs);
  return sides;
}

Sides createSides(const Schema& schema, Requests requests) {
  return writeSides(
      schema, 100, [&](int n) { return newParent(schema, n); },
      format("SELECT nested_write(%Q, 'create', ?)", schema.parent().name),
      [&, requests](int n, const NewRow& row) {
        return requestText(requests, n, format(R"({"data":%s,"select":{"id":true}})", createJson(schema, 2, row)));
      },
      &Writer::create);
}

auto linksOf(const Schema& schema, int count) {
  return [&schema, count](int n) {
    return Links{schema.key(scatter(n, kFloorSizes.children)), tagKeys(schema, n, count)};
  };
}

Sides setSides(const Schema& schema, Requests requests) {
  return writeSides(
      schema, 200, linksOf(schema, 10), format("SELECT nested_write(%Q, 'update', ?)", schema.child().name),
      [&, requests](int n, const Links& links) {
        return requestText(requests, n,
                           format(R"({"where":{"id":%s},"data":{"%s":{"set":[%s]}},"select":{"id":true}})",
                                  toJson(links.child), schema.tag.name, joinJson(links.tags, R"({"id":%s})")));
      },
      &Writer::set);
}

Sides relateSides(const Schema& schema) {
  return writeSides(
      schema, 3, linksOf(schema, 1000), format("SELECT relate(%Q, ?, ?)", schema.child().name),
      [&](int, const Links& links) {
        return Row{links.child, format(R"({"%s":[%s]})", schema.tag.name, joinJson(links.tags, "%s"))};
      },
      &Writer::relate);
}

}  // namespace

void addFloorWrites() {
  for (const Schema& schema : schemas()) {
    for (const Requests requests : {Requests::Repeated, Requests::Unseen}) {
      addContest(floorName("create", requests, schema), kFloorRounds,
                 [&, requests] { return createSides(schema, requests); });
      addContest(floorName("set", requests, schema), kFloorRounds,
                 [&, requests] { return setSides(schema, requests); });
    }
    addContest("floor/relate/" + schema.name, kFloorRounds, [&] { return relateSides(schema); });
  }
}

}  // namespace relate::bench
