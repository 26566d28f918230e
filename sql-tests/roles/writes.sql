-- What a role may write.
CREATE TABLE farm (id INTEGER PRIMARY KEY, owner TEXT COLLATE NOCASE, name TEXT);
CREATE TABLE field (id INTEGER PRIMARY KEY, farm_id INTEGER REFERENCES farm, name TEXT UNIQUE, acres INTEGER NOT NULL DEFAULT '1' CHECK (acres < price),
                    leased BOOLEAN DEFAULT 0, secret BOOLEAN DEFAULT 0, price INTEGER DEFAULT 1000, gate TEXT UNIQUE, author TEXT, editor TEXT);
CREATE TABLE well (id INTEGER PRIMARY KEY, field_id INTEGER UNIQUE REFERENCES field, dry BOOLEAN DEFAULT 0);
CREATE TABLE crop (id INTEGER PRIMARY KEY, name TEXT, banned BOOLEAN DEFAULT 0);
CREATE TABLE sown (field_id INTEGER REFERENCES field ON DELETE CASCADE, crop_id INTEGER REFERENCES crop, kg INTEGER, PRIMARY KEY (field_id, crop_id));
CREATE TABLE lien (id INTEGER PRIMARY KEY, field_id INTEGER REFERENCES field);
CREATE TABLE tip (id INTEGER PRIMARY KEY, body TEXT);
CREATE TRIGGER no_swamps BEFORE INSERT ON field WHEN new.name = 'swamp' BEGIN SELECT RAISE(ABORT, 'FORBIDDEN: see lien 1'); END;
INSERT INTO farm VALUES (1, 'Ada', 'hill'), (2, 'Ben', 'dale');
INSERT INTO field (id, farm_id, name, leased, secret, gate) VALUES (1, 1, 'top', 0, 0, 'g1'), (2, 1, 'let', 1, 0, 'g2'), (3, 1, 'hush', 0, 1, 'g3'), (4, 2, 'bens', 0, 0, 'g4');
INSERT INTO well VALUES (1, 1, 1), (2, NULL, 0);
INSERT INTO crop VALUES (1, 'oats', 0), (2, 'hemp', 1), (3, 'rye', 0);
INSERT INTO sown VALUES (1, 1, 5), (1, 2, 5), (2, 1, 5);
INSERT INTO lien VALUES (1, 1);
SELECT relate_define('{"roles": {"farmer": {"claims": {"me": "string"}, "limits": {"max_rows_written": 6}, "models": {
  "farm": {"read": {"where": {"owner": {"$claim": "me"}}, "columns": ["id", "name"]},
           "create": {"where": {"owner": {"$claim": "me"}}, "columns": ["owner", "name"]}},
  "field": {"read": {"where": {"farm": {"$can": "read"}, "secret": false}, "columns": ["id", "farm_id", "name", "acres", "author", "editor"]},
            "create": {"where": {"farm": {"$can": "read"}, "acres": {"lte": 10}}, "columns": ["farm_id", "name", "acres", "secret", "gate"], "set": {"author": {"$claim": "me"}}},
            "update": {"where": {"leased": false}, "check": {"acres": {"lte": 20}}, "columns": ["farm_id", "name", "acres", "price"], "set": {"editor": {"$claim": "me"}}},
            "delete": {"where": {"leased": false}, "cascades": ["sown"]}},
  "well": {"read": {"where": {"dry": false}, "columns": ["id", "field_id"]}, "update": {"where": true, "columns": ["field_id"]}},
  "crop": {"read": {"where": {"banned": false}, "columns": ["id", "name"]}, "create": {"where": true, "columns": ["id", "name", "banned"]}},
  "sown": {"read": {"where": true}, "create": {"where": {"field": {"$can": "update"}}, "columns": ["kg"]}, "delete": {"where": {"field": {"$can": "update"}}}},
  "tip": {"create": {"where": true, "columns": ["body"]}}}}}}');
--> {"applied":[]}
CREATE TEMP TABLE o AS SELECT '{"role": "farmer", "claims": {"me": "ada"}}' AS me;

