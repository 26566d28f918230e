-- A foreign key with no index gives the same answers, also once the read has built an index of its own.
CREATE TABLE shelf (id TEXT PRIMARY KEY COLLATE NOCASE);
CREATE TABLE jar (id INTEGER PRIMARY KEY, shelf_id TEXT REFERENCES shelf);
CREATE TABLE spice (id INTEGER PRIMARY KEY);
CREATE TABLE stock (spice_id INTEGER REFERENCES spice, shelf_id TEXT REFERENCES shelf, PRIMARY KEY (spice_id, shelf_id)) WITHOUT ROWID;
INSERT INTO shelf VALUES ('a'), ('b'), ('c'), ('d'), ('e');
INSERT INTO jar VALUES (1, 'e'), (2, 'A'), (3, 'E'), (4, NULL), (5, 'c');
INSERT INTO spice VALUES (1), (2);
INSERT INTO stock VALUES (1, 'a'), (2, 'D'), (1, 'd'), (2, 'e');

SELECT value FROM nested_rows('shelf', '{"select": {"jar": {"select": {"id": true}}, "spice": true, "_count": {"select": {"jar": true}}}}');
--> {"jar":[{"id":2}],"spice":[{"id":1}],"_count":{"jar":1}}
--> {"jar":[],"spice":[],"_count":{"jar":0}}
--> {"jar":[{"id":5}],"spice":[],"_count":{"jar":1}}
--> {"jar":[],"spice":[{"id":1},{"id":2}],"_count":{"jar":0}}
--> {"jar":[{"id":1},{"id":3}],"spice":[{"id":2}],"_count":{"jar":2}}
SELECT nested_read('shelf', 'findMany', '{"where": {"jar": {"none": {}}, "spice": {"some": {"id": 2}}}}');
--> [{"id":"d"}]
SELECT nested_read('shelf', 'findMany', '{"orderBy": {"jar": {"_count": "desc"}}, "take": 2}');
--> [{"id":"e"},{"id":"a"}]

-- The explanation names each missing index once, in a form that removes it.
SELECT value FROM json_each(nested_explain('{"model": "shelf", "operation": "findMany", "include": {"jar": true, "spice": true, "_count": true}}'), '$.missing_indexes');
--> CREATE INDEX "jar_shelf_id_index" ON "jar" ("shelf_id" COLLATE "NOCASE")
--> CREATE INDEX "stock_shelf_id_index" ON "stock" ("shelf_id" COLLATE "NOCASE")
CREATE INDEX "jar_shelf_id_index" ON "jar" ("shelf_id" COLLATE "NOCASE");
SELECT nested_explain('{"model": "shelf", "operation": "findMany", "include": {"jar": true}}') -> 'missing_indexes';
--> []
