-- A `set` may remove all the links of a row, or only some.
CREATE TABLE meadow (id INTEGER PRIMARY KEY);
CREATE TABLE flower (id INTEGER PRIMARY KEY);
CREATE TABLE grows (meadow_id INTEGER REFERENCES meadow, flower_id INTEGER REFERENCES flower, PRIMARY KEY (meadow_id, flower_id));
SELECT count(*) FROM json_each(nested_explain('meadow', 'update', '{"where": 1, "data": {"flower": {"set": [50]}}}'), '$.sql')
WHERE value LIKE 'DELETE%';
--> 2
