-- Shortcuts and operators on each kind of relation.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'datrix');
--> datrix

-- An id, or an array of ids or {id} objects, is a set. The result is the row's columns.
BEGIN;
SELECT nested_write('books', 'create',
  '{"data": {"title": "A", "writer": 3, "genres": [1, 3], "reviews": [{"id": 1}, {"id": 4}]}}');
--> {"id":5,"title":"A","pages":100,"in_print":true,"writer_id":3}
SELECT nested_write('books', 'update', '{"id": 1, "data": {"genres": 3, "writer": {"id": 2}}}') ->> 'writer_id';
--> 2
SELECT nested_write('writers', 'update', '{"id": 1, "data": {"portrait": 2}}') ->> 'id';
--> 1
SELECT * FROM link_list, review_list, portrait_list;
--> 1-3 2-2#1 5-1 5-3|1:fine>5 2:dull>1 3:bold>3 4:>5|1:oil> 2:ink>1
ROLLBACK;

-- null and disconnect: true clear a to-one on either side.
BEGIN;
SELECT nested_write('books', 'update', '{"id": 1, "data": {"writer": null}}') ->> 'writer_id';
--> NULL
SELECT nested_write('books', 'update', '{"id": 2, "data": {"writer": {"disconnect": true}}}') ->> 'writer_id';
--> NULL
SELECT nested_write('writers', 'update', '{"id": 1, "data": {"portrait": null}}') ->> 'id';
--> 1
SELECT nested_write('writers', 'update', '{"id": 2, "data": {"portrait": {"connect": 2}}}') ->> 'id';
--> 2
SELECT * FROM portrait_list;
--> 1:oil> 2:ink>2
SELECT nested_write('writers', 'update', '{"id": 2, "data": {"portrait": {"disconnect": true}}}') ->> 'id';
--> 2
SELECT * FROM portrait_list;
--> 1:oil> 2:ink>
ROLLBACK;

-- connect adds, disconnect unlinks (an unrelated id does nothing), and set replaces; dropped children stay.
BEGIN;
SELECT nested_write('books', 'update', '{"id": 2, "data": {"genres": {"connect": [1, 3]}}}') ->> 'id';
--> 2
SELECT nested_write('books', 'update',
  '{"id": 1, "data": {"genres": {"disconnect": [2, 3]}, "reviews": {"set": [2, 3]}}}') ->> 'id';
--> 1
SELECT * FROM link_list, review_list;
--> 1-1#2 2-1 2-2#1 2-3|1:fine> 2:dull>1 3:bold>1 4:>3
SELECT nested_write('books', 'update', '{"id": 2, "data": {"genres": {"set": []}}}') ->> 'id';
--> 2
SELECT * FROM link_list;
--> 1-1#2
ROLLBACK;

-- delete removes the rows themselves.
BEGIN;
SELECT nested_write('writers', 'update', '{"id": 1, "data": {"portrait": {"delete": true}}}') ->> 'id';
--> 1
SELECT nested_write('books', 'update',
  '{"id": 1, "data": {"reviews": {"delete": [1, 2]}, "genres": {"delete": 1}}}') ->> 'id';
--> 1
SELECT * FROM portrait_list, review_list, genre_list;
--> 2:ink>|3:bold>3 4:>3|2:space 3:verse
ROLLBACK;

-- create takes one row or an array, with shortcuts inside.
BEGIN;
SELECT nested_write('books', 'create', '{"data": {"title": "A",
  "reviews": {"create": {"body": "n", "critic": 3}}, "genres": {"create": [{"name": "noir"}, {"name": "epic"}]},
  "writer": {"create": {"name": "Dov"}}}}') ->> 'writer_id';
--> 4
SELECT book_id, critic_id FROM reviews WHERE body = 'n';
--> 5|3
SELECT * FROM link_list;
--> 1-1#2 1-2 2-2#1 5-4 5-5
ROLLBACK;

-- update takes one {where, data} or an array.
BEGIN;
SELECT nested_write('books', 'update', '{"id": 1, "data": {
  "writer": {"update": {"where": {"id": 1}, "data": {"name": "Ida"}}},
  "reviews": {"update": [{"where": {"id": 1}, "data": {"body": "a"}},
    {"where": {"stars": {"$lt": 2}}, "data": {"body": "b"}}]}}}')
  ->> 'id';
--> 1
SELECT * FROM writer_list, review_list;
--> 1:Ida 2:Ben 3:Cleo|1:a>1 2:b>1 3:bold>3 4:>3
ROLLBACK;

-- Operators run as create, update, delete, connect, disconnect, set, and set keeps what was created beside it.
BEGIN;
SELECT nested_write('books', 'update', '{"id": 1, "data": {"genres": {"disconnect": [2, 3], "connect": [3],
  "update": {"where": {"name": "n"}, "data": {"name": "noir"}}, "create": {"name": "n"}}}}') ->> 'id';
--> 1
SELECT * FROM link_list, genre_list;
--> 1-1#2 1-4 2-2#1|1:sea 2:space 3:verse 4:noir
SELECT nested_write('books', 'update',
  '{"id": 2, "data": {"genres": {"set": [1], "connect": [3], "create": {"name": "epic"}}}}') ->> 'id';
--> 2
SELECT * FROM link_list;
--> 1-1#2 1-4 2-1 2-5
SELECT nested_write('books', 'update',
  '{"id": 2, "data": {"writer": {"set": [], "create": {"name": "Dov"}}}}') ->> 'writer_id';
--> 4
ROLLBACK;

-- Each row of a bulk write gets its own nested operations, and the result is an array of rows.
BEGIN;
SELECT nested_write('genres', 'createMany', '{"data": [{"name": "a", "books": [3]}, {"name": "b", "books": [4]}]}');
--> [{"id":4,"name":"a"},{"id":5,"name":"b"}]
SELECT nested_write('genres', 'updateMany',
  '{"where": {"id": {"$gt": 3}}, "data": {"books": {"create": {"title": "T"}}}}');
--> [{"id":4,"name":"a"},{"id":5,"name":"b"}]
SELECT * FROM link_list;
--> 1-1#2 1-2 2-2#1 3-4 4-5 5-4 6-5
ROLLBACK;

-- Reads are prisma's.
SELECT nested_read('books', 'findMany', '{"where": {"pages": {"lt": 100}}, "select": {"id": true}}');
--> [{"id":2}]
