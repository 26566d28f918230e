-- include: ../fixtures/folders.sql
SELECT nested_read('folders', 'findUnique', '{"where": {"id": "docs"},
  "select": {"children": {"recursive": true, "select": {"id": true}}}}');
--> {"children":[{"id":"tax","children":[{"id":"2024","children":[]}]},{"id":"work","children":[]}]}

-- At the last level the key is left out.
SELECT nested_read('folders', 'findUnique', '{"where": {"id": "home"},
  "select": {"children": {"recursive": 2, "select": {"id": true}}}}');
--> {"children":[{"id":"docs","children":[{"id":"tax"},{"id":"work"}]},{"id":"docs-old","children":[{"id":"scans"}]}]}

-- The filter, the order and the paging apply at each level.
SELECT nested_read('folders', 'findUnique', '{"where": {"id": "home"}, "select": {
  "children": {"recursive": true, "where": {"size": {"lt": 6}}, "orderBy": {"size": "desc"}, "take": 1, "select": {"id": true}}}}');
--> {"children":[{"id":"docs","children":[{"id":"work","children":[]}]}]}

SELECT nested_read('folders', 'findUnique', '{"where": {"id": "tax"},
  "select": {"parent": {"recursive": true, "select": {"id": true}}}}');
--> {"parent":{"id":"docs","parent":{"id":"home","parent":null}}}

-- A declared chain 1,000 deep.
CREATE TABLE steps (id INTEGER PRIMARY KEY, parentId INTEGER);
SELECT relate_define('{"relations": [{"from": "steps", "to": "steps", "type": "htree"}]}');
--> {"applied":[...]}
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000)
INSERT INTO steps (id, parentId) SELECT i, nullif(i - 1, 0) FROM n;
INSERT INTO steps (id) VALUES (0);
SELECT htree_move('steps', 1, 0);
--> 1000
SELECT htree_move('steps', 0, 1000);
--! CYCLE: ...
SELECT count(*), max(distance) FROM htree_descendants('steps', 0) UNION ALL SELECT count(*), max(distance) FROM htree_ancestors('steps', 1000);
--> 1000|1000
--> 1000|1000
SELECT nested_read('steps', 'findUnique', '{"where": {"id": 400}, "select": {"_count": {"select": {"ancestors": true, "descendants": true}}}}');
--> {"_count":{"ancestors":400,"descendants":600}}
SELECT * FROM htree_check('steps');

-- An undeclared chain 100,000 deep, in both directions.
CREATE TABLE replies (id INTEGER PRIMARY KEY, to_id INTEGER REFERENCES replies);
CREATE INDEX replies_to ON replies (to_id);
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000)
INSERT INTO replies SELECT i, nullif(i - 1, 0) FROM n;
SELECT instr(nested_read('replies', 'findUnique', '{"where": {"id": 1},
  "select": {"replies_by_to_id": {"recursive": true, "select": {"id": true}}}}'), '{"id":100000,"replies_by_to_id":[]}]}]}') > 0;
--> 1
SELECT instr(nested_read('replies', 'findUnique', '{"where": {"id": 100000},
  "select": {"to": {"recursive": true, "select": {"id": true}}}}'), '{"id":1,"to":null}}}') > 0;
--> 1

-- A loop in the data.
UPDATE replies SET to_id = 3 WHERE id = 1;
SELECT nested_read('replies', 'findUnique', '{"where": {"id": 5}, "include": {"to": {"recursive": true}}}');
--! CYCLE: ...(at include.to...
