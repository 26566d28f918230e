-- Lists have no limit, and relation filters nest deeper than SQLite's parser would take.
CREATE TABLE cell (id INTEGER PRIMARY KEY, x INTEGER, y INTEGER, up_id INTEGER REFERENCES cell);
CREATE INDEX cell_up ON cell (up_id);
INSERT INTO cell WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100) SELECT i, i, -i, nullif(i - 1, 0) FROM n;
CREATE VIEW many AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000) SELECT i FROM n;

SELECT nested_read('cell', 'count', '{"where": {"OR": ' || json_group_array(json_object('x', i * 2, 'y', -i * 2)) || '}}') FROM many;
--> 50
SELECT nested_read('cell', 'count', '{"where": {"OR": ' || json_group_array(json_object('id', i * 4)) || '}}') FROM many;
--> 25
SELECT nested_read('cell', 'count', '{"where": {"NOT": ' || json_group_array(json_object('x', i + 10)) || '}}') FROM many;
--> 10

-- 40 levels up there is a row only from the 41st on, and 40 levels down only up to the 60th.
SELECT nested_read('cell', 'count', '{"where": ' || replace(hex(zeroblob(40)), '00', '{"up": {"is": ') || '{}' || replace(hex(zeroblob(40)), '00', '}}') || '}');
--> 60
SELECT nested_read('cell', 'count', '{"where": ' || replace(hex(zeroblob(40)), '00', '{"x": {"gt": 0}, "cell_by_up_id": {"every": ')
                                    || '{"x": 0}' || replace(hex(zeroblob(40)), '00', '}}') || '}');
--> 40

-- A chain of to-one relations is longer than one statement joins, and ends in null where the data does.
SELECT value ->> ('$' || replace(hex(zeroblob(59)), '00', '.up') || '.id'), length(value) - length(replace(value, '{', ''))
FROM nested_rows('cell', '{"where": {"id": {"in": [20, 100]}}, ' || replace(hex(zeroblob(60)), '00', '"include": {"up": {')
                         || replace(hex(zeroblob(60)), '00', '}}') || '}');
--> NULL|20
--> 41|61
