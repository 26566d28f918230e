-- Writes to existing rows and their relations.
-- include: ../fixtures/library.sql

-- Column operators; divide truncates on an integer.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"pages": {"increment": 5}}}') ->> 'pages';
--> 325
SELECT nested_write('books', 'update', '{"where": 1, "data": {"pages": {"decrement": "300"}}}') ->> 'pages';
--> 25
SELECT nested_write('books', 'update', '{"where": 1, "data": {"pages": {"multiply": 3}}}') ->> 'pages';
--> 75
SELECT nested_write('books', 'update', '{"where": 1, "data": {"pages": {"divide": 2}}}') ->> 'pages';
--> 37
SELECT nested_write('books', 'update', '{"where": 1, "data": {"pages": {"set": null}}}') ->> 'pages';
--> NULL
ROLLBACK;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"pages": {"increment": 1, "divide": 2}}}');
--! INVALID_VALUE: a column takes exactly one operator; expected one of set, increment, ... (at data.pages)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"title": {"increment": 1}}}');
--! INVALID_VALUE: title holds no numbers to calculate with (at data.title.increment)

-- connect, disconnect and set on a one-many.
BEGIN;
SELECT nested_write('writers', 'update', '{"where": 3, "data": {"books": {"connect": {"id": 4}}}}') ->> 'id';
--> 3
SELECT nested_write('writers', 'update',
  '{"where": 1, "data": {"books": {"disconnect": [{"id": 2}, {"id": 3}]}}}') ->> 'id';
--> 1
SELECT * FROM book_list;
--> 1>1 2> 3>2 4>3
SELECT nested_write('writers', 'update', '{"where": 1, "data": {"books": {"set": [2, 2, 9]}}}');
--! NOT_FOUND: no row of books has id 9 (at data.books.set[2])
SELECT nested_write('writers', 'update', '{"where": 1, "data": {"books": {"set": []}}}') ->> 'id';
--> 1
SELECT * FROM book_list;
--> 1> 2> 3>2 4>3
ROLLBACK;

-- A to-one is disconnected by true, null or a filter that matches.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"writer": {"disconnect": false}}}') ->> 'writer_id';
--> 1
SELECT nested_write('books', 'update',
  '{"where": 1, "data": {"writer": {"disconnect": {"name": "Ben"}}}}') ->> 'writer_id';
--> 1
SELECT nested_write('books', 'update',
  '{"where": 1, "data": {"writer": {"disconnect": {"name": "Ada"}}}}') ->> 'writer_id';
--> NULL
SELECT nested_write('books', 'update', '{"where": 2, "data": {"writer": {"disconnect": true}}}') ->> 'writer_id';
--> NULL
SELECT nested_write('books', 'update', '{"where": 3, "data": {"writer": null}}') ->> 'writer_id';
--> NULL
ROLLBACK;
SELECT nested_write('chapters', 'update', '{"where": {"book_id": 1, "number": 1}, "data": {"book": null}}');
--! REQUIRED_RELATION: ...

-- deleteMany and updateMany reach only this parent's rows, and take relation filters.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews":
  {"updateMany": {"where": {"critic": {"name": "Ben"}}, "data": {"body": "new"}},
    "deleteMany": [{"id": 2}, {"id": 3}]}}}') ->> 'id';
--> 1
SELECT nested_write('books', 'update', '{"where": 3, "data": {"reviews": {"deleteMany": {"stars": null}}}}') ->> 'id';
--> 3
SELECT * FROM review_list;
--> 1:new>1 3:bold>3
SELECT nested_write('books', 'update', '{"where": 3, "data": {"reviews": {"deleteMany": {}}}}') ->> 'id';
--> 3
SELECT * FROM review_list;
--> 1:new>1
ROLLBACK;

-- update, upsert and delete on a to-many name related rows.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {
  "update": {"where": 1, "data": {"body": "u"}}, "delete": 2,
  "upsert": {"where": {"id": 3}, "create": {"body": "c"}, "update": {"body": "u"}}}}}') ->> 'id';
--> 1
SELECT * FROM review_list;
--> 1:u>1 3:bold>3 4:>3 5:c>1
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {"delete": [1, 3]}}}');
--! NOT_FOUND: ... (at data.reviews.delete[1])
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {"update": {"where": 3, "data": {}}}}}');
--! NOT_FOUND: ... (at data.reviews.update)
ROLLBACK;

-- Naming one row twice is fine, also to delete it.
BEGIN;
SELECT nested_write('books', 'update',
  '{"where": 1, "data": {"reviews": {"delete": [1, 1]}, "genres": {"delete": [1, {"name": "sea"}]}}}')
  ->> 'id';
