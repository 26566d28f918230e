-- Each form of a payload has one normal form.
SELECT relate_normalize('s1');
--> [{"toId":"s1","metadata":{}}]
SELECT relate_normalize(7), relate_normalize('"7"'), relate_normalize('[]');
--> [{"toId":7,"metadata":{}}]|[{"toId":"7","metadata":{}}]|[]
SELECT relate_normalize('["s1", 2]');
--> [{"toId":"s1","metadata":{}},{"toId":2,"metadata":{}}]
SELECT relate_normalize('{"cue": "in", "$ref": "s1", "more": {"a": [1.50]}}');
--> [{"toId":"s1","metadata":{"cue":"in","more":{"a":[1.50]}}}]
SELECT relate_normalize('[{"$ref": "s1", "order": 0}, {"$ref": {"side": "A", "no": 1}}]');
--> [{"toId":"s1","metadata":{"order":0}},{"toId":{"side":"A","no":1},"metadata":{}}]

SELECT relate_normalize('{"id": "s1"}');
--! INVALID_VALUE: an object in a payload needs "$ref", the id of its target...
SELECT relate_normalize('[["s1"]]');
--! INVALID_VALUE: expected an id (a string or an integer) or an object with "$ref", not an array (at ...[0])
SELECT relate_normalize('["s1", 1.5]');
--! INVALID_VALUE: expected an id ..., not 1.5 (at ...[1])
SELECT relate_normalize('{"$ref": true}');
--! INVALID_VALUE: expected an id: a string, an integer or the object of a composite key, not true (at ...$ref)
