-- Insensitive tests fold case by Unicode's simple folding, with or without an index.
CREATE TABLE towns (id INTEGER PRIMARY KEY, name TEXT);
INSERT INTO towns VALUES (1, 'ÅRHUS'), (2, 'århus'), (3, char(8490) || 'iel'), (4, 'KIEL'), (5, 'ΒΌΛΟΣ'), (6, 'Gießen'),
  (7, 'İzmir'), (8, '𐐀𐐁'), (9, 'Arhus');
CREATE TABLE probes (test TEXT);
INSERT INTO probes VALUES ('"equals": "Århus"'), ('"equals": "kiel"'), ('"startsWith": "ki"'), ('"startsWith": "åR"'),
  ('"endsWith": "λος"'), ('"in": ["GIEẞEN", "𐐨𐐩"]'), ('"in": ["GIESSEN", "izmir"]'), ('"gte": "k", "lt": "l"');
CREATE VIEW found AS SELECT group_concat(ids, ' / ') FROM (SELECT (SELECT coalesce(group_concat(value ->> 'id'), '-') FROM json_each(
  nested_read('towns', 'findMany', '{"where": {"name": {"mode": "insensitive", ' || test || '}}}'))) AS ids FROM probes);

SELECT * FROM found;
--> 1,2 / 3,4 / 3,4 / 1,2 / 5 / 6,8 / - / 3,4
CREATE INDEX towns_name ON towns (name);
SELECT * FROM found;
--> 1,2 / 3,4 / 3,4 / 1,2 / 5 / 6,8 / - / 3,4
DROP INDEX towns_name;
CREATE INDEX towns_name ON towns (name COLLATE NOCASE);
SELECT * FROM found;
--> 1,2 / 3,4 / 3,4 / 1,2 / 5 / 6,8 / - / 3,4

-- Prisma's plain `contains` ignores ASCII case alone.
SELECT nested_read('towns', 'findMany', '{"where": {"name": {"contains": "årH"}}, "select": {"id": true}}');
--> [{"id":2}]
SELECT nested_read('{"resource": "towns", "select": ["id"], "filters": {"name": {"$ilike": "å_h%"}}}', '{"dialect": "datafn"}') -> 'data';
--> [{"id":1},{"id":2}]
SELECT nested_read('towns', 'readMany', '{"query": "fields=id&filter[name][_icontains]=βό"}', '{"dialect": "monospace"}');
--> ...[{"id":5}]...
