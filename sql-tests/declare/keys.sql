-- Relations whose link is a key column: one-many, many-one and one-one.
PRAGMA foreign_keys = ON;

-- A required field that is a relation's key is created with its foreign key, and one index serves both.
SELECT value FROM json_each(relate_define('{"resources": [
  {"name": "orchards", "version": 1, "fields": [{"name": "name", "type": "string", "required": true}]},
  {"name": "hives", "version": 1, "fields": [{"name": "orchardId", "type": "string", "required": true}],
   "indices": {"base": ["orchardId"]}}],
 "relations": [{"from": "orchards", "to": "hives", "type": "one-many", "relation": "orchardHives", "fkField": "orchardId"}]}'),
 '$.applied');
--> CREATE TABLE main."orchards" ("id" TEXT PRIMARY KEY NOT NULL, "name" TEXT NOT NULL)
--> CREATE TABLE main."hives" ("id" TEXT PRIMARY KEY NOT NULL,
--    "orchardId" TEXT NOT NULL REFERENCES "orchards"("id") ON DELETE RESTRICT ON UPDATE CASCADE)
--> CREATE INDEX main."relate_hives_orchardId_index" ON "hives" ("orchardId")

-- The other direction shares the key.
SELECT relate_define('{"relations": [
  {"from": "hives", "to": "orchards", "type": "many-one", "relation": "hiveOrchard", "fkField": "orchardId"}]}');
--> {"applied":[]}
SELECT nested_write('orchards', 'create', '{"data": {"id": "o1", "name": "Pear", "orchardHives": {"create": {"id": "h1"}}},
  "select": {"orchardHives": {"select": {"hiveOrchard": true}}}}');
--> {"orchardHives":[{"hiveOrchard":{"id":"o1","name":"Pear"}}]}
DELETE FROM orchards;
--! FOREIGN KEY constraint failed

