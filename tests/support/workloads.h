#pragma once

#include <array>
#include <string_view>

namespace relate::test {

/// A statement on the bookshop. Its result and its effect are the same each time.
struct Workload {
  std::string_view name;
  std::string_view sql;
  bool writes = true;
  /// What it needs beside the bookshop.
  std::string_view setup;
};

constexpr Workload kBulkCreate{"many rows", R"(
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12)
  SELECT nested_write('books', 'createMany', json_object('data', json_group_array(json_object(
    'title', printf('%.700c', 'x'), 'genres', json_array('epic'), 'shelf', json_object('create', json_object())))))
  FROM n)"};

constexpr Workload kDefine{"relate_define", R"(SELECT relate_define('{
  "resources": [{"name": "shops", "fields": [{"name": "town", "type": "string", "unique": true, "default": "Bath"}]}],
  "relations": [
    {"from": "shops", "to": ["books", "authors"], "type": "many-many", "relation": "window", "capabilities": ["audit"]},
    {"from": "authors", "to": "authors", "type": "htree", "fkField": "mentor_id", "relation": "pupils"}]}'))"};

constexpr auto kWorkloads = std::to_array<Workload>({
    {"create", R"(SELECT nested_write('authors', 'create', '{
       "data": {"name": "Shelley", "mentor": 1, "portrait": {"create": {"image": "AAEC"}},
                "books": {"connect": [4], "create": {"title": "Valperga", "chapters": {"create": {"number": 1}},
                  "genres": {"connectOrCreate": {"where": "gothic", "create": {"code": "gothic"}}}}}},
       "include": {"books": {"include": {"genres": true}}}}'))"},
    {"plain create", R"(SELECT nested_write('books', 'create', '{"data": {"genres": {"connect": ["epic", "novel"]},
       "chapters": {"create": {"number": 1, "quotes": {"create": [{}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}]}}}}}'))"},
    {"batch", R"(INSERT INTO nested_writes VALUES ('[
       {"model": "books", "operation": "update", "where": 1, "data": {"price": {"increment": 1},
         "chapters": {"sync": [{"number": 2}, {"number": 3}]}, "genres": {"set": ["epic", "novel"]}}},
       {"model": "genres", "operation": "update", "where": "novel", "data": {"code": "prose"}},
       {"resource": "books", "operation": "delete", "id": 3},
       {"dialect": "datrix", "model": "shelves", "operation": "update", "id": 2, "data": {"parent": 4}},
       {"dialect": "atscript", "model": "readers", "operation": "insertOne", "data": {"id": "r3", "loans": [{"id": 2}]}},
       {"dialect": "monospace", "collection": "authors", "operation": "deleteOne", "key": 3}]', '{"now": 1}'))"},
    {"links", R"(SELECT relate('readers', 'r1', '{"loans": [2, {"$ref": 1, "due": "2024-01-01"}],
                                                 "likes": {"$ref": 1, "$resource": "books"}}', '{"now": 1}'))"},
    {"htree_move", "SELECT htree_move('shelves', 2, 4)"},
    {"relate_undefine", "SELECT relate_undefine('shelves', 'children')"},
    kBulkCreate,
    kDefine,
    {"nested_read", R"(SELECT nested_read('authors', 'findMany', CAST('{
       "where": {"name": {"contains": "e"}, "books": {"some": {"id": {"in": [1, 3]}}}}, "orderBy": {"born": "desc"},
       "include": {"_count": true, "mentor": {"recursive": true}, "portrait": true,
                   "books": {"take": -2, "include": {"genres": true, "shelf": {"include": {"ancestors": true}},
                                                     "chapters": {"include": {"quotes": true}}}}}}' AS BLOB)))",
     false},
    {"nested_rows", R"(SELECT value FROM nested_rows('readers', '{"query": "fields=id,loans.title,likes.id"}',
                                                     '{"dialect": "monospace"}'))",
     false},
    {"inspection", R"(
       SELECT nested_explain('{"model": "books", "operation": "delete", "where": 1}') -> 'plan'
       UNION ALL SELECT relate_schema() UNION ALL SELECT relate_normalize('["a", {"$ref": 2, "b": 1}]')
       UNION ALL SELECT name FROM relate_relations UNION ALL SELECT path FROM htree_descendants('shelves', 1)
       UNION ALL SELECT path FROM htree_ancestors('shelves', 3) UNION ALL SELECT id FROM htree_check('shelves'))",
     false},
});

}  // namespace relate::test
