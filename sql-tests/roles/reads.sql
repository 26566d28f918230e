-- A role reads what a copy with only its rows and columns would give.
CREATE TABLE ward (id INTEGER PRIMARY KEY, name TEXT, nurse INTEGER, budget INTEGER);
CREATE TABLE bed (id INTEGER PRIMARY KEY, ward_id INTEGER NOT NULL REFERENCES ward, floor INTEGER, sealed BOOLEAN, pin TEXT UNIQUE);
CREATE TABLE drug (id INTEGER PRIMARY KEY, name TEXT, locked BOOLEAN);
CREATE TABLE dose (bed_id INTEGER REFERENCES bed, drug_id INTEGER REFERENCES drug, mg INTEGER, cost INTEGER, stopped BOOLEAN, PRIMARY KEY (bed_id, drug_id));
CREATE TABLE audit (id INTEGER PRIMARY KEY, bed_id INTEGER REFERENCES bed, flagged BOOLEAN);
CREATE TABLE donor (mail TEXT PRIMARY KEY, blood TEXT);
CREATE TABLE unit (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES unit, closed BOOLEAN);
CREATE INDEX bed_ward ON bed (ward_id);
INSERT INTO ward VALUES (1, 'east', 7, 100), (2, 'west', 8, 200), (3, 'roof', NULL, 300);
INSERT INTO bed VALUES (1, 1, 1, 0, 'p1'), (2, 1, 2, 1, 'p2'), (3, 2, 1, 0, 'p3'), (4, 1, 3, NULL, 'p4'), (5, 1, 3, 0, 'p5'), (6, 2, 9, 0, 'p6');
INSERT INTO drug VALUES (1, 'salt', 0), (2, 'opium', 1), (3, 'zinc', 0);
INSERT INTO dose VALUES (1, 1, 5, 50, 0), (1, 2, 6, 60, 0), (1, 3, 7, 70, 1), (3, 1, 8, 80, 0);
INSERT INTO audit VALUES (1, 6, 1);
INSERT INTO donor VALUES ('z@example.org', 'A'), ('a@example.org', 'B');
INSERT INTO unit VALUES (1, NULL, 0), (2, 1, 0), (3, 1, 1), (4, 2, 0);
SELECT relate_define('{"relations": [{"from": "unit", "to": "unit", "type": "htree", "relation": "children", "fkField": "parent_id"}], "roles": {"nurse": {"claims": {"id": "number"}, "models": {
  "ward": {"read": {"where": {"nurse": {"$claim": "id"}}, "columns": ["id", "name"]}},
  "bed": {"read": {"where": {"OR": [{"ward": {"$can": "read"}, "sealed": {"not": true}}, {"audit": {"some": {"flagged": true}}}]}, "columns": ["id", "floor"]}},
  "drug": {"read": {"where": {"locked": false}, "columns": ["id", "name"]}},
  "dose": {"read": {"where": {"stopped": false}, "columns": ["mg"]}},
  "donor": {"read": {"where": true, "columns": ["blood"]}},
  "unit": {"read": {"where": {"closed": false}, "columns": ["id", "parent_id"]}}}}}}') IS NOT NULL;
--> 1
CREATE TEMP TABLE o AS SELECT '{"role": "nurse", "claims": {"id": 7}}' AS me;

-- A rule sees hidden tables, and NULL denies.
SELECT nested_read('bed', 'findMany', '{"include": {"ward": true}}', me) FROM o;
--> [{"id":1,"floor":1,"ward":{"id":1,"name":"east"}},{"id":5,"floor":3,"ward":{"id":1,"name":"east"}},{"id":6,"floor":9,"ward":null}]
SELECT nested_read('ward', 'findMany', '{"select": {"bed": {"select": {"id": true}}, "_count": true}}', me) FROM o;
--> [{"bed":[{"id":1},{"id":5}],"_count":{"bed":2}}]
SELECT nested_read('bed', 'aggregate', '{"_sum": {"floor": true}, "_count": true}', me) FROM o;
--> {"_sum":{"floor":13},"_count":3}
SELECT nested_read('bed', 'findMany', '{"select": {"id": true}, "orderBy": [{"ward": {"name": "desc"}}, {"id": "desc"}]}', me) FROM o;
--> [{"id":5},{"id":1},{"id":6}]
SELECT nested_read('ward', 'count', '{"where": {"bed": {"some": {"floor": 2}}}}', me), nested_read('bed', 'count', '{"where": {"ward": null}}', me) FROM o;
--> 0|1
SELECT nested_read('bed', 'findMany', '{"cursor": {"id": 2}}', me) FROM o;
--> []

-- What is not listed does not exist, and no hint names it.
SELECT nested_read('audi', 'count', '{}', me) FROM o;
--! UNKNOWN_MODEL: there is no table or view "audi"
SELECT nested_read('bed', 'count', '{"where": {"audit": {"some": {}}}}', me) FROM o;
--! UNKNOWN_FIELD: bed has no column or relation "audit"; its relations are ward, dose, drug (at where.audit)
SELECT nested_read('ward', 'findMany', '{"select": {"budge": true}}', me) FROM o;
--! UNKNOWN_FIELD: ward has no column or relation "budge"; its relations are bed (at select.budge)
SELECT nested_read('ward', 'aggregate', '{"_max": {"budget": true}}', me) FROM o;
--! UNKNOWN_FIELD: ...
SELECT nested_read('bed', 'findUnique', '{"where": {"floor": 1}}', me) FROM o;
--! INVALID_VALUE: a row of bed is named by a value for id (at where)
SELECT group_concat(model || '.' || name, ' ') FROM o, relate_relations(me) WHERE model IN ('bed', 'audit');
--> bed.ward bed.dose bed.drug
SELECT long_name, from_columns, to_columns FROM relate_relations('{"role": "nurse"}') WHERE model = 'bed' AND name = 'ward';
--> NULL|a hidden field|id

