-- The arguments, options and settings of the SQL functions.
CREATE TABLE note (id INTEGER PRIMARY KEY, body TEXT);
SELECT relate_version() GLOB '[0-9]*.[0-9]*.[0-9]*';
--> 1

SELECT relate_config('dialect'), relate_config('actor'), relate_config('max_request_bytes'), relate_config('max_result_bytes'), relate_config('max_depth');
--> prisma|NULL|67108864|268435456|64
SELECT relate_config('actor', 'someone'), relate_config('actor', 7), relate_config('actor', NULL);
--> someone|7|NULL
SELECT relate_config('colour');
--! INVALID_VALUE: there is no setting "colour"; the settings are dialect, actor, max_request_bytes, max_result_bytes, max_depth, max_repeated_ms
SELECT relate_config('max_depth', 0);
--! INVALID_VALUE: max_depth must be an integer from 1 to 128, not 0
SELECT relate_config('dialect', 'sequel');
--! INVALID_VALUE: ...prisma...

-- NULL is never taken for "no conditions".
SELECT nested_write('note', 'deleteMany', NULL);
--! INVALID_VALUE: the args must be JSON text, not null...
SELECT nested_read('note', 'findMany');
--! INVALID_VALUE: a model and an operation need a third argument, the args: give '{}' for none
SELECT nested_read(7, 'count', '{}');
--! INVALID_VALUE: the model must be text, not 7
SELECT nested_read('note', 'count', '{}', NULL);
--> 0
SELECT nested_read('note', 'count', '{}', '{"dialet": "prisma"}');
--! INVALID_VALUE: there is no option "dialet"; the options are dialect, actor and now (at options.dialet)
SELECT nested_read('note', 'count', '{}', '{"now": "today"}');
--! INVALID_VALUE: expected an integer of epoch milliseconds, not "today" (at options.now)

-- A batch is checked whole, and is atomic. Reads can be batched too.
SELECT nested_write('[{"model": "note", "operation": "create", "data": {"id": 1}}, {"model": "note", "operation": "create", "data": {"id": 1}}]');
--! CONFLICT: UNIQUE constraint failed: note.id (at [1].data)
SELECT nested_write('[]'), nested_read('[{"model": "note", "operation": "count"}, {"model": "note", "operation": "findFirst"}]');
--> []|[0,null]

-- A result that is too large undoes its write.
SELECT relate_config('max_result_bytes', 20);
--> 20
SELECT nested_write('note', 'create', '{"data": {"body": "twenty bytes or more"}}');
--! LIMIT_EXCEEDED: the result is too large: max_result_bytes is 20
SELECT relate_config('max_result_bytes', 1000);
--> 1000

-- nested_writes takes many requests, stores nothing, and leaves the last rowid alone.
INSERT INTO note VALUES (40, 'a');
INSERT INTO nested_writes(request) SELECT json_object('model', 'note', 'operation', 'create', 'data', json_object('body', column1)) FROM (VALUES ('b'), ('c'));
SELECT last_insert_rowid(), (SELECT count(*) FROM nested_writes), (SELECT group_concat(body) FROM note);
--> 40|0|a,b,c

-- nested_rows joins, and does not read what its own statement inserts.
SELECT n.id, r.value ->> 'body' FROM note AS n, nested_rows('note', json_object('where', json_object('id', n.id + 1))) AS r;
--> 40|b
--> 41|c
INSERT INTO note(body) SELECT value ->> 'body' FROM nested_rows('note');
CREATE TABLE word (text TEXT PRIMARY KEY) WITHOUT ROWID;
INSERT INTO word VALUES ('a'), ('b');
INSERT INTO word SELECT (value ->> 'text') || 'z' FROM nested_rows('word');
SELECT (SELECT count(*) FROM note), (SELECT group_concat(text) FROM word);
--> 6|a,az,b,bz
SELECT * FROM nested_rows;
--! INVALID_VALUE: nested_rows lacks its argument 1

-- A view can read, but neither write nor change a setting. One that reads itself is stopped.
CREATE VIEW sets AS SELECT relate_config('actor', 'intruder');
SELECT * FROM sets;
--! unsafe use of relate_config()
CREATE VIEW mirror AS SELECT nested_read('mirror', 'findMany', '{}') AS value;
SELECT * FROM mirror;
--! LIMIT_EXCEEDED: triggers or views nest too many calls: the limit is 32...

SELECT nested_read('note', 'count', '{"where": {"body": "two' || char(10) || 'lines"}}');
--! INVALID_JSON: a string holds a line break or a tab; write it as \n or \t at line 1, column 24
