-- limit on the writes of many rows takes the first by primary key.
-- include: ../fixtures/harbour.sql

SELECT nested_write('hauls', 'updateMany', '{"where": {"fresh": true}, "data": {"crates": {"increment": 10}}, "limit": 2}');
--> {"count":2}
SELECT group_concat(crates) FROM hauls;
--> 14,1,19,2
SELECT nested_write('hauls', 'updateManyAndReturn', '{"where": {"boat": {"name": "Skua"}}, "data": {"fish": "dab"}, "limit": 1,
  "select": {"id": true, "fish": true}}');
--> [{"id":3,"fish":"dab"}]
SELECT nested_write('hauls', 'updateMany', '{"data": {"boat": {"connect": 3}}, "limit": 2}');
--> {"count":2}
SELECT nested_write('hauls', 'updateMany', '{"data": {"crates": 0}, "limit": 0}');
--> {"count":0}
SELECT nested_write('hauls', 'updateMany', '{"data": {}, "limit": null}');
--> {"count":5}
SELECT nested_write('hauls', 'deleteMany', '{"limit": 0}');
--> {"count":0}
SELECT nested_write('hauls', 'deleteMany', '{"where": {"id": {"gt": 1}}, "limit": 2}');
--> {"count":2}
SELECT group_concat(id || ':' || ifnull(boat_id, '-')) FROM (SELECT * FROM hauls ORDER BY id);
--> 1:3,4:-,5:2
SELECT nested_write('postings', 'deleteMany', '{"limit": 3}');
--> {"count":3}
SELECT boat_id, sailor_id FROM postings;
--> 2|3
SELECT nested_write('hauls', 'deleteMany', '{"limit": 10}');
--> {"count":3}
SELECT nested_write('hauls', 'deleteMany', '{"limit": -1}');
--! ...INVALID_VALUE...0 or more...
