-- Has every kind of field, key and relation that the typed client tells apart.
CREATE TABLE ships (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, tons REAL, flag BLOB, launched DATETIME, afloat BOOLEAN NOT NULL DEFAULT 1,
  papers JSON, call_sign BIGINT, shout TEXT AS (upper(name)), tender_of_id INTEGER REFERENCES ships);
CREATE TABLE voyages (
  id INTEGER PRIMARY KEY, ship_id INTEGER NOT NULL REFERENCES ships, leg INTEGER NOT NULL, left_at INTEGER NOT NULL,
  state TEXT NOT NULL DEFAULT 'p', fare NUMERIC, secret TEXT, UNIQUE (ship_id, leg));
CREATE TABLE ports (code TEXT PRIMARY KEY, seal BLOB);
CREATE TABLE calls (
  ship_id INTEGER REFERENCES ships, port_code TEXT REFERENCES ports, arrived TIMESTAMP, PRIMARY KEY (ship_id, port_code));
CREATE TABLE "Tide Tables" ("high water" DATE);
CREATE TABLE notes (id INTEGER PRIMARY KEY, about_type TEXT, about_id);
CREATE TABLE builders (id INTEGER PRIMARY KEY, "toString" TEXT, "2030" INTEGER, "OR" TEXT, misc);
CREATE TABLE hulls (id INTEGER PRIMARY KEY, constructor_id INTEGER NOT NULL REFERENCES builders);
CREATE VIEW fleet AS SELECT name, launched FROM ships;

SELECT relate_define('{
  "resources": [{"name": "Voyage", "table": "voyages", "fields": [
    {"name": "leftAt", "column": "left_at", "type": "datetime", "storage": "epoch-s"},
    {"name": "state", "type": "enum", "values": {"planned": "p", "done": "d"}},
    {"name": "fare", "type": "decimal", "scale": 2},
    {"name": "secret", "hidden": true}]}],
  "relations": [{"from": "notes", "to": ["ships", "ports"], "type": "many-one", "relation": "about", "fkField": "about_id",
                 "typeField": "about_type"},
                {"from": "Voyage", "to": "ships", "type": "many-one", "relation": "ship", "inverse": "voyages", "fkField": "ship_id"}]}');
