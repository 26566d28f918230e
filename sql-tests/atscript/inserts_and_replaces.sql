-- insertOne, insertMany and replaceOne, which take plain rows.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'atscript');
--> atscript

-- insertOne creates all that is nested, but links a VIA item that has a key.
BEGIN;
SELECT nested_write('books', 'insertOne',
  '{"data": {"title": "A", "writer": {"name": "Dov", "portrait": {"medium": "wax"}},
  "reviews": [{"id": 20, "body": "n", "critic": null}], "genres": [{"name": "noir"}, {"id": 1}, {"name": "epic"}]}}');
--> {"insertedId":5}
SELECT * FROM book_list, portrait_list, review_list, link_list;
--> ... 5>4|... 3:wax>4|... 20:n>5|... 5-1 5-4 5-5
SELECT nested_write('genres', 'insertMany', '{"data": [{"name": "a"}, {"name": "b", "books": [{"id": 4}]}]}');
--> {"insertedCount":2,"insertedIds":[6,7]}
SELECT nested_write('chapters', 'insertOne', '{"data": {"book_id": 4, "number": 1}}');
--> {"insertedId":{"book_id":4,"number":1}}
ROLLBACK;
SELECT nested_write('books', 'insertOne', '{"data": {"title": "A", "genres": {"$insert": [{"id": 1}]}}}');
--! INVALID_VALUE: "$insert" is for a patch of an existing row; here genres takes plain rows (at data.genres.$insert)
SELECT nested_write('books', 'insertOne', '{"data": {"title": "A", "reviews": {"body": "x"}}}');
--! INVALID_VALUE: expected an array, not an object (at data.reviews)

-- replaceOne syncs arrays, leaves omitted relations alone, and resets the root's omitted columns only.
BEGIN;
SELECT nested_write('books', 'replaceOne',
  '{"data": {"id": 1, "title": "R", "reviews": [{"id": 1, "body": "r"}, {"body": "n"}]}}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT * FROM books WHERE id = 1;
--> 1|R|100|1|NULL
SELECT id, body, stars FROM reviews WHERE book_id = 1;
--> 1|r|4
--> 5|n|NULL
SELECT * FROM link_list;
--> 1-1#2 1-2 2-2#1

-- A TO object keeps the foreign key that it follows; null for a one-to-one deletes the child.
SELECT nested_write('books', 'replaceOne',
  '{"data": {"id": 2, "title": "R", "genres": [{"id": 3}], "writer": {"name": "Ida"}}}')
  ->> 'matchedCount';
--> 1
SELECT * FROM book_list, link_list, writer_list;
--> 1> 2>1 3>2 4>|1-1#2 1-2 2-3|1:Ida 2:Ben 3:Cleo
SELECT nested_write('writers', 'replaceOne', '{"data": {"id": 1, "name": "Ada", "portrait": null}}') ->> 'matchedCount';
--> 1
SELECT * FROM portrait_list;
--> 2:ink>
ROLLBACK;
SELECT nested_write('books', 'replaceOne', '{"data": {"id": 9, "title": "R"}}');
--> {"matchedCount":0,"modifiedCount":0}
SELECT nested_write('books', 'replaceOne', '{"data": {"id": 1}}');
--! CONSTRAINT: ...title...

-- Reads are prisma's.
SELECT nested_read('books', 'count', '{"where": {"in_print": true}}');
--> 3