SELECT group_concat(model || '.' || name, ' ') FROM relate_fields('{"role": "nurse"}') WHERE model IN ('audit', 'bed', 'donor');
--> bed.id bed.floor donor.blood

-- A hidden key names no row, and sorts none.
SELECT nested_read('donor', 'findMany', '{}', me) FROM o;
--> [{"blood":"A"},{"blood":"B"}]
SELECT nested_read('donor', 'findUnique', '{"where": "a@example.org"}', me) FROM o;
--! INVALID_VALUE: donor has no key that names one row (at where)
SELECT nested_read('{"resource": "donor", "sort": ["blood"], "limit": 1}', me) FROM o;
--! UNSUPPORTED: the key of donor is hidden, and a cursor would show it (at limit)
SELECT nested_read('{"resource": "donor", "sort": ["blood"], "cursor": {"after": {"blood": "A"}}}', me) FROM o;
--! UNSUPPORTED: ...

-- A join row needs its own rule and both its ends.
SELECT nested_read('bed', 'findUnique', '{"where": 1, "select": {"drug": {"select": {"name": true, "$link": true}}, "dose": true}}', me) FROM o;
--> {"drug":[{"name":"salt","$link":{"mg":5}}],"dose":[{"mg":5}]}
SELECT nested_read('dose', 'findMany', '{}', me), nested_read('bed', 'count', '{"where": {"drug": {"some": {"name": "zinc"}}}}', me) FROM o;
--> [{"mg":5}]|0
SELECT nested_read('bed', 'count', '{"where": {"drug": {"some": {"$link": {"cost": 50}}}}}', me) FROM o;
--! UNKNOWN_FIELD: ...

-- The other dialects.
SELECT nested_read('{"dialect": "datrix", "model": "ward", "operation": "findMany", "include": {"bed": true}}', me) FROM o;
--> [{"id":1,"name":"east","bed":[{"id":1,"floor":1},{"id":5,"floor":3}]}]
SELECT nested_read('{"resource": "ward", "select": ["*", "bed"]}', me) ->> 'data' FROM o;
--> [{"id":1,"name":"east","bed":[1,5]}]
SELECT nested_read('{"dialect": "monospace", "collection": "ward", "operation": "readMany", "fields": ["*"]}', me) FROM o;
--> ...{"id":1,"name":"east"}]...

-- Trees.
SELECT nested_read('unit', 'findUnique', '{"where": 1, "select": {"children": {"select": {"id": true}, "recursive": true}, "_count": {"select": {"descendants": true}}}}', me) FROM o;
--> {"children":[{"id":2,"children":[{"id":4,"children":[]}]}],"_count":{"descendants":2}}
SELECT id, parent_id, path FROM o, htree_descendants('unit', 1, NULL, me);
--> 2|1|NULL
--> 4|2|NULL
SELECT group_concat(id) FROM o, htree_ancestors('unit', 4, me) UNION ALL SELECT count(*) FROM o, htree_ancestors('unit', 3, me);
--> 1,2
--> 0
SELECT * FROM o, htree_check('unit', me);
--! FORBIDDEN: a role cannot use htree_check
SELECT htree_rebuild('unit', me) FROM o;
--! FORBIDDEN: a role cannot use htree_rebuild
SELECT htree_move('unit', 4, 3, me) FROM o;
--! NOT_FOUND: ...
SELECT htree_move('unit', 4, 1, me) FROM o;
--! FORBIDDEN: ...

-- Limits hold for the whole call.
SELECT relate_define('{"requireRole": true, "roles": {"few": {"limits": {"max_rows_read": 6, "max_depth": 1, "max_request_bytes": 200, "max_result_bytes": 150}, "models": {
  "ward": {"read": {"where": true, "columns": ["id", "name"]}}, "bed": {"read": {"where": true, "columns": ["id", "ward_id", "floor", "pin"]}}}}}}');
--> {"applied":[]}
SELECT nested_read('bed', 'findMany', '{"select": {"id": true}}', '{"role": "few"}');
--> [{"id":1},{"id":2},{"id":3},{"id":4},{"id":5},{"id":6}]
SELECT nested_read('bed', 'findMany', '{"select": {"ward": {"select": {"id": true}}}, "take": 4}', '{"role": "few"}');
--! LIMIT_EXCEEDED: the call reads too many rows: max_rows_read is 6
SELECT nested_read('[{"model": "bed", "operation": "findMany", "select": {"id": true}}, {"model": "ward", "operation": "findFirst"}]', '{"role": "few"}');
--! LIMIT_EXCEEDED: ...max_rows_read is 6
SELECT nested_read('bed', 'count', '{"where": {"ward": {"bed": {"some": {}}}}}', '{"role": "few"}');
--! LIMIT_EXCEEDED: ...max_depth is 1...
SELECT nested_read('bed', 'findMany', '{}', '{"role": "few"}');
--! LIMIT_EXCEEDED: ...max_result_bytes is 150
SELECT nested_read('bed', 'count', '{}' || printf('%200s', ''), '{"role": "few"}');
--! LIMIT_EXCEEDED: ...max_request_bytes is 200
SELECT count(*) FROM htree_descendants('unit', 1);
--! FORBIDDEN: this database requires...
SELECT htree_rebuild('unit');
--! FORBIDDEN: this database requires...
SELECT htree_rebuild('unit', '{"role": "$all"}'), count(*) FROM htree_check('unit', '{"role": "$all"}');
--> 0|0
