-- Which rows a where finds: an updateMany with no data changes nothing and gives them.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'datrix');
--> datrix

-- Comparisons.
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": 90}}'));
--> 2
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$eq": null}}}'));
--> 3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$ne": 90}}}'));
--> 1,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$gt": 90, "$lte": 320}}}'));
--> 1,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$gte": 90, "$lt": 150}}}'));
--> 2
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$in": [90, 150]}}}'));
--> 2,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$nin": [90]}}}'));
--> 1,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$null": true}}}'));
--> 3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$null": false}}}'));
--> 1,2,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$notNull": true}}}'));
--> 1,2,4

-- Text is case-sensitive but for $ilike and $icontains, and only the likes have wildcards.
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$like": "salt%"}}}'));
--> 3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$ilike": "s_lt%"}}}'));
--> 1,3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$startsWith": "Salt"}}}'));
--> 1
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$endsWith": "%"}}}'));
--> 3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$contains": "s"}}}'));
--> 1,3,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$notContains": "S"}}}'));
--> 2,3,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"title": {"$icontains": "MOO"}}}'));
--> 2

-- Logic.
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"$or": [{"id": 1}, {"$and": [{"in_print": true}, {"pages": 150}]}]}}'));
--> 1,4
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"$not": {"in_print": true}}}'));
--> 2
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"pages": {"$not": {"$gt": 100}}}}'));
--> 2
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {}}'));
--> 1,2,3,4

-- A relation's name means some of its rows.
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"reviews": {"stars": {"$gte": 5}}}}'));
--> 3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"reviews": {}}}'));
--> 1,3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"writer": {"mentor": {"name": "Ada"}}}}'));
--> 3
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"genres": 2}}'));
--> 1,2
SELECT group_concat(value ->> 'id') FROM json_each(nested_write('books', 'updateMany',
  '{"data": {}, "where": {"writer": {"$null": true}}}'));
--> 4
