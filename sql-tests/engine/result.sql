-- nested_result() returns the result of the last write through nested_writes.
CREATE TABLE jars (id INTEGER PRIMARY KEY, label TEXT UNIQUE);
CREATE TABLE log (id INTEGER PRIMARY KEY, note TEXT);

SELECT nested_result();
--> NULL
INSERT INTO nested_writes(request) VALUES ('{"model": "jars", "operation": "create", "data": {"label": "plum"}}');
SELECT nested_result(), json_array(nested_result());
--> {"id":1,"label":"plum"}|[{"id":1,"label":"plum"}]

-- A failure, a read and the function leave it as it was.
INSERT INTO nested_writes(request) VALUES ('{"model": "jars", "operation": "create", "data": {"label": "plum"}}');
--! CONFLICT: ...
SELECT nested_write('jars', 'create', '{"data": {"label": "fig"}}'), nested_read('jars', 'count', '{}');
--> {"id":2,"label":"fig"}|2
SELECT nested_result();
--> {"id":1,"label":"plum"}

-- A batch has one result. Of several rows, the last counts. A rollback does not take it back.
BEGIN;
INSERT INTO nested_writes(request) VALUES ('{"model": "jars", "operation": "create", "data": {"label": "lime"}}'),
  ('[{"model": "jars", "operation": "deleteMany"}, {"model": "log", "operation": "create", "data": {"note": "x"}}]');
ROLLBACK;
SELECT nested_result(), count(*) FROM jars;
--> [{"count":3},{"id":1,"note":"x"}]|2

-- The writes that a write's triggers make do not count.
CREATE TRIGGER noted AFTER INSERT ON jars BEGIN
  INSERT INTO nested_writes(request) VALUES ('{"model": "log", "operation": "create", "data": {"note": "new"}}');
END;
PRAGMA trusted_schema = ON;
INSERT INTO nested_writes(request) VALUES ('{"model": "jars", "operation": "create", "data": {"label": "pear"}}');
SELECT nested_write('jars', 'create', '{"data": {"label": "date"}}') IS NOT NULL;
--> 1
SELECT nested_result(), count(*) FROM log;
--> {"id":3,"label":"pear"}|2
