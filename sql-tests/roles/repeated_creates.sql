-- From its second run on, a nested create follows a plan. The rules judge it as they judge a first run.
PRAGMA foreign_keys = ON;
CREATE TABLE kiln (id INTEGER PRIMARY KEY, potter TEXT);
CREATE TABLE glaze (id INTEGER PRIMARY KEY, potter TEXT, name TEXT UNIQUE);
CREATE TABLE pot (id INTEGER PRIMARY KEY, kiln_id INTEGER REFERENCES kiln, glaze_id INTEGER REFERENCES glaze, height INTEGER, potter TEXT,
                  lot INTEGER DEFAULT (abs(random()) % 5));
CREATE TABLE cone (id INTEGER PRIMARY KEY, kiln_id INTEGER REFERENCES kiln, heat INTEGER);
CREATE TABLE shelf (id INTEGER PRIMARY KEY, kiln_id INTEGER REFERENCES kiln, is_top BOOLEAN);
CREATE TABLE stock (kiln_id INTEGER REFERENCES kiln, glaze_id INTEGER REFERENCES glaze, PRIMARY KEY (kiln_id, glaze_id)) WITHOUT ROWID;
CREATE INDEX cone_kiln ON cone (kiln_id);
INSERT INTO glaze VALUES (1, 'ida', 'ash'), (2, 'ida', 'tin'), (3, 'jo', 'salt'), (4, 'ida', 'lead');
SELECT relate_define('{"relations": [{"from": "kiln", "to": "glaze", "type": "many-many", "relation": "glazes", "joinTable": "stock", "joinColumns": {"from": "kiln_id", "to": "glaze_id"}}],
 "roles": {"potter": {"claims": {"me": "string"}, "limits": {"max_rows_written": 14}, "models": {
  "kiln": {"read": {"where": {"potter": {"$claim": "me"}}, "columns": ["id"]}, "create": {"where": true, "set": {"potter": {"$claim": "me"}}}},
  "glaze": {"read": {"where": {"potter": {"$claim": "me"}}, "columns": ["id", "name"]}},
  "pot": {"read": {"where": true, "columns": ["id"]},
          "create": {"where": {"height": {"lte": 30}, "lot": {"lt": 5}}, "columns": ["kiln_id", "glaze_id", "height"], "set": {"potter": {"$claim": "me"}}}},
  "cone": {"read": {"where": true, "columns": ["id"]}, "create": {"where": {"heat": {"lt": 13}, "kiln": {"$can": "read"}}, "columns": ["kiln_id", "heat"]}},
  "shelf": {"read": {"where": true, "columns": ["id"]}, "create": {"where": {"kiln": {"shelf": {"none": {"is_top": true}}}}, "columns": ["kiln_id", "is_top"]}},
  "stock": {"read": {"where": {"glaze_id": 2}}, "create": {"where": {"glaze": {"name": {"not": "lead"}}}}}}}}}') IS NOT NULL;
--> 1
CREATE TEMP TABLE who AS SELECT column1 AS name, json_object('role', 'potter', 'claims', json_object('me', column1)) AS options FROM (VALUES ('ida'), ('jo'));

-- Presets follow the claims, and each row and key is judged.
CREATE TEMP VIEW pots AS SELECT '{"data": {"pot": {"create": [{"height": 1, "glaze_id": %d}, {"height": %d, "glaze_id": %d}]}}}' AS request, * FROM who;
SELECT nested_write('kiln', 'create', printf(request, 1, 20, 2), options) FROM pots WHERE name = 'ida';
--> {"id":1}
SELECT nested_write('kiln', 'create', printf(request, 3, 30, 3), options) FROM pots WHERE name = 'jo';
--> {"id":2}
SELECT nested_write('kiln', 'create', printf(request, 3, 31, 3), options) FROM pots WHERE name = 'jo';
--! FORBIDDEN: the role cannot create such a row of pot (at data.pot.create[1])
SELECT nested_write('kiln', 'create', printf(request, 1, 20, 3), options) FROM pots WHERE name = 'ida';
--! NOT_FOUND: no row of glaze has the key in glaze_id (at data.pot.create[1])
SELECT group_concat(kiln_id || potter || (lot < 5)) FROM pot;
--> 1ida1,1ida1,2jo1,2jo1

