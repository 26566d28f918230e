-- Relations found from foreign keys, and their names.
CREATE TABLE port (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE ship (id INTEGER PRIMARY KEY, homePortID INTEGER REFERENCES port, UUID TEXT UNIQUE);
CREATE TABLE papers (ship_id INTEGER PRIMARY KEY REFERENCES ship);
CREATE TABLE voyage (id INTEGER PRIMARY KEY, from_id INTEGER REFERENCES port, to_id INTEGER REFERENCES port,
                     UUID TEXT REFERENCES ship(UUID), next INTEGER REFERENCES voyage);
CREATE TABLE sailor (fleet TEXT, no INTEGER, PRIMARY KEY (fleet, no));
CREATE TABLE crew (ship_id INTEGER REFERENCES ship, fleet TEXT, no INTEGER, rank TEXT,
                   FOREIGN KEY (fleet, no) REFERENCES sailor, UNIQUE (no, ship_id, fleet));

SELECT * FROM relate_relations WHERE model = 'ship' ORDER BY name;
--> ship|crew|crew_by_ship_id|one-many|crew|id|ship_id|NULL|0
--> ship|homePort|homePortID_ref|many-one|port|homePortID|id|NULL|0
--> ship|papers|papers_by_ship_id|one-one|papers|id|ship_id|NULL|0
--> ship|sailor|crew_to_fleet_no|many-many|sailor|id|fleet,no|crew|0
--> ship|voyage|voyage_by_UUID|one-many|voyage|UUID|UUID|NULL|0

-- A table's own name is no short name on itself, and a tie leaves only the long names.
SELECT name FROM relate_relations WHERE model = 'voyage' ORDER BY name;
--> from
--> next_ref
--> ship
--> to
--> voyage_by_next
SELECT nested_read('port', 'findMany', '{"include": {"voyage": true}}');
--! AMBIGUOUS_RELATION: "voyage" on port could mean "voyage_by_from_id" or "voyage_by_to_id" (at include.voyage)

-- Names match in any case. A column is spelled as the table does, a relation as the request did.
SELECT nested_write('SHIP', 'create', '{"data": {"uuid": "u1", "HOMEPORT": {"create": {"NAME": "Kiel"}}},
                                        "select": {"uuid": true, "homeportid_REF": true}}');
--> {"UUID":"u1","homeportid_REF":{"id":1,"name":"Kiel"}}
SELECT nested_read('shp', 'count', '{}');
--! UNKNOWN_MODEL: there is no table or view "shp"; did you mean "ship"?

-- A change of the schema is noticed, and so is its rollback.
BEGIN;
CREATE TABLE flag (ship_id INTEGER REFERENCES ship);
SELECT nested_read('ship', 'findFirst', '{"select": {"flag": true}}');
--> {"flag":[]}
ROLLBACK;
CREATE TABLE hold (ship_id INTEGER REFERENCES ship);
SELECT nested_read('ship', 'findFirst', '{"select": {"hold": true}}');
--> {"hold":[]}
SELECT nested_read('ship', 'findFirst', '{"select": {"flag": true}}');
--! UNKNOWN_FIELD: ship has no column or relation "flag"...

-- A view is a model for reads. One that is broken spoils nothing else.
CREATE VIEW names AS SELECT name FROM port UNION ALL SELECT 'Oslo' UNION ALL SELECT 'Riga';
CREATE VIEW broken AS SELECT * FROM hold;
DROP TABLE hold;
SELECT nested_read('names', 'findMany', '{"take": -2}');
--> [{"name":"Oslo"},{"name":"Riga"}]
SELECT nested_write('names', 'create', '{"data": {"name": "x"}}');
--! UNSUPPORTED: names is a view...
SELECT nested_read('broken', 'count', '{}');
--! UNSUPPORTED: broken cannot be used: no such table: main.hold
