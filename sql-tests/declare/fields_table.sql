-- relate_fields shows what each column is taken to be.
CREATE TABLE skeins (id INTEGER PRIMARY KEY, shade TEXT NOT NULL, grams REAL NOT NULL DEFAULT 50, spun DATETIME, sold DATETIME, tag BLOB,
  dyed BOOLEAN, notes JSON, lot TEXT NOT NULL, cost INTEGER, twice AS (grams * 2) NOT NULL);
CREATE VIEW shades AS SELECT shade FROM skeins;
INSERT INTO skeins (shade, spun, sold, lot) VALUES ('rust', '2023-09-14 09:00:00', 1694682000000, 'a');
SELECT * FROM relate_fields;
--> shades|shade|shade|string|NULL|0|0
--> skeins|id|id|integer|NULL|0|0
--> skeins|shade|shade|string|NULL|1|0
--> skeins|grams|grams|number|NULL|0|0
--> skeins|spun|spun|date|YYYY-MM-DD HH:MM:SS|0|0
--> skeins|sold|sold|date|epoch-ms|0|0
--> skeins|tag|tag|bytes|NULL|0|0
--> skeins|dyed|dyed|boolean|NULL|0|0
--> skeins|notes|notes|json|NULL|0|0
--> skeins|lot|lot|string|NULL|1|0
--> skeins|cost|cost|integer|NULL|0|0
--> skeins|twice|twice|any|NULL|0|0

-- A declaration gives public names and types, fills a required column, and hides another.
SELECT relate_define('{"resources": [{"name": "Skein", "table": "skeins", "fields": [{"name": "color", "column": "shade"},
  {"name": "lot", "type": "uuid", "storage": "hex", "generate": "uuid"}, {"name": "cost", "hidden": true}]}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT * FROM relate_fields WHERE declared OR column_name = 'cost';
--> Skein|color|shade|string|NULL|1|1
--> Skein|lot|lot|uuid|hex|0|1
