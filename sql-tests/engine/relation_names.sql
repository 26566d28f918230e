-- The further names of found relations: plurals, children, and join tables with no unique key.
CREATE TABLE Harbor (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE Ferry (id INTEGER PRIMARY KEY, harborId INTEGER REFERENCES Harbor);
CREATE TABLE dock_person (id INTEGER PRIMARY KEY, harbor_id INTEGER REFERENCES Harbor);
CREATE TABLE lighthouse (id INTEGER PRIMARY KEY, harbor_id INTEGER UNIQUE REFERENCES Harbor);
CREATE TABLE buoys (id INTEGER PRIMARY KEY, harbor_id INTEGER REFERENCES Harbor);
CREATE TABLE flag (id INTEGER PRIMARY KEY);
CREATE TABLE flown (harbor_id REFERENCES Harbor, flag_id REFERENCES flag, PRIMARY KEY (harbor_id, flag_id));
INSERT INTO Harbor VALUES (1, 'north'), (2, 'south');

-- A to-many answers to the plural, in reads and writes. The count of all relations keeps the first names.
SELECT nested_write('Harbor', 'update', '{"where": 1, "data": {"ferries": {"create": {}}, "dock_people": {"create": [{}, {}]},
  "flags": {"create": {}}}, "select": {"ferries": true, "dock_persons": {"select": {"id": true}}, "_count": true}}');
--> {"ferries":[{"id":1,"harborId":1}],"dock_persons":[{"id":1},{"id":2}],
--   "_count":{"Ferry":1,"dock_person":2,"buoys":0,"flown":1,"flag":1}}
SELECT nested_read('Harbor', 'count', '{"where": {"Ferries": {"some": {}}}}');
--! UNKNOWN_FIELD: ...
SELECT nested_read('Harbor', 'count', '{"where": {"lighthouses": null}}');
--! UNKNOWN_FIELD: ...
SELECT nested_read('Harbor', 'count', '{"where": {"buoyses": {"some": {}}}}');
--! UNKNOWN_FIELD: ...

-- A plural takes no name from a column or another relation, and is ambiguous where its singular is.
CREATE TABLE crane (id INTEGER PRIMARY KEY, harbor_id INTEGER REFERENCES Harbor);
CREATE TABLE cranes (id INTEGER PRIMARY KEY, harbor_id INTEGER REFERENCES Harbor);
CREATE TABLE crossing (id INTEGER PRIMARY KEY, minutes INTEGER, from_id REFERENCES Harbor, to_id REFERENCES Harbor);
INSERT INTO cranes VALUES (7, 1);
ALTER TABLE Harbor ADD COLUMN ferries INTEGER DEFAULT 9;
SELECT nested_read('Harbor', 'findFirst', '{"select": {"ferries": true, "cranes": true, "crane": true}}');
--> {"ferries":9,"cranes":[{"id":7,"harbor_id":1}],"crane":[]}
SELECT nested_read('Harbor', 'count', '{"where": {"crossings": {"some": {}}}}');
--! AMBIGUOUS_RELATION: "crossings" on Harbor could mean "crossing_by_..." or "crossing_by_..." ...

-- children is the other side of parent, and of no other key of a table to itself.
CREATE TABLE chart (id INTEGER PRIMARY KEY, parentId INTEGER REFERENCES chart, copy_of INTEGER REFERENCES chart);
SELECT nested_write('chart', 'create', '{"data": {"children": {"create": {"children": {"create": {}}}}},
  "select": {"children": {"include": {"children": true}}, "_count": true}}');
--> {"children":[{"id":2,"parentId":1,"copy_of":null,"children":[{"id":3,"parentId":2,"copy_of":null}]}],
--   "_count":{"chart_by_...":...,"chart_by_...":...}}
SELECT nested_read('chart', 'count', '{"where": {"charts": {"some": {}}}}');
--! UNKNOWN_FIELD: ...
CREATE TABLE children (id INTEGER PRIMARY KEY, chart_id INTEGER REFERENCES chart);
SELECT nested_read('chart', 'findUnique', '{"where": 1, "select": {"children": true}}');
--> {"children":[]}