--> 1
SELECT * FROM review_list, genre_list;
--> 2:dull>1 3:bold>3 4:>3|2:space 3:verse
ROLLBACK;

-- update on a to-one takes the data, or where and data.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"writer": {"update": {"name": "Ida"}}}}') ->> 'id';
--> 1
SELECT nested_write('books', 'update',
  '{"where": 3, "data": {"writer": {"update": {"where": {"born": 1980}, "data": {"name": "Bo"}}}}}')
  ->> 'id';
--> 3
SELECT * FROM writer_list;
--> 1:Ida 2:Bo 3:Cleo
SELECT nested_write('books', 'update', '{"where": 4, "data": {"writer": {"update": {"name": "x"}}}}');
--! NOT_FOUND: ...
ALTER TABLE writers ADD COLUMN data JSON;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"writer": {"update": {"data": {"hat": 1}}}}}') ->> 'id';
--> 1
SELECT nested_write('books', 'update', '{"where": 1, "data": {"writer": {"update": {"data": {"born": 7}}}}}') ->> 'id';
--> 1
SELECT born, data FROM writers WHERE id = 1;
--> 7|{"hat":1}
ROLLBACK;

-- Operators run in key order, each seeing the one before, and a new one-to-one partner detaches the old.
BEGIN;
SELECT nested_write('writers', 'update', '{"where": 1, "data": {"portrait":
  {"disconnect": true, "upsert": {"create": {"medium": "clay"}, "update": {"medium": "x"}}}}}') ->> 'id';
--> 1
SELECT nested_write('writers', 'update', '{"where": 1, "data": {"portrait":
  {"connectOrCreate": {"where": 9, "create": {"medium": "wax"}}}}}') ->> 'id';
--> 1
SELECT * FROM portrait_list;
--> 1:oil> 2:ink> 3:clay> 4:wax>1
SELECT nested_write('writers', 'update', '{"where": 1, "data": {"portrait": {"connect": 2, "delete": true}}}') ->> 'id';
--> 1
SELECT * FROM portrait_list;
--> 1:oil> 3:clay> 4:wax>
ROLLBACK;

-- set and deleteMany spare what the same object linked, so sorted keys do no harm.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {
  "reviews": {"connect": 4, "create": {"body": "n"}, "deleteMany": {}},
  "genres": {"connectOrCreate": {"where": 3, "create": {}}, "create": {"name": "noir"}, "set": [1]}}}') ->> 'id';
--> 1
SELECT * FROM review_list, link_list;
--> 3:bold>3 4:>1 5:n>1|1-1#2 1-3 1-4 2-2#1
ROLLBACK;

-- The Many forms at the root give a count; each row gets its own nested operations.
BEGIN;
SELECT nested_write('books', 'updateMany',
  '{"where": {"writer": {"name": "Ada"}}, "data": {"genres": {"connect": 3}}}');
--> {"count":2}
SELECT * FROM link_list;
--> 1-1#2 1-2 1-3 2-2#1 2-3
SELECT nested_write('books', 'updateManyAndReturn',
  '{"where": {"id": {"gt": 2}}, "data": {"pages": 1}, "select": {"pages": true}}');
--> [{"pages":1},{"pages":1}]
SELECT nested_write('reviews', 'deleteMany', '{"where": {"critic": null}}');
--> {"count":2}
SELECT nested_write('genres', 'delete', '{"where": {"name": "sea"}}');
--> {"id":1,"name":"sea"}
ROLLBACK;

SELECT nested_write('books', 'update', '{"where": 9, "data": {}}');
--! NOT_FOUND: no row of books has id 9 (at where)
SELECT nested_write('books', 'deleteMany', '{"where": null}');
--! INVALID_VALUE: expected an object, not null (at where)
SELECT nested_write('books', 'deleteMany', '{"wher": {"id": 1}}');
--! INVALID_VALUE: there is no argument "wher" here; did you mean "where"? (at wher)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"writer": {"set": 1}}}');
--! INVALID_VALUE: "set" is for a to-many, and writer is a to-one (at data.writer.set)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"writer": {"connect": [1]}}}');
--! INVALID_VALUE: writer is a to-one relation and takes one row, not an array (at data.writer.connect)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": null}}');
--! INVALID_VALUE: expected an object of operators, or an array of all rows to set, not null (at data.genres)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"disconnect": true}}}');
--! INVALID_VALUE: expected the keys of rows, since this is a to-many relation, not true (at data.genres.disconnect)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"connect": true}}}');
--! INVALID_VALUE: expected a key of genres, not true (at data.genres.connect)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"conect": 1}}}');
--! INVALID_VALUE: there is no operator "conect" here; did you mean "connect"? (at data.genres.conect)
