-- The fields that relate_suggest finds, and those that it must not.
CREATE TEMP VIEW suggested AS SELECT resource.value ->> 'name' AS model, field.value AS field
FROM json_each(relate_suggest(), '$.resources') resource, json_each(resource.value, '$.fields') field;

CREATE TABLE flags (a TINYINT(1), b TINYINT(1), is_open INTEGER, has_parts INTEGER, c INTEGER DEFAULT false, d INT CHECK (d IN (0, 1)),
  e BOOLEAN, f BOOLEAN, count INTEGER, island INTEGER);
INSERT INTO flags VALUES (1, 2, 0, 3, 0, 1, 't', 1, 1, 0), (0, 0, 1, 0, 0, 1, 'f', 0, 0, 1);
SELECT field FROM suggested WHERE model = 'flags';
--> {"name":"a","type":"boolean"}
--> {"name":"is_open","type":"boolean"}
--> {"name":"c","type":"boolean"}
--> {"name":"d","type":"boolean"}
--> {"name":"e","type":"boolean","storage":["t","f"]}

CREATE TABLE documents (a TEXT CHECK (JSON_VALID("a") OR a IS NULL), b TEXT, c TEXT, d TEXT, e JSON, f TEXT DEFAULT '[]');
INSERT INTO documents VALUES (NULL, '{"x": 1}', '[1]', '12', '{}', NULL), (NULL, '[]', '[draft]', '13', '{}', NULL);
SELECT field FROM suggested WHERE model = 'documents';
--> {"name":"a","type":"json"}
--> {"name":"b","type":"json"}
--> {"name":"f","type":"json"}

CREATE TABLE times (a DATETIME, b DATETIME, c TEXT, title TEXT, due_date TEXT, sold_at INTEGER, seenAt INTEGER, size INTEGER, lap_time INTEGER,
  created_at DATETIME NOT NULL, updated_at DATETIME DEFAULT CURRENT_TIMESTAMP, inserted_at DATETIME DEFAULT CURRENT_TIMESTAMP, day DATE);
INSERT INTO times VALUES ('2023-09-14 09:00:00.000 +00:00', 'soon', '2023-09-14T09:00:00Z', '2023-09-14', '2023-09-14', 1694682000, 1694682000000,
  1694682000, 95, '2023-09-14 09:00:00.000 +00:00', NULL, NULL, NULL);
SELECT field FROM suggested WHERE model = 'times';
--> {"name":"a","type":"datetime"}
--> {"name":"c","type":"datetime"}
--> {"name":"due_date","type":"datetime"}
--> {"name":"sold_at","type":"datetime","storage":"epoch-s"}
--> {"name":"seenAt","type":"datetime","storage":"epoch-ms"}
--> {"name":"created_at","type":"datetime","generate":"now"}
--> {"name":"updated_at","type":"datetime","storage":"YYYY-MM-DD HH:MM:SS.fff +00:00","onUpdate":"now"}
--> {"name":"inserted_at","type":"datetime","storage":"YYYY-MM-DD HH:MM:SS.fff +00:00"}
--> {"name":"day","type":"datetime","storage":"YYYY-MM-DD"}

-- An empty integer takes its unit from its default, or from the others if they agree.
CREATE TABLE ticks (created_at INTEGER, sent_at INTEGER DEFAULT (unixepoch() * 1000));
SELECT field FROM suggested WHERE model = 'ticks';
--> {"name":"sent_at","type":"datetime","storage":"epoch-ms"}
ALTER TABLE times DROP COLUMN seenAt;
SELECT field FROM suggested WHERE model = 'ticks';
--> {"name":"created_at","type":"datetime","storage":"epoch-s","generate":"now"}
--> {"name":"sent_at","type":"datetime","storage":"epoch-ms"}

