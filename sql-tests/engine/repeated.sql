-- A connection reuses a request for a text that differs only in values. Nothing of an earlier call may show in a later.
CREATE TABLE team (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE player (id INTEGER PRIMARY KEY, name TEXT, goals INTEGER, team_id INTEGER REFERENCES team);
INSERT INTO team VALUES (1, 'red'), (2, 'blue');
INSERT INTO player VALUES (1, 'a', 3, 1), (2, 'b', 0, 1), (3, 'c', 5, 2);

-- Values of each kind, and mistakes in their place.
SELECT nested_write('team', 'create', '{"data": {"id": 3, "name": "green"}}');
--> {"id":3,"name":"green"}
SELECT nested_write('team', 'create', '{"data": {"id": -4, "name": "\"\u00e9\", \"id\": 5"}}');
--> {"id":-4,"name":"\"é\", \"id\": 5"}
SELECT nested_write('team', 'create', '{"data": {"id": 5, "name": null}}');
--> {"id":5,"name":null}
SELECT nested_write('team', 'create', '{"data": {"id": 6.5, "name": "half"}}');
--! INVALID_VALUE: id takes an integer...data.id...
SELECT nested_write('team', 'create', '{"data": {"id": 06, "name": "zero"}}');
--! INVALID_JSON: ...
SELECT nested_write('team', 'create', '{"data": {"id": 6, "name": "\x"}}');
--! INVALID_JSON: ...
SELECT nested_write('team', 'create', '{"data": {"id": 6, "name": "more"}}}');
--! INVALID_JSON: ...
SELECT nested_write('team', 'create', '{"data": {"id": 3, "name": "again"}}');
--! CONFLICT: ...
DELETE FROM team WHERE id NOT IN (1, 2);

-- An error quotes the value of its own call.
SELECT nested_write('team', 'update', '{"where": {"id": 1}, "data": {"name": "red"}}');
--> {"id":1,"name":"red"}
SELECT nested_write('team', 'update', '{"where": {"id": 77}, "data": {"name": "none"}}');
--! NOT_FOUND: ...77...

-- Scalars that shape the request.
SELECT nested_read('player', 'findMany', json_object('select', json('{"id": true}'), 'orderBy', json_object('goals', column1), 'take', column2, 'skip', column3))
FROM (VALUES ('asc', 1, 0), ('desc', 1, 0), ('desc', 2, 0), ('desc', -2, 0), ('desc', 2, 2));
--> [{"id":2}]
--> [{"id":3}]
--> [{"id":3},{"id":1}]
--> [{"id":1},{"id":2}]
--> [{"id":2}]

-- What looks like a value in a comment is none.
SELECT nested_read('player', 'count', '{"where": {/* "goals": 0, */ "team_id": 1}}'), nested_read('player', 'count', '{"where": {/* "goals": 2, */ "team_id": 1}}'), nested_read('player', 'count', '{"where": {/* "goals": 0, */ "team_id": 2}}');
--> 2|2|1

-- A key that agrees with its relation in one call may not in the next.
SELECT nested_write('team', 'update', '{"where": 1, "data": {"player": {"create": {"id": 8, "team_id": 1}}}}') ->> 'id';
--> 1
SELECT nested_write('team', 'update', '{"where": 1, "data": {"player": {"create": {"id": 9, "team_id": 2}}}}');
--! INVALID_VALUE: ...
DELETE FROM player WHERE id = 8;

-- Nor may an id that is given twice.
SELECT nested_write('{"resource": "team", "operation": "merge", "id": 1, "record": {"id": 1}}') NOT NULL;
--> 1
SELECT nested_write('{"resource": "team", "operation": "merge", "id": 1, "record": {"id": 2}}');
--! INVALID_VALUE: id is given both as 1 and as 2 (at record)

-- A batch.
SELECT nested_read(printf('[{"model": "player", "operation": "count", "where": {"goals": {"gt": %d}}}, {"model": "player", "operation": "count", "where": {"id": {"in": [%d, 3]}}}]', column1, column2))
FROM (VALUES (0, 1), (4, 3), (9, 2));
--> [2,2]
--> [1,1]
--> [0,2]

-- The stand-in for a missing index holds no rows from an earlier call.
WITH RECURSIVE n(i) AS (SELECT 10 UNION ALL SELECT i + 1 FROM n WHERE i < 40) INSERT INTO team SELECT i, 'more' FROM n;
SELECT nested_read('team', 'findMany', '{"select": {"player": {"select": {"id": true}}}}') -> '$[#-1]';
--> {"player":[]}
UPDATE player SET team_id = 40 WHERE id = 3;
SELECT nested_read('team', 'findMany', '{"select": {"player": {"select": {"id": true}}}}') -> '$[#-1]';
--> {"player":[{"id":3}]}

-- The schema, the declaration and the settings are those of the moment.
SELECT nested_read('team', 'findUnique', '{"where": 1}');
--> {"id":1,"name":"red"}
BEGIN;
ALTER TABLE team ADD COLUMN town TEXT DEFAULT 'Hull';
SELECT nested_read('team', 'findUnique', '{"where": 2}');
--> {"id":2,"name":"blue","town":"Hull"}
ROLLBACK;
SELECT nested_read('team', 'findUnique', '{"where": 1}');
--> {"id":1,"name":"red"}
SELECT relate_define('{"relations": [{"from": "team", "to": "player", "type": "one-many", "relation": "squad"}]}') NOT NULL;
--> 1
SELECT nested_read('team', 'count', '{"where": {"squad": {"some": {"team": {"is": {"id": 1}}}}}}');
--> 1
SELECT relate_config('max_depth', 1);
--> 1
SELECT nested_read('team', 'count', '{"where": {"squad": {"some": {"team": {"is": {"id": 40}}}}}}');
--! LIMIT_EXCEEDED: ...
SELECT relate_config('max_depth', 64), relate_config('dialect', 'datafn');
--> 64|datafn
SELECT nested_read('team', 'count', '{"where": {"squad": {"some": {"team": {"is": {"id": 40}}}}}}');
--! INVALID_VALUE: ...
SELECT nested_read('team', 'count', '{"where": {"squad": {"some": {"team": {"is": {"id": 40}}}}}}', '{"dialect": "prisma"}');
--> 1
SELECT relate_config('dialect', 'prisma');
--> prisma
SELECT nested_write('team', 'count', '{"where": {"squad": {"some": {"team": {"is": {"id": 40}}}}}}');
--! ...call nested_read...
SELECT relate_undefine('team', 'squad') NOT NULL;
--> 1
SELECT nested_read('team', 'count', '{"where": {"squad": {"some": {"team": {"is": {"id": 40}}}}}}');
--! UNKNOWN_FIELD: ...

-- So are the time and the actor.
SELECT relate_define('{"resources": [{"name": "notes", "capabilities": ["timestamps", "audit"], "fields": []}]}') NOT NULL;
--> 1
SELECT nested_write('notes', 'create', '{"data": {"id": "a"}, "select": {"createdAt": true, "createdBy": true}}', '{"now": 1, "actor": "x"}');
--> {"createdAt":1,"createdBy":"x"}
SELECT nested_write('notes', 'create', '{"data": {"id": "b"}, "select": {"createdAt": true, "createdBy": true}}', '{"now": 2, "actor": "y"}');
--> {"createdAt":2,"createdBy":"y"}
