-- Arithmetic on a column that a relation also sets is refused, even where its operand equals the key.
CREATE TABLE docks (id INTEGER PRIMARY KEY);
CREATE TABLE boats (id INTEGER PRIMARY KEY, dock_id INTEGER REFERENCES docks);
INSERT INTO docks VALUES (1), (2), (3);
INSERT INTO boats VALUES (1, 2);
SELECT nested_write('boats', 'update', '{"where": 1, "data": {"dock_id": {"increment": 1}, "dock": {"connect": 1}}}');
--! INVALID_VALUE: boats.dock_id is set by a relation, so it cannot take arithmetic too; ...
SELECT nested_write('boats', 'update', '{"where": 1, "data": {"dock_id": {"increment": 1}}}');
--> {"id":1,"dock_id":3}
