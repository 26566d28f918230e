CREATE TABLE hub (id INTEGER PRIMARY KEY, hits INT DEFAULT 0);
CREATE TABLE spoke (id INTEGER PRIMARY KEY, hits INT DEFAULT 0, hub_id INT REFERENCES hub, up INT REFERENCES spoke);
CREATE INDEX spoke_hub ON spoke (hub_id);
CREATE INDEX spoke_up ON spoke (up);
INSERT INTO hub (id) VALUES (1);
INSERT INTO spoke (hub_id) WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10) SELECT 1 FROM n;
SELECT relate_config('max_repeated_ms');
--> 2000
SELECT relate_config('max_repeated_ms', 20);
--> 20

-- Coming back to the same rows, level after level.
WITH RECURSIVE nest(level, data) AS (
  SELECT 0, '{"hits": {"increment": 1}}'
  UNION ALL SELECT level + 1, '{"spoke": {"updateMany": {"where": {}, "data": {"hub": {"update": ' || data || '}}}}}' FROM nest WHERE level < 9)
SELECT nested_write('hub', 'update', '{"where": 1, "data": ' || data || '}') FROM nest WHERE level = 9;
--! LIMIT_EXCEEDED: nested updates come back to the same rows too often: max_repeated_ms is 20 (at ...

-- Making the rows that the next level updates.
WITH RECURSIVE nest(level, data) AS (
  SELECT 0, '{"hits": 1}'
  UNION ALL SELECT level + 1, '{"spoke_by_up": {"create": [{}, {}, {}, {}, {}, {}], "updateMany": {"where": {}, "data": ' || data || '}}}' FROM nest WHERE level < 12)
SELECT nested_write('spoke', 'update', '{"where": 1, "data": ' || data || '}') FROM nest WHERE level = 12;
--! LIMIT_EXCEEDED: nested updates come back to the same rows too often...

-- Giving the rows new keys each time.
CREATE TABLE gear (id INTEGER PRIMARY KEY);
CREATE TABLE tooth (id INTEGER PRIMARY KEY, gear_id INT REFERENCES gear ON UPDATE CASCADE);
INSERT INTO gear VALUES (1);
INSERT INTO tooth SELECT id, 1 FROM spoke;
WITH RECURSIVE nest(level, data) AS (
  SELECT 0, '{}'
  UNION ALL SELECT level + 1, '{"id": {"increment": 100}, "tooth": {"updateMany": {"where": {}, "data": {"id": {"increment": 100}, "gear": {"update": ' || data || '}}}}}' FROM nest WHERE level < 9)
SELECT nested_write('gear', 'update', '{"where": 1, "data": ' || data || '}') FROM nest WHERE level = 9;
--! LIMIT_EXCEEDED: nested updates come back to the same rows too often...
SELECT (SELECT hits FROM hub), count(*) FROM spoke;
--> 0|10

-- Work that grows only with the rows is not limited, although each comes back to the one hub.
INSERT INTO spoke (hub_id) WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4990) SELECT 1 FROM n;
SELECT relate_config('max_repeated_ms', 1);
--> 1
SELECT nested_write('spoke', 'updateMany', '{"data": {"hits": 1, "hub": {"update": {"hits": {"increment": 1}}}, "spoke_by_up": {"create": {}}}}');
--> {"count":5000}
SELECT hits FROM hub;
--> 5000

-- Nor is a row that two places of the request reach, once each.
SELECT nested_write('spoke', 'updateMany', '{"data": {"spoke_by_up": {"updateMany": {"where": {}, "data": {
  "spoke_by_up": {"updateMany": {"where": {}, "data": {"hits": 2}}}}}}}}');
--> {"count":10000}
