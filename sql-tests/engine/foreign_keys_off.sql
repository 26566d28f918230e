PRAGMA foreign_keys = OFF;
-- include: ../fixtures/key_actions.sql

-- A cascade may be deeper than SQLite's own can be.
CREATE TABLE chain (id INTEGER PRIMARY KEY, up INTEGER REFERENCES chain ON DELETE CASCADE);
CREATE INDEX chain_up ON chain (up);
INSERT INTO chain WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000) SELECT i, nullif(i - 1, 0) FROM n;
SELECT nested_write('chain', 'delete', '{"where": 2}');
--> {"id":2,"up":1}
SELECT count(*) FROM chain;
--> 1

-- A row that a trigger spares keeps its children.
CREATE TRIGGER spare BEFORE DELETE ON farm BEGIN SELECT RAISE(IGNORE); END;
SELECT nested_write('farm', 'delete', '{"where": 5}');
--> {"id":5,"name":"e"}
SELECT id FROM barn WHERE farm_id = 5;
--> 50

-- A key that points to no row reads as null, and can be cleared.
INSERT INTO cow VALUES (9, 999);
SELECT nested_read('cow', 'findUnique', '{"where": 9, "include": {"barn": true}}');
--> {"id":9,"barn_id":999,"barn":null}
SELECT nested_write('cow', 'update', '{"where": 9, "data": {"barn": null}}');
--> {"id":9,"barn_id":null}
