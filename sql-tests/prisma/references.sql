-- Filters on another column, on the join row, and on a list that is null.
-- include: ../fixtures/harbour.sql

SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"equals": {"_ref": "berths"}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"not": {"gte": {"_ref": "berths", "_container": "boats"}}}}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"gt": {"$type": "FieldRef", "value": {"_ref": "berths"}}}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"name": {"startsWith": {"_ref": "port"}}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"hauls": {"some": {"kilos": {"lte": {"_ref": "id"}}}}}}');
--> 1,2
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"lt": {"_ref": "masts"}}}}');
--! ...UNKNOWN_FIELD...masts...
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"lt": {"_ref": "hauls"}}}}');
--! ...INVALID_VALUE...a column is needed...
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"lt": {"_ref": "name"}}}}');
--! ...INVALID_VALUE...another type...
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"lt": {"_ref": "id", "_container": "hauls"}}}}');
--! ...INVALID_VALUE...must name a column of boats...
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"in": {"_ref": "id"}}}}');
--! ...INVALID_VALUE...expected an array...

SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"in": null}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"crew": {"notIn": null}}}');
--> 1,2

-- The join row.
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"sailors": {"some": {"$link": {"joined": {"gt": 2016}}}}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"sailors": {"some": {"name": "Ivo", "$link": {"left_in": {"not": null}}}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"sailors": {"every": {"$link": {"joined": {"gt": 2000}}}}}}');
--> 1,3
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"sailors": {"some": {"OR": [{"id": 3, "$link": {"joined": 1}}, {"id": 1}]}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"sailors": {"some": {"$link": {"joined": {"equals": {"_ref": "left_in"}}}}}}}');
--> 1
SELECT nested_read('boats', 'findUnique', '{"where": 1, "select": {
  "sailors": {"where": {"$link": {"NOT": {"joined": 2001}}}, "select": {"name": true}},
  "_count": {"select": {"sailors": {"where": {"$link": {"left_in": null}}}}}}}');
--> {"sailors":[{"name":"Ivo"}],"_count":{"sailors":0}}
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"hauls": {"some": {"$link": {"joined": 1}}}}}');
--! ...INVALID_VALUE...join row of a many-many...
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"sailors": {"some": {"$link": {"age": 1}}}}}');
--! ...UNKNOWN_FIELD...has no metadata "age"...
SELECT nested_write('boats', 'update', '{"where": 2, "select": {"sailors": true}, "data": {"sailors": {
  "updateMany": {"where": {"$link": {"joined": {"gt": 2000}}}, "data": {"age": {"increment": 1}}},
  "deleteMany": {"$link": {"joined": null}}}}}');
--> {"sailors":[{"id":2,"name":"Ivo","age":42}]}
SELECT group_concat(age) FROM sailors;
--> 30,42

-- Of several join rows for one pair, the last is the link.
CREATE TABLE nets (id INTEGER PRIMARY KEY);
CREATE TABLE riggings (boat_id INTEGER REFERENCES boats, net_id INTEGER REFERENCES nets, mesh INTEGER);
CREATE INDEX riggings_net ON riggings (net_id);
INSERT INTO nets VALUES (1);
INSERT INTO riggings VALUES (1, 1, 5), (1, 1, 6), (2, 1, 5);
SELECT relate_define('{"relations": [{"from": "boats", "to": "nets", "type": "many-many", "relation": "gear",
  "joinTable": "riggings", "joinColumns": {"from": "boat_id", "to": "net_id"},
  "metadata": [{"name": "mesh", "type": "number"}]}]}') IS NOT NULL;
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"gear": {"some": {"id": 1, "$link": {"mesh": 5}}}}}');
--> 2

-- Many equalities on one related column must all hold.
SELECT group_concat(value ->> 'id') FROM nested_rows('boats', '{"where": {"hauls": {"some": {"AND": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}, {"id": 5}, {"id": 6}]}}}}');
--> NULL
