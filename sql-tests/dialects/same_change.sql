-- One change through all five dialects leaves the same tables and stamps:
-- rename a mix, give it a new owner, drop one track, link an existing song and add a new one.
SELECT json_type(relate_define('{
  "resources": [
    {"name": "people", "fields": []},
    {"name": "mixes", "capabilities": ["timestamps", "audit"], "fields": [{"name": "name", "type": "string"}]},
    {"name": "songs", "capabilities": ["timestamps", "audit"], "fields": [{"name": "title", "type": "string"}]}],
  "relations": [
    {"from": "mixes", "to": "people", "type": "many-one", "relation": "owner"},
    {"from": "mixes", "to": "songs", "type": "many-many", "relation": "tracks",
      "capabilities": ["timestamps", "audit"]}]}'));
--> object
INSERT INTO people VALUES ('p1');
SELECT nested_write('songs', 'create', '{"data": {"id": "s3"}}', '{"actor": "old", "now": 1}') ->> 'id';
--> s3
SELECT nested_write('mixes', 'create',
  '{"data": {"id": "m1", "name": "Draft", "tracks": {"create": [{"id": "s1"}, {"id": "s2"}]}}}',
  '{"actor": "old", "now": 1}') ->> 'id';
--> m1
CREATE VIEW everything (line) AS
  SELECT json_array(id, name, ownerId, createdAt, updatedAt, createdBy, updatedBy) FROM mixes
  UNION ALL SELECT json_array(id, title, createdAt, updatedAt, createdBy, updatedBy) FROM songs
  UNION ALL SELECT json_array(id, createdAt, updatedAt, createdBy, updatedBy) FROM mixes_tracks;

CREATE TABLE wanted (line);
INSERT INTO wanted VALUES
  ('["m1","Final","p1",1,2,"old","new"]'),
  ('["m1:s2",1,1,"old","old"]'),
  ('["m1:s3",2,2,"new","new"]'),
  ('["m1:s4",2,2,"new","new"]'),
  ('["s1",null,1,1,"old","old"]'),
  ('["s2",null,1,1,"old","old"]'),
  ('["s3",null,1,1,"old","old"]'),
  ('["s4","New",2,2,"new","new"]');
CREATE VIEW differences AS
  SELECT 'missing', * FROM (SELECT * FROM wanted EXCEPT SELECT * FROM everything)
  UNION ALL SELECT 'extra', * FROM (SELECT * FROM everything EXCEPT SELECT * FROM wanted);
SELECT count(*) FROM differences;
--> 6

BEGIN;
INSERT INTO nested_writes (options, request) VALUES ('{"actor": "new", "now": 2}',
  '{"dialect": "prisma", "model": "mixes", "operation": "update", "where": "m1", "data": {
  "name": "Final", "updatedBy": "forged", "owner": "p1",
  "tracks": {"disconnect": "s1", "connect": "s3", "create": {"id": "s4", "title": "New", "createdAt": 0}}}}');
SELECT * FROM differences;
ROLLBACK;

BEGIN;
INSERT INTO nested_writes (options, request) VALUES ('{"actor": "new", "now": 2}',
  '{"dialect": "datrix", "model": "mixes", "operation": "update", "id": "m1", "data": {
  "name": "Final", "updatedBy": "forged", "owner": "p1",
  "tracks": {"set": ["s2", "s3"], "create": {"id": "s4", "title": "New", "createdAt": 0}}}}');
SELECT * FROM differences;
ROLLBACK;

BEGIN;
INSERT INTO nested_writes (options, request) VALUES ('{"actor": "new", "now": 2}',
  '{"dialect": "atscript", "model": "mixes", "operation": "updateOne", "data": {
  "id": "m1", "name": "Final", "updatedBy": "forged", "ownerId": "p1",
  "tracks": {"$remove": [{"id": "s1"}], "$insert": [{"id": "s3"}],
    "$upsert": [{"id": "s4", "title": "New", "createdAt": 0}]}}}');
SELECT * FROM differences;
ROLLBACK;

BEGIN;
INSERT INTO nested_writes (options, request) VALUES ('{"actor": "new", "now": 2}',
  '[
  {"resource": "songs", "operation": "insert", "id": "s4", "record": {"title": "New", "createdAt": 0}},
  {"resource": "mixes", "operation": "unrelate", "id": "m1", "relations": {"tracks": "s1"}},
  {"resource": "mixes", "operation": "merge", "id": "m1", "record": {"name": "Final", "updatedBy": "forged"},
   "relations": {"owner": "p1", "tracks": ["s3", "s4"]}}]');
SELECT * FROM differences;
ROLLBACK;

BEGIN;
INSERT INTO nested_writes (options, request) VALUES ('{"actor": "new", "now": 2}',
  '{"dialect": "monospace", "collection": "mixes", "operation": "updateOne", "key": "m1", "data": {
  "name": "Final", "updatedBy": "forged", "owner": [{"_connect": {"key": {"id": "p1"}}}],
  "tracks": [{"_disconnect": {"filter": {"id": "s1"}}}, {"_connect": {"keys": [{"id": "s3"}]}},
             {"_create": {"data": [{"id": "s4", "title": "New", "createdAt": 0}]}}]}}');
SELECT * FROM differences;
ROLLBACK;