-- A hidden row is a missing one; a visible one that is not allowed is forbidden.
SELECT nested_write('field', 'update', '{"where": 4, "data": {"name": "x"}}', me) FROM o;
--! NOT_FOUND: no row of field has id 4 (at where)
SELECT nested_write('field', 'update', '{"where": 2, "data": {"name": "x"}}', me) FROM o;
--! FORBIDDEN: the role cannot update this row of field (at data)
SELECT nested_write('field', 'update', '{"where": 1, "data": {"secret": true}}', me) FROM o;
--! FORBIDDEN: field.secret cannot be updated by the role (at data)
SELECT nested_write('field', 'update', '{"where": 1, "data": {"leased": true}}', me) FROM o;
--! UNKNOWN_FIELD: ...
SELECT nested_write('farm', 'deleteMany', '{}', me) FROM o;
--! FORBIDDEN: the role cannot delete rows of farm...
SELECT nested_write('field', 'delete', '{"where": 2}', me) FROM o;
--! FORBIDDEN: the role cannot delete this row of field...

-- Many rows pass over what is not allowed. The check sees the result of arithmetic.
SELECT nested_write('field', 'updateMany', '{"data": {"acres": {"increment": 19}}}', me) FROM o;
--> {"count":1}
SELECT group_concat(acres || ifnull(editor, '')) FROM field;
--> 20ada,1,1,1
SELECT nested_write('field', 'updateMany', '{"data": {"acres": {"increment": 1}}}', me) FROM o;
--! FORBIDDEN: the role cannot make this change to a row of field (at data)

-- A column that can only be written.
SELECT nested_write('field', 'update', '{"where": 1, "data": {"price": 900}}', me) FROM o;
--> {"id":1,"farm_id":1,"name":"top","acres":20,"author":null,"editor":"ada"}
SELECT nested_write('field', 'update', '{"where": 1, "data": {"price": {"increment": 1}}}', me) FROM o;
--! FORBIDDEN: the role cannot read price, so it cannot calculate with it (at data)
SELECT nested_write('field', 'updateMany', '{"where": {"price": 900}, "data": {"acres": 1}}', me) FROM o;
--! UNKNOWN_FIELD: ...
SELECT nested_write('tip', 'create', '{"data": {"body": "hi"}}', me), (SELECT count(*) FROM o) FROM o;
--> NULL|1
SELECT nested_read('tip', 'count', '{}', me) FROM o;
--! FORBIDDEN: the role cannot read tip

-- A new row is judged with its defaults, its presets and its column's collation, against the rows made before it.
BEGIN;
SELECT nested_write('farm', 'create', '{"data": {"owner": "ADA", "field": {"create": [{"name": "a"}, {"name": "b", "secret": true}]}}, "select": {"field": {"select": {"name": true, "author": true}}}}', me) FROM o;
--> {"field":[{"name":"a","author":"ada"}]}
ROLLBACK;
SELECT nested_write('farm', 'update', '{"where": 1, "data": {"field": {"create": [{"name": "a"}, {"name": "b", "acres": 11}]}}}', me) FROM o;
--! FORBIDDEN: the role cannot create such a row of field (at data.field.create[1])
SELECT nested_write('field', 'create', '{"data": {"farm_id": 1, "author": "ada"}}', me) FROM o;
--! FORBIDDEN: field.author is set by the role (at data)
SELECT nested_write('field', 'create', '{"data": {"name": "loose"}}', me) FROM o;
--! FORBIDDEN: the role cannot create such a row of field (at data)

-- A key must name a visible row, or one that the call made.
SELECT nested_write('field', 'update', '{"where": 1, "data": {"farm_id": 2}}', me) FROM o;
--! NOT_FOUND: no row of farm has the key in farm_id (at data)
SELECT nested_write('field', 'updateMany', '{"data": {"farm_id": {"increment": 1}}}', me) FROM o;
--! NOT_FOUND: no row of farm has the key in farm_id (at data)
SELECT nested_write('sown', 'create', '{"data": {"field_id": 1, "crop_id": 77}}', me) FROM o;
--! NOT_FOUND: no row of crop has the key in crop_id (at data)
BEGIN;
SELECT nested_write('[{"model": "crop", "operation": "createMany", "data": [{"id": 8, "banned": true}, {"id": 9, "banned": true}]},
  {"model": "sown", "operation": "create", "data": {"field_id": 1, "crop_id": 8}},
  {"model": "field", "operation": "update", "where": 1, "data": {"crop": {"connect": [3, 9]}}, "select": {"id": true}}]', me) FROM o;
--> [{"count":2},null,{"id":1}]
SELECT group_concat(crop_id) FROM sown WHERE field_id = 1;
--> 1,2,3,8,9
ROLLBACK;

