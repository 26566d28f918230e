-- generate: the form of each kind of id, and the order of those that hold the time.
CREATE TABLE tickets (n INTEGER PRIMARY KEY, u4 TEXT, u7 TEXT, c1 TEXT, c2 TEXT, ul TEXT, nano TEXT, short TEXT);
SELECT json_valid(relate_define('{"resources": [{"name": "tickets", "fields": [
  {"name": "u4", "type": "string", "generate": "uuid"}, {"name": "u7", "type": "string", "generate": "uuid7"},
  {"name": "c1", "type": "string", "generate": "cuid"}, {"name": "c2", "type": "string", "generate": "cuid2"},
  {"name": "ul", "type": "string", "generate": "ulid"}, {"name": "nano", "type": "string", "generate": "nanoid"},
  {"name": "short", "type": "string", "generate": "nanoid(9)"}]}]}'));
--> 1

-- Two calls within one millisecond, then one in the next.
CREATE VIEW many AS SELECT json_object('data', json_group_array(json_object())) AS body
  FROM (WITH RECURSIVE s(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM s WHERE i < 100) SELECT i FROM s);
SELECT nested_write('tickets', 'createMany', body, '{"now": 1700000000000}') FROM many;
--> {"count":100}
SELECT nested_write('tickets', 'createMany', body, '{"now": 1700000000000}') FROM many;
--> {"count":100}
SELECT nested_write('tickets', 'createMany', body, '{"now": 1700000000001}') FROM many;
--> {"count":100}

SELECT count(DISTINCT u4), count(DISTINCT u7), count(DISTINCT c1), count(DISTINCT c2), count(DISTINCT ul),
       count(DISTINCT nano), count(DISTINCT short) FROM tickets;
--> 300|300|300|300|300|300|300
SELECT DISTINCT length(u4), length(u7), length(c1), length(c2), length(ul), length(nano), length(short) FROM tickets;
--> 36|36|25|24|26|21|9
SELECT DISTINCT u4 GLOB '????????-????-4???-[89ab]???-*', u7 GLOB '????????-????-7???-[89ab]???-*',
       u4 || u7 GLOB '*[^0-9a-f-]*', c2 GLOB '[a-z]*', c1 || c2 GLOB '*[^0-9a-z]*',
       ul GLOB '*[^0-9A-HJKMNP-TV-Z]*', nano || short GLOB '*[^0-9A-Za-z_-]*' FROM tickets;
--> 1|1|0|1|0|0|0
SELECT substr(u7, 1, 13), substr(c1, 1, 9), substr(ul, 1, 10), count(*) FROM tickets GROUP BY 1, 2, 3;
--> 018bcfe5-6800|cloyw3v28|01HF7YAT00|200
--> 018bcfe5-6801|cloyw3v29|01HF7YAT01|100
SELECT sum(a.u7 < b.u7), sum(a.c1 < b.c1), sum(a.ul < b.ul) FROM tickets a JOIN tickets b ON b.n = a.n + 1;
--> 299|299|299

-- A value that is sent stays, and so does a null. An update makes no new id.
SELECT nested_write('tickets', 'create', '{"data": {"n": 0, "u4": "mine", "c1": null}, "select": {"u4": true, "c1": true}}');
--> {"u4":"mine","c1":null}
SELECT nested_write('tickets', 'update', '{"where": 0, "data": {"c2": "x"}, "select": {"u4": true, "c1": true}}');
--> {"u4":"mine","c1":null}