CREATE TABLE looms (id char(32) PRIMARY KEY, checksum char(32), token TEXT);
CREATE TABLE reeds (id BLOB PRIMARY KEY, loom_id char(32));
CREATE TABLE spools (id UUID PRIMARY KEY);
CREATE TABLE threads (id TEXT PRIMARY KEY);
CREATE TABLE dyes (id TEXT PRIMARY KEY);
CREATE TABLE wools (id TEXT PRIMARY KEY);
INSERT INTO looms VALUES ('6f1c2a9e3b7d4c559a1052e8d4b7c301', 'd41d8cd98f00b204e9800998ecf8427e', '0b9d7e52-8c41-4f6a-b3d2-7a15c9e0f482');
INSERT INTO reeds VALUES (x'018a92e6c2807c559a1052e8d4b7c301', '6f1c2a9e3b7d4c559a1052e8d4b7c301');
INSERT INTO threads VALUES ('clmix0a1b0000356mq8r2t9kd');
INSERT INTO dyes VALUES ('01HA9EDGM0Z8Q4W7R2T5Y3K6NB');
INSERT INTO wools VALUES ('merino');
SELECT * FROM suggested WHERE model IN ('looms', 'reeds', 'spools', 'threads', 'dyes', 'wools');
--> dyes|{"name":"id","type":"string","generate":"ulid"}
--> looms|{"name":"id","type":"uuid","storage":"hex","generate":"uuid"}
--> looms|{"name":"token","type":"uuid","storage":"text"}
--> reeds|{"name":"id","type":"uuid","storage":"blob","generate":"uuid7"}
--> spools|{"name":"id","type":"uuid","storage":"text","generate":"uuid"}
--> threads|{"name":"id","type":"string","generate":"cuid"}

-- An empty table's key is generated as the other keys of its type are, if those agree.
CREATE TABLE warps (id VARCHAR(191) PRIMARY KEY);
CREATE TABLE wefts (id VARCHAR(191) PRIMARY KEY);
CREATE TABLE combs (id TEXT PRIMARY KEY);
INSERT INTO warps VALUES ('0b9d7e52-8c41-4f6a-b3d2-7a15c9e0f482');
SELECT * FROM suggested WHERE model IN ('wefts', 'combs');
--> wefts|{"name":"id","type":"string","generate":"uuid"}
DROP TABLE wefts;

-- What is declared stays as it is: a public name, a type, a hidden field, a stamp and a closed resource.
CREATE TABLE weavers (id INTEGER PRIMARY KEY, is_apprentice INTEGER, is_master INTEGER, is_paid INTEGER, loom_id char(32));
SELECT relate_define('{"resources": [
  {"name": "Weaver", "table": "weavers", "capabilities": ["timestamps"], "fields": [{"name": "is_master", "type": "number"},
    {"name": "is_paid", "hidden": true}, {"name": "loomKey", "column": "loom_id"}]},
  {"name": "flags", "closed": true}]}') IS NOT NULL;
--> 1
SELECT * FROM suggested WHERE model IN ('Weaver', 'weavers', 'flags');
--> Weaver|{"name":"is_apprentice","type":"boolean"}
PRAGMA query_only = ON;
SELECT relate_define(relate_suggest(), '{"scope": "connection"}');
--> {"applied":[]}
PRAGMA query_only = OFF;
SELECT nested_write('Weaver', 'create', '{"data": {"is_apprentice": true, "is_master": 1, "loom": {"connect": "6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301"}}}', '{"now": 5}');
--> {"id":1,"is_apprentice":true,"is_master":1,"loomKey":"6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301","createdAt":5,"updatedAt":5}
SELECT count(*) FROM suggested;
--> 0

-- A join row's own id is generated like any other.
CREATE TABLE looms_wools (id UUID PRIMARY KEY, loom_id char(32), wool_id TEXT);
SELECT relate_define(relate_suggest(), '{"scope": "connection"}');
--> {"applied":[]}
SELECT relate('wools', 'merino', '{"looms": "6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301"}');
--> 1
SELECT length(id), loom_id FROM looms_wools;
--> 36|6f1c2a9e3b7d4c559a1052e8d4b7c301
