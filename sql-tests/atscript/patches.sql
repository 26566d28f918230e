-- updateOne and bulkUpdate on FROM, VIA and TO relations.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'atscript');
--> atscript

-- FROM: $insert wires the key, $remove deletes and $update patches, among this parent's children.
BEGIN;
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "reviews": {"$insert": [{"body": "n", "critic_id": 3}]}}}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": {"$remove": [{"id": 2}, {"id": 3}]}}}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": {"$update": [{"id": 1, "body": "u"}]}}}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT * FROM review_list;
--> 1:u>1 3:bold>3 4:>3 5:n>1
ROLLBACK;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": {"$update": [{"id": 3, "body": "u"}]}}}');
--! NOT_FOUND: ... (at data.reviews.$update[0])
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": {"$update": [{"body": "u"}]}}}');
--! NOT_FOUND: an item of $update names no row without its primary key (at data.reviews.$update[0])
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": {"$remove": [{"body": "fine"}]}}}');
--! INVALID_VALUE: an item of $remove needs its primary key (at data.reviews.$remove[0])
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "genres": {"$remove": [{"name": "sea"}]}}}');
--! INVALID_VALUE: an item of $remove needs its primary key (at data.genres.$remove[0])

-- FROM: $upsert updates by key and inserts the rest; $replace also deletes what is not listed.
BEGIN;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1,
  "reviews": {"$upsert": [{"id": 1, "body": "u"}, {"body": "a"}, {"id": 20, "body": "b"}]}}}') ->> 'matchedCount';
--> 1
SELECT * FROM review_list;
--> 1:u>1 2:dull>1 3:bold>3 4:>3 5:a>1 20:b>1
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "reviews": {"$replace": [{"id": 1, "body": "r"}, {"body": "c"}]}}}')
  ->> 'matchedCount';
--> 1
SELECT id, body, stars FROM reviews WHERE book_id = 1;
--> 1|r|4
--> 21|c|NULL
ROLLBACK;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": {"$upsert": [{"id": 3, "body": "u"}]}}}');
--! CONFLICT: ... (at data.reviews.$upsert[0])

-- FROM: the parent supplies its part of a composite key.
BEGIN;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "chapters": {"$remove": [{"number": 1}],
  "$update": [{"number": 2, "heading": "u"}], "$upsert": [{"number": 1, "heading": "n"}]}}}') ->> 'matchedCount';
--> 1
SELECT * FROM chapter_list;
--> 1.1:n 1.2:u 2.1:Launch
ROLLBACK;

-- FROM on a one-to-one takes a partial object or operators.
BEGIN;
SELECT nested_write('writers', 'updateOne', '{"data": {"id": 1, "portrait": {"medium": "wax"}}}') ->> 'matchedCount';
--> 1
SELECT nested_write('writers', 'updateOne',
  '{"data": {"id": 2, "portrait": {"$insert": [{"medium": "clay"}]}}}') ->> 'matchedCount';
--> 1
SELECT nested_write('writers', 'updateOne',
  '{"data": {"id": 2, "portrait": {"$replace": [{"id": 3}]}}}') ->> 'matchedCount';
--> 1
SELECT * FROM portrait_list;
--> 1:wax>1 2:ink> 3:clay>2
SELECT nested_write('writers', 'updateOne', '{"data": {"id": 2, "portrait": {"$upsert": [{"id": 1}]}}}');
--! CONFLICT: ...
SELECT nested_write('writers', 'updateOne',
  '{"data": {"id": 1, "portrait": {"$replace": [{"medium": "tin"}]}}}') ->> 'matchedCount';
--> 1
SELECT * FROM portrait_list;
--> 2:ink> 3:clay>2 4:tin>1
ROLLBACK;

-- VIA: $insert creates, or with a key only links; $remove keeps the target; $update keeps the join row.
BEGIN;
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "genres": {"$insert": [{"name": "noir"}, {"id": 3, "name": "x"}]}}}')
  ->> 'matchedCount';
--> 1
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "genres": {"$remove": [{"id": 2}], "$update": [{"id": 1, "name": "ocean"}]}}}')
  ->> 'matchedCount';
