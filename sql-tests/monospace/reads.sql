-- fields in every spelling, deep, the query string, sorting and limits.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'monospace');
--> monospace

-- A to-one is an object, whether it is asked for by nesting, by dots or in a string.
SELECT nested_read('books', 'readOne', '{"key": 1, "fields": ["id", {"writer": ["name", "born"]}]}');
--> {"id":1,"writer":{"name":"Ada","born":1950}}
SELECT nested_read('books', 'readOne',
  '{"key": {"id": 1}, "fields": ["id", "writer.name", {"writer": {"fields": "born"}}]}');
--> {"id":1,"writer":{"name":"Ada","born":1950}}
SELECT nested_read('{"collection": "books", "operation": "readOne", "key": 1,
  "fields": "id, writer.name,writer.born"}');
--> {"id":1,"writer":{"name":"Ada","born":1950}}
SELECT nested_read('books', 'readOne', '{"key": 1, "query": "fields=id,writer.name,writer.born"}');
--> {"id":1,"writer":{"name":"Ada","born":1950}}

-- A to-many comes under data. *, no fields and a bare relation give all columns.
SELECT nested_read('writers', 'readOne', '{"key": 1, "fields": ["name", {"books": ["title", "genres.id"]}]}');
--> {"name":"Ada","books":{"data":[{"title":"Salt Roads","genres":{"data":[{"id":1},{"id":2}]}},
--   {"title":"Tin Moon","genres":{"data":[{"id":2}]}}]}}
SELECT nested_read('portrait', 'readFirst', '{}');
--> {"id":1,"medium":"oil","writer_id":1}
SELECT nested_read('books', 'readOne', '{"key": 2, "fields": "title,*,genres,chapters.*"}');
--> {"title":"Tin Moon","id":2,"pages":90,"in_print":false,"writer_id":1,"genres":{"data":[{"id":2,"name":"space"}]},
--   "chapters":{"data":[{"book_id":2,"number":1,"heading":"Launch"}]}}

-- A related list is filtered, sorted and paged: in fields, in deep, or in a query string, encoded or not.
SELECT nested_read('genres', 'readOne', '{"key": 2, "fields": [{"books":
  {"fields": ["id"], "filter": {"pages": {"_gt": 50}}, "sort": [{"id": {"direction": "desc"}}], "limit": 1}}]}');
--> {"books":{"data":[{"id":2}]}}
SELECT nested_read('writers', 'readOne', '{"key": 1, "fields": "books.reviews.id",
  "deep": {"books": {"_filter": {"in_print": true}, "reviews": {"_sort": "stars", "_offset": 1}}}}');
--> {"books":{"data":[{"reviews":{"data":[{"id":1}]}}]}}
SELECT nested_read('genres', 'readOne', json_object('key', 2, 'query', 'fields=books.id' ||
  '&deep[books][_filter][title][_neq]=x&deep[books][_sort][0][id][direction]=desc&deep[books][_limit]=1'));
--> {"books":{"data":[{"id":2}]}}
SELECT nested_read('genres', 'readOne', json_object('key', 2, 'query',
  '?fields=name%2Cbooks.id&deep%5Bbooks%5D%5B_filter%5D%5Btitle%5D%5B_eq%5D=Tin+M%6Fon'));
--> {"name":"space","books":{"data":[{"id":2}]}}

-- In a query string, booleans, lists and arrays are spelled as text.
SELECT nested_read('books', 'readMany',
  '{"query": "fields[]=id&filter[in_print][_eq]=true&filter[id][_in]=1,2,4&sort=-id"}');
--> [{"id":4},{"id":1}]
SELECT nested_read('books', 'readMany',
  '{"query": "fields=id&filter[_or][1][pages][_null]=true&filter[_or][0][pages][_between]=1,99"}');
--> [{"id":2},{"id":3}]
SELECT nested_read('books', 'readMany', '{"query": "fields=id&fields=pages&filter[title][_ends_with]=50%&limit=-1"}');
--> [{"id":3,"pages":null}]
SELECT nested_read('books', 'readMany',
  '{"query": "fields=id&sort[10][id]=desc&sort[9][in_print]=asc&offset=1&limit=2"}');
--> [{"id":4},{"id":3}]

SELECT nested_read('books', 'readMany',
  '{"fields": "id", "sort": [{"writer": {"name": {"direction": "desc"}}}, "pages"]}');
--> [{"id":3},{"id":2},{"id":1},{"id":4}]
SELECT nested_read('books', 'readFirst', '{"filter": {"pages": 1}}');
--> NULL

-- readMany gives 100 items unless told; a nested list and nested_rows give all.
INSERT INTO reviews (book_id)
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 116) SELECT 4 FROM n;
SELECT json_array_length(nested_read('reviews', 'readMany', '{}')),
       json_array_length(nested_read('reviews', 'readMany', '{"limit": 0}')),
       json_array_length(nested_read('reviews', 'readMany', '{"limit": -1}')),
       json_array_length(nested_read('books', 'readOne', '{"key": 4, "fields": "reviews.id"}'), '$.reviews.data'),
       (SELECT count(*) FROM nested_rows('reviews'));
--> 100|120|120|116|120

SELECT nested_read('books', 'readOne', '{"key": 9}');
--! NOT_FOUND: ...
SELECT nested_read('books', 'readMany', '{"fields": []}');
--! INVALID_VALUE: this names no field to give (at fields)
SELECT nested_read('books', 'readMany', '{"limit": -2}');
--! INVALID_VALUE: expected a number of items, or 0 or -1 for all, not -2 (at limit)
SELECT nested_read('books', 'readMany', '{"fields": "id,writer.nme"}');
--! UNKNOWN_FIELD: writers has no column or relation "nme"; did you mean "name"? (at fields)
SELECT nested_read('books', 'readMany', '{"fields": [{"title": ["x"]}]}');
--! INVALID_VALUE: title is a column of books and has no fields (at fields[0].title)
SELECT nested_read('books', 'readMany', '{"fields": [{"writer": {"limit": 1}}]}');
--! INVALID_VALUE: writer is a to-one relation and takes no limit (at fields[0].writer.limit)
SELECT nested_read('books', 'readMany', '{"fields": [{"reviews": {"limit": 1}}], "deep": {"reviews": {"_limit": 2}}}');
--! INVALID_VALUE: "limit" is given twice (at deep.reviews._limit)
SELECT nested_read('books', 'readMany', '{"deep": {"reviews": {"_limt": 2}}}');
--! INVALID_VALUE: there is no argument "_limt" here; did you mean "_limit"? (at deep.reviews._limt)
SELECT nested_read('books', 'readMany', '{"query": "deep[reviews][_limit]=few"}');
--! INVALID_VALUE: expected an integer, not "few" (at query.deep.reviews._limit)
SELECT nested_read('books', 'readMany', '{"query": "limt=1"}');
--! INVALID_VALUE: there is no argument "limt" here; did you mean "limit"? (at query.limt)
SELECT nested_read('books', 'readMany', '{"query": "filter[id=1"}');
--! INVALID_VALUE: expected a part in brackets, not "[id" (at query)
SELECT nested_read('books', 'readMany', '{"query": "filter[id]=1&filter[id][_gt]=0"}');
--! INVALID_VALUE: "id" has both a value and parts in brackets (at query)
SELECT nested_read('books', 'readMany', '{"query": "filter[title]=%FF"}');
--! INVALID_VALUE: "%FF" does not decode to UTF-8 (at query)
SELECT nested_read('books', 'readOne', '{"query": "key=1"}');
--! INVALID_VALUE: "key" goes beside the query string, not in it (at query.key)
