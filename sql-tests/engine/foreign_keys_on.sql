PRAGMA foreign_keys = ON;
-- include: ../fixtures/key_actions.sql

-- A relation that only a declaration knows is followed behind SQLite's own cascade.
CREATE TABLE sack (id INTEGER PRIMARY KEY, barn_id INTEGER);
SELECT relate_define('{"relations": [{"from": "sack", "to": "barn", "type": "many-one", "relation": "barn", "fkField": "barn_id"}]}');
--> {"applied":...}
INSERT INTO sack VALUES (1, 50), (2, 21);
SELECT nested_write('farm', 'deleteMany', '{"where": {"id": 5}}');
--> {"count":1}
SELECT * FROM sack;
--> 1|NULL
--> 2|21