-- The default names of a key. A new column has the affinity and collation of the key that it points to.
CREATE TABLE keepers (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE breeds (code TEXT COLLATE NOCASE PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE queens (id INTEGER PRIMARY KEY);
SELECT value FROM json_each(relate_define('{"relations": [
  {"from": "hives", "to": "breeds", "type": "many-one", "relation": "breed"},
  {"from": "keepers", "to": "hives", "type": "one-many"},
  {"from": "keepers", "to": "hives", "type": "one-many", "relation": "inspections", "inverse": "inspector"},
  {"from": "hives", "to": "queens", "type": "one-one", "relation": "queen"}]}'), '$.applied');
--> ALTER TABLE main."hives" ADD COLUMN "breedId" TEXT COLLATE "NOCASE" REFERENCES "breeds"("code") ON DELETE SET NULL ON UPDATE CASCADE
--> ALTER TABLE main."hives" ADD COLUMN "keeperId" INTEGER REFERENCES "keepers"("id") ON DELETE SET NULL ON UPDATE CASCADE
--> ALTER TABLE main."hives" ADD COLUMN "inspectorId" INTEGER REFERENCES "keepers"("id") ON DELETE SET NULL ON UPDATE CASCADE
--> CREATE INDEX main."relate_hives_breedId_index" ON "hives" ("breedId")
--> CREATE INDEX main."relate_hives_keeperId_index" ON "hives" ("keeperId")
--> CREATE INDEX main."relate_hives_inspectorId_index" ON "hives" ("inspectorId")
--> ALTER TABLE main."queens" ADD COLUMN "hiveId" TEXT REFERENCES "hives"("id") ON DELETE SET NULL ON UPDATE CASCADE
--> CREATE UNIQUE INDEX main."relate_queens_hiveId_unique" ON "queens" ("hiveId")
SELECT model, name, kind, target FROM relate_relations WHERE declared ORDER BY 1, 2;
--> hives|breed|many-one|breeds
--> hives|hiveOrchard|many-one|orchards
--> hives|inspector|many-one|keepers
--> hives|queen|one-one|queens
--> keepers|hives|one-many|hives
--> keepers|inspections|one-many|hives
--> orchards|orchardHives|one-many|hives

-- The only foreign key between two tables is the default, and stays so when a second one comes.
CREATE TABLE jars (id INTEGER PRIMARY KEY, filled_by INTEGER REFERENCES keepers);
SELECT relate_define('{"relations": [{"from": "jars", "to": "keepers", "type": "many-one", "relation": "filler"}]}');
--> {"applied":[]}
ALTER TABLE jars ADD COLUMN sold_by INTEGER REFERENCES keepers;
SELECT relate_define('{"relations": [{"from": "jars", "to": "keepers", "type": "many-one", "relation": "filler"}]}');
--> {"applied":[]}
SELECT from_columns LIKE '%filled_by%' FROM relate_relations WHERE name = 'filler';
--> 1

-- A document that grows by a relation gives it a key of its own, as it would on a new database.
SELECT relate_define('{"relations": [{"from": "hives", "to": "breeds", "type": "many-one", "relation": "formerBreed"},
  {"from": "hives", "to": "breeds", "type": "many-one", "relation": "breed"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."hives" ADD COLUMN "formerBreedId" ...

-- A link may be declared from both ends under the same names.
SELECT relate_define('{"relations": [
  {"from": "keepers", "to": "jars", "type": "one-many", "relation": "sales", "inverse": "seller", "fkField": "sold_by"},
  {"from": "jars", "to": "keepers", "type": "many-one", "relation": "seller", "inverse": "sales", "fkField": "sold_by"}]}');
--> {"applied":[]}
SELECT model, name FROM relate_relations WHERE name IN ('sales', 'seller') ORDER BY 1;
--> jars|seller
--> keepers|sales

-- With no foreign key behind it, the extension's own writes keep the key: optional ones are cleared, required ones hold.
CREATE TABLE visits (id INTEGER PRIMARY KEY, guide INTEGER, host INTEGER NOT NULL);
SELECT relate_define('{"relations": [
  {"from": "visits", "to": "keepers", "type": "many-one", "relation": "guidedBy", "fkField": "guide"},
  {"from": "visits", "to": "keepers", "type": "many-one", "relation": "hostedBy", "fkField": "host"}]}');
--> {"applied":[]}
INSERT INTO keepers VALUES (1, 'first'), (2, 'second');
INSERT INTO visits VALUES (1, 1, 2);
SELECT nested_write('keepers', 'delete', '{"where": 1}');
--> {"id":1,"name":"first"}
SELECT nested_write('keepers', 'delete', '{"where": 2}');
--! CONSTRAINT: ...
SELECT nested_write('keepers', 'update', '{"where": 2, "data": {"id": 20}}');
--> {"id":20,"name":"second"}
SELECT nested_write('visits', 'update', '{"where": 1, "data": {"guide": 99}}');
--! ...99...
SELECT * FROM visits;
--> 1|NULL|20

-- A one-one over an existing column gets its unique index, unless the rows share a partner.
INSERT INTO visits VALUES (2, NULL, 20);
SELECT relate_define('{"relations": [{"from": "keepers", "to": "visits", "type": "one-one", "relation": "hosting", "fkField": "host"}]}');
--! SCHEMA_INVALID: visits needs a unique index, but several of its rows have host 20 (at relations[0])
SELECT relate_define('{"relations": [{"from": "keepers", "to": "visits", "type": "one-one", "relation": "tour", "fkField": "guide"}]}');
--> {"applied":["CREATE UNIQUE INDEX main.\"relate_visits_guide_unique\" ON \"visits\" (\"guide\")"]}

-- A one-one may share its id.
SELECT relate_define('{"resources": [{"name": "deeds"}],
  "relations": [{"from": "orchards", "to": "deeds", "type": "one-one", "relation": "deed", "fkField": "id"}]}') ->> '$.applied[#-1]';
--> CREATE TABLE main."deeds" ("id" TEXT PRIMARY KEY NOT NULL REFERENCES "orchards"("id") ON DELETE RESTRICT ON UPDATE CASCADE)
SELECT nested_write('orchards', 'update', '{"where": "o1", "data": {"deed": {"create": {}}}, "select": {"deed": true}}');
--> {"deed":{"id":"o1"}}

-- A key with a default can be added to a filled table.
SELECT relate_define('{"resources": [{"name": "visits", "fields": [{"name": "siteId", "type": "string", "required": true, "default": "o1"}]}],
  "relations": [{"from": "visits", "to": "orchards", "type": "many-one", "relation": "site"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."visits" ADD COLUMN "siteId" TEXT NOT NULL DEFAULT 'o1'
SELECT nested_read('visits', 'findFirst', '{"select": {"site": true}}');
--> {"site":{"id":"o1","name":"Pear"}}

-- A composite key: found, or created a column a part.
CREATE TABLE stands (field TEXT, place INTEGER, PRIMARY KEY (field, place));
CREATE TABLE repairs (id INTEGER PRIMARY KEY, f TEXT, p INTEGER, FOREIGN KEY (f, p) REFERENCES stands);
SELECT value FROM json_each(relate_define('{"relations": [
  {"from": "stands", "to": "repairs", "type": "one-many", "relation": "work"},
  {"from": "hives", "to": "stands", "type": "many-one", "relation": "stand", "inverse": "occupants"}]}'), '$.applied');
--> ALTER TABLE main."hives" ADD COLUMN "stand_field" TEXT
--> ALTER TABLE main."hives" ADD COLUMN "stand_place" INTEGER
--> CREATE INDEX main."relate_hives_stand_field_stand_place_index" ON "hives" ("stand_field", "stand_place")
SELECT nested_write('stands', 'create', '{"data": {"field": "east", "place": 2, "work": {"create": {}}, "occupants": {"connect": "h1"}},
  "select": {"work": true, "occupants": {"select": {"stand_field": true, "stand_place": true}}}}');
--> {"work":[{"id":1,"f":"east","p":2}],"occupants":[{"stand_field":"east","stand_place":2}]}

-- A foreign key to a unique column is followed there.
CREATE TABLE suppliers (id INTEGER PRIMARY KEY, vat TEXT UNIQUE);
CREATE TABLE invoices (id INTEGER PRIMARY KEY, vat TEXT REFERENCES suppliers (vat));
SELECT relate_define('{"relations": [{"from": "suppliers", "to": "invoices", "type": "one-many", "relation": "bills"}]}');
--> {"applied":[]}
SELECT nested_write('suppliers', 'create', '{"data": {"vat": "X1", "bills": {"create": {}}}, "select": {"bills": true}}');
--> {"bills":[{"id":1,"vat":"X1"}]}

-- Without a primary key, a column named id is made unique and serves. No new column points to a bare rowid.
CREATE TABLE sheds (id TEXT);
CREATE TABLE scraps (note TEXT);
SELECT relate_define('{"relations": [{"from": "jars", "to": "sheds", "type": "many-one", "relation": "shed"}]}') ->> '$.applied[0]';
--> CREATE UNIQUE INDEX main."relate_sheds_id_unique" ON "sheds" ("id")
SELECT relate_define('{"relations": [{"from": "jars", "to": "scraps", "type": "many-one", "relation": "scrap"}]}');
--! SCHEMA_INVALID: scraps needs a primary key: VACUUM and .dump may renumber its rowids (at relations[0])

SELECT relate_define(relate_schema());
--> {"applied":[]}
