-- Hidden fields and resources, and closed resources.
CREATE TABLE lockers (id INTEGER PRIMARY KEY, label TEXT, pin TEXT UNIQUE DEFAULT '0000' CHECK (label <> pin), token TEXT NOT NULL);
CREATE TABLE loans (id INTEGER PRIMARY KEY, what TEXT, locker_id INTEGER REFERENCES lockers);
CREATE TABLE audits (id INTEGER PRIMARY KEY, locker_id INTEGER REFERENCES lockers ON DELETE CASCADE);
SELECT relate_define('{"resources": [
  {"name": "lockers", "fields": [{"name": "pin", "hidden": true}, {"name": "token", "type": "string", "generate": "nanoid(9)", "hidden": true}]},
  {"name": "loans", "fields": [{"name": "id", "hidden": true}, {"name": "locker_id", "hidden": true}]},
  {"name": "audits", "hidden": true}]}', '{"scope": "connection"}');
--> {"applied":[]}

-- Keys, defaults and generators go on working.
SELECT nested_write('lockers', 'create', '{"data": {"label": "a", "loans": {"create": [{"what": "cup"}, {"what": "pen"}]}}, "include": {"loans": true, "_count": true}}');
--> {"id":1,"label":"a","loans":[{"what":"cup"},{"what":"pen"}],"_count":{"loans":2}}
SELECT pin, length(token) FROM lockers;
--> 0000|9

-- No request names one.
SELECT nested_read('lockers', 'findUnique', '{"where": {"pin": "0000"}}');
--! UNKNOWN_FIELD: lockers has no column or relation "pin"; did you mean "id"? (at where.pin)
SELECT nested_read('lockers', 'findMany', '{"orderBy": {"toke": "asc"}}');
--! UNKNOWN_FIELD: lockers has no column or relation "toke"; its relations are loans (at orderBy.toke)
SELECT nested_write('lockers', 'update', '{"where": 1, "data": {"pin": "1"}}');
--! UNKNOWN_FIELD: ...
SELECT nested_write('lockers', 'update', '{"where": 1, "data": {"loans": {"connect": [{"id": 1}, {"id": 2}]}}}');
--! UNKNOWN_FIELD: ...
SELECT nested_read('audits', 'count', '{}');
--! UNKNOWN_MODEL: there is no table or view "audits"
SELECT count(*) FROM relate_relations WHERE 'audits' IN (model, target);
--> 0

-- No error shows one.
SELECT nested_write('lockers', 'create', '{"data": {"label": "b"}}');
--! CONFLICT: UNIQUE constraint failed: a hidden field of lockers (at data)
SELECT nested_write('lockers', 'update', '{"where": 1, "data": {"label": "0000"}}');
--! CONSTRAINT: CHECK constraint failed: a hidden field of lockers...
SELECT nested_read('lockers', 'findUnique', '{"where": {"label": "a"}}');
--! INVALID_VALUE: a row of lockers is named by a value for id (at where)

-- A replace leaves it as it is.
UPDATE lockers SET pin = '42';
SELECT nested_write('lockers', 'replaceOne', '{"data": {"id": 1}}', '{"dialect": "atscript"}') IS NOT NULL;
--> 1
SELECT label, pin, length(token) FROM lockers;
--> NULL|42|9

-- Replies that are made of keys leave a hidden one out.
SELECT nested_write('loans', 'insertOne', '{"data": {"what": "map"}}', '{"dialect": "atscript"}');
--> {"insertedId":null}
SELECT nested_read('loans', 'query', '{"select": ["what"], "filters": {"what": "map"}}', '{"dialect": "datafn"}');
--> {"data":[{"what":"map"}],"nextCursor":null}
SELECT nested_read('loans', 'query', '{"limit": 1}', '{"dialect": "datafn"}');
--! UNSUPPORTED: the key of loans is hidden, and a cursor would show it...
SELECT nested_read('lockers', 'query', '{"select": ["loans"]}', '{"dialect": "datafn"}');
--! UNSUPPORTED: the key of loans is hidden; select its fields...

-- A closed resource has only what is declared, also after its table has grown.
SELECT relate_define('{"resources": [{"name": "lockers", "closed": true, "fields": [{"name": "id", "type": "integer"}]}]}', '{"scope": "connection"}');
--> {"applied":[]}
ALTER TABLE lockers ADD COLUMN note TEXT;
SELECT nested_read('lockers', 'findMany', '{}');
--> [{"id":1}]
SELECT nested_read('lockers', 'findMany', '{"include": {"loans": true}}');
--! UNKNOWN_FIELD: lockers has no column or relation "loans" (at include.loans)
SELECT relate_define('{"resources": [{"name": "audits", "hidden": false}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read('audits', 'count', '{}');
--> 0
