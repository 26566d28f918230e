-- `key` and `unique`: named keys, and views as the ends of relations.
CREATE TABLE stalls (id INTEGER PRIMARY KEY, aisle TEXT, spot INTEGER, UNIQUE (aisle, spot));
CREATE TABLE sales (id INTEGER PRIMARY KEY, stall_id INTEGER, cents INTEGER);
CREATE VIEW takings AS SELECT stall_id, sum(cents) AS total, 's' || stall_id AS code FROM sales GROUP BY stall_id;
CREATE VIEW big_sales AS SELECT id, stall_id FROM sales WHERE cents > 5;
CREATE TABLE prizes (id INTEGER PRIMARY KEY, code TEXT);
INSERT INTO stalls VALUES (1, 'a', 1), (2, 'a', 2), (3, 'b', 1);
INSERT INTO sales VALUES (1, 1, 5), (2, 1, 7), (3, 2, 12), (4, 3, 1);
SELECT relate_define('{"resources": [
  {"name": "stalls", "unique": {"pitch": ["spot", "aisle"]}},
  {"name": "takings", "key": "stall_id", "fields": [{"name": "code", "type": "string", "unique": true}]},
  {"name": "BigSale", "table": "big_sales", "unique": {"id": "id"}}], "relations": [
  {"from": "stalls", "to": "takings", "type": "one-one", "inverse": "stall", "fkField": "stall_id"},
  {"from": "takings", "to": "BigSale", "type": "one-many", "relation": "big", "inverse": "takings", "fkField": "stall_id"},
  {"from": "prizes", "to": "takings", "type": "many-one", "relation": "for", "inverse": "prizes", "fkField": "code", "references": "code"}]}');
--> {"applied":[]}

SELECT nested_read('stalls', 'findUnique', '{"where": {"pitch": {"aisle": "a", "spot": 2}}, "include": {"takings": true}}');
--> {"id":2,"aisle":"a","spot":2,"takings":{"stall_id":2,"total":12,"code":"s2"}}
SELECT nested_read('stalls', 'findUnique', '{"where": {"pitch": {"aisle": "a"}}}');
--! INVALID_VALUE: this key takes exactly aisle, spot (at where.pitch)
SELECT nested_read('takings', 'findUnique', '{"where": 1, "select": {"stall": {"select": {"aisle": true}}, "big": true, "_count": true}}');
--> {"stall":{"aisle":"a"},"big":[{"id":2,"stall_id":1}],"_count":{"big":1,"prizes":0}}
SELECT nested_read('takings', 'findMany', '{"cursor": {"code": "s2"}, "orderBy": {"total": "desc"}, "select": {"code": true}}');
--> [{"code":"s2"},{"code":"s3"}]
SELECT nested_read('BigSale', 'findMany', '{"cursor": {"id": 3}, "take": -2, "select": {"id": true}}');
--> [{"id":2},{"id":3}]
SELECT nested_read('stalls', 'findMany', '{"where": {"takings": {"big": {"some": {}}}}, "orderBy": [{"takings": {"total": "asc"}}, {"id": "desc"}], "select": {"id": true}}');
--> [{"id":2},{"id":1}]

-- A table's key can point to a view's row. The view itself is never written, and takes no action.
SELECT nested_write('prizes', 'create', '{"data": {"for": {"connect": {"stall_id": 2}}}}');
--> {"id":1,"code":"s2"}
SELECT nested_write('prizes', 'update', '{"where": 1, "data": {"for": {"update": {"total": 1}}}}');
--! UNSUPPORTED: takings is a view...
SELECT nested_write('stalls', 'update', '{"where": 1, "data": {"takings": {"delete": true}}}');
--! UNSUPPORTED: takings is a view...
SELECT relate_define('{"relations": [{"from": "prizes", "to": "BigSale", "type": "many-one", "relation": "sale"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."prizes" ADD COLUMN "saleId" INTEGER
SELECT relate('prizes', 1, '{"sale": 2}');
--! UNSUPPORTED: BigSale is a view with no "key", so a write cannot use its rows...
SELECT nested_write('stalls', 'delete', '{"where": 3, "select": {"id": true}}');
--> {"id":3}

-- `key` on a table that has no primary key, and on a new one.
CREATE TABLE vendors (licence TEXT, name TEXT);
SELECT relate_define('{"resources": [{"name": "vendors", "key": "licence"},
  {"name": "days", "key": ["week", "day"], "fields": [{"name": "week", "type": "number"}, {"name": "day", "type": "string"}]}]}');
--> {"applied":["CREATE UNIQUE INDEX main.\"relate_vendors_licence_unique\" ON \"vendors\" (\"licence\")",
--   "CREATE TABLE main.\"days\" (\"week\" NUMERIC NOT NULL, \"day\" TEXT NOT NULL, PRIMARY KEY (\"week\", \"day\"))"]}
SELECT nested_write('vendors', 'create', '{"data": {"licence": "L1"}}');
--> {"licence":"L1","name":null}
SELECT nested_write('vendors', 'update', '{"where": "L1", "data": {"name": "Figs"}}');
--> {"licence":"L1","name":"Figs"}
SELECT relate_define(relate_schema());
--> {"applied":[]}

SELECT relate_define('{"resources": [{"name": "stalls", "key": "aisle"}]}');
--! SCHEMA_INVALID: the primary key of stalls is id; name a further key in "unique" (at resources[0].key)
SELECT relate_define('{"resources": [{"name": "stalls", "unique": {"aisle": ["aisle", "spot"]}}]}');
--! SCHEMA_INVALID: "aisle" would be both a column and a key of stalls (at resources[0].unique.aisle)
SELECT relate_define('{"resources": [{"name": "stalls", "unique": {"row": "aisle"}}]}');
--! SCHEMA_INVALID: stalls needs a unique index, but several of its rows have aisle "a" (at resources[0].unique.row)
SELECT relate_define('{"resources": [{"name": "takings", "key": "stall"}]}');
--! SCHEMA_INVALID: takings has no column "stall"...
SELECT relate_define('{"resources": [{"name": "takings", "fields": [{"name": "sum", "column": "total"}]}]}');
--> {"applied":[]}

-- In the connection's scope any view can be a resource. No index is advised on one.
CREATE VIEW open_stalls AS SELECT id, spot = 1 AS corner FROM stalls;
SELECT relate_define('{"resources": [{"name": "open_stalls", "fields": [{"name": "corner", "type": "boolean"}]}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read('open_stalls', 'findFirst', '{"where": {"id": 1}}');
--> {"id":1,"corner":true}
SELECT nested_explain('takings', 'findMany', '{"include": {"big": true}, "orderBy": {"code": "asc"}, "take": 2}') LIKE '%CREATE INDEX%';
--> 0
