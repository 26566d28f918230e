-- The five relational operations, in the create and the update context.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'monospace');
--> monospace

-- Create context: one operation on a to-one, an array of them on a to-many, to any depth.
BEGIN;
SELECT nested_write('books', 'createOne', '{"data": {"title": "A", "writer": {"_connect": {"key": {"id": 3}}}},
  "fields": ["id", {"writer": ["name"]}]}');
--> {"id":5,"writer":{"name":"Cleo"}}
SELECT nested_write('books', 'createOne', '{"data": {"title": "B", "writer": {"_create": {"data": {"name": "Dov"}}},
    "reviews": [{"_create": {"data": [{"body": "a", "critic": {"_connect": {"key": {"id": 1}}}}, {"body": "b"}]}},
                {"_connect": {"keys": [{"id": 2}, {"id": 4}]}}]},
  "fields": "writer.id,reviews.id,reviews.critic.name"}');
--> {"writer":{"id":4},"reviews":{"data":[{"id":2,"critic":null},{"id":4,"critic":null},
--   {"id":5,"critic":{"name":"Ada"}},{"id":6,"critic":null}]}}
SELECT nested_write('genres', 'createMany', '{"data": [{"name": "a"}, {"name": "b"}]}');
--> [{"id":4,"name":"a"},{"id":5,"name":"b"}]
ROLLBACK;

-- Update context on a to-one: always an array, run in order.
BEGIN;
SELECT nested_write('books', 'updateOne',
  '{"key": 1, "data": {"writer": [{"_connect": {"key": {"id": 2}}}]}, "fields": "writer_id"}');
--> {"writer_id":2}
SELECT nested_write('books', 'updateOne',
  '{"key": 1, "data": {"writer": [{"_update": {"data": {"name": "Bo"}}}]}, "fields": "writer.name"}');
--> {"writer":{"name":"Bo"}}
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": [{"_disconnect": {}}]}, "fields": "writer"}');
--> {"writer":null}
SELECT nested_write('books', 'updateOne',
  '{"key": 2, "data": {"writer": [{"_disconnect": {}}, {"_create": {"data": {"name": "Dov"}}}]},
  "fields": "writer_id"}');
--> {"writer_id":4}
SELECT nested_write('books', 'updateOne',
  '{"key": 3, "data": {"writer": [{"_delete": {"filter": {}}}]}, "fields": "writer_id"}');
--> {"writer_id":null}
SELECT * FROM writer_list;
--> 1:Ada 3:Cleo 4:Dov
ROLLBACK;

-- On a to-many, a filter picks among the related items; an empty or omitted one picks all.
BEGIN;
SELECT nested_write('books', 'updateOne', '{"key": 1, "fields": "id", "data": {
  "reviews": [{"_update": {"filter": {"stars": {"_lt": 2}}, "data": {"body": "u"}}},
    {"_disconnect": {"filter": {"body": {"_eq": "u"}}}},
              {"_create": {"data": [{"body": "n"}]}}, {"_delete": {"filter": {"stars": {"_gte": 4}}}}],
  "genres": [{"_disconnect": {"filter": {}}}, {"_connect": {"keys": [{"id": 3}]}}]}}');
--> {"id":1}
SELECT nested_write('books', 'updateOne',
  '{"key": 3, "fields": "id", "data": {"reviews": [{"_update": {"data": {"body": "all"}}}]}}');
--> {"id":3}
SELECT * FROM review_list, link_list;
--> 2:u> 3:all>3 4:all>3 5:n>1|1-3 2-2#1
ROLLBACK;

-- All five on a many-many: each sees what those before it did.
BEGIN;
SELECT nested_write('books', 'updateOne', '{"key": 1, "fields": "genres.name", "data": {"genres": [
  {"_connect": {"keys": [{"id": 3}]}}, {"_disconnect": {"filter": {"name": {"_starts_with": "sp"}}}},
  {"_delete": {"filter": {"id": {"_in": [1, 2]}}}}, {"_update": {"data": {"name": "poems"}}},
    {"_create": {"data": [{"name": "noir"}]}}]}}');
--> {"genres":{"data":[{"name":"poems"},{"name":"noir"}]}}
SELECT * FROM genre_list;
--> 2:space 3:poems 4:noir
ROLLBACK;

-- A filter that matches nothing does nothing, but there must be a to-one to update.
SELECT nested_write('books', 'updateOne', '{"key": 1, "fields": "writer.name,reviews.id", "data": {
  "writer": [{"_update": {"filter": {"id": 2}, "data": {"name": "x"}}}],
    "reviews": [{"_delete": {"filter": {"id": 3}}}]}}');
--> {"writer":{"name":"Ada"},"reviews":{"data":[{"id":1},{"id":2}]}}
SELECT nested_write('books', 'updateOne', '{"key": 4, "data": {"writer": [{"_update": {"data": {"name": "x"}}}]}}');
--! NOT_FOUND: ... (at data.writer[0]._update)
SELECT nested_write('books', 'updateOne',
  '{"key": 4, "data": {"writer": [{"_update": {"filter": {"id": 1}, "data": {}}}]}}');
--! NOT_FOUND: ... (at data.writer[0]._update)

-- A to-one that the filter passes over is not stamped either.
BEGIN;
SELECT json_type(relate_define('{"resources": [{"name": "writers", "capabilities": ["timestamps"]}]}'));
--> object
SELECT nested_write('books', 'updateOne', '{"key": 1, "fields": "writer.updatedAt",
  "data": {"writer": [{"_update": {"filter": {"id": 2}, "data": {"name": "x"}}}]}}');
--> {"writer":{"updatedAt":null}}
ROLLBACK;

-- A failure undoes the operations before it.
SELECT nested_write('books', 'updateOne',
  '{"key": 1, "data": {"reviews": [{"_delete": {}}, {"_connect": {"keys": [{"id": 9}]}}]}}');
--! NOT_FOUND: no row of reviews has id 9 (at data.reviews[1]._connect.keys[0])
SELECT * FROM review_list;
--> 1:fine>1 2:dull>1 3:bold>3 4:>3

-- The other writes give their items too; a delete gives them as they were.
BEGIN;
SELECT nested_write('books', 'updateMany', '{"filter": {"writer_id": 1}, "data": {"pages": 1}, "fields": "id,pages"}');
--> [{"id":1,"pages":1},{"id":2,"pages":1}]
SELECT nested_write('books', 'deleteOne', '{"key": 2, "fields": "title,genres.name"}');
--> {"title":"Tin Moon","genres":{"data":[{"name":"space"}]}}
SELECT nested_write('reviews', 'deleteMany', '{"query": "filter[book_id][_eq]=3&fields=id"}');
--> [{"id":3},{"id":4}]
ROLLBACK;
SELECT nested_write('books', 'updateOne', '{"key": 9, "data": {}}');
--! NOT_FOUND: no row of books has id 9 (at key)
SELECT nested_write('books', 'deleteOne', '{"key": 9}');
--! NOT_FOUND: no row of books has id 9 (at key)
SELECT nested_write('books', 'deleteMany', '{}');
--! INVALID_VALUE: the argument "filter" is missing
