-- A history gets no relation, which would clear its keys when the row that it tells of is deleted.
CREATE TABLE kites (id INTEGER PRIMARY KEY);
CREATE TABLE audits (id INTEGER PRIMARY KEY, auditable_type TEXT, auditable_id INTEGER, audited_changes TEXT);
CREATE TABLE past_tails (history_id INTEGER PRIMARY KEY, kite_id INTEGER, history_type TEXT);
CREATE TABLE tails (id INTEGER PRIMARY KEY, kite_id INTEGER);
INSERT INTO kites VALUES (1);
INSERT INTO audits VALUES (1, 'Kite', 1, NULL);
INSERT INTO past_tails VALUES (1, 1, '+');
SELECT value ->> 'from' FROM json_each(relate_suggest(), '$.relations');
--> tails
