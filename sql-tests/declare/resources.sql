-- A new resource gets a text key, its fields and its indices.
SELECT value FROM json_each(relate_define('{"resources": [{"name": "seeds", "version": 3, "fields": [
  {"name": "variety", "type": "string", "required": true, "unique": true},
  {"name": "grams", "type": "number", "default": 2.5},
  {"name": "organic", "type": "boolean", "required": true, "default": false},
  {"name": "packed", "type": "date", "default": "1970-01-03T00:00:00Z"},
  {"name": "origin", "type": "object", "default": {"farm": "O''Dell"}},
  {"name": "months", "type": "array"},
  {"name": "extra", "type": "json", "required": true, "nullable": true}],
  "indices": {"base": ["variety", "packed", ["organic", "grams"]]}}], "relations": []}'), '$.applied');
--> CREATE TABLE main."seeds" ("id" TEXT PRIMARY KEY NOT NULL, "variety" TEXT NOT NULL, "grams" NUMERIC DEFAULT 2.5,
--    "organic" BOOLEAN NOT NULL DEFAULT 0, "packed" INTEGER DEFAULT 172800000,
--    "origin" TEXT DEFAULT '{"farm":"O''Dell"}', "months" TEXT, "extra" TEXT)
--> CREATE UNIQUE INDEX main."relate_seeds_variety_unique" ON "seeds" ("variety")
--> CREATE INDEX main."relate_seeds_organic_grams_index" ON "seeds" ("organic", "grams")
--> CREATE INDEX main."relate_seeds_packed_index" ON "seeds" ("packed")

-- Values cross to and from JSON by their declared types.
SELECT nested_write('seeds', 'create', '{"data": {"id": "s1", "variety": "kale", "months": [3, 4], "extra": "dry"}}');
--> {"id":"s1","variety":"kale","grams":2.5,"organic":false,"packed":172800000,"origin":{"farm":"O'Dell"},"months":[3,4],"extra":"dry"}
SELECT nested_write('seeds', 'update', '{"where": "s1", "data": {"grams": "heavy"}}');
--! INVALID_VALUE: ... (at data.grams)
SELECT nested_write('seeds', 'update', '{"where": "s1", "data": {"months": {"first": 3}}}');
--! INVALID_VALUE: months takes an array, not an object (at data.months)
SELECT nested_read('seeds', 'count', '{"where": {"origin": {"contains": "Dell"}, "months": {"equals": [3, 4]}}}');
--> 1
SELECT nested_write('seeds', 'create', '{"data": {"id": "s2", "variety": "kale"}}');
--! CONFLICT: ...

-- A later document adds to the resource, and the earlier fields keep their types.
SELECT relate_define('{"resources": [{"name": "SEEDS", "fields": [
  {"name": "tested", "type": "boolean", "required": true, "default": true}]}]}');
--> {"applied":["ALTER TABLE main.\"seeds\" ADD COLUMN \"tested\" BOOLEAN NOT NULL DEFAULT 1"]}
SELECT nested_read('seeds', 'findMany', '{"select": {"months": true, "tested": true}}');
--> [{"months":[3,4],"tested":true}]
SELECT value ->> 'name', value ->> 'version', json_array_length(value, '$.fields') FROM json_each(relate_schema(), '$.resources');
--> seeds|3|8

-- A required column with no default fits an empty table only. The refused document leaves nothing behind.
SELECT relate_define('{"resources": [{"name": "trays"},
  {"name": "seeds", "fields": [{"name": "note", "type": "string"}, {"name": "lot", "type": "string", "required": true}]}]}');
--! SCHEMA_INVALID: seeds has rows, so the required column "lot" cannot be added without a default (at resources[1].fields[1])
SELECT (SELECT count(*) FROM sqlite_schema WHERE name = 'trays'), count(*) FROM pragma_table_info('seeds') WHERE name = 'note';
--> 0|0
CREATE TABLE trays (id INTEGER PRIMARY KEY, label TEXT);
SELECT relate_define('{"resources": [{"name": "trays", "fields": [{"name": "cells", "type": "number", "nullable": false}]}]}');
--> {"applied":["ALTER TABLE main.\"trays\" ADD COLUMN \"cells\" NUMERIC NOT NULL"]}

-- An existing table is adopted as it is: its key stays an integer.
SELECT relate_define('{"resources": [{"name": "trays", "fields": [
  {"name": "id", "type": "string", "unique": true}, {"name": "LABEL", "type": "string", "required": true}]}]}');
--> {"applied":[]}
SELECT nested_write('trays', 'create', '{"data": {"id": 4, "cells": 12}}');
--> {"id":4,"label":null,"cells":12}

-- A unique field is refused where the rows disagree with it.
INSERT INTO trays VALUES (5, 'north', 6), (6, 'north', 6);
SELECT relate_define('{"resources": [{"name": "trays", "fields": [{"name": "label", "type": "string", "unique": true}]}]}');
--! SCHEMA_INVALID: trays needs a unique index, but several of its rows have label "north" (at resources[0].fields[0])

-- An index gets another name where its own is taken.
CREATE INDEX relate_trays_label_index ON trays (cells);
SELECT relate_define('{"resources": [{"name": "trays", "indices": ["label", "cells"]}]}');
--> {"applied":["CREATE INDEX main.\"relate_trays_label_index_2\" ON \"trays\" (\"label\")"]}

-- What relate_schema() shows is a document that changes nothing.
SELECT relate_define(relate_schema());
--> {"applied":[]}
