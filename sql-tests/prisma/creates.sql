-- Writes that make a row, with all that can be nested in them.
-- include: ../fixtures/library.sql

-- create nests to any depth, and the result shows what is stored.
BEGIN;
SELECT nested_write('writers', 'create', '{
  "data": {"name": "Dov", "books": {"create":
    [{"title": "A", "genres": {"create": {"name": "noir"}}}, {"title": "B"}]}},
  "include": {"books": {"omit": {"in_print": true}, "include": {"genres": true}}}}');
--> {"id":4,"name":"Dov","born":null,"mentor_id":null,"books":[
--   {"id":5,"title":"A","pages":100,"writer_id":4,"genres":[{"id":4,"name":"noir"}]},
--   {"id":6,"title":"B","pages":100,"writer_id":4,"genres":[]}]}
ROLLBACK;

-- createMany takes relations and raw keys, goes through a many-many, and can skip duplicates.
BEGIN;
SELECT nested_write('books', 'create', '{"select": {"id": true}, "data": {"title": "A",
  "reviews": {"createMany": {"data": [{"body": "x", "critic_id": 3},
    {"body": "y", "critic": {"connect": {"name": "Ada"}}}]}},
  "genres": {"createMany": {"data": [{"name": "sea"}, {"name": "noir"}], "skipDuplicates": true}}}}');
--> {"id":5}
SELECT body, critic_id FROM reviews WHERE book_id = 5;
--> x|3
--> y|1
SELECT name FROM genres JOIN book_genres ON genre_id = id WHERE book_id = 5;
--> noir
SELECT nested_write('writers', 'createMany', '{"skipDuplicates": true,
  "data": [{"name": "Ada", "books": [4]}, {"name": "Eve", "books": {"create": {"title": "B"}}}]}');
--> {"count":1}
SELECT * FROM book_list;
--> 1>1 2>1 3>2 4> 5> 6>4
SELECT nested_write('genres', 'createManyAndReturn',
  '{"data": [{"name": "a"}, {"name": "b"}], "select": {"name": true}}');
--> [{"name":"a"},{"name":"b"}]
ROLLBACK;

-- connect links existing rows; one that is missing undoes everything.
BEGIN;
SELECT nested_write('writers', 'create',
  '{"data": {"name": "Dov", "books": {"connect": [{"id": 3}, {"id": 4}]}}}') ->> 'id';
--> 4
SELECT nested_write('writers', 'create', '{"data": {"name": "Eve", "books": {"connect": [{"id": 1}, {"id": 9}]}}}');
--! NOT_FOUND: no row of books has id 9 (at data.books.connect[1])
SELECT * FROM book_list, writer_list;
--> 1>1 2>1 3>4 4>4|1:Ada 2:Ben 3:Cleo 4:Dov
ROLLBACK;

-- connectOrCreate makes the row only the first time.
BEGIN;
SELECT nested_write('books', 'create', '{"data": {"title": "A",
  "writer": {"connectOrCreate": {"where": {"name": "Dov"}, "create": {"name": "Dov", "born": 1}}}}}') ->> 'writer_id';
--> 4
SELECT nested_write('books', 'create', '{"data": {"title": "B",
  "writer": {"connectOrCreate": {"where": {"name": "Dov"}, "create": {"name": "Dov", "born": 2}}}}}') ->> 'writer_id';
--> 4
SELECT born FROM writers WHERE id > 3;
--> 1
ROLLBACK;

-- Shortcuts: a bare key, an array for set, null.
BEGIN;
SELECT nested_write('books', 'create',
  '{"data": {"title": "A", "writer": 3, "genres": [3, {"id": 1}, {"name": "space"}]}}')
  ->> 'writer_id';
--> 3
SELECT nested_write('books', 'create', '{"data": {"title": {"set": "B"}, "writer": null, "genres": {"set": [2]}}}');
--> {"id":6,"title":"B","pages":100,"in_print":true,"writer_id":null}
SELECT * FROM link_list;
--> 1-1#2 1-2 2-2#1 5-1 5-2 5-3 6-2
ROLLBACK;

-- A raw foreign key may stand beside an operator if they agree.
BEGIN;
SELECT nested_write('books', 'create',
  '{"data": {"title": "A", "writer_id": 2, "writer": {"connect": {"name": "Ben"}}}}') ->> 'id';
--> 5
SELECT nested_write('books', 'create', '{"data": {"title": "A", "writer_id": 2, "writer": 1}}');
--! INVALID_VALUE: ...
ROLLBACK;

-- upsert creates, then updates.
BEGIN;
SELECT nested_write('writers', 'upsert',
  '{"where": {"name": "Dov"}, "create": {"name": "Dov", "born": 1}, "update": {"born": {"increment": 1}}}') ->> 'born';
--> 1
SELECT nested_write('writers', 'upsert',
  '{"where": {"name": "Dov"}, "create": {"name": "Dov", "born": 1}, "update": {"born": {"increment": 1}}}') ->> 'born';
--> 2
ROLLBACK;

SELECT nested_write('books', 'create', '{}');
--! INVALID_VALUE: the argument "data" is missing
SELECT nested_write('books', 'create', '{"data": [{"title": "A"}]}');
--! INVALID_VALUE: expected an object, not an array (at data)
SELECT nested_write('books', 'create', '{"data": {"title": "A", "TITLE": "B"}}');
--! INVALID_VALUE: title is given twice (at data.TITLE)
SELECT nested_write('books', 'create', '{"data": {"title": "A", "pages": {"increment": 1}}}');
--! INVALID_VALUE: a new row has no pages to calculate with (at data.pages.increment)
SELECT nested_write('books', 'create', '{"data": {"title": "A", "reviews": {"deleteMany": {}}}}');
--! INVALID_VALUE: "deleteMany" cannot be used while the row is being created (at data.reviews.deleteMany)

-- The whole request is checked, also the branch that would not run.
SELECT nested_write('writers', 'upsert', '{"where": 1, "create": {"nme": "x"}, "update": {"born": 1}}');
--! UNKNOWN_FIELD: writers has no column or relation "nme"; did you mean "name"? (at create.nme)
SELECT born FROM writers WHERE id = 1;
--> 1950
