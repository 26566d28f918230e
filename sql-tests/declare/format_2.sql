-- A format 2 database opens whole: its names, types, keys and actions keep their meaning.
-- include: ../fixtures/format_2.sql
SELECT nested_read('Station', 'findUnique', '{"where": {"sign": "KX"}, "include": {"readings": true, "load": true}}');
--> {"id":"0a1b2c3d-0000-4000-8000-00000000abcd","sign":"KX","open":true,"opened":"2024-06-01T12:00:00.000Z","touched":"2024-06-01T12:00:00.000Z",
--   "readings":[{"id":1,"sign":"KX","slot":1,"rain":"2.5","sky":"GREY","raw":"AAE=","at":"2024-06-01T12:00:00.250Z",
--   "probe":"0a1b2c3d-0000-4000-8000-00000000ffff"}],"load":{"station":"KX","n":1}}
SELECT value ->> '$.about."$resource"' FROM nested_rows('obs_remark', '{"select": {"about": true}}') ORDER BY 1;
--> Reading
--> Station
SELECT nested_read('Reading', 'findUnique', '{"where": {"turn": {"sign": "KX", "slot": 1}}, "select": {"id": true}}');
--> {"id":1}
SELECT nested_read('drafts', 'count', '{}');
--! UNKNOWN_MODEL: ...

-- Declaring it again changes nothing.
CREATE TEMP TABLE before AS SELECT * FROM relate_meta;
SELECT relate_define(relate_schema());
--> {"applied":[]}
SELECT format, document = relate_schema(), revision = (SELECT revision FROM before) FROM relate_meta;
--> 2|1|1

-- New rows are stored as the old ones were.
SELECT nested_write('Station', 'create', '{"data": {"sign": "LM"}, "select": {"sign": true}}', '{"now": 86400000}');
--> {"sign":"LM"}
SELECT length(sid), length(api_key), is_open, opened, touched FROM obs_station WHERE call_sign = 'LM';
--> 32|10|y|1970-01-02 00:00:00|86400
SELECT nested_write('Station', 'update', '{"where": {"sign": "KX"}, "data": {"sign": "KY", "readings": {"updateMany": {"where": {}, "data": {"rain": {"multiply": "1.11"}}}}}, "select": {"sign": true}}');
--> {"sign":"KY"}
SELECT station, rain FROM obs_reading;
--> KY|2.8

-- Its triggers know the words of the type column, and writes follow the declared action.
DELETE FROM obs_reading;
SELECT about_kind FROM obs_remark;
--> st
INSERT INTO obs_reading (station) VALUES ('KY');
SELECT nested_write('Station', 'deleteMany', '{}');
--> {"count":2}
SELECT (SELECT count(*) FROM obs_reading), (SELECT count(*) FROM obs_remark);
--> 0|0
