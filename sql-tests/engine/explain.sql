-- nested_explain shows a request and its statements, and runs none.
CREATE TABLE bee (id INTEGER PRIMARY KEY, name TEXT UNIQUE, hive_id INTEGER REFERENCES hive ON DELETE CASCADE);
CREATE TABLE hive (id INTEGER PRIMARY KEY);
PRAGMA query_only = ON;

SELECT nested_explain('{"model": "bee", "operation": "findMany", "where": {"name": "x"}, "select": {"id": true}, "take": 3}');
--> {"plan":{"action":"read","model":"bee","where":{...},"fields":[{"kind":"column",..."id"}],"take":3,"reply":[{"content":"records"}]},
--   "sql":["SELECT t0.\"id\" FROM main.\"bee\" AS t0 WHERE t0.\"name\" = +?1 ORDER BY t0.\"id\" LIMIT +?2"],"missing_indexes":[]}

-- Both sides of a decision are listed, though no row exists.
SELECT DISTINCT substr(value, 1, instr(value, '"') + 3) FROM json_each(nested_explain('{"model": "hive", "operation": "update", "where": 1,
  "data": {"bee": {"connectOrCreate": {"where": {"name": "x"}, "create": {"name": "x"}}}}}'), '$.sql') WHERE value NOT LIKE 'SELECT%';
--> UPDATE main."bee
--> INSERT INTO main."bee
SELECT nested_explain('{"model": "hive", "operation": "update", "where": 1, "data": {"bee": {"connect": [4, 5]}}}') -> '$.plan.items[0].data.relations';
--> [{"relation":"bee","model":"bee","operations":[{"action":"connect","items":[{"where":{"test":"equal","column":"id","value":4}},
--   {"where":{"test":"equal","column":"id","value":5}}]}]}]

-- A delete looks for the children of each row.
SELECT nested_explain('{"model": "hive", "operation": "deleteMany"}') -> 'missing_indexes';
--> ["CREATE INDEX \"bee_hive_id_index\" ON \"bee\" (\"hive_id\")"]

-- Any dialect, and a batch.
SELECT json_array_length(nested_explain('[{"collection": "hive", "operation": "readMany"}, {"collection": "bee", "operation": "deleteOne", "key": 1}]',
                                        '{"dialect": "monospace"}'), '$.plan');
--> 2
SELECT nested_explain('{"model": "bee", "operation": "findMany", "where": {"nam": 1}}');
--! UNKNOWN_FIELD: bee has no column or relation "nam"; did you mean "name"? (at where.nam)

-- The split form, with options or without.
SELECT nested_explain('bee', 'count', '{}') -> 'sql', nested_explain('bee', 'deleteOne', '{"key": 1}', '{"dialect": "monospace"}') ->> '$.plan.action';
--> ["SELECT count(*) FROM (SELECT NULL FROM main.\"bee\" AS t0)"]|delete
SELECT nested_explain('bee', 'count');
--! INVALID_VALUE: a model and an operation need a third argument...

-- It names the planner's choices, and lists the statements behind each.
SELECT nested_explain('bee', 'findMany', '{"include": {"hive": true}}') -> '$.plan.strategies';
--> [{"name":"join","model":"bee","relation":"hive"}]
SELECT nested_explain('hive', 'deleteMany', '{"where": {"bee": {"none": {}}}}') -> '$.plan.strategies';
--> [{"name":"set","model":"hive","relation":"bee"}]
SELECT report -> '$.plan.strategies[0].name', json_array_length(report, '$.sql')
FROM (SELECT nested_explain('hive', 'findMany', '{"include": {"bee": true}}') AS report);
--> "childIndex"|4

-- A write that is too large to try every answer on says so.
SELECT nested_explain('bee', 'createMany', json_object('data', json_group_array(json_object('hive', json_object('connect', n)))))
       -> 'sql_is_partial'
FROM (WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 60000) SELECT n FROM c);
--> true
