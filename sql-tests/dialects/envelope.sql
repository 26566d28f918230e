-- How a request names its dialect, model and operation, and what is said of another dialect's words.
-- include: ../fixtures/library.sql

-- options comes first, then the request, then relate_config. A resource means datafn.
SELECT nested_read('{"dialect": "monospace", "model": "genres", "operation": "readOne", "key": 1}');
--> {"id":1,"name":"sea"}
SELECT nested_read('{"dialect": "monospace", "model": "genres", "operation": "count"}', '{"dialect": "prisma"}');
--> 3
SELECT relate_config('dialect', 'monospace');
--> monospace
SELECT nested_read('{"dialect": "prisma", "model": "genres", "operation": "count"}');
--> 3
SELECT nested_read('{"resource": "genres", "select": ["id"], "offset": 2}');
--> {"data":[{"id":3}],"nextCursor":null}
SELECT relate_config('dialect', 'prisma');
--> prisma

SELECT nested_read('{"dialect": "sql", "model": "genres", "operation": "count"}');
--! INVALID_VALUE: there is no dialect "sql"; the dialects are prisma, datrix, atscript, datafn, monospace (at dialect)
SELECT nested_read('{"operation": "count"}');
--! INVALID_VALUE: the request names no "model"
SELECT nested_read('{"model": "genres"}');
--! INVALID_VALUE: the request names no "operation"
SELECT nested_read('{"model": "genre", "operation": "count"}');
--! UNKNOWN_MODEL: there is no table or view "genre"; did you mean "genres"? (at model)
SELECT nested_read('{"resource": "genres", "model": "books"}');
--! INVALID_VALUE: the model is named twice (at resource)
SELECT nested_read('{"collection": "genres", "operation": "readMany"}');
--! INVALID_VALUE: "collection" is a key of dialect "monospace", and this request is read as "prisma" (at collection)
SELECT nested_read('{"resource": "genres"}', '{"dialect": "prisma"}');
--! INVALID_VALUE: "resource" is a key of dialect "datafn", and this request is read as "prisma" (at resource)

-- The arguments of the split form cannot redirect the call, and no request holds the server's options.
SELECT nested_read('genres', 'count', '{"model": "books"}');
--! INVALID_VALUE: "model" cannot be among the arguments: the call itself says that (at model)
SELECT nested_read('genres', 'count', '{"dialect": "datafn"}');
--! INVALID_VALUE: "dialect" cannot be among the arguments: the call itself says that (at dialect)
SELECT nested_write('{"model": "genres", "operation": "create", "data": {}, "actor": "root"}');
--! INVALID_VALUE: there is no argument "actor" here... (at actor)

-- Operations.
SELECT nested_read('genres', 'findMnay', '{}');
--! INVALID_VALUE: dialect "prisma" has no operation "findMnay"; did you mean "findMany"?
SELECT nested_read('genres', 'deleteMany', '{}');
--! INVALID_VALUE: "deleteMany" is a write; call nested_write
SELECT nested_write('genres', 'findMany', '{}');
--! INVALID_VALUE: "findMany" is a read; call nested_read
SELECT nested_write('{"resource": "genres", "id": 1}');
--! INVALID_VALUE: a request with no "operation" is a read; call nested_read
SELECT nested_write('genres', 'updateOne', '{}');
--! INVALID_VALUE: "updateOne" is an operation of dialects "atscript" and "monospace", and this request is read as
--   "prisma"
SELECT nested_write('genre_list', 'deleteMany', '{}');
--! UNSUPPORTED: genre_list is a view and can only be read

-- Operators of writes.
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": {"$insert": []}}}');
--! INVALID_VALUE: "$insert" is an operator of dialect "atscript", and this request is read as "prisma" (at data.genres)
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": [{"_connect": {"keys": []}}]}}');
--! INVALID_VALUE: "_connect" is an operator of dialect "monospace", and this request is read as "prisma"
--   (at data.genres[0])
SELECT nested_write('books', 'update', '{"where": 1, "data": {"genres": [{"$ref": 1}]}}');
--! INVALID_VALUE: "$ref" is an operator of dialect "datafn", and this request is read as "prisma" (at data.genres[0])
SELECT nested_write('books', 'update', '{"id": 1, "data": {"genres": {"upsert": {}}}}', '{"dialect": "datrix"}');
--! INVALID_VALUE: "upsert" is an operator of dialect "prisma", and this request is read as "datrix" (at data.genres)
SELECT nested_write('books', 'update', '{"id": 1, "data": {"pages": {"increment": 1}}}', '{"dialect": "datrix"}');
--! INVALID_VALUE: "increment" is an operator of dialect "prisma", and this request is read as "datrix" (at data.pages)
SELECT nested_write('books', 'updateOne', '{"data": {"id": 1, "writer": {"connect": 1}}}', '{"dialect": "atscript"}');
--! INVALID_VALUE: "connect" is an operator of dialects "prisma" and "datrix", ... "atscript" (at data.writer)
SELECT nested_write('books', 'insertOne', '{"data": {"genres": {"_create": {}}}}', '{"dialect": "atscript"}');
--! INVALID_VALUE: "_create" is an operator of dialect "monospace", ... "atscript" (at data.genres)
SELECT nested_write('books', 'updateOne',
  '{"key": 1, "data": {"genres": {"$remove": []}}}', '{"dialect": "monospace"}');
--! INVALID_VALUE: "$remove" is an operator of dialect "atscript", ... "monospace" (at data.genres)
SELECT nested_write('{"resource": "books", "operation": "relate", "id": 1, "relations": {"genres": {"sync": []}}}');
--! INVALID_VALUE: "sync" is an operator of dialect "prisma", ... "datafn" (at relations.genres)

-- Operators of filters.
SELECT nested_read('books', 'count', '{"where": {"pages": {"_gt": 1}}}');
--! INVALID_VALUE: "_gt" is an operator of dialect "monospace", and this request is read as "prisma" (at where.pages)
SELECT nested_read('books', 'count', '{"where": {"$or": []}}');
--! INVALID_VALUE: "$or" is an operator of dialects "datrix" and "datafn", ... (at where)
SELECT nested_read('books', 'count', '{"where": {"reviews": {"$any": {}}}}');
--! INVALID_VALUE: "$any" is an operator of dialect "datafn", ... (at where.reviews)
SELECT nested_read('{"resource": "books", "filters": {"reviews": {"every": {}}}}');
--! INVALID_VALUE: "every" is an operator of dialect "prisma", ... "datafn" (at filters.reviews)

-- Names that look like operators or hold dots and commas are still columns.
CREATE TABLE odd (id INTEGER PRIMARY KEY, "OR" TEXT, "a.b" TEXT, "c,d" TEXT, "-e" TEXT);
INSERT INTO odd VALUES (1, 'o', 'ab', 'cd', 'z'), (2, 'p', NULL, NULL, 'a');
SELECT nested_read('odd', 'count', '{"where": {"or": "o", "OR": [{"id": 1}]}}');
--> 1
SELECT nested_read('odd', 'readFirst',
  '{"fields": ["a.b", "c,d"], "sort": "-e", "offset": 1}', '{"dialect": "monospace"}');
--> {"a.b":"ab","c,d":"cd"}