-- Links.
SELECT nested_write('field', 'update', '{"where": 2, "data": {"crop": {"connect": 3}}}', me) FROM o;
--! FORBIDDEN: the role cannot create such a row of sown...
SELECT unrelate('field', 2, '{"crop": 1}', me) FROM o;
--! FORBIDDEN: the role cannot delete this row of sown...
SELECT modify_relation('field', 1, '{"crop": {"$ref": 1, "kg": 9}}', me) FROM o;
--! FORBIDDEN: ...
SELECT nested_write('farm', 'update', '{"where": 1, "data": {"field": {"disconnect": 2}}}', me) FROM o;
--! FORBIDDEN: the role cannot update this row of field...
SELECT nested_write('field', 'update', '{"where": 1, "data": {"well": {"connect": 2}}}', me) FROM o;
--! CONFLICT: UNIQUE constraint failed: well.field_id...
SELECT nested_write('field', 'update', '{"where": 1, "data": {"crop": {"set": [3]}}, "select": {"crop": true}}', me) FROM o;
--> {"crop":[{"id":3,"name":"rye"}]}
SELECT group_concat(crop_id) FROM sown WHERE field_id = 1;
--> 2,3
SELECT nested_write('farm', 'update', '{"where": 1, "data": {"field": {"sync": [1]}}}', me) FROM o;
--! FORBIDDEN: the role cannot delete this row of field (at data.field.sync)
SELECT nested_write('farm', 'update', '{"where": 1, "data": {"field": {"sync": [1, 2]}}}', me), (SELECT count(*) FROM field) FROM o;
--> {"id":1,"name":"hill"}|4

-- An error names only what is visible.
SELECT nested_write('field', 'upsert', '{"where": {"name": "bens"}, "create": {"farm_id": 1, "name": "bens"}, "update": {}}', me) FROM o;
--! CONFLICT: UNIQUE constraint failed: field.name (at create)
SELECT nested_write('field', 'update', '{"where": 1, "data": {"price": 1}}', me) FROM o;
--! CONSTRAINT: CHECK constraint failed (at data)
SELECT nested_write('field', 'create', '{"data": {"farm_id": 1, "name": "swamp"}}', me) FROM o;
--! FORBIDDEN: the database refused the write (at data)
DELETE FROM well;
SELECT nested_write('field', 'delete', '{"where": 1}', me) FROM o;
--! CONSTRAINT: FOREIGN KEY constraint failed...

-- A replace resets only what the role may write.
SELECT nested_write('{"dialect": "atscript", "model": "field", "operation": "replaceOne", "data": {"id": 1, "farm_id": 1, "name": "top"}}', me) IS NOT NULL FROM o;
--> 1
SELECT acres, price, gate, editor FROM field WHERE id = 1;
--> 1|1000|g1|ada
SELECT nested_write('{"dialect": "atscript", "model": "field", "operation": "updateOne", "data": {"id": 2, "name": "x"}}', me) FROM o;
--! FORBIDDEN: ...
SELECT nested_write('{"resource": "field", "operation": "delete", "id": 2}', me) FROM o;
--! FORBIDDEN: ...

-- The limit counts the whole call, and nothing stays written.
SELECT nested_write('tip', 'createMany', '{"data": [{}, {}, {}, {}, {}, {}, {}]}', me) FROM o;
--! LIMIT_EXCEEDED: the call writes too many rows: max_rows_written is 6 (at data[6])
SELECT count(*), (SELECT count(*) FROM field) FROM tip;
--> 1|4

-- A row is judged by the place in the tree that it would get.
CREATE TABLE plot (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES plot, frozen BOOLEAN DEFAULT 0);
INSERT INTO plot VALUES (1, NULL, 1), (2, 1, 0), (3, NULL, 0), (4, 3, 0);
SELECT relate_define('{"relations": [{"from": "plot", "to": "plot", "type": "htree", "relation": "children", "fkField": "parent_id"}], "roles": {"digger": {"models": {"plot": {
  "read": {"where": true, "columns": ["id"]},
  "create": {"where": {"ancestors": {"none": {"frozen": true}}}, "columns": ["parent_id"]},
  "update": {"where": {"ancestors": {"none": {"frozen": true}}}, "columns": ["parent_id"]}}}}}}') IS NOT NULL;
--> 1
SELECT nested_write('plot', 'create', '{"data": {"parent_id": 2}}', '{"role": "digger"}');
--! FORBIDDEN: ...
SELECT htree_move('plot', 4, 2, '{"role": "digger"}');
--! FORBIDDEN: ...
SELECT nested_write('plot', 'create', '{"data": {"parent_id": 4}}', '{"role": "digger"}'), htree_move('plot', 4, NULL, '{"role": "digger"}');
--> {"id":5}|2