-- A link needs a visible target and the rule of its junction, which here hides the link to glaze 1.
CREATE TEMP VIEW links AS SELECT '{"data": {"glazes": {"connect": [{"id": %d}, {"id": %d}]}}}' AS request, options FROM who WHERE name = 'ida';
SELECT nested_write('kiln', 'create', printf(request, 1, 2), options), nested_write('kiln', 'create', printf(request, 2, 1), options),
       nested_write('kiln', 'create', printf(request, 1, 1), options) FROM links;
--> {"id":3}|{"id":4}|{"id":5}
SELECT nested_write('kiln', 'create', printf(request, 1, 4), options) FROM links;
--! FORBIDDEN: the role cannot create such a row of stock (at data.glazes.connect[1])
SELECT nested_write('kiln', 'create', printf(request, 1, 3), options) FROM links;
--! NOT_FOUND: no row of glaze has id 3 (at data.glazes.connect[1])
SELECT group_concat(kiln_id || '-' || glaze_id) FROM stock;
--> 3-1,3-2,4-1,4-2,5-1

-- Many leaves go in together, and still count one by one.
CREATE TEMP VIEW many AS SELECT options, replace(hex(zeroblob(12)), '00', '{"heat": 1}, ') AS cones,
                                         replace(hex(zeroblob(11)), '00', ', {"is_top": false}') AS shelves FROM who WHERE name = 'ida';
SELECT nested_write('kiln', 'create', printf('{"data": {"cone": {"create": [%s {"heat": %d}]}}}', cones, column1), options) FROM many, (VALUES (2), (12));
--> {"id":6}
--> {"id":7}
SELECT nested_write('kiln', 'create', printf('{"data": {"cone": {"create": [%s {"heat": 13}]}}}', cones), options) FROM many;
--! FORBIDDEN: the role cannot create such a row of cone (at data.cone.create[12])
SELECT nested_write('kiln', 'create', printf('{"data": {"cone": {"create": [%s {"heat": 1}, {"heat": 1}]}}}', cones), options) FROM many;
--! LIMIT_EXCEEDED: the call writes too many rows: max_rows_written is 14 (at data.cone.create[13])
SELECT nested_write('kiln', 'create', printf('{"data": {"cone": {"create": [%s {"heat": 1}, {"heat": 1}]}}}', cones), options) FROM many;
--! LIMIT_EXCEEDED: the call writes too many rows: max_rows_written is 14 (at data.cone.create[13])
SELECT count(*) FROM cone;
--> 26

-- A rule that looks at the siblings of a row sees those before it.
SELECT nested_write('kiln', 'create', printf('{"data": {"shelf": {"create": [{"is_top": false}%s]}}}', shelves), options) FROM many, (VALUES (1), (2));
--> {"id":8}
--> {"id":9}
SELECT nested_write('kiln', 'create', printf('{"data": {"shelf": {"create": [{"is_top": true}%s]}}}', shelves), options) FROM many;
--! FORBIDDEN: the role cannot create such a row of shelf (at data.shelf.create[1])

-- nested_explain goes through a write many times, and each has the whole limit.
SELECT instr(nested_explain('kiln', 'create', printf('{"data": {"cone": {"create": [%s {"heat": 1}]}}}', cones), json_object('as', json(options))), 'INSERT') > 0,
       instr(nested_explain('kiln', 'create', '{"data": {"glazes": {"connect": [{"id": 1}, {"id": 2}]}}}', json_object('as', json(options))), 'stock') > 0 FROM many;
--> 1|1