--> 1
SELECT * FROM genre_list, link_list;
--> 1:ocean 2:space 3:verse 4:noir|1-1#2 1-3 1-4 2-2#1
ROLLBACK;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "genres": {"$insert": [{"id": 9}]}}}');
--! NOT_FOUND: no row of genres has id 9 (at data.genres.$insert[0])
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "genres": {"$insert": [{"id": 3}, {"id": 1}]}}}');
--! CONFLICT: ... (at data.genres.$insert[1])
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "genres": {"$update": [{"id": 3, "name": "x"}]}}}');
--! NOT_FOUND: ... (at data.genres.$update[0])

-- VIA: $upsert updates and links; $replace unlinks the others and keeps them.
BEGIN;
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 2, "genres": {"$upsert": [{"id": 3, "name": "poems"}, {"name": "noir"}]}}}')
  ->> 'matchedCount';
--> 1
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "genres": {"$replace": [{"id": 1, "name": "ocean"}, {"name": "epic"}]}}}')
  ->> 'matchedCount';
--> 1
SELECT * FROM genre_list, link_list;
--> 1:ocean 2:space 3:poems 4:noir 5:epic|1-1#2 1-5 2-2#1 2-3 2-4
ROLLBACK;

-- Operators run as $replace, $remove, $update, $upsert, $insert, beside columns and other relations.
BEGIN;
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "title": "T", "genres": {"$insert": [{"id": 3}]}, "reviews": {
  "$insert": [{"id": 1, "body": "again"}], "$upsert": [{"id": 9, "body": "last"}],
    "$update": [{"id": 9, "body": "u", "stars": 3}],
  "$remove": [{"id": 1}], "$replace": [{"id": 1}, {"id": 9}]}}}') ->> 'matchedCount';
--> 1
SELECT title, reviews.id, body, stars FROM books JOIN reviews ON book_id = books.id WHERE book_id = 1 ORDER BY 2;
--> T|1|again|NULL
--> T|9|last|3
ROLLBACK;

-- TO: the patch follows the payload's foreign key, else the stored one.
BEGIN;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "writer": {"id": 1, "name": "Ida"}}}') ->> 'matchedCount';
--> 1
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 4, "writer": {"name": "Cy", "mentor": {"name": "Bo"}}, "writer_id": 3}}')
  ->> 'matchedCount';
--> 1
SELECT * FROM writer_list, book_list;
--> 1:Ida 2:Bo 3:Cy|1>1 2>1 3>2 4>3
ROLLBACK;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 4, "writer": {"name": "x"}}}');
--! NOT_FOUND: ... (at data.writer)
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "writer_id": null, "writer": {"name": "x"}}}');
--! NOT_FOUND: ... (at data.writer)
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "writer": {"id": 2, "name": "x"}}}');
--! NOT_FOUND: ... (at data.writer)
SELECT nested_write('books', 'updateOne',
  '{"data": {"id": 1, "writer": {"id": 1, "books": {"$insert": [{"title": "x"}]}}}}');
--! UNSUPPORTED: books cannot be patched through a TO relation; patch writers in a request of its own
--   (at data.writer.books)
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "writer": {"$update": [{"id": 1}]}}}');
--! INVALID_VALUE: writer is a TO relation and takes no operators; send the fields to change (at data.writer.$update)

-- A patch takes no plain array.
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "reviews": [{"body": "x"}]}}');
--! INVALID_VALUE: a patch of reviews takes no plain value;
--   use the operators $insert, $remove, $replace, $update and $upsert (at data.reviews)
SELECT nested_write('books', 'bulkUpdate', '{"data": [{"id": 2, "pages": 1}, {"id": 1, "genres": []}]}');
--! INVALID_VALUE: a patch of genres takes no plain value; ... (at data[1].genres)

-- Operators on a JSON column are refused, not stored as its value.
ALTER TABLE books ADD COLUMN awards JSON;
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "awards": {"$insert": ["gold"]}}}');
--! UNSUPPORTED: patch operators are for relations; send the whole value of a column (at data.awards.$insert)

-- The counts are of root rows found; a missing one writes nothing.
SELECT nested_write('books', 'bulkUpdate',
  '{"data": [{"id": 2, "pages": 90}, {"id": 9, "genres": {"$insert": [{"name": "x"}]}}, {"id": 3}]}');
--> {"matchedCount":2,"modifiedCount":2}
SELECT * FROM genre_list;
--> 1:sea 2:space 3:verse
SELECT nested_write('books', 'updateOne', '{"data": {"title": "x"}}');
--! INVALID_VALUE: the row needs its primary key: id (at data)
