-- The declared types, in new columns and in keys.
SELECT relate_define('{"resources": [
  {"name": "boats", "fields": [
    {"name": "id", "type": "uuid", "storage": "blob"},
    {"name": "built", "type": "datetime", "storage": "julian", "default": "2000-01-01T12:00:00Z"},
    {"name": "seen", "type": "datetime"},
    {"name": "price", "type": "decimal", "scale": 2},
    {"name": "berths", "type": "integer"},
    {"name": "flag", "type": "bytes", "default": "AP8="},
    {"name": "rig", "type": "enum", "values": {"sloop": 1, "ketch": 2}, "default": "ketch"},
    {"name": "afloat", "type": "boolean", "storage": ["Y", "N"], "default": true}]},
  {"name": "ports", "fields": [{"name": "id", "type": "enum", "values": {"Oban": "OBN", "Cork": "ORK"}}]}],
 "relations": [
  {"from": "boats", "to": "boats", "type": "many-one", "relation": "tender", "inverse": "tends"},
  {"from": "ports", "to": "boats", "type": "many-many", "inverse": "ports"}]}') IS NOT NULL;
--> 1
SELECT group_concat(name || ' ' || type || coalesce(' ' || dflt_value, ''), ', ') FROM pragma_table_info('boats') WHERE cid < 8;
--> id BLOB, built REAL 2451545.0, seen TEXT, price NUMERIC, berths INTEGER, flag BLOB x'00ff', rig INTEGER 2, afloat TEXT 'Y'

SELECT nested_write('boats', 'create', '{"data": {"id": "00000000000000000000000000000A01", "seen": "2024-02-29 23:30:00.123987-01:00",
  "price": "10.50", "berths": "7", "ports": {"create": {"id": "Oban"}}}}');
--> {"id":"00000000-0000-0000-0000-000000000a01","built":"2000-01-01T12:00:00.000Z","seen":"2024-03-01T00:30:00.123Z",
--   "price":"10.5","berths":7,"flag":"AP8=","rig":"ketch","afloat":true,"tenderId":null}

-- Foreign keys and join rows have the type of what they point to.
SELECT nested_write('boats', 'create', '{"data": {"id": "00000000-0000-0000-0000-000000000a02", "afloat": false,
  "tenderId": "00000000-0000-0000-0000-000000000A01"}, "select": {"tenderId": true, "tender": {"select": {"berths": true}}}}');
--> {"tenderId":"00000000-0000-0000-0000-000000000a01","tender":{"berths":7}}
SELECT relate('ports', 'Oban', '{"boats": ["00000000000000000000000000000a02"]}');
--> 1
SELECT nested_read('ports_boats', 'findFirst', '{"where": {"toId": "00000000000000000000000000000a02"}, "select": {"fromId": true}}');
--> {"fromId":"Oban"}
SELECT fromId, hex(toId), afloat FROM ports_boats JOIN boats ON boats.id = toId WHERE berths IS NULL;
--> OBN|00000000000000000000000000000A02|N
SELECT relate('ports', 'Cork', '{"boats": ["00000000000000000000000000000a02"]}');
--! NOT_FOUND: ..."Cork"...

-- Arithmetic is rounded to the scale, with a half away from zero. A value is never rounded.
SELECT nested_write('boats', 'updateMany', '{"data": {"price": {"multiply": "0.11"}, "berths": {"divide": 2}}}');
--> {"count":2}
SELECT price, berths FROM boats WHERE price NOT NULL;
--> 1.16|3
SELECT nested_read('boats', 'count', '{"where": {"price": {"gt": "1.155", "not": 1.159}}}');
--> 1
SELECT nested_write('boats', 'updateMany', '{"data": {"price": 1.159}}');
--! INVALID_VALUE: price takes a number or a string such as "12.5", with at most 2 digits after the point, not 1.159 (at data.price)
SELECT nested_write('boats', 'updateMany', '{"data": {"berths": true}}');
--! INVALID_VALUE: berths takes an integer of 64 bits, not true (at data.berths)
SELECT nested_read('boats', 'count', '{"where": {"rig": 1}}');
--! INVALID_VALUE: rig takes one of "sloop", "ketch", not 1 (at where.rig)
SELECT nested_read('boats', 'findUnique', '{"where": "0a01"}');
--! INVALID_VALUE: id takes a UUID such as "3f2c8a90-1b7d-4e55-9c01-6d4be2a7f318", not "0a01" (at where)

SELECT relate_define('{"resources": [{"name": "boats", "fields": [{"name": "sold", "type": "datetime", "storage": "DD.MM.YYYY"}]}]}');
--! SCHEMA_INVALID: "DD.MM.YYYY" is no form of a date; ... (at resources[0].fields[0].storage)
SELECT relate_define('{"resources": [{"name": "boats", "fields": [{"name": "hull", "type": "enum", "values": ["wood"], "default": "tin"}]}]}');
--! SCHEMA_INVALID: "tin" cannot be the default of a field of type enum, which takes one of "wood" (at resources[0].fields[0].default)

-- With no `storage`, a type keeps the form of its column. A decimal in text keeps every digit, and compares as a number.
CREATE TABLE charts (id TEXT PRIMARY KEY, parent TEXT REFERENCES charts, cost TEXT, drawn INTEGER, checked TEXT);
INSERT INTO charts VALUES ('0000000000000000000000000000000A', NULL, '9.50', 1600000000, '2020-01-01 00:00:00.123456');
SELECT relate_define('{"resources": [{"name": "charts", "fields": [{"name": "id", "type": "uuid"}, {"name": "cost", "type": "decimal"},
  {"name": "drawn", "type": "datetime"}, {"name": "checked", "type": "datetime"}]}],
  "relations": [{"from": "charts", "to": "charts", "type": "htree", "fkField": "parent", "relation": "insets", "inverse": "sheet"}]}') IS NOT NULL;
--> 1
SELECT nested_write('charts', 'create', '{"data": {"id": "00000000-0000-0000-0000-00000000000b", "cost": "100.000000000000000001",
  "drawn": "2021", "checked": "2020-01-01T00:00:00.123457Z"}, "select": {"cost": true, "drawn": true}}');
--> {"cost":"100.000000000000000001","drawn":"2021-01-01T00:00:00.000Z"}
SELECT htree_move('charts', '00000000-0000-0000-0000-00000000000b', '00000000-0000-0000-0000-00000000000a');
--> 1
SELECT id, parent, drawn FROM charts WHERE parent NOT NULL;
--> 0000000000000000000000000000000B|0000000000000000000000000000000A|1609459200
SELECT id FROM htree_descendants('charts', '0000000000000000000000000000000a');
--> 00000000-0000-0000-0000-00000000000b
SELECT nested_read('charts', 'findMany', '{"where": {"OR": [{"cost": 9.5}, {"cost": {"gt": 20}}]}, "orderBy": {"cost": "desc"}, "select": {"cost": true}}');
--> [{"cost":"100.000000000000000001"},{"cost":"9.5"}]

-- A cursor keeps the digits that a result leaves out.
SELECT nested_read('{"resource": "charts", "select": ["id"], "sort": ["checked"], "limit": 1}', '{"dialect": "datafn"}') -> 'nextCursor';
--> {"checked":"2020-01-01T00:00:00.123456Z","id":"00000000-0000-0000-0000-00000000000a"}
