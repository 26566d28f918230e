-- A filter through a relation links rows as SQLite's foreign keys do, from whichever end it starts.

-- The child's 7 points to the text '7', and not to '007'.
CREATE TABLE agent (code TEXT PRIMARY KEY, rank INT);
CREATE TABLE report (id INTEGER PRIMARY KEY, agent_id INTEGER REFERENCES agent);
CREATE INDEX report_agent ON report (agent_id);
INSERT INTO agent VALUES ('007', 1), ('7', 2);
INSERT INTO report VALUES (1, 7);
SELECT nested_read('agent', 'findMany', '{"where": {"report": {"some": {}}}, "select": {"code": true}}');
--> [{"code":"7"}]
SELECT nested_write('report', 'deleteMany', '{"where": {"agent": {"rank": 1}}}');
--> {"count":0}

-- An untyped parent keeps 1 and '1' apart.
CREATE TABLE peg (id PRIMARY KEY, size INT);
CREATE TABLE hole (id INTEGER PRIMARY KEY, peg_id TEXT REFERENCES peg);
CREATE INDEX hole_peg ON hole (peg_id);
INSERT INTO peg VALUES (1, 1), ('1', 2);
INSERT INTO hole VALUES (1, '1');
SELECT nested_read('hole', 'count', '{"where": {"peg": {"size": 1}}}'), nested_read('hole', 'count', '{"where": {"peg": {"size": 2}}}');
--> 0|1

-- Trailing spaces do not count under RTRIM, whatever the statistics suggest.
CREATE TABLE dye (name TEXT COLLATE RTRIM PRIMARY KEY, shade INT);
CREATE TABLE yarn (id INTEGER PRIMARY KEY);
CREATE TABLE dyed (yarn_id INT REFERENCES yarn, dye_id TEXT REFERENCES dye, PRIMARY KEY (yarn_id, dye_id));
INSERT INTO yarn WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 300) SELECT i FROM n;
INSERT INTO dye SELECT 'd' || id, id FROM yarn WHERE id < 9;
INSERT INTO dyed SELECT id, 'd' || (1 + id % 8) || ' ' FROM yarn;
ANALYZE;
SELECT nested_read('yarn', 'count', '{"where": {"dye": {"some": {"shade": {"in": [1, 2]}}}}}');
--> 75
