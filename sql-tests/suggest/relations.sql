-- Relations that relate_suggest finds where there are no foreign keys.
CREATE TEMP VIEW suggested AS SELECT value ->> 'from' || '.' || (value ->> 'relation'), value ->> 'type', value ->> 'to', value ->> 'inverse'
FROM json_each(relate_suggest(), '$.relations');
SELECT relate_suggest();
--> {"resources":[],"relations":[]}

-- Irregular plurals, spellings and prefixes. An evident name needs no rows.
CREATE TABLE people (id INTEGER PRIMARY KEY);
CREATE TABLE OrderStatuses (id INTEGER PRIMARY KEY);
CREATE TABLE mill_shelves (id INTEGER PRIMARY KEY, parent_id INTEGER);
CREATE TABLE mill_sacks (id INTEGER PRIMARY KEY, person_id INTEGER, orderStatusId INTEGER, shelf_id INTEGER, paid INTEGER, tax_id TEXT);
CREATE TABLE passports (person_id INTEGER UNIQUE);
CREATE TABLE person_archive (person_id INTEGER PRIMARY KEY);
CREATE TABLE grain_kinds (cereal_id INTEGER PRIMARY KEY);
CREATE TABLE Silo (cereal_id INTEGER);
SELECT * FROM suggested;
--> Silo.cereal|many-one|grain_kinds|Silo
--> mill_sacks.person|many-one|people|mill_sacks
--> mill_sacks.orderStatus|many-one|OrderStatuses|mill_sacks
--> mill_sacks.shelf|many-one|mill_shelves|mill_sacks
--> mill_shelves.parent|many-one|mill_shelves|children
--> people.passports|one-one|passports|person
SELECT relate_define(relate_suggest(), '{"scope": "connection"}');
--> {"applied":[]}
SELECT relate_suggest();
--> {"resources":[],"relations":[]}
SELECT nested_write('grain_kinds', 'create', '{"data": {"silos": {"create": {}}}, "select": {"silos": true, "_count": true}}');
--> {"silos":[{"cereal_id":1}],"_count":{"Silo":1}}

-- A name that fits in part needs a row, and one row that points nowhere takes a relation away.
CREATE TABLE auth_clerk (id INTEGER PRIMARY KEY);
CREATE TABLE addresses (id INTEGER PRIMARY KEY);
CREATE TABLE parcels (id INTEGER PRIMARY KEY, clerk_id INTEGER, address_id INTEGER, return_address_id INTEGER, person_id TEXT, parcel_id INTEGER);
SELECT * FROM suggested;
--> parcels.address|many-one|addresses|parcels
INSERT INTO auth_clerk VALUES (1);
INSERT INTO addresses VALUES (1), (2);
INSERT INTO parcels VALUES (1, 1, 1, 2, 'cus_81', 9000);
SELECT * FROM suggested;
--> parcels.clerk|many-one|auth_clerk|parcels
--> parcels.address|many-one|addresses|parcels
--> parcels.return_address|many-one|addresses|parcels_by_return_address_id
WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
INSERT INTO parcels (id, clerk_id, address_id) SELECT i, iif(i = 2999, 5, 1), iif(i = 1500, 5, 1) FROM n;
-- The sample is bounded, so it misses the row in the middle.
SELECT * FROM suggested;
--> parcels.address|many-one|addresses|parcels
--> parcels.return_address|many-one|addresses|parcels_by_return_address_id
DROP TABLE parcels;

-- A name that means something is left to what has it.
CREATE TABLE kilns (id INTEGER PRIMARY KEY, pots INTEGER);
CREATE TABLE pots (id INTEGER PRIMARY KEY, kiln TEXT, kiln_id INTEGER);
SELECT * FROM suggested;
--> pots.kiln_id_ref|many-one|kilns|pots_by_kiln_id
DROP TABLE pots;

-- Join tables: of links alone, with one foreign key, with data and a unique pair, with data and none, and Prisma's.
CREATE TABLE glazes (id INTEGER PRIMARY KEY);
CREATE TABLE glazes_kilns (glaze_id INTEGER, kiln_id INTEGER);
CREATE TABLE glaze_people (id INTEGER PRIMARY KEY, glaze_id INTEGER REFERENCES glazes, person_id INTEGER, created_at TEXT);
CREATE TABLE leases (kiln_id INTEGER, person_id INTEGER, rent INTEGER, UNIQUE (kiln_id, person_id));
CREATE TABLE firings (kiln_id INTEGER, address_id INTEGER, heat INTEGER);
CREATE TABLE _AddressToGlaze (A INTEGER, B INTEGER, UNIQUE (A, B));
SELECT * FROM suggested;
--> firings.kiln|many-one|kilns|firings
--> firings.address|many-one|addresses|firings
--> leases.kiln|many-one|kilns|leases
--> leases.person|many-one|people|leases
--> addresses.glazes|many-many|glazes|addresses
--> people.glazes|many-many|glazes|people
--> glazes.kilns|many-many|kilns|glazes
--> kilns.people|many-many|people|kilns
SELECT relate_define(relate_suggest(), '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_write('kilns', 'create', '{"data": {"glazes": {"create": {"people": {"create": {}}}}, "leases": {"create": {"person_id": 1}}},
  "select": {"glazes": {"select": {"people": true}}, "people": true}}');
--> {"glazes":[{"people":[{"id":1}]}],"people":[{"id":1}]}

-- Polymorphic columns. A type that an index knows is found in any row.
CREATE TABLE notes (id INTEGER PRIMARY KEY, about_type TEXT, about_id INTEGER);
CREATE INDEX notes_about ON notes (about_type, about_id);
SELECT count(*) FROM suggested;
--> 0
INSERT INTO mill_shelves VALUES (1, NULL);
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
INSERT INTO notes SELECT i, CASE i WHEN 1500 THEN 'Mill::Shelf' WHEN 1 THEN 'App\Models\Person' ELSE 'kiln' END, 1 FROM n;
SELECT relate_suggest() -> '$.relations';
--> [{"from":"notes","to":["people","mill_shelves","kilns"],"typeField":"about_type",
--   "typeValues":{"people":"App\\Models\\Person","mill_shelves":"Mill::Shelf","kilns":"kiln"},
--   "type":"many-one","relation":"about","inverse":"notes","fkField":"about_id"}]
-- A word that names no table, two words for one table, and an id that is not in its table.
UPDATE notes SET about_type = 'Wheel' WHERE id = 2;
SELECT count(*) FROM suggested;
--> 0
UPDATE notes SET about_type = 'Kiln' WHERE id = 2;
SELECT count(*) FROM suggested;
--> 0
UPDATE notes SET about_type = 'kiln', about_id = 77 WHERE id = 2;
SELECT count(*) FROM suggested;
--> 0
DELETE FROM notes WHERE id = 2;

-- A type that names no tables describes the row that the id points to.
CREATE TABLE repairs (id INTEGER PRIMARY KEY, kiln_type TEXT, kiln_id INTEGER);
INSERT INTO repairs VALUES (1, 'gas', 1);
SELECT * FROM suggested;
--> notes.about|many-one|["people","mill_shelves","kilns"]|notes
--> repairs.kiln|many-one|kilns|repairs

-- The database's scope takes it too.
SELECT json_array_length(relate_define(relate_suggest()), '$.applied') > 0;
--> 1
SELECT nested_read('notes', 'findUnique', '{"where": 1500, "select": {"about": {"select": {"id": true}}}}');
--> {"about":{"$resource":"mill_shelves","id":1}}
