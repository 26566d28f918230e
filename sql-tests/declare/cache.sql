-- `cache: true` changes no result, and is never stale.
SELECT relate_define('{"resources": [{"name": "cheeses"}, {"name": "dairies", "fields": [{"name": "town", "type": "string"}]}, {"name": "shops"}],
  "relations": [{"from": "cheeses", "to": "dairies", "type": "many-one", "relation": "dairy", "inverse": "cheeses", "cache": true},
                {"from": "cheeses", "to": "shops", "type": "many-many", "relation": "soldAt", "cache": true,
                 "metadata": [{"name": "price", "type": "number"}]},
                {"from": "cheeses", "to": ["dairies", "shops"], "type": "many-one", "relation": "cellar", "cache": true}]}') IS NULL;
--> 0
INSERT INTO dairies VALUES ('x', 'Hill'), ('y', 'Dale');
INSERT INTO shops VALUES ('x');
INSERT INTO cheeses VALUES ('a', 'x', 'x', 'dairies'), ('b', 'y', 'x', 'shops'), ('c', 'x', 'x', 'dairies'), ('d', NULL, NULL, NULL);
INSERT INTO cheeses_soldAt (fromId, toId, price) VALUES ('a', 'x', 1), ('b', 'x', 2);
SELECT nested_read('cheeses', 'findMany', '{"select": {"dairy": {"select": {"town": true}}}}');
--> [{"dairy":{"town":"Hill"}},{"dairy":{"town":"Dale"}},{"dairy":{"town":"Hill"}},{"dairy":null}]

-- One record under two selections, under two join rows, and one id in two tables.
SELECT nested_read('cheeses', 'findFirst', '{"select": {"dairy": {"select": {"cheeses": {"select": {"dairy": {"select": {"id": true}}}}}}}}');
--> {"dairy":{"cheeses":[{"dairy":{"id":"x"}},{"dairy":{"id":"x"}}]}}
SELECT nested_read('cheeses', 'findMany', '{"take": 2, "select": {"soldAt": {"select": {"id": true, "$link": true}}}}');
--> [{"soldAt":[{"id":"x","$link":{"price":1}}]},{"soldAt":[{"id":"x","$link":{"price":2}}]}]
SELECT nested_read('cheeses', 'findMany', '{"take": 2, "select": {"cellar": true}}');
--> [{"cellar":{"$resource":"dairies","id":"x","town":"Hill"}},{"cellar":{"$resource":"shops","id":"x"}}]

-- A change shows in the next read, and in the next request of a batch.
UPDATE dairies SET town = 'Moor' WHERE id = 'x';
SELECT nested_read('cheeses', 'findFirst', '{"select": {"dairy": {"select": {"town": true}}}}');
--> {"dairy":{"town":"Moor"}}
SELECT nested_write('[
  {"model": "cheeses", "operation": "update", "where": "a", "data": {}, "select": {"dairy": true}},
  {"model": "cheeses", "operation": "update", "where": "c", "data": {"dairy": {"update": {"town": "Fen"}}}, "select": {"dairy": true}}]');
--> [{"dairy":{"id":"x","town":"Moor"}},{"dairy":{"id":"x","town":"Fen"}}]

-- So does one made while nested_rows streams.
WITH seen AS MATERIALIZED (
  SELECT value ->> '$.dairy.town' AS town, nested_write('dairies', 'update', '{"where": "x", "data": {"town": "Coast"}}')
  FROM nested_rows('cheeses', '{"where": {"dairyId": "x"}, "select": {"dairy": true}}'))
SELECT group_concat(town) FROM seen;
--> Fen,Coast
