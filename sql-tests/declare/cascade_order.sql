-- A declared cascade with no foreign key deletes a row in time for the keys that SQLite checks.
PRAGMA foreign_keys = ON;
CREATE TABLE fairs (id INTEGER PRIMARY KEY);
CREATE TABLE stalls (id INTEGER PRIMARY KEY, fair_id INTEGER REFERENCES fairs ON DELETE CASCADE);
CREATE TABLE signs (id INTEGER PRIMARY KEY, fair_id INTEGER, stall_id INTEGER REFERENCES stalls);
INSERT INTO fairs VALUES (1), (2), (3);
INSERT INTO stalls VALUES (1, 1), (2, 2), (3, 3);
INSERT INTO signs VALUES (1, 1, 1), (2, 2, 2), (3, 2, 3);
SELECT relate_define('{"relations": [{"from": "signs", "to": "fairs", "type": "many-one", "fkField": "fair_id", "onDelete": "cascade"}]}',
  '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_write('fairs', 'delete', '{"where": {"id": 1}}');
--> {"id":1}

-- A sign of another fair still holds its stall.
SELECT nested_write('fairs', 'delete', '{"where": {"id": 3}}');
--! CONSTRAINT: FOREIGN KEY constraint failed...
SELECT nested_write('fairs', 'deleteMany', '{}');
--> {"count":2}
SELECT (SELECT count(*) FROM stalls), (SELECT count(*) FROM signs);
--> 0|0
