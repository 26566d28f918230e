-- groupBy.
-- include: ../fixtures/harbour.sql

-- Groups come in the order of their keys, under the collation of each.
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "_count": true, "_sum": {"crates": true}}');
--> [{"fish":null,"_count":1,"_sum":{"crates":2}},{"fish":"cod","_count":2,"_sum":{"crates":13}},
--   {"fish":"eel","_count":1,"_sum":{"crates":1}},{"fish":"ray","_count":1,"_sum":{"crates":null}}]
SELECT nested_read('hauls', 'groupBy', '{"by": ["fresh", "boat_id"], "where": {"boat": {"crew": {"gt": 0}}}}');
--> [{"fresh":false,"boat_id":1},{"fresh":true,"boat_id":1},{"fresh":true,"boat_id":2}]
SELECT group_concat(value ->> '_count') FROM nested_rows('boats', '{"by": "port", "_count": true}');
--> 1,2
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "where": {"id": 9}, "_count": true}');
--> []

-- Orders and pages.
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "orderBy": {"_sum": {"crates": "desc"}}, "skip": 1, "take": 2}');
--> [{"fish":null},{"fish":"eel"}]
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "orderBy": [{"_count": {"_all": "desc"}}, {"fish": "desc"}], "take": 2}');
--> [{"fish":"cod"},{"fish":"ray"}]
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "orderBy": {"fish": {"sort": "asc", "nulls": "last"}}, "skip": 2}');
--> [{"fish":"ray"},{"fish":null}]
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "orderBy": {"fish": {"sort": "asc", "nulls": "last"}}, "take": -2}');
--> [{"fish":null},{"fish":"ray"}]
SELECT nested_read('boats', 'groupBy', '{"by": "berths", "orderBy": {"_min": {"port": "asc"}}, "take": 1}');
--> [{"berths":2}]

-- having.
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"crates": {"_sum": {"gt": 5}}}}');
--> [{"boat_id":2}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"crates": {"_sum": {"equals": null}}}}');
--> [{"boat_id":null}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"crates": {"_avg": {"in": [2.5, "7"]}}}}');
--> [{"boat_id":1}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"price": {"_sum": {"equals": "0.3"}}}}');
--> [{"boat_id":1}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"price": {"_max": {"gte": "7"}}}}');
--> [{"boat_id":2}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"fish": {"_count": {"not": {"equals": 1}}}}}');
--> [{"boat_id":1}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"_all": {"_count": {"lt": 2}}}}');
--> [{"boat_id":null}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"fish": {"_max": {"startsWith": "E"}}}}');
--> [{"boat_id":1}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"fresh": {"_min": true}}}');
--> [{"boat_id":2}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"boat_id": {"not": 1, "_count": {"gt": 0}}}}');
--> [{"boat_id":2}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"OR": [{"boat_id": null}, {"NOT": {"kilos": {"_min": {"lt": 3}}}}]}}');
--> [{"boat_id":null},{"boat_id":2}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"id": {"_count": {"equals": {"_ref": "boat_id"}}}}}');
--> [{"boat_id":2}]
SELECT nested_read('boats', 'groupBy', '{"by": "berths", "having": {"port": {"_max": "wick"}}}');
--> [{"berths":4},{"berths":6}]
SELECT nested_read('hauls', 'groupBy', '{"by": "boat_id", "having": {"crates": {"not": {"_sum": {"gt": 5}}}}}');
--> [{"boat_id":1}]

-- Refusals.
SELECT nested_read('hauls', 'groupBy', '{"by": []}');
--! ...INVALID_VALUE...no column to group by...
SELECT nested_read('hauls', 'groupBy', '{"_count": true}');
--! ...INVALID_VALUE..."by" is missing...
SELECT nested_read('hauls', 'groupBy', '{"by": "boat"}');
--! ...INVALID_VALUE...a column is needed...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "orderBy": {"crates": "asc"}}');
--! ...INVALID_VALUE...a group has no one value of crates...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "having": {"crates": 4}}');
--! ...INVALID_VALUE...a group has no one value of crates...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "having": {"id": {"_max": {"gt": {"_ref": "crates"}}}}}');
--! ...INVALID_VALUE...a group has no one value of crates...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "having": {"id": {"_count": {"gt": {"_ref": "fish"}}}}}');
--! ...INVALID_VALUE...another type...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "having": {"fish": {"_sum": {"gt": 1}}}}');
--! ...INVALID_VALUE...fish holds no numbers...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "having": {"fish": {"_min": {"_count": 1}}}}');
--! ...INVALID_VALUE..._count...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "having": {"boat": {"id": 1}}}');
--! ...INVALID_VALUE...a column is needed...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "take": 1}');
--! ...INVALID_VALUE...a page of groups needs an orderBy...
SELECT nested_read('hauls', 'groupBy', '{"by": "fish", "cursor": {"id": 1}}');
--! ...INVALID_VALUE...no argument "cursor"...
