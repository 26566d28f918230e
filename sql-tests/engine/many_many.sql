-- Linking by bare keys takes a shorter way than linking by other filters. Both must end alike.
CREATE TABLE trip (id INTEGER PRIMARY KEY);
CREATE TABLE stop (code TEXT PRIMARY KEY, name TEXT UNIQUE) WITHOUT ROWID;
CREATE TABLE call (trip_id INTEGER REFERENCES trip, stop_id TEXT REFERENCES stop, minutes INTEGER CHECK (minutes IS NOT 0),
                   PRIMARY KEY (trip_id, stop_id)) WITHOUT ROWID;
INSERT INTO trip VALUES (1), (2);
INSERT INTO stop VALUES ('a', 'A'), ('b', 'B'), ('c', 'C');
CREATE VIEW calls AS SELECT group_concat(trip_id || stop_id || coalesce(minutes, ''), ' ') FROM call;

SELECT relate('trip', 1, '{"stop": ["b", {"$ref": "a", "minutes": 2}, "b"]}');
--> 2
SELECT nested_write('trip', 'update', '{"where": 2, "data": {"stop": {"connect": [{"name": "B"}, {"name": "A", "$link": {"minutes": 2}}, {"name": "B"}]}}}');
--> {"id":2}
SELECT nested_write('trip', 'update', '{"where": 1, "data": {"stop": ["c", "a"]}}');
--> {"id":1}
SELECT nested_write('trip', 'update', '{"where": 2, "data": {"stop": [{"name": "C"}, {"name": "A"}]}}');
--> {"id":2}
SELECT * FROM calls;
--> 1a2 1c 2a2 2c

-- A missing target is named whether SQLite checks the key at once, later or never, and also behind a stray join row.
SELECT nested_write('trip', 'update', '{"where": 1, "data": {"stop": ["b", "x", "y"]}}');
--! NOT_FOUND: no row of stop has code "x" (at data.stop[1])
INSERT INTO call VALUES (2, 'z', NULL);
PRAGMA foreign_keys = ON;
SELECT nested_write('trip', 'update', '{"where": 1, "data": {"stop": ["b", "x", "y"]}}');
--! NOT_FOUND: no row of stop has code "x" (at data.stop[1])
SELECT relate('trip', 2, '{"stop": "z"}');
--! NOT_FOUND: no row of stop has code "z"...
BEGIN;
PRAGMA defer_foreign_keys = ON;
SELECT relate('trip', 1, '{"stop": ["b", "x"]}');
--! NOT_FOUND: no row of stop has code "x"...
COMMIT;
SELECT relate('trip', 1, '{"stop": {"$ref": "a", "minutes": 0}}');
--! CONSTRAINT: CHECK constraint failed...
SELECT * FROM calls;
--> 1a2 1c 2a2 2c 2z

-- A link that exists is left alone, even if a new one without metadata would be refused.
CREATE TABLE fare (trip_id INTEGER REFERENCES trip, next_id INTEGER REFERENCES trip, price CHECK (price IS NOT NULL), UNIQUE (trip_id, next_id));
INSERT INTO fare VALUES (1, 2, 5);
SELECT relate('trip', 1, '{"fare_to_next_id": 2}');
--> 1
SELECT relate('trip', 2, '{"fare_to_next_id": 1}');
--! CONSTRAINT: CHECK constraint failed...

-- A long list is written in the order of its keys, yet the last word on a link wins, and the first mistake is named.
CREATE VIEW thousands AS WITH RECURSIVE n(i) AS (SELECT 2000 UNION ALL SELECT i - 1 FROM n WHERE i > 1) SELECT i FROM n;
INSERT INTO trip VALUES (3);
INSERT INTO stop SELECT 's' || i, NULL FROM thousands WHERE i <= 1000;
SELECT relate('trip', 3, json_object('stop', json_group_array(json_object('$ref', 's' || (i % 1000 + 1), 'minutes', i)))) FROM thousands;
--> 1000
SELECT count(*), max(minutes) FROM call WHERE trip_id = 3;
--> 1000|1000
SELECT relate('trip', 3, json_object('stop', json_group_array('s' || i))) FROM thousands;
--! NOT_FOUND: no row of stop has code "s2000" (at stop[0])

-- A list is in key order, whatever the order of its join rows: within another such list too, and when it is long.
CREATE TABLE song (id INTEGER PRIMARY KEY);
CREATE TABLE album (id INTEGER PRIMARY KEY);
CREATE TABLE song_album (song_id INTEGER REFERENCES song, album_id INTEGER REFERENCES album,
                         UNIQUE (song_id, album_id));
CREATE INDEX by_album ON song_album (album_id);
WITH RECURSIVE n(i) AS (SELECT -5 UNION ALL SELECT i + 1 FROM n WHERE i < 200) INSERT INTO song SELECT i FROM n;
INSERT INTO album VALUES (1), (2), (3);
INSERT INTO song_album VALUES (100, 2), (7, 1), (100, 1), (-5, 1), (7, 2);
SELECT nested_read('album', 'findUnique', '{"where": 1, "select": {"song": {"include": {"album": true}}}}');
--> {"song":[{"id":-5,"album":[{"id":1}]},{"id":7,"album":[{"id":1},{"id":2}]},{"id":100,"album":[{"id":1},{"id":2}]}]}
SELECT nested_read('album', 'findUnique', '{"where": 1, "select": {"song": {"orderBy": {"id": "desc"}}}}');
--> {"song":[{"id":100},{"id":7},{"id":-5}]}
SELECT nested_read('album', 'findUnique', '{"where": 1, "select": {"song": {"take": 2}}}');
--> {"song":[{"id":-5},{"id":7}]}
INSERT INTO song_album SELECT id, 3 FROM song ORDER BY id * 37 % 101;
SELECT nested_read('album', 'findUnique', '{"where": 3, "select": {"song": true}}') -> 'song' = nested_read('song', 'findMany', '{}');
--> 1
