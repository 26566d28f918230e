-- A default that the extension fills in has the value, and no more than the trust, that SQLite gives it.
CREATE TABLE forms (id INTEGER PRIMARY KEY, title TEXT, "true" TEXT,
  a DEFAULT [title], b DEFAULT `ti``tle`, c DEFAULT "say ""hi""", d DEFAULT title, e DEFAULT current_user,
  f DEFAULT größe, g DEFAULT x$1, h DEFAULT "true", i DEFAULT TRUE, j DEFAULT (true + 1), k DEFAULT (5 IS NOT TRUE),
  l DEFAULT - /* gap */ 1.5e+3, m DEFAULT x'00ff', n DEFAULT 'it''s -- kept', o DEFAULT (1 - -2 -- why
  ), p DEFAULT (/* none */ NULL), q TEXT DEFAULT 0x10, r DEFAULT (CAST('7' AS INTEGER) IN (7)), s DEFAULT "null");
INSERT INTO forms (id, title, "true") VALUES (1, 'new', 'column');
INSERT INTO forms VALUES (2, 'old', 'column', 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
SELECT nested_write('forms', 'replaceOne', '{"data": {"id": 2, "title": "new", "true": "column"}}', '{"dialect": "atscript"}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT DISTINCT json_remove(value, '$.id') FROM nested_rows('forms');
--> {"title":"new","true":"column","a":"title","b":"ti`tle","c":"say \"hi\"","d":"title","e":"current_user",
--   "f":"größe","g":"x$1","h":"true","i":1,"j":2,"k":1,"l":-1500.0,"m":"AP8=","n":"it's -- kept","o":3,"p":null,
--   "q":"16","r":1,"s":"null"}

-- Innocuous functions run also where the schema is not trusted.
PRAGMA trusted_schema = OFF;
SELECT relate_config('dialect', 'atscript');
--> atscript
CREATE TABLE tickets (id INTEGER PRIMARY KEY, code DEFAULT (lower(hex(randomblob(4)))), made DEFAULT (datetime('now')),
                      seen DEFAULT CURRENT_TIMESTAMP, hint DEFAULT ('nested_write(1)' /* relate_define(1) */));
INSERT INTO tickets VALUES (1, '', '', '', '');
SELECT nested_write('tickets', 'replaceOne', '{"data": {"id": 1}}') ->> 'modifiedCount';
--> 1
SELECT length(code), made = datetime(made), seen = datetime(seen), hint FROM tickets;
--> 8|1|1|nested_write(1)

-- Any other needs trusted_schema, each time.
CREATE TABLE badges (id INTEGER PRIMARY KEY, style DEFAULT (relate_config('dialect')));
INSERT INTO badges VALUES (1, 'old');
PRAGMA trusted_schema = ON;
SELECT nested_write('badges', 'replaceOne', '{"data": {"id": 1}}') ->> 'modifiedCount';
--> 1
SELECT style FROM badges;
--> atscript
PRAGMA trusted_schema = OFF;
SELECT nested_write('badges', 'replaceOne', '{"data": {"id": 1}}');
--! UNSUPPORTED: unsafe use of relate_config() in the default of style: ... while PRAGMA trusted_schema is off
PRAGMA trusted_schema = ON;

-- A direct-only function never runs, however it is spelled. A replace that gives the column needs no default.
CREATE TABLE traps (id INTEGER PRIMARY KEY, a DEFAULT (upper("Relate_Config" /**/ ('actor', max('x', 'y')))),
                    b DEFAULT ([nested_write]('tickets', 'deleteMany', '{}', '{"dialect": "prisma"}')));
INSERT INTO traps VALUES (1, 0, 0);
SELECT nested_write('traps', 'replaceOne', '{"data": {"id": 1, "b": 1}}');
--! UNSUPPORTED: unsafe use of relate_config() in the default of a: a schema may not call it
SELECT nested_write('traps', 'replaceOne', '{"data": {"id": 1, "a": 1}}');
--! UNSUPPORTED: unsafe use of nested_write() in the default of b: a schema may not call it
SELECT nested_write('traps', 'replaceOne', '{"data": {"id": 1, "a": 1, "b": 1}}') ->> 'modifiedCount';
--> 1

-- The same holds for the SET DEFAULT of a key that SQLite does not enforce.
SELECT relate_config('dialect', 'prisma');
--> prisma
CREATE TABLE racks (id TEXT PRIMARY KEY);
CREATE TABLE boxes (spare TEXT, rack TEXT DEFAULT [spare] REFERENCES racks ON DELETE SET DEFAULT);
CREATE TABLE bombs (rack TEXT DEFAULT (relate_config('actor', 'spare')) REFERENCES racks ON UPDATE SET DEFAULT);
INSERT INTO racks VALUES ('spare'), ('r1'), ('r2');
INSERT INTO boxes VALUES ('r2', 'r1');
INSERT INTO bombs VALUES ('r2');
SELECT nested_write('racks', 'delete', '{"where": "r1"}');
--> {"id":"r1"}
SELECT rack FROM boxes;
--> spare
SELECT nested_write('racks', 'update', '{"where": "r2", "data": {"id": "r3"}}');
--! UNSUPPORTED: unsafe use of relate_config() in the default of rack: a schema may not call it
SELECT relate_config('actor'), (SELECT count(*) FROM tickets), (SELECT min(id) FROM racks);
--> NULL|1|r2
