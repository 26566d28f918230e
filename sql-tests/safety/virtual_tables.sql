-- A request reads and writes the rows of a virtual table, but sends it no commands.
CREATE VIRTUAL TABLE poems USING fts5(line);
SELECT nested_write('poems', 'createMany', '{"data": [{"line": "grey heron"}, {"rowid": 7, "line": "grey seal"}]}');
--> {"count":2}
SELECT nested_write('poems', 'update', '{"where": 7, "data": {"line": "harbour seal"}}');
--> {"line":"harbour seal"}
SELECT nested_write('poems', 'create', '{"data": {"poems": "optimize"}}');
--! INVALID_VALUE: poems is a hidden column of a virtual table and cannot be written; send commands in SQL (at data.poems)
SELECT nested_write('poems', 'updateMany', '{"data": {"RANK": {"set": "bm25(0)"}}}');
--! INVALID_VALUE: rank is a hidden column ... (at data.RANK)
SELECT nested_write('poems', 'insertMany', '{"data": [{"poems": "pgsz", "rank": 64}]}', '{"dialect": "atscript"}');
--! INVALID_VALUE: poems is a hidden column ...
SELECT nested_write('poems', 'create', '{"data": {"poems": "rebuild"}}', '{"dialect": "datrix"}');
--! INVALID_VALUE: poems is a hidden column ...
SELECT nested_write('poems', 'insert', '{"record": {"poems": "rebuild"}}', '{"dialect": "datafn"}');
--! INVALID_VALUE: poems is a hidden column ...
SELECT nested_write('poems', 'createOne', '{"data": {"poems": "rebuild"}}', '{"dialect": "monospace"}');
--! INVALID_VALUE: poems is a hidden column ...
SELECT nested_read('poems', 'findMany', '{"where": {"poems": "grey"}}');
--> [{"line":"grey heron"}]

-- The id and the language of an FTS4 row are data.
CREATE VIRTUAL TABLE verses USING fts4(line, languageid=tongue);
SELECT nested_write('verses', 'createMany', '{"data": [{"docid": 5, "tongue": 2, "line": "sel"}]}');
--> {"count":1}
SELECT docid, tongue FROM verses;
--> 5|2
SELECT nested_write('verses', 'create', '{"data": {"verses": "rebuild"}}');
--! INVALID_VALUE: verses is a hidden column ...

-- An OR between the arguments of our tables gives the rows of each branch, and a row of two branches once.
-- include: ../fixtures/folders.sql
SELECT value ->> 'line' FROM nested_rows WHERE (model = 'poems' AND args = '{}') OR (model = 'verses' AND args = '{"take": 1}')
  ORDER BY 1;
--> grey heron
--> harbour seal
--> sel
SELECT count(*) FROM nested_rows WHERE (model = 'poems' AND value LIKE '%e%') OR (model = 'poems' AND value LIKE '%seal%');
--> 2
SELECT count(*) FROM nested_rows('folders') WHERE (args = '{"take": 2}' AND value > '') OR (args = '{"take": 3}' AND value > ' ');
--> 5
SELECT id FROM htree_ancestors WHERE (htree_model = 'folders' AND htree_id = 'docs') OR (htree_model = 'FOLDERS' AND htree_id = 'log')
  ORDER BY id;
--> home
--> var
SELECT id FROM htree_descendants('folders') WHERE (htree_id = 'tax' AND distance > 0) OR (htree_id = 'var' AND distance < 9)
  ORDER BY id;
--> 2024
--> log
SELECT count(*) FROM htree_descendants('folders', 'docs') WHERE (max_distance = 1 AND id > '') OR (max_distance = 2 AND id > ' ');
--> 5
SELECT count(*) FROM folders AS f, htree_ancestors AS a
  WHERE (a.htree_model = 'folders' AND a.htree_id = f.id) OR (a.htree_model = 'FOLDERS' AND a.htree_id = f.parentId);
--> 17
SELECT count(*) = (SELECT count(*) FROM relate_relations WHERE model = 'folders')
  FROM relate_relations WHERE model = 'folders' AND declared OR model = 'folders' AND NOT declared;
--> 1

-- The rowid is still the position in a scan, and no argument.
SELECT rowid, value ->> 'line' FROM nested_rows('poems') WHERE rowid = 2;
--> 2|harbour seal
SELECT * FROM nested_rows('poems', '{}', NULL, 1);
--! too many arguments on nested_rows() - max 3
