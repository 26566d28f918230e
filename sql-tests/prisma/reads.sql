-- What a read gives: select, include, omit, counts, order and paging.
-- include: ../fixtures/library.sql

-- include adds a relation to all columns, to any depth.
SELECT nested_read('portrait', 'findFirst', '{"include": {"writer": true}}');
--> {"id":1,"medium":"oil","writer_id":1,"writer":{"id":1,"name":"Ada","born":1950,"mentor_id":null}}
SELECT nested_read('writers', 'findUnique', '{"where": 2, "include": {"books": true}}');
--> {"id":2,"name":"Ben","born":1980,"mentor_id":1,
--   "books":[{"id":3,"title":"salt_50%","pages":null,"in_print":true,"writer_id":2}]}
SELECT nested_read('writers', 'findFirst', '{"include": {"books": {"include": {"genres": true}}}}') -> '$.books[1]';
--> {"id":2,"title":"Tin Moon","pages":90,"in_print":false,"writer_id":1,"genres":[{"id":2,"name":"space"}]}

-- select picks fields, also inside an include; false leaves one out.
SELECT nested_read('writers', 'findFirst',
  '{"select": {"name": true, "born": false, "books": {"select": {"title": true}}}}');
--> {"name":"Ada","books":[{"title":"Salt Roads"},{"title":"Tin Moon"}]}
SELECT nested_read('genres', 'findFirst', '{"include": {"books": {"select": {"title": true}}, "book_genres": false}}');
--> {"id":1,"name":"sea","books":[{"title":"Salt Roads"}]}
SELECT nested_read('books', 'findFirst',
  '{"omit": {"pages": true, "title": false, "in_print": true}, "include": {"writer": {"omit": {"born": true}}}}');
--> {"id":1,"title":"Salt Roads","writer_id":1,"writer":{"id":1,"name":"Ada","mentor_id":null}}

-- A column is spelled as the table does and comes once; a relation is spelled as the request did.
SELECT nested_read('BOOKS', 'findFirst',
  '{"select": {"TITLE": true, "title": true, "Writer": {"select": {"id": true}}}}');
--> {"title":"Salt Roads","Writer":{"id":1}}

SELECT nested_read('books', 'findFirst', '{"select": {"title": true}, "include": {"writer": true}}');
--! INVALID_VALUE: select and include cannot be used on the same level (at include)
SELECT nested_read('books', 'findFirst', '{"select": {"title": true}, "omit": {"id": true}}');
--! INVALID_VALUE: select and omit cannot be used on the same level (at omit)
SELECT nested_read('books', 'findFirst', '{"select": {"title": false}}');
--! INVALID_VALUE: this leaves no field to give (at select)
SELECT nested_read('books', 'findFirst', '{"include": {"title": true}}');
--! INVALID_VALUE: title is a column, and include takes relations; use select (at include.title)
SELECT nested_read('books', 'findFirst', '{"omit": {"writer": true}}');
--! INVALID_VALUE: "writer" is a relation of books, and a column is needed (at omit.writer)
SELECT nested_read('books', 'findFirst', '{"include": {"writer": {"take": 1}}}');
--! INVALID_VALUE: there is no argument "take" here... (at include.writer.take)

-- A related list is filtered, sorted and paged for each parent; a to-one that does not match is null.
SELECT nested_read('writers', 'findMany', '{"select": {"books":
  {"where": {"in_print": true}, "orderBy": {"title": "desc"}, "take": 1, "select": {"id": true}}}}');
--> [{"books":[{"id":1}]},{"books":[{"id":3}]},{"books":[]}]
SELECT nested_read('writers', 'findFirst', '{"include": {"books": {"where": {"in_print": false}}}}') -> '$.books[0].id';
--> 2
SELECT nested_read('books', 'findMany', '{"select": {"writer": {"where": {"born": 1980}, "select": {"id": true}}}}');
--> [{"writer":null},{"writer":null},{"writer":{"id":2}},{"writer":null}]

-- With no declared relation, _count: true counts every to-many.
SELECT nested_read('books', 'findFirst',
  '{"select": {"_count": {"select": {"reviews": {"where": {"stars": 4}}, "genres": true}}}}');
