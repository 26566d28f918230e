-- A declaration that cannot be read is an error of every call, never a guess.
SELECT relate_define('{"resources": [{"name": "maps", "capabilities": ["audit"]}]}') IS NULL;
--> 0
CREATE TEMP TABLE kept AS SELECT * FROM relate_meta;
SELECT nested_read('maps', 'count', '{}');
--> 0
SELECT nested_read('relate_meta', 'count', '{}');
--! UNKNOWN_MODEL: ...

-- A newer format is neither used nor overwritten.
UPDATE relate_meta SET format = 257;
SELECT nested_write('maps', 'create', '{"data": {"id": "m"}}');
--! UNSUPPORTED: the declaration in relate_meta has format 257, and this version of sqlite-relate reads formats up to 2
SELECT relate_define('{"relations": []}');
--! UNSUPPORTED: ... has format 257...
SELECT relate_undefine('maps', 'x');
--! UNSUPPORTED: ... has format 257...
SELECT relate_schema();
--! UNSUPPORTED: ... has format 257...

UPDATE relate_meta SET format = 'one';
SELECT relate_schema();
--! SCHEMA_INVALID: the declaration in relate_meta is damaged: its format is "one"; restore it, or delete its rows and call relate_define again
UPDATE relate_meta SET format = 1, revision = 'a', document = substr(document, 1, 20);
SELECT nested_read('maps', 'count', '{}');
--! SCHEMA_INVALID: the declaration in relate_meta is damaged: ...
UPDATE relate_meta SET revision = 'b', document = '{"relations": [{"from": "maps", "to": ["maps"], "type": "many-one", "relation": "r"}]}';
SELECT nested_read('maps', 'count', '{}');
--! SCHEMA_INVALID: the declaration in relate_meta is damaged: a relation lacks ... (at document.relations[0])...
INSERT INTO relate_meta SELECT * FROM kept;
SELECT relate_schema();
--! SCHEMA_INVALID: the declaration in relate_meta is damaged: it has 2 rows, not one; ...

-- With no row, nothing is declared.
DELETE FROM relate_meta;
SELECT relate_schema();
--> {"resources":[],"relations":[]}
SELECT relate_define((SELECT document FROM kept));
--> {"applied":[]}
SELECT count(*) FROM relate_meta NATURAL JOIN kept;
--> 1
