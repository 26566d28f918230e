-- onDelete and onUpdate on keys that have no action of their own: checked at once, deferred, or not known to SQLite.
CREATE TABLE ships (id INTEGER PRIMARY KEY, flag TEXT UNIQUE, escort INTEGER REFERENCES ships);
CREATE TABLE decks (id INTEGER PRIMARY KEY, ship INTEGER NOT NULL REFERENCES ships);
CREATE TABLE cabins (id INTEGER PRIMARY KEY, deck INTEGER REFERENCES decks ON DELETE CASCADE);
CREATE TABLE bunks (id INTEGER PRIMARY KEY, cabin INTEGER REFERENCES cabins, ship INTEGER REFERENCES ships);
CREATE TABLE pilots (id INTEGER PRIMARY KEY, ship INTEGER REFERENCES ships DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE logs (id INTEGER PRIMARY KEY, flag TEXT DEFAULT 'none');
CREATE TABLE debts (id INTEGER PRIMARY KEY, ship INTEGER REFERENCES ships DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE radios (id INTEGER PRIMARY KEY, flag TEXT REFERENCES ships (flag));
CREATE TABLE masts (id INTEGER PRIMARY KEY, ship INTEGER REFERENCES ships ON DELETE SET NULL);
CREATE TEMP VIEW state AS SELECT
  (SELECT group_concat(id) FROM ships), (SELECT count(*) FROM decks), (SELECT count(*) FROM cabins), (SELECT count(*) FROM bunks),
  (SELECT group_concat(quote(ship)) FROM pilots), (SELECT flag FROM logs), (SELECT quote(flag) FROM radios), (SELECT quote(ship) FROM masts);
SELECT relate_define('{"relations": [
  {"from": "ships", "to": "ships", "type": "many-one", "relation": "leader", "fkField": "escort", "onDelete": "cascade"},
  {"from": "decks", "to": "ships", "type": "many-one", "relation": "of", "fkField": "ship", "onDelete": "cascade", "onUpdate": "cascade"},
  {"from": "bunks", "to": "cabins", "type": "many-one", "relation": "in", "fkField": "cabin", "onDelete": "cascade"},
  {"from": "pilots", "to": "ships", "type": "many-one", "relation": "of", "fkField": "ship", "onDelete": "setNull", "onUpdate": "cascade"},
  {"from": "logs", "to": "ships", "type": "many-one", "relation": "of", "fkField": "flag", "references": "flag", "onDelete": "setDefault"},
  {"from": "debts", "to": "ships", "type": "many-one", "relation": "of", "fkField": "ship", "onDelete": "restrict"},
  {"from": "radios", "to": "ships", "type": "many-one", "relation": "of", "fkField": "flag", "onDelete": "setNull", "onUpdate": "cascade"},
  {"from": "masts", "to": "ships", "type": "many-one", "relation": "of", "fkField": "ship", "onDelete": "cascade"}]}', '{"scope": "connection"}');
--> {"applied":[]}

PRAGMA foreign_keys = ON;
-- include: ../fixtures/declared_actions.sql

PRAGMA foreign_keys = OFF;
-- include: ../fixtures/declared_actions.sql

-- A long chain costs no stack.
PRAGMA foreign_keys = ON;
CREATE INDEX ships_escort ON ships (escort);
WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1200) INSERT INTO ships SELECT i, NULL, nullif(i - 1, 0) FROM n;
SELECT nested_write('ships', 'delete', '{"where": 2, "select": {"id": true}}');
--> {"id":2}
SELECT id FROM ships;
--> 1

-- A required key that SQLite checks after each statement can follow its parent only while it is deferred.
INSERT INTO decks VALUES (1, 1);
SELECT nested_write('ships', 'update', '{"where": 1, "data": {"id": 9}}');
--! CONSTRAINT: FOREIGN KEY constraint failed: decks.ship cannot follow the row of ships with id 1 ... defer_foreign_keys...
BEGIN;
PRAGMA defer_foreign_keys = ON;
SELECT nested_write('ships', 'update', '{"where": 1, "data": {"id": 9}, "select": {"id": true}}');
--> {"id":9}
COMMIT;
SELECT ship FROM decks;
--> 9

-- A new key column gets the declared actions and target as its own.
SELECT relate_define('{"resources": [{"name": "crates"}], "relations": [{"from": "crates", "to": "ships", "type": "many-one",
  "relation": "ship", "references": "flag", "onDelete": "cascade", "onUpdate": "restrict"}]}') ->> '$.applied[0]';
--> CREATE TABLE main."crates" (... "shipId" TEXT REFERENCES "ships"("flag") ON DELETE CASCADE ON UPDATE RESTRICT)
SELECT relate_define('{"relations": [{"from": "radios", "to": "ships", "type": "many-one", "relation": "x", "fkField": "flag", "references": "id"}]}');
--! SCHEMA_INVALID: the foreign key radios.flag points to flag, not to id (at relations[0])
SELECT relate_define('{"relations": [{"from": "logs", "to": "ships", "type": "many-one", "relation": "x", "fkField": "id", "references": "hull"}]}');
--! SCHEMA_INVALID: ships has no column "hull" (at relations[0].references)
SELECT relate_define('{"relations": [{"from": "logs", "to": "ships", "type": "many-one", "onDelete": "protect"}]}');
--! SCHEMA_INVALID: expected one of "cascade", "restrict", "setNull", "setDefault", "noAction", not "protect" (at relations[0].onDelete)

-- The rows of a join table whose keys have no action.
CREATE TABLE ports (id INTEGER PRIMARY KEY);
CREATE TABLE calls (id INTEGER PRIMARY KEY, ship INTEGER NOT NULL REFERENCES ships, port INTEGER NOT NULL REFERENCES ports, UNIQUE (ship, port));
INSERT INTO ports VALUES (1), (2);
INSERT INTO calls VALUES (1, 9, 1), (2, 9, 2);
SELECT relate_define('{"relations": [{"from": "ships", "to": "ports", "type": "many-many", "joinTable": "calls", "onDelete": "cascade"}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_write('ports', 'delete', '{"where": 1}');
--> {"id":1}
SELECT port FROM calls;
--> 2

SELECT relate_define('{"relations": [{"from": "decks", "to": "ships", "type": "many-one", "relation": "of", "onDelete": "setNull"}]}', '{"scope": "connection"}');
--! SCHEMA_INVALID: decks.ship cannot be NULL, so its action cannot be "setNull" (at relations[0])

-- With `references`, one column can point to two tables.
CREATE TABLE berths (id INTEGER PRIMARY KEY, number INTEGER);
INSERT INTO berths VALUES (1, 2);
SELECT relate_define('{"relations": [{"from": "berths", "to": "ships", "type": "many-one", "fkField": "number", "references": "id"},
  {"from": "berths", "to": "ports", "type": "many-one", "fkField": "number", "references": "id"}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read('berths', 'findFirst', '{"select": {"ships": true, "ports": true}}');
--> {"ships":null,"ports":{"id":2}}
