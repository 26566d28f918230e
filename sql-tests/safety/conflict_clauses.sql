-- A table's ON CONFLICT REPLACE replaces nothing, and the clauses inside its triggers keep their meaning.
CREATE TABLE part (id INTEGER PRIMARY KEY, sku TEXT UNIQUE ON CONFLICT REPLACE DEFAULT 'none', maker TEXT DEFAULT 'm');
CREATE TABLE maker (name TEXT PRIMARY KEY, parts INT);
CREATE TRIGGER part_new AFTER INSERT ON part BEGIN INSERT OR IGNORE INTO maker VALUES (new.maker, 0); END;
CREATE TRIGGER part_edit AFTER UPDATE ON part BEGIN INSERT OR REPLACE INTO maker VALUES (new.maker, new.id); END;
SELECT nested_write('part', 'createMany', '{"data": [{"sku": "a"}, {"sku": "b"}, {}]}');
--> {"count":3}
SELECT nested_write('part', 'update', '{"where": 2, "data": {"sku": "c"}}');
--> {"id":2,"sku":"c","maker":"m"}
SELECT nested_write('part', 'updateMany', '{"where": {"id": 1}, "data": {"maker": "m"}}');
--> {"count":1}
SELECT * FROM maker;
--> m|1
SELECT nested_write('part', 'create', '{"data": {"sku": "a"}}');
--! CONFLICT: UNIQUE constraint failed: part.sku (at data)
SELECT nested_write('part', 'create', '{"data": {}}');
--! CONFLICT: UNIQUE constraint failed: part.sku (at data)
SELECT nested_write('part', 'updateMany', '{"where": {"id": 2}, "data": {"sku": "a"}}');
--! CONFLICT: UNIQUE constraint failed: part.sku (at data)
SELECT nested_write('part', 'createMany', '{"data": [{}, {"sku": "a"}, {"sku": "d"}], "skipDuplicates": true}');
--> {"count":1}
SELECT group_concat(sku) FROM (SELECT sku FROM part ORDER BY id);
--> a,c,none,d

-- ON CONFLICT IGNORE skips no row silently.
CREATE TABLE bin (id INTEGER PRIMARY KEY, label TEXT UNIQUE ON CONFLICT IGNORE);
INSERT INTO bin VALUES (1, 'a'), (2, 'b');
SELECT nested_write('bin', 'updateMany', '{"data": {"label": "z"}}');
--! CONFLICT: an ON CONFLICT IGNORE clause of bin skipped the row (at data)
SELECT nested_write('bin', 'bulkUpdate', '{"data": [{"id": 1, "label": "b"}, {"id": 2, "label": "a"}]}', '{"dialect": "atscript"}');
--> {"matchedCount":2,"modifiedCount":2}
SELECT * FROM bin ORDER BY id;
--> 1|b
--> 2|a

-- A row of defaults is skipped too, without a rowid.
CREATE TABLE latch (name TEXT PRIMARY KEY DEFAULT 'only') WITHOUT ROWID;
SELECT nested_write('latch', 'createMany', '{"data": [{}, {}], "skipDuplicates": true}');
--> {"count":1}

-- The first column of an R*Tree is its rowid.
CREATE VIRTUAL TABLE box USING rtree(id, low, high);
INSERT INTO box VALUES (1, 2, 3);
SELECT nested_write('box', 'update', '{"where": {"rowid": 1}, "data": {"id": {"increment": 8}}}');
--> {"id":9,"low":2.0,"high":3.0}

-- The IGNORE clauses of a join table drop no link either.
CREATE TABLE kit (id INTEGER PRIMARY KEY);
CREATE TABLE tool (id INTEGER PRIMARY KEY);
CREATE TABLE packed (kit_id INTEGER NOT NULL REFERENCES kit, tool_id INTEGER NOT NULL REFERENCES tool,
                     slot INTEGER NOT NULL ON CONFLICT IGNORE DEFAULT 0,
                     PRIMARY KEY (kit_id, tool_id) ON CONFLICT IGNORE, UNIQUE (kit_id, slot) ON CONFLICT IGNORE);
INSERT INTO kit VALUES (1);
INSERT INTO tool VALUES (1), (2);
SELECT nested_write('kit', 'update', '{"where": 1, "data": {"tool": {"connect": [1, 2]}}}');
--! CONFLICT: ...
SELECT nested_write('kit', 'update', '{"where": 1, "data": {"tool": {"connect": [
  {"id": 1, "$link": {"slot": 5}}, {"id": 2, "$link": {"slot": 5}}]}}}');
--! CONFLICT: ...
SELECT nested_write('kit', 'update', '{"where": 1, "data": {"tool": {"connect": {"id": 1, "$link": {"slot": null}}}}}');
--! CONSTRAINT: ...
SELECT count(*) FROM packed;
--> 0

-- Linking twice is still one link, and a new link can take the slot of one that moves.
SELECT nested_write('kit', 'update', '{"where": 1, "data": {"tool": {"connect": [1, 1]}}}');
--> {"id":1}
SELECT nested_write('kit', 'update', '{"where": 1, "data": {"tool": {"set": [
  {"id": 2, "$link": {"slot": 0}}, {"id": 1, "$link": {"slot": 1}}]}}}');
--> {"id":1}
SELECT tool_id, slot FROM packed ORDER BY slot;
--> 2|0
--> 1|1

-- That holds too for a request that comes again, whose inserts are planned.
PRAGMA foreign_keys = ON;
SELECT nested_write('kit', 'create', '{"data": {"tool": {"connect": [1, 1]}}}');
--> {"id":2}
SELECT nested_write('kit', 'create', '{"data": {"tool": {"connect": [2, 2]}}}');
--> {"id":3}
SELECT nested_write('kit', 'create', '{"data": {"tool": {"connect": [1, 2]}}}');
--! CONFLICT: ...