--> {"_count":{"reviews":1,"genres":2}}
SELECT key, value FROM json_each(nested_read('books', 'findFirst', '{"include": {"_count": true}}'),
  '$._count') ORDER BY key;
--> book_genres|2
--> chapters|2
--> genres|2
--> reviews|2
SELECT nested_read('books', 'findFirst', '{"select": {"_count": {"select": {"writer": true}}}}');
--! INVALID_VALUE: "writer" is no to-many relation of books, so it has no count (at select._count.select.writer)

SELECT nested_read('books', 'count',
  '{"where": {"in_print": true}}'), nested_read('books', 'count', '{"skip": 1, "take": 2}');
--> 3|2
SELECT nested_read('books', 'count', '{"select": {"_all": true, "pages": true}}');
--> {"_all":4,"pages":3}

-- Orders: NULL is smallest unless nulls says otherwise; several keys; through a to-one; by a count.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"orderBy": {"pages": "asc"}}');
--> 3,2,4,1
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"orderBy": {"pages": {"sort": "desc", "nulls": "first"}}}');
--> 3,1,4,2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"orderBy": {"in_print": "desc", "pages": "desc"}}');
--> 1,4,3,2
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"orderBy": [{"writer": {"name": "desc"}}, {"id": "desc"}]}');
--> 3,2,1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"orderBy": {"genres": {"_count": "asc"}}}');
--> 3,4,2,1
SELECT nested_read('books', 'findMany', '{"orderBy": {"title": "up"}}');
--! INVALID_VALUE: expected "asc" or "desc", not "up" (at orderBy.title)
SELECT nested_read('books', 'findMany', '{"orderBy": {"reviews": {"stars": "asc"}}}');
--! INVALID_VALUE: there is no argument "stars" here; expected _count (at orderBy.reviews.stars)

-- Paging: a negative take counts from the end, and the cursor's row is included.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"take": -2, "skip": 1}');
--> 2,3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"cursor": {"id": 2}, "take": 2}');
--> 2,3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"cursor": 3, "take": -2, "skip": 1}');
--> 1,2
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"distinct": "writer_id", "take": -9223372036854775808}');
--> 2,3,4
SELECT nested_read('books', 'findFirst', '{"take": -1}') ->> 'id';
--> 4
SELECT nested_read('books', 'findMany', '{"skip": -1}');
--! INVALID_VALUE: expected 0 or more, not -1 (at skip)
SELECT nested_read('books', 'findMany', '{"take": "2"}');
--! INVALID_VALUE: expected an integer, not "2" (at take)

-- A unique filter covers a key: bare, flat, or under the key's joined name. It may hold more conditions.
SELECT nested_read('writers', 'findUnique', '{"where": {"name": "Ben", "born": {"gt": 1970}}}') ->> 'id';
--> 2
SELECT nested_read('chapters', 'findUnique', '{"where": {"number": 2, "book_id": 1}}') ->> 'heading',
       nested_read('chapters', 'findUnique',
         '{"where": {"book_id_number": {"book_id": 2, "number": 1}}}') ->> 'heading';
--> Flow|Launch
SELECT nested_read('books', 'findUnique', '{"where": 9}');
--> NULL
SELECT nested_read('books', 'findUniqueOrThrow', '{"where": 9}');
--! NOT_FOUND: ...
SELECT nested_read('books', 'findFirstOrThrow', '{"where": {"pages": 1}}');
--! NOT_FOUND: ...
SELECT nested_read('writers', 'findUnique', '{"where": {"born": 1950}}');
--! INVALID_VALUE: a row of writers is named by a value for id or name (at where)
SELECT nested_read('portrait', 'findUnique', '{"where": {"writer_id": null}}');
--! INVALID_VALUE: a row of portrait is named by a value for id or writer_id (at where)
SELECT nested_read('chapters', 'findUnique', '{"where": 1}');
--! INVALID_VALUE: a row of chapters is named by a value for (book_id, number) (at where)
SELECT nested_read('chapters', 'findUnique', '{"where": {"book_id_number": {"book_id": 1, "heading": "Ebb"}}}');
--! INVALID_VALUE: this key takes exactly book_id, number (at where.book_id_number)
