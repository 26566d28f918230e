-- include: ../fixtures/folders.sql
-- The four relations in a selection, and the declared names of two of them.
SELECT nested_read('folders', 'findUnique', '{"where": {"id": "tax"}, "select": {
  "parent": {"select": {"id": true}}, "container": {"select": {"id": true}},
  "children": {"select": {"id": true}}, "subfolders": {"select": {"id": true}},
  "ancestors": {"select": {"id": true}, "orderBy": {"size": "asc"}}, "descendants": {"select": {"id": true}}}}');
--> {"parent":{"id":"docs"},"container":{"id":"docs"},"children":[{"id":"2024"}],"subfolders":[{"id":"2024"}],
--   "ancestors":[{"id":"home"},{"id":"docs"}],"descendants":[{"id":"2024"}]}

-- Descendants take a filter, an order and paging, and docs-old is not below docs.
SELECT nested_read('folders', 'findUnique', '{"where": {"id": "docs"}, "select": {
  "descendants": {"where": {"size": {"gt": 3}}, "orderBy": {"size": "desc"}, "take": 5, "select": {"id": true}}}}');
--> {"descendants":[{"id":"work"},{"id":"2024"}]}

-- Filters, counts and an order by count.
SELECT group_concat(value ->> 'id') FROM nested_rows('folders', '{"where": {"descendants": {"some": {"id": "2024"}}}}');
--> docs,home,tax
SELECT group_concat(value ->> 'id') FROM nested_rows('folders', '{"where": {"ancestors": {"none": {"id": "home"}}}}');
--> home,log,var
SELECT group_concat(value ->> 'id') FROM nested_rows('folders',
  '{"where": {"children": {"some": {}}, "descendants": {"every": {"size": {"gte": 7}}}}}');
--> docs-old,var
SELECT nested_read('folders', 'findMany', '{"orderBy": {"descendants": {"_count": "desc"}}, "take": 2,
  "select": {"id": true, "_count": {"select": {"children": true, "ancestors": true, "descendants": true}}}}');
--> [{"id":"home","_count":{"children":2,"ancestors":0,"descendants":6}},
--   {"id":"docs","_count":{"children":2,"ancestors":1,"descendants":3}}]

-- DataFn's tokens.
SELECT nested_read('{"resource": "folders", "select": ["parent.*"], "filters": {"id": "tax"}}') -> '$.data[0].parent';
--> [{"id":"home","parentId":null,"size":1,"path":"home"},{"id":"docs","parentId":"home","size":2,"path":"home/docs"}]
SELECT group_concat(value ->> 'id') FROM json_each(
  nested_read('{"resource": "folders", "select": ["children.*"], "filters": {"id": "home"}}'), '$.data[0].children');
--> docs,docs-old
SELECT group_concat(value ->> 'id') FROM json_each(
  nested_read('{"resource": "folders", "select": ["children.**"], "filters": {"id": "home"}}'), '$.data[0].children');
--> docs,docs-old,scans,tax,work,2024

-- Nested writes go up and down. A path in a request is ignored, and the result has the stored one.
SELECT nested_write('folders', 'create', '{
  "data": {"id": "lib", "path": "forged", "parent": {"create": {"id": "usr"}},
           "children": {"create": {"id": "perl"}, "connect": {"id": "tax"}}},
  "select": {"path": true, "descendants": {"select": {"path": true}}}}');
--> {"path":"usr/lib","descendants":[{"path":"usr/lib/tax/2024"},{"path":"usr/lib/perl"},{"path":"usr/lib/tax"}]}
SELECT nested_write('folders', 'update', '{"where": {"id": "lib"}, "data": {"path": "forged"}, "select": {"path": true}}');
--> {"path":"usr/lib"}
SELECT nested_write('folders', 'update', '{"where": {"id": "lib"}, "data": {"parent": {"disconnect": true}}, "select": {"path": true}}');
--> {"path":"lib"}

-- A new id and a delete follow the foreign key, also where SQLite does not enforce it.
PRAGMA foreign_keys = OFF;
SELECT nested_write('folders', 'update', '{"where": {"id": "lib"}, "data": {"id": "lib64"}, "select": {"path": true}}');
--> {"path":"lib64"}
SELECT path FROM folders WHERE id = '2024';
--> lib64/tax/2024
SELECT nested_write('folders', 'delete', '{"where": {"id": "lib64"}, "select": {"path": true}}');
--> {"path":"lib64"}
SELECT count(*) FROM folders WHERE id IN ('tax', '2024', 'perl');
--> 0

-- A loop undoes the whole request.
SELECT nested_write('folders', 'update', '{"where": {"id": "work"}, "data": {"size": 50, "children": {"connect": {"id": "home"}}}}');
--! CYCLE: a row of folders cannot be its own ancestor (at data.children.connect)
SELECT size FROM folders WHERE id = 'work';
--> 5
SELECT nested_write('folders', 'update', '{"where": {"id": "work"}, "data": {"descendants": {"create": {"id": "x"}}}}');
--! ...(at data.descendants)

-- Relating and unrelating move the subtree, from either end.
SELECT relate('folders', 'var', '{"subfolders": "docs"}');
--> 1
SELECT relate('folders', 'var', '{"container": "scans"}');
--> 1
SELECT path FROM folders WHERE id = 'work';
--> home/docs-old/scans/var/docs/work
SELECT unrelate('folders', 'var', '{"children": "docs"}');
--> 1
SELECT path FROM folders WHERE id = 'work';
--> docs/work

-- The other dialects link the same way.
SELECT nested_write('folders', 'update', '{"id": "docs", "data": {"parent": "log"}}', '{"dialect": "datrix"}') ->> 'path';
--> home/docs-old/scans/var/log/docs
SELECT nested_write('folders', 'updateOne', '{"data": {"id": "work", "children": {"$insert": [{"id": "q1", "path": "forged"}]}}}',
  '{"dialect": "atscript"}');
--> {"matchedCount":1,"modifiedCount":1}
SELECT nested_write('folders', 'updateOne', '{"key": "work", "data": {"parent": [{"_connect": {"key": {"id": "home"}}}]},
  "fields": "path,descendants.path"}', '{"dialect": "monospace"}');
--> {"path":"home/work","descendants":...[{"path":"home/work/q1"}]...}
DELETE FROM folders WHERE id = 'q1';
SELECT * FROM htree_check('folders');

-- The writer fills a path that is NOT NULL and has no default.
CREATE TABLE menus (id INTEGER PRIMARY KEY, parentId INTEGER REFERENCES menus, path TEXT NOT NULL);
SELECT relate_define('{"relations": [{"from": "menus", "to": "menus", "type": "htree"}]}');
--> {"applied":[...]}
SELECT nested_write('menus', 'create', '{"data": {"children": {"create": {}}}, "include": {"children": true}}');
--> {"id":1,"parentId":null,"path":"1","children":[{"id":2,"parentId":1,"path":"1/2"}]}

-- An empty id is an id like any other.
INSERT INTO folders (id, parentId) VALUES ('', 'work'), ('under', '');
SELECT nested_read('folders', 'findUnique', '{"where": {"id": "work"}, "select": {"descendants": {"select": {"id": true}}}}');
--> {"descendants":[{"id":""},{"id":"under"}]}
SELECT nested_read('folders', 'count', '{"where": {"ancestors": {"some": {"id": ""}}}}');
--> 1
