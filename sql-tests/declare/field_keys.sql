-- The keys of a field that format 2 added: their checks, their text in relate_schema(), and the format that they need.
CREATE TEMP VIEW stored AS SELECT format FROM relate_meta;
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "label", "type": "string", "hidden": false}]}]}') IS NOT NULL;
--> 1
SELECT * FROM stored;
--> 1
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "label", "type": "string", "generate": "nanoid(5)"}]}]}');
--> {"applied":[]}
SELECT format, relate_schema() -> '$.resources[0].fields[0]' FROM stored;
--> 2|{"name":"label","type":"string","generate":"nanoid(5)","required":false,"nullable":true,"unique":false}

-- A document that no longer needs format 2 goes back to format 1. A new type alone needs it, also in metadata.
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "label", "type": "string"}]}]}');
--> {"applied":[]}
SELECT * FROM stored;
--> 1
SELECT relate_define('{"relations": [{"from": "jars", "to": "jars", "type": "many-many", "metadata": [{"name": "n", "type": "integer"}]}]}') IS NOT NULL;
--> 1
SELECT * FROM stored;
--> 2

SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "string", "storage": "hex"}]}]}');
--! SCHEMA_INVALID: "storage": "hex" is for a field of type datetime or date or uuid or boolean (at resources[0].fields[0].storage)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "uuid", "storage": "binary"}]}]}');
--! SCHEMA_INVALID: expected one of "text", "hex", "blob", not "binary" (at resources[0].fields[0].storage)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "boolean", "storage": ["y", "y"]}]}]}');
--! SCHEMA_INVALID: "y" is listed twice (at resources[0].fields[0].storage[1])
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "number", "scale": 2}]}]}');
--! SCHEMA_INVALID: "scale" is for a field of type decimal (at resources[0].fields[0].scale)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "decimal", "scale": -1}]}]}');
--! SCHEMA_INVALID: expected a number of digits from 0 to 30, not -1 (at resources[0].fields[0].scale)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "enum"}]}]}');
--! SCHEMA_INVALID: "values" is missing (at resources[0].fields[0])
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "enum", "values": []}]}]}');
--! SCHEMA_INVALID: expected a list of names, ... (at resources[0].fields[0].values)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "enum", "values": {"A": 1, "B": "1"}}]}]}');
--! SCHEMA_INVALID: "1" is listed twice (at resources[0].fields[0].values.B)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "string", "generate": "serial"}]}]}');
--! SCHEMA_INVALID: expected one of "uuid", ... not "serial" (at resources[0].fields[0].generate)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "string", "generate": "nanoid(99999999999)"}]}]}');
--! SCHEMA_INVALID: expected a length from 2 to 255, ... (at resources[0].fields[0].generate)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "string", "generate": "nanoid()"}]}]}');
--! SCHEMA_INVALID: expected a length from 2 to 255, ... (at resources[0].fields[0].generate)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "integer", "generate": "ulid"}]}]}');
--! SCHEMA_INVALID: "generate": "ulid" is for a field of type string (at resources[0].fields[0].generate)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "string", "generate": "cuid", "default": "x"}]}]}');
--! SCHEMA_INVALID: a field has "generate" or "default", not both (at resources[0].fields[0].generate)
SELECT relate_define('{"resources": [{"name": "jars", "fields": [{"name": "a", "type": "datetime", "onUpdate": "cascade"}]}]}');
--! SCHEMA_INVALID: expected "now", not "cascade" (at resources[0].fields[0].onUpdate)
