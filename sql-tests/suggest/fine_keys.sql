-- A key in microseconds stays as stored, since a `datetime` would return a value that does not find its row.
CREATE TABLE readings (taken DATETIME PRIMARY KEY, filed DATETIME);
INSERT INTO readings VALUES ('2023-09-14 09:00:00.123456', '2023-09-14 09:00:00.123456');
SELECT relate_suggest() -> '$.resources[0].fields';
--> [{"name":"filed","type":"datetime"}]
