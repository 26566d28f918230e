-- sync makes the related rows equal a list, and $link reaches the join row.
-- include: ../fixtures/library.sql

-- A keyed item is updated in place, one with no key or an unknown key is created, and the rest are deleted.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {"sync": [
  {"id": 1, "stars": {"increment": 1}}, {"id": null, "body": "a", "critic": 3}, {"id": 20, "body": "b"}]}}}') ->> 'id';
--> 1
SELECT id, body, stars, critic_id FROM reviews WHERE book_id = 1;
--> 1|fine|5|2
--> 5|a|NULL|3
--> 20|b|NULL|NULL
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {"sync": [{"id": 3, "body": "mine"}]}}}');
--! CONFLICT: ... (at data.reviews.sync[0])
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {"sync": []}}}') ->> 'id';
--> 1
SELECT * FROM review_list;
--> 3:bold>3 4:>3
ROLLBACK;

-- The parent supplies its part of a composite key.
BEGIN;
SELECT nested_write('books', 'update',
  '{"where": 1, "data": {"chapters": {"sync": [{"number": 2}, {"number": 3, "heading": "Neap"}]}}}')
  ->> 'id';
--> 1
SELECT * FROM chapter_list;
--> 1.2:Flow 1.3:Neap 2.1:Launch
ROLLBACK;

-- On a many-many it links and unlinks, keeps surviving join rows, and also matches by a unique key.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"sync": [
  {"id": 1, "name": "ocean"}, {"name": "verse", "$link": {"rank": 7}}, {"name": "noir"}]}}}') ->> 'id';
--> 1
SELECT * FROM genre_list, link_list;
--> 1:ocean 2:space 3:verse 4:noir|1-1#2 1-3#7 1-4 2-2#1
SELECT nested_write('books', 'create',
  '{"data": {"title": "A", "genres": {"sync": [2, {"name": "epic"}]}}, "select": {"genres": true}}');
--> {"genres":[{"id":2,"name":"space"},{"id":5,"name":"epic"}]}
ROLLBACK;
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"sync": {"id": 1}}}}');
--! INVALID_VALUE: expected an array, not an object (at data.genres.sync)

-- $link writes metadata in connect, create, connectOrCreate and set; it is read and sorted by.
BEGIN;
SELECT nested_write('books', 'update', '{"where": 3, "data": {"genres": {
    "connect": {"id": 1, "$link": {"rank": 3}}, "create": {"name": "noir", "$link": {"RANK": 1}},
    "connectOrCreate": {"where": 2, "create": {}, "$link": {"rank": 2}}}},
  "select": {"genres": {"select": {"id": true, "$link": true}, "orderBy": {"$link": {"rank": "asc"}}}}}');
--> {"genres":[{"id":4,"$link":{"rank":1}},{"id":2,"$link":{"rank":2}},{"id":1,"$link":{"rank":3}}]}
SELECT nested_write('books', 'update', '{"where": 3, "data": {"genres": [1, {"id": 2, "$link": {"rank": 9}}]},
  "select": {"genres": {"include": {"$link": true}}}}');
--> {"genres":[{"id":1,"name":"sea","$link":{"rank":3}},{"id":2,"name":"space","$link":{"rank":9}}]}
ROLLBACK;
SELECT nested_write('books', 'update',
  '{"where": 1, "data": {"genres": {"connect": {"id": 1, "$link": {"book_id": 2}}}}}');
--! UNKNOWN_FIELD: a link of genres has no metadata "book_id"; expected rank (at data.genres.connect.$link.book_id)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"reviews": {"connect": {"id": 1, "$link": {}}}}}');
--! INVALID_VALUE: "$link" is for the join row of a many-many relation, which reviews is not
--   (at data.reviews.connect.$link)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"disconnect": {"id": 1, "$link": {}}}}}');
--! INVALID_VALUE: "$link" cannot be used here (at data.genres.disconnect.$link)
SELECT nested_read('books', 'findMany', '{"select": {"$link": true}}');
--! INVALID_VALUE: "$link" is for the join row of a many-many relation (at select.$link)
