-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'datrix');
--> datrix

-- null is for a to-one.
SELECT nested_write('books', 'update', '{"id": 1, "data": {"reviews": null}}');
--! INVALID_VALUE: null cannot clear a to-many relation; use {"set": []} (at data.reviews)
SELECT nested_write('books', 'update', '{"id": 1, "data": {"genres": null}}');
--! INVALID_VALUE: null cannot clear a to-many relation; use {"set": []} (at data.genres)

-- A to-one takes one row.
SELECT nested_write('books', 'update', '{"id": 1, "data": {"writer": [1, 2]}}');
--! INVALID_VALUE: writer is a to-one relation and takes one row, not 2 (at data.writer)
SELECT nested_write('books', 'update', '{"id": 1, "data": {"writer": {"connect": [1, 2]}}}');
--! INVALID_VALUE: writer is a to-one relation and takes one row, not 2 (at data.writer.connect)
SELECT nested_write('writers', 'update', '{"id": 1, "data": {"portrait": {"set": [1, 2]}}}');
--! INVALID_VALUE: portrait is a to-one relation and takes one row, not 2 (at data.portrait.set)
SELECT nested_write('writers', 'update', '{"id": 1, "data": {"portrait": {"create": [{}, {}]}}}');
--! INVALID_VALUE: portrait is a to-one relation and takes one row, not 2 (at data.portrait.create)
SELECT nested_write('writers', 'update', '{"id": 1, "data": {"portrait": {"create": {}, "connect": 2}}}');
--! INVALID_VALUE: portrait is a to-one relation, and these operators link 2 rows (at data.portrait)

-- disconnect takes only true on a belongsTo, and only ids on a to-many.
SELECT nested_write('books', 'update', '{"id": 1, "data": {"writer": {"disconnect": [1]}}}');
--! INVALID_VALUE: expected true, since this is a belongsTo relation, not an array (at data.writer.disconnect)
SELECT nested_write('books', 'update', '{"id": 1, "data": {"reviews": {"delete": true}}}');
--! INVALID_VALUE: expected ids, since this is a to-many relation, not true (at data.reviews.delete)

-- update needs where; update and delete must name a related row.
SELECT nested_write('books', 'update', '{"id": 1, "data": {"writer": {"update": {"data": {"name": "x"}}}}}');
--! INVALID_VALUE: the argument "where" is missing (at data.writer.update)
SELECT nested_write('books', 'update',
  '{"id": 1, "data": {"writer": {"update": {"where": {"id": 2}, "data": {"name": "x"}}}}}');
--! NOT_FOUND: ... (at data.writer.update)
SELECT nested_write('books', 'update', '{"id": 1, "data": {"reviews": {"delete": [1, 3]}}}');
--! NOT_FOUND: ... (at data.reviews.delete[1])
SELECT nested_write('books', 'update', '{"id": 9, "data": {}}');
--! NOT_FOUND: no row of books has id 9 (at id)
SELECT nested_write('books', 'updateMany', '{"data": {"pages": 1}}');
--! INVALID_VALUE: the argument "where" is missing
SELECT * FROM review_list;
--> 1:fine>1 2:dull>1 3:bold>3 4:>3

-- A chain of creates and updates may not hold one model twice.
SELECT nested_write('writers', 'create',
  '{"data": {"name": "x", "books": {"create": {"title": "t", "writer": {"create": {"name": "y"}}}}}}');
--! INVALID_VALUE: this chain of nested writes comes back to writers; use connect to name an existing row
--   (at data.books.create.writer.create)
SELECT nested_write('writers', 'update',
  '{"id": 2, "data": {"mentor": {"update": {"where": {}, "data": {"born": 1}}}}}');
--! INVALID_VALUE: this chain of nested writes comes back to writers; ... (at data.mentor.update.data)

-- It is at most five long, but its last row may still connect.
CREATE TABLE a (id INTEGER PRIMARY KEY, b_id INTEGER REFERENCES b);
CREATE TABLE b (id INTEGER PRIMARY KEY, c_id INTEGER REFERENCES c);
CREATE TABLE c (id INTEGER PRIMARY KEY, d_id INTEGER REFERENCES d);
CREATE TABLE d (id INTEGER PRIMARY KEY, e_id INTEGER REFERENCES e);
CREATE TABLE e (id INTEGER PRIMARY KEY, f_id INTEGER REFERENCES f);
CREATE TABLE f (id INTEGER PRIMARY KEY, genre_id INTEGER REFERENCES genres);
SELECT nested_write('a', 'create', '{"data":
  {"b": {"create": {"c": {"create": {"d": {"create": {"e": {"create": {"f": {"create": {"genre": 2}}}}}}}}}}}}');
--> {"id":1,"b_id":1}
SELECT * FROM f;
--> 1|2
SELECT nested_write('a', 'create', '{"data":
  {"b": {"create": {"c": {"create": {"d": {"create":
    {"e": {"create": {"f": {"create": {"genre": {"create": {}}}}}}}}}}}}}}');
--! INVALID_VALUE: creates and updates nest at most 5 levels deep; use connect for the rest
--   (at data.b...f.create.genre.create)