-- A join table with no unique key. All the rows of a pair are one link.
CREATE TABLE pilots (id INTEGER PRIMARY KEY);
CREATE TABLE ships (id INTEGER PRIMARY KEY);
CREATE TABLE boardings (id INTEGER PRIMARY KEY, pilot_id INTEGER REFERENCES pilots, ship_id INTEGER REFERENCES ships, created_at TEXT);
CREATE VIEW boarded AS SELECT group_concat(id || ':' || pilot_id || '-' || ship_id, ' ') FROM boardings;
INSERT INTO pilots VALUES (1), (2);
INSERT INTO ships VALUES (1), (2), (3), (4);
INSERT INTO boardings VALUES (1, 1, 1, 'early'), (2, 1, 1, 'late'), (3, 1, 2, NULL), (4, 2, 1, NULL);
SELECT name, long_name, kind, join_table FROM relate_relations WHERE model = 'pilots' AND target = 'ships';
--> ships|boardings_to_ship_id|many-many|boardings
SELECT nested_read('pilots', 'findFirst', '{"select": {"ships": true, "_count": true}}');
--> {"ships":[{"id":1},{"id":2}],"_count":{"boardings":3}}
SELECT nested_read('ships', 'findFirst', '{"select": {"_count": {"select": {"pilots": true}}}}');
--> {"_count":{"pilots":2}}
SELECT nested_write('pilots', 'update', '{"where": 1, "data": {"ships": {"connect": [1, 3, 3]}}, "select": {"ships": true}}');
--> {"ships":[{"id":1},{"id":2},{"id":3}]}
SELECT relate('pilots', 1, '{"ships": [3, {"$ref": 1, "created_at": "later"}]}');
--> 2
SELECT *, (SELECT group_concat(created_at) FROM boardings) FROM boarded;
--> 1:1-1 2:1-1 3:1-2 4:2-1 5:1-3|early,later
SELECT nested_write('pilots', 'update', '{"where": 1, "data": {"ships": {"set": [1, 4, 4]}}, "select": {"ships": true}}');
--> {"ships":[{"id":1},{"id":4}]}
SELECT * FROM boarded;
--> 1:1-1 2:1-1 4:2-1 5:1-4
SELECT unrelate('pilots', 1, '{"ships": 1}');
--> 1
SELECT * FROM boarded;
--> 4:2-1 5:1-4
-- The same request again takes the planned path.
SELECT nested_write('pilots', 'create', '{"data": {"ships": {"connect": [2, 3]}}, "select": {"id": true}}');
--> {"id":3}
SELECT nested_write('pilots', 'create', '{"data": {"ships": {"connect": [2, 2]}}, "select": {"id": true}}');
--> {"id":4}
SELECT nested_write('pilots', 'create', '{"data": {"ships": {"connect": [3, 3]}}, "select": {"id": true}}');
--> {"id":5}
SELECT * FROM boarded;
--> 4:2-1 5:1-4 6:3-2 7:3-3 8:4-2 9:5-3
INSERT INTO boardings VALUES (10, 1, 4, NULL);
SELECT nested_write('pilots', 'update', '{"where": 1, "data": {"ships": {"delete": 4}}, "select": {"ships": true}}');
--> {"ships":[]}
SELECT count(*) FROM boardings WHERE ship_id = 4;
--> 0

-- It yields to a join table with a unique key, and to a direct key.
CREATE TABLE licences (pilot_id INTEGER REFERENCES pilots, ship_id INTEGER REFERENCES ships, UNIQUE (pilot_id, ship_id));
SELECT name, join_table FROM relate_relations WHERE model = 'pilots' AND target = 'ships' ORDER BY 1;
--> boardings_to_ship_id|boardings
--> ships|licences

-- A table with data of its own, with a key that is unique alone, or with rows that point to it, is no join table.
CREATE TABLE fees (pilot_id REFERENCES pilots, flag_id REFERENCES flag, amount INTEGER);
CREATE TABLE homes (pilot_id UNIQUE REFERENCES pilots, flag_id REFERENCES flag);
CREATE TABLE voyages (id INTEGER PRIMARY KEY, pilot_id REFERENCES pilots, flag_id REFERENCES flag);
CREATE TABLE legs (voyage_id REFERENCES voyages);
SELECT count(*) FROM relate_relations WHERE model = 'pilots' AND target = 'flag';
--> 0

-- With no index and many parents, each pair still counts once, also where its rows spell a key differently.
CREATE TABLE nets (id INTEGER PRIMARY KEY);
CREATE TABLE fish (code TEXT PRIMARY KEY COLLATE NOCASE);
CREATE TABLE catches (net_id REFERENCES nets, fish_code REFERENCES fish);
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200) INSERT INTO nets SELECT i FROM n;
INSERT INTO fish VALUES ('cod'), ('eel');
INSERT INTO catches SELECT id, column1 FROM nets, (VALUES ('cod'), ('COD'), ('eel')) WHERE column1 <> 'eel' OR id % 2;
SELECT sum(json_array_length(value, '$.fish')), sum(value ->> '$._count.fish')
FROM json_each(nested_read('nets', 'findMany', '{"include": {"fish": true, "_count": {"select": {"fish": true}}}}'));
--> 300|300
SELECT nested_read('nets', 'count', '{"where": {"fish": {"some": {"code": "eel"}}}}');
--> 100
