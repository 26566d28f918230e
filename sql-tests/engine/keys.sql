-- Every kind of key that SQLite allows.

-- A blob key made by a default, without rowid.
CREATE TABLE box (id BLOB PRIMARY KEY DEFAULT (x'00ff'), label TEXT) WITHOUT ROWID;
CREATE TABLE item (name TEXT, box_id BLOB REFERENCES box);
SELECT nested_write('box', 'create', '{"data": {"item": {"create": [{"name": "a"}, {"name": "b"}]}}, "include": {"item": true}}');
--> {"id":"AP8=","label":null,"item":[{"name":"a","box_id":"AP8="},{"name":"b","box_id":"AP8="}]}

-- A table with no declared key is known by its rowid.
SELECT nested_write('box', 'update', '{"where": "AP8=", "data": {"item": {"disconnect": 1}}, "select": {"item": {"select": {"rowid": true}}}}');
--> {"item":[{"rowid":2}]}

-- Keys are compared under the parent's collation.
CREATE TABLE land (code TEXT PRIMARY KEY COLLATE NOCASE);
CREATE TABLE town (name TEXT PRIMARY KEY, land_id TEXT REFERENCES land);
INSERT INTO land VALUES ('NO');
INSERT INTO town VALUES ('Bergen', 'no'), ('Oslo', 'NO');
SELECT nested_read('land', 'findUnique', '{"where": "No", "select": {"town": {"select": {"name": true, "land": true}}}}');
--> {"town":[{"name":"Bergen","land":{"code":"NO"}},{"name":"Oslo","land":{"code":"NO"}}]}
SELECT nested_write('town', 'create', '{"data": {"name": "Bodo", "land_id": "no", "land": {"connect": "nO"}}}');
--> {"name":"Bodo","land_id":"NO"}

-- A child column of another type, or of none, still points to its parent.
CREATE TABLE team (id INTEGER PRIMARY KEY);
CREATE TABLE fan (id INTEGER PRIMARY KEY, team_id REFERENCES team);
CREATE TABLE coach (id INTEGER PRIMARY KEY, team_id TEXT REFERENCES team);
INSERT INTO team VALUES (1), (2);
INSERT INTO fan VALUES (1, 1), (2, '1'), (3, 2);
INSERT INTO coach VALUES (1, 1);
SELECT nested_read('team', 'findMany', '{"where": {"coach": {"some": {}}}, "select": {"_count": true}}');
--> [{"_count":{"fan":2,"coach":1}}]
CREATE TABLE code (id TEXT PRIMARY KEY);
CREATE TABLE use (code_id REFERENCES code);
INSERT INTO code VALUES ('7'), ('x'), ('0');
INSERT INTO use VALUES (7), ('7'), ('x'), (0);
SELECT nested_read('code', 'findMany', '{"select": {"_count": true}}');
--> [{"_count":{"use":1}},{"_count":{"use":2}},{"_count":{"use":1}}]

-- A key to a unique column, which a trigger fills after the insert.
CREATE TABLE account (id INTEGER PRIMARY KEY, handle TEXT UNIQUE);
CREATE TABLE login (handle TEXT REFERENCES account(handle));
SELECT nested_write('account', 'create', '{"data": {"login": {"create": {}}}}');
--! INVALID_VALUE: nothing can point to the row of account with id 1: its handle is null (at data.login.create)
CREATE TRIGGER name_it AFTER INSERT ON account BEGIN UPDATE account SET handle = 'h' || new.id WHERE id = new.id; END;
SELECT nested_write('account', 'create', '{"data": {"login": {"create": {}}}, "include": {"login": true}}');
--> {"id":1,"handle":"h1","login":[{"handle":"h1"}]}

-- Two keys that share a column must agree in it.
CREATE TABLE desk (site INTEGER, no INTEGER, PRIMARY KEY (site, no)) STRICT;
CREATE TABLE lamp (site INTEGER, no INTEGER, PRIMARY KEY (site, no)) STRICT, WITHOUT ROWID;
CREATE TABLE seat (id INTEGER PRIMARY KEY, site INTEGER NOT NULL, desk_no INTEGER, lamp_no INTEGER,
                   FOREIGN KEY (site, desk_no) REFERENCES desk, FOREIGN KEY (site, lamp_no) REFERENCES lamp) STRICT;
INSERT INTO desk VALUES (1, 5);
INSERT INTO lamp VALUES (1, 6), (2, 6);
SELECT nested_write('seat', 'create', '{"data": {"desk": {"connect": {"site": 1, "no": 5}}, "lamp": {"connect": {"site": 2, "no": 6}}}}');
--! INVALID_VALUE: seat.site would be both 1 and 2: the column and its relations must agree (at data.lamp.connect)
SELECT nested_write('seat', 'create', '{"data": {"desk": {"connect": {"site": 1, "no": 5}}, "lamp": {"connect": {"site": 1, "no": 6}}}}');
--> {"id":1,"site":1,"desk_no":5,"lamp_no":6}
SELECT nested_write('seat', 'update', '{"where": 1, "data": {"lamp": null}}');
--> {"id":1,"site":1,"desk_no":5,"lamp_no":null}

-- A row whose key changes, even from further down, is still the one that is written and given back.
CREATE TABLE band (id TEXT PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE song (band_id TEXT REFERENCES band ON UPDATE CASCADE, no INTEGER, PRIMARY KEY (band_id, no)) WITHOUT ROWID;
INSERT INTO band VALUES ('a');
INSERT INTO song VALUES ('a', 1);
SELECT nested_write('band', 'update', '{"where": "a", "data": {"id": "b", "song": {"create": {"no": 2}}}, "include": {"song": true}}');
--> {"id":"b","song":[{"band_id":"b","no":1},{"band_id":"b","no":2}]}
SELECT nested_write('song', 'update', '{"where": {"band_id": "b", "no": 2}, "data": {"band": {"update": {"id": "c"}}}}');
--> {"band_id":"c","no":2}

-- A table's conflict clause never makes a write replace or skip a row silently.
CREATE TABLE seen (id INTEGER PRIMARY KEY, a UNIQUE ON CONFLICT REPLACE);
CREATE TABLE heard (id INTEGER PRIMARY KEY, a UNIQUE ON CONFLICT IGNORE);
INSERT INTO seen VALUES (1, 1);
INSERT INTO heard VALUES (1, 1), (2, 2);
SELECT nested_write('seen', 'create', '{"data": {"a": 1}}');
--! CONFLICT: UNIQUE constraint failed: seen.a (at data)
SELECT nested_write('heard', 'create', '{"data": {"a": 1}}');
--! CONFLICT: an ON CONFLICT IGNORE clause of heard skipped the row (at data)
SELECT nested_write('heard', 'update', '{"where": 2, "data": {"a": 1}}');
--! CONFLICT: an ON CONFLICT IGNORE clause of heard skipped the row (at data)

-- A virtual table is a model too.
CREATE VIRTUAL TABLE notes USING fts5(body);
SELECT nested_write('notes', 'create', '{"data": {"body": "one"}}');
--> {"body":"one"}
SELECT nested_write('notes', 'update', '{"where": 1, "data": {"body": "two"}}');
--> {"body":"two"}
SELECT nested_write('notes', 'deleteMany', '{}');
--> {"count":1}
