-- Filters that look inside JSON, and the kinds of null.
CREATE TABLE notes (id INTEGER PRIMARY KEY, doc JSON, other JSON, word TEXT, size INTEGER);
INSERT INTO notes (id, doc, other, word) VALUES
  (1, '{"n": 2, "s": "Harbour", "a": [1, {"k": 1, "l": 2}, [3, 4]], "z": null}', '2.0', 'bour'),
  (2, ' { "n" : 10.0 , "s" : "bay\u00e9" , "a" : [ ] , "say \"hi\"" : { "a.b" : { "" : true } } } ', '"bay"', 'x'),
  (3, '{"n": "2", "s": 7, "a": "[1]", "0": "zero", "\u006e2": 9007199254740993}', NULL, NULL),
  (4, 'null', 'null', NULL), (5, NULL, NULL, NULL), (6, '{"n": 2', NULL, NULL), (7, '["zero", null]', NULL, NULL),
  (8, 12, NULL, NULL), (9, x'4c176e1332', NULL, NULL), (10, '{"n": 1, "n": 2, "a": [{"k": 1, "k": 2}]}', NULL, NULL);

-- Values are compared, not spellings. Row 6 is no JSON, and row 9 is JSONB.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "equals": 2}}}');
--> 1,9
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": ["n"], "equals": 10}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": ["n"], "equals": "2"}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a[1]", "equals": {"l": 2.0, "k": 1}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a[1]", "equals": {"k": 1}}}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "not": 2}}}');
--> 2,3,10
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "in": [1, "2"]}}}');
--> 3,10
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$", "equals": 12}}}');
--> 8
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "equals": "HARBOUR", "mode": "insensitive"}}}');
--> 1

-- Paths.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": ["say \"hi\"", "a.b", ""], "equals": true}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.\"say \\\"hi\\\"\".\"a.b\".\"\"", "equals": true}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": ["0"], "equals": "zero"}}}');
--> 3,7
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$[0]", "equals": "zero"}}}');
--> 7
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a[#-1][1]", "equals": 4}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": ["a", -3], "equals": 1}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": ["a", -4], "not": null}}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "n", "equals": 1}}}');
--! ...INVALID_VALUE...expected a path such as...
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a[x]", "equals": 1}}}');
--! ...INVALID_VALUE...expected a path such as...
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.\"a", "equals": 1}}}');
--! ...INVALID_VALUE...expected a path such as...
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": [true], "equals": 1}}}');
--! ...INVALID_VALUE...a key or an index...
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n"}}}');
--! ...INVALID_VALUE...a path needs a test...
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "contains": "a"}}}');
--! ...INVALID_VALUE...no operator "contains"...
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"size": {"path": "$.n", "equals": 1}}}');
--! ...INVALID_VALUE...size holds none...

-- Numbers are ordered among numbers and strings among strings. Another type fails a test and its negation.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "gt": 2}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"NOT": {"doc": {"path": "$.n", "gt": 2}}}}');
--> 1,9,10
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "gte": "10", "lt": "3"}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n2", "gt": 9007199254740992.0}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "lt": [1]}}}');
--! ...INVALID_VALUE...a number or a string...

-- Strings. Text that is no JSON reads as a string, and is tested as one.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "string_contains": "ARB"}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"NOT": {"doc": {"path": "$.s", "string_starts_with": "har"}}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "string_ends_with": "yé"}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "string_contains": "%"}}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"string_starts_with": "{"}}}');
--> 6
SELECT nested_read('notes', 'count', '{"where": {"doc": {"path": "$.s", "string_contains": "É"}}}'),
       nested_read('notes', 'count', '{"where": {"doc": {"path": "$.s", "string_contains": "É", "mode": "insensitive"}}}');
--> 0|1

-- Arrays.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a", "array_contains": [[4], 1]}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a", "array_contains": {"k": 1}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a", "array_contains": [3]}}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a", "array_contains": []}}}');
--> 1,2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"NOT": {"doc": {"path": "$.a", "array_contains": 1}}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"array_contains": null}}}');
--> 7
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.a", "array_starts_with": 1, "array_ends_with": [3, 4]}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"NOT": {"doc": {"path": "$.a", "array_ends_with": [4, 3]}}}}');
--> 1

-- Kinds of null. At a path, that of the database means that nothing is there.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"equals": {"$type": "Enum", "value": "JsonNull"}}}}');
--> 4
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"equals": {"$type": "Enum", "value": "DbNull"}}}}');
--> 5
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"equals": {"$type": "Enum", "value": "AnyNull"}}}}');
--> 4,5
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"not": {"$type": "Enum", "value": "AnyNull"}}}}');
--> 1,2,3,6,7,8,9,10
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.z", "equals": {"$type": "Enum", "value": "JsonNull"}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "equals": null}}}');
--> 4,5,6,7,8,9,10
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.z", "not": {"$type": "Enum", "value": "AnyNull"}}}}');
--> NULL

-- References.
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"equals": {"_ref": "other"}}}}');
--> 4
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.n", "equals": {"_ref": "other"}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "gt": {"_ref": "other", "_container": "notes"}}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"path": "$.s", "string_ends_with": {"_ref": "word"}}}}');
--> 1

-- An object that only looks like a reference or a filter is a value.
INSERT INTO notes (id, doc) VALUES (11, '{"_ref":"word"}'), (12, '{"path":"$.n"}');
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"equals": {"_ref": "word"}}}}');
--> 11
SELECT group_concat(value ->> 'id') FROM nested_rows('notes', '{"where": {"doc": {"equals": {"path": "$.n"}}}}');
--> 12

-- Writes.
SELECT nested_write('notes', 'create', '{"data": {"id": 20, "doc": {"$type": "Enum", "value": "JsonNull"},
  "other": {"$type": "Enum", "value": "DbNull"}}, "select": {"id": true}}');
--> {"id":20}
SELECT quote(doc), quote(other) FROM notes WHERE id = 20;
--> 'null'|NULL
SELECT nested_write('notes', 'update', '{"where": 20, "data": {"doc": {"$type": "Enum", "value": "AnyNull"}}}');
--! ...INVALID_VALUE...AnyNull is for filters...
SELECT nested_write('notes', 'update', '{"where": 20, "data": {"doc": {"$type": "Enum", "value": "Red"}}, "select": {"doc": true}}');
--> {"doc":{"$type":"Enum","value":"Red"}}
SELECT nested_write('notes', 'deleteMany', '{"where": {"doc": {"path": ["n"], "lte": 2}}}');
--> {"count":3}
