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

-- A trigger sees its own write, whether plain SQL or a call fired it. In a call it sees no earlier one.
CREATE TABLE lids (size TEXT);
CREATE TABLE seen (earlier TEXT, own TEXT);
CREATE TRIGGER fitted AFTER INSERT ON lids BEGIN
  INSERT INTO seen VALUES (nested_result(), NULL);
  INSERT INTO nested_writes(request)
  VALUES (json_object('model', 'log', 'operation', 'create', 'data', json_object('note', new.size)));
  UPDATE seen SET own = nested_result() WHERE own IS NULL;
END;
INSERT INTO lids VALUES ('small');
SELECT nested_write('lids', 'create', '{"data": {"size": "wide"}}');
--> {"size":"wide"}
SELECT nested_write('lids', 'create', '{"data": {"size": "tall"}}');
--> {"size":"tall"}
SELECT earlier, own FROM seen;
--> {"id":3,"label":"pear"}|{"id":3,"note":"small"}
--> NULL|{"id":4,"note":"wide"}
--> NULL|{"id":5,"note":"tall"}
SELECT nested_result();
--> {"id":3,"note":"small"}

-- A write can use the result of the one before it.
INSERT INTO nested_writes(request) VALUES (json_object(
  'model', 'log', 'operation', 'delete', 'where', json_object('id', nested_result() ->> 'id'), 'select', json('{"note": true}')));
SELECT nested_result();
--> {"note":"small"}
