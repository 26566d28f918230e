-- A database with stored roles opens whole: each of its rules keeps its meaning.
-- include: ../fixtures/format_2_roles.sql
CREATE TEMP TABLE o AS SELECT '{"role": "singer", "claims": {"name": "alto", "choirs": [1], "leads": false}}' AS alto;
SELECT nested_read('choir', 'count', '{}');
--! FORBIDDEN: ...
SELECT nested_read('choir', 'findFirst', '{}', '{"role": "$all"}'), nested_read('choir', 'findMany', '{}', '{"role": "guest"}');
--> {"id":1,"title":"Matins","dues":40}|[{"title":"Matins"},{"title":"Vespers"}]
SELECT nested_read('Score', 'findMany', '{}', alto) FROM o;
--> [{"id":1,"piece":"Round","added_by":"alto","final":false},{"id":2,"piece":"Canon","added_by":"bass","final":true}]
SELECT nested_read('mark', 'count', '{}', alto) FROM o;
--! UNKNOWN_MODEL: ...
SELECT nested_read('Score', 'count', '{}', '{"role": "singer", "claims": {"name": "alto", "choirs": 1, "leads": false}}');
--! FORBIDDEN: the claim must be a list of numbers...

SELECT nested_write('Score', 'create', '{"data": {"choir_id": 1, "piece": "Hymn"}}', alto) FROM o;
--> {"id":4,"piece":"Hymn","added_by":"alto","final":false}
SELECT nested_write('Score', 'create', '{"data": {"choir_id": 1, "final": true}}', alto) FROM o;
--! FORBIDDEN: ...
SELECT nested_write('Score', 'create', '{"data": {"choir_id": 2}}', alto) FROM o;
--! NOT_FOUND: ...
SELECT nested_write('Score', 'createMany', '{"data": [{"choir_id": 1}, {"choir_id": 1}, {"choir_id": 1}]}', alto) FROM o;
--! LIMIT_EXCEEDED: the call writes too many rows: max_rows_written is 2 (at data[2])
SELECT nested_write('Score', 'update', '{"where": 1, "data": {"piece": ""}}', alto) FROM o;
--! FORBIDDEN: the role cannot make this change to a row of Score (at data)
SELECT nested_write('Score', 'updateMany', '{"data": {"piece": "Air"}}', alto) FROM o;
--> {"count":2}
SELECT nested_write('Score', 'deleteMany', '{}', alto) FROM o;
--> {"count":2}
SELECT group_concat(piece), (SELECT count(*) FROM mark) FROM choir_score;
--> Canon,Motet|0

-- Declaring it again changes nothing.
CREATE TEMP TABLE before AS SELECT * FROM relate_meta;
SELECT relate_define(relate_schema());
--> {"applied":[]}
SELECT format, document = relate_schema(), revision = (SELECT revision FROM before) FROM relate_meta;
--> 2|1|1
