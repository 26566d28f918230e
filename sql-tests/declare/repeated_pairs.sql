-- A join table whose rows repeat a pair gets no unique index.
CREATE TABLE guests (id INTEGER PRIMARY KEY);
CREATE TABLE inns (id INTEGER PRIMARY KEY);
CREATE TABLE stays (guest_id INTEGER, inn_id INTEGER, nights INTEGER);
INSERT INTO guests VALUES (1), (2);
INSERT INTO inns VALUES (1), (2), (3);
INSERT INTO stays VALUES (1, 1, 10), (1, 2, 20), (1, 1, 11), (1, 1, 12), (1, 2, 21), (2, 1, 30), (2, 2, 31), (2, 3, 32);
CREATE TEMP VIEW nights AS SELECT group_concat(nights) FROM (SELECT nights FROM stays WHERE guest_id = 1 ORDER BY rowid);
SELECT relate_define('{"relations": [{"from": "guests", "to": "inns", "type": "many-many", "inverse": "guests", "joinTable": "stays"}]}');
--> {"applied":["CREATE INDEX main.\"relate_stays_guest_id_inn_id_index\" ON \"stays\" (\"guest_id\", \"inn_id\")"]}
SELECT relate_define(relate_schema());
--> {"applied":[]}

-- A pair is one link, in lists, pages, counts and sorts, from both ends. Its last row has the metadata.
SELECT nested_read('guests', 'findUnique', '{"where": 1, "include": {"inns": {"include": {"$link": true}}, "_count": true}}');
--> {"id":1,"inns":[{"id":1,"$link":{"nights":12}},{"id":2,"$link":{"nights":21}}],"_count":{"inns":2}}
SELECT nested_read('guests', 'findUnique', '{"where": 1, "select": {"inns": {"skip": 1, "take": 1}}}');
--> {"inns":[{"id":2}]}
SELECT nested_read('inns', 'findMany', '{"include": {"guests": true}}');
--> [{"id":1,"guests":[{"id":1},{"id":2}]},{"id":2,"guests":[{"id":1},{"id":2}]},{"id":3,"guests":[{"id":2}]}]
SELECT nested_read('guests', 'findMany', '{"orderBy": {"inns": {"_count": "desc"}}}');
--> [{"id":2},{"id":1}]
SELECT nested_read('inns', 'findMany', '{"orderBy": {"guests": {"_count": "desc"}}, "where": {"guests": {"some": {"id": 1}}}}');
--> [{"id":1},{"id":2}]
SELECT nested_read('inns', 'findMany', '{"orderBy": [{"guests": {"_count": "desc"}}, {"id": "desc"}]}');
--> [{"id":2},{"id":1},{"id":3}]

-- Linking adds no row to a linked pair. Metadata goes to its last row, and a pair that stays keeps all its rows.
SELECT nested_write('guests', 'update', '{"where": 1, "data": {"inns": {"connect": [1, 2, 1]}}}');
--> {"id":1}
SELECT relate('guests', 1, '{"inns": [{"$ref": 1, "nights": 13}, {"$ref": 3, "nights": 40}]}');
--> 2
SELECT modify_relation('guests', 1, '{"inns": {"$ref": 2, "nights": 22}}');
--> 1
SELECT nested_write('guests', 'update', '{"where": 1, "data": {"inns": {"sync": [{"id": 1}, {"id": 2}, {"id": 3}]}}}');
--> {"id":1}
SELECT * FROM nights;
--> 10,20,11,13,22,40
SELECT nested_write('guests', 'update', '{"where": 1, "data": {"inns": {"set": [1, 2]}}}');
--> {"id":1}
SELECT * FROM nights;
--> 10,20,11,13,22

SELECT json_valid(nested_explain('guests', 'update', '{"where": 1, "data": {"inns": {"connect": {"id": 1, "$link": {"nights": 1}}}}}'));
--> 1

-- A nested update changes a row once, and unlinking removes every row of the pair.
ALTER TABLE inns ADD COLUMN stars INTEGER DEFAULT 0;
SELECT nested_write('guests', 'update', '{"where": 1, "data": {"inns": {"updateMany": {"where": {}, "data": {"stars": {"increment": 1}}}}},
  "select": {"inns": true}}');
--> {"inns":[{"id":1,"stars":1},{"id":2,"stars":1}]}
SELECT unrelate('guests', 1, '{"inns": 1}');
--> 1
SELECT * FROM nights;
--> 20,22

-- An index shows that pairs may repeat, although none does yet: it has a further column, or it is partial.
CREATE TABLE jobs (guest INTEGER REFERENCES guests, inn INTEGER REFERENCES inns, job TEXT DEFAULT 'cook', PRIMARY KEY (guest, inn, job)) WITHOUT ROWID;
CREATE TABLE bans (id INTEGER PRIMARY KEY, guest INTEGER REFERENCES guests, inn INTEGER REFERENCES inns, lifted TEXT);
CREATE UNIQUE INDEX bans_in_force ON bans (inn, guest) WHERE lifted IS NULL;
SELECT count(*) FROM json_each(relate_define('{"relations": [
  {"from": "guests", "to": "inns", "type": "many-many", "relation": "employers", "joinTable": "jobs"},
  {"from": "guests", "to": "inns", "type": "many-many", "relation": "barredFrom", "joinTable": "bans"}]}'), '$.applied') WHERE value LIKE '%UNIQUE%';
--> 0
INSERT INTO jobs VALUES (1, 1, 'porter'), (1, 1, 'cook');
INSERT INTO bans VALUES (1, 1, 1, 'May'), (2, 1, 1, NULL);
SELECT modify_relation('guests', 1, '{"employers": {"$ref": 1, "job": "waiter"}, "barredFrom": {"$ref": 1, "lifted": "June"}}');
--> 2
SELECT nested_read('guests', 'findUnique', '{"where": 1, "select": {"employers": {"select": {"$link": true}}, "barredFrom": {"select": {"$link": true}}}}');
--> {"employers":[{"$link":{"job":"waiter"}}],"barredFrom":[{"$link":{"id":2,"lifted":"June"}}]}
SELECT (SELECT group_concat(job) FROM jobs), group_concat(lifted) FROM bans;
--> cook,waiter|May,June

-- A unique field or a one-one cannot do without its index, so a partial one refuses the document.
CREATE TABLE cards (id INTEGER PRIMARY KEY, guest_id INTEGER REFERENCES guests, mail TEXT, code TEXT, lost TEXT);
CREATE UNIQUE INDEX cards_guest ON cards (guest_id) WHERE lost IS NULL;
CREATE UNIQUE INDEX cards_mail ON cards (lower("mail")) WHERE lost IS NULL;
CREATE UNIQUE INDEX cards_code ON cards (code) WHERE ([code] IS NOT NULL);
SELECT relate_define('{"relations": [{"from": "guests", "to": "cards", "type": "one-one"}]}');
--! SCHEMA_INVALID: cards needs a unique index, but its index "cards_guest" lets some rows agree in guest_id;
--   leave out "unique", declare a one-many for a one-one, or create the unique index first (at relations[0])
SELECT relate_define('{"resources": [{"name": "cards", "fields": [{"name": "mail", "type": "string", "unique": true}]}]}');
--! SCHEMA_INVALID: cards needs a unique index, but its index "cards_mail" ...

-- One that leaves out only NULLs contradicts nothing.
SELECT relate_define('{"resources": [{"name": "cards", "fields": [{"name": "code", "type": "string", "unique": true}]}]}');
--> {"applied":["CREATE UNIQUE INDEX ..."]}
