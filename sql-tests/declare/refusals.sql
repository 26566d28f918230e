-- A bad document is refused whole, with the path of the mistake.
CREATE TABLE farms (id INTEGER PRIMARY KEY, name TEXT, size INTEGER);
CREATE TABLE goats (id INTEGER PRIMARY KEY, farm_id INTEGER REFERENCES farms, tag TEXT, twice AS (id * 2));
CREATE TABLE pens (a, b, PRIMARY KEY (a, b));
CREATE VIEW herd AS SELECT * FROM goats;
CREATE INDEX goat_tags ON goats (tag);
INSERT INTO goats (id, tag) VALUES (1, 'x');

-- The document.
SELECT relate_define('{"relations": [');
--! INVALID_JSON: ...
SELECT relate_define('[]');
--! SCHEMA_INVALID: expected a schema as an object, not an array
SELECT relate_define('{}');
--! SCHEMA_INVALID: "relations" is missing
SELECT relate_define('{"relation": []}');
--! SCHEMA_INVALID: a schema has no key "relation"; did you mean "relations"? (at relation)
SELECT relate_define('{"relations": {}}');
--! SCHEMA_INVALID: expected an array, not an object (at relations)

-- Resources.
SELECT relate_define('{"resources": [{"fields": []}]}');
--! SCHEMA_INVALID: "name" is missing (at resources[0])
SELECT relate_define('{"resources": [{"name": ""}]}');
--! SCHEMA_INVALID: expected a name, not "" (at resources[0].name)
SELECT relate_define('{"resources": [{"name": "a\u0000b"}]}');
--! SCHEMA_INVALID: expected a name, not ... (at resources[0].name)
SELECT relate_define('{"resources": [{"name": "barns"}, {"name": "Barns"}]}');
--! SCHEMA_INVALID: "Barns" is listed twice (at resources[1].name)
SELECT relate_define('{"resources": [{"name": "Relate_Meta"}]}');
--! SCHEMA_INVALID: the table name "Relate_Meta" is reserved (at resources[0].name)
SELECT relate_define('{"resources": [{"name": "nested_writes"}]}');
--! SCHEMA_INVALID: the table name "nested_writes" is reserved (at resources[0].name)
SELECT relate_define('{"resources": [{"name": "barns"}, {"name": "goat_tags"}]}');
--! SCHEMA_INVALID: there is already an index named goat_tags (at resources[1].name)
SELECT relate_define('{"resources": [{"name": "herd"}]}');
--! SCHEMA_INVALID: herd is a view, not an ordinary table (at resources[0].name)
SELECT relate_define('{"resources": [{"name": "barns", "version": "1"}]}');
--! SCHEMA_INVALID: expected an integer, not "1" (at resources[0].version)
SELECT relate_define('{"resources": [{"name": "barns", "capabilities": ["trash"]}]}');
--! SCHEMA_INVALID: expected one of "timestamps", "audit", not "trash" (at resources[0].capabilities[0])
SELECT relate_define('{"resources": [{"name": "farms", "indices": {"base": ["nam"]}}]}');
--! SCHEMA_INVALID: farms has no column "nam"; did you mean "name"? (at resources[0].indices.base[0])
SELECT relate_define('{"resources": [{"name": "farms", "indices": {"search": ["name"]}}]}');
--! SCHEMA_INVALID: indices has no key "search"; its keys are base (at resources[0].indices.search)

-- Fields.
SELECT relate_define('{"resources": [{"name": "barns", "fields": [{"name": "a", "type": "whole"}]}]}');
--! SCHEMA_INVALID: expected one of "string", ... not "whole" (at resources[0].fields[0].type)
SELECT relate_define('{"resources": [{"name": "barns", "fields": [{"name": "a", "type": "string", "required": 1}]}]}');
--! SCHEMA_INVALID: expected true or false, not 1 (at resources[0].fields[0].required)
SELECT relate_define('{"resources": [{"name": "barns", "fields": [{"name": "a", "type": "string"}, {"name": "A", "type": "date"}]}]}');
--! SCHEMA_INVALID: "A" is listed twice (at resources[0].fields[1].name)
SELECT relate_define('{"resources": [{"name": "barns", "fields": [{"name": "a", "type": "number", "default": "1); DROP TABLE goats"}]}]}');
--! SCHEMA_INVALID: "1); DROP TABLE goats" cannot be the default of a field of type number (at resources[0].fields[0].default)
SELECT relate_define('{"resources": [{"name": "barns", "fields": [{"name": "a", "type": "date", "default": "now"}]}]}');
--! SCHEMA_INVALID: "now" cannot be the default of a field of type date (at resources[0].fields[0].default)
SELECT relate_define('{"resources": [{"name": "barns", "fields": [{"name": "id", "type": "number"}]}]}');
--! SCHEMA_INVALID: the key of a new table is a string; for another, create the table first (at resources[0].fields[0].type)
SELECT relate_define('{"resources": [{"name": "barns", "capabilities": ["audit"], "fields": [{"name": "updatedby", "type": "string"}]}]}');
--! CAPABILITY_FIELD_COLLISION: "updatedby" is a field of the capability "audit" (at resources[0].fields[0].name)

-- The ends and the type.
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats"}]}');
--! SCHEMA_INVALID: "type" is missing (at relations[0])
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "has-many"}]}');
--! SCHEMA_INVALID: expected one of "one-many", "many-one", "one-one", "many-many", "htree", not "has-many" (at relations[0].type)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "one-many", "fkfield": "farm_id"}]}');
--! SCHEMA_INVALID: a relation has no key "fkfield"; did you mean "fkField"? (at relations[0].fkfield)
SELECT relate_define('{"relations": [{"from": "farms", "to": ["pens", "goat"], "type": "many-many", "relation": "r"}]}');
--! SCHEMA_INVALID: there is no table "goat", and no resource of that name; did you mean "goats"? (at relations[0].to[1])
SELECT relate_define('{"relations": [{"from": [], "to": "goats", "type": "one-many"}]}');
--! SCHEMA_INVALID: the list of names is empty (at relations[0].from)
SELECT relate_define('{"relations": [{"from": "farms", "to": "herd", "type": "one-many"}]}');
--! SCHEMA_INVALID: herd is a view, not an ordinary table (at relations[0].to)

-- Keys that belong to another type.
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "one-many", "capabilities": ["audit"]}]}');
--! SCHEMA_INVALID: "capabilities" belongs to a many-many, and this relation is one-many (at relations[0].capabilities)
SELECT relate_define('{"relations": [{"from": "goats", "to": "goats", "type": "htree", "capabilities": ["timestamps"]}]}');
--! SCHEMA_INVALID: "capabilities" belongs to a many-many, and this relation is htree (at relations[0].capabilities)
SELECT relate_define('{"relations": [{"from": "goats", "to": "farms", "type": "many-one", "metadata": [{"name": "a", "type": "date"}]}]}');
--! SCHEMA_INVALID: "metadata" belongs to a many-many, and this relation is many-one (at relations[0].metadata)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "fkField": "farm_id"}]}');
--! SCHEMA_INVALID: "fkField" belongs to a relation without a join table, and this relation is many-many (at relations[0].fkField)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "one-one", "pathField": "path"}]}');
--! SCHEMA_INVALID: "pathField" belongs to an htree, and this relation is one-one (at relations[0].pathField)

-- Names.
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "one-many"}, {"from": "FARMS", "to": "goats", "type": "many-many"}]}');
--! SCHEMA_INVALID: farms.goats is declared twice (at relations[1])
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "one-many", "inverse": "Tag"}]}');
--! SCHEMA_INVALID: "Tag" would be both a column and a relation of goats (at relations[0].inverse)
SELECT relate_define('{"relations": [{"from": "goats", "to": "goats", "type": "many-many", "relation": "kin", "inverse": "kin"}]}');
--! SCHEMA_INVALID: the name "kin" on goats has another meaning in the relation goats.kin (at relations[0].inverse)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "one-many", "inverse": "farm"},
  {"from": "goats", "to": "farms", "type": "many-many", "relation": "farm"}]}');
--! SCHEMA_INVALID: the name "farm" on goats has another meaning in the relation farms.goats (at relations[1].relation)
SELECT relate_define('{"relations": [{"from": "farms", "to": ["farms", "goats"], "type": "many-many"}]}');
--! SCHEMA_INVALID: with several tables in "to", "relation" is needed (at relations[0])
SELECT relate_define('{"relations": [{"from": ["farms", "goats"], "to": "pens", "type": "one-many"}]}');
--! SCHEMA_INVALID: with several tables in "from", the key needs "fkField" or "inverse" for its name (at relations[0])

-- Key columns.
SELECT relate_define('{"relations": [{"from": "goats", "to": "goats", "type": "many-one", "relation": "dam", "fkField": "farm_id"}]}');
--! SCHEMA_INVALID: goats.farm_id is a key to farms already (at relations[0])
SELECT relate_define('{"relations": [{"from": "goats", "to": "goats", "type": "many-one", "relation": "dam", "fkField": "id"}]}');
--! SCHEMA_INVALID: goats.id cannot point to itself (at relations[0])
SELECT relate_define('{"relations": [{"from": "goats", "to": "pens", "type": "many-one", "fkField": "pen"}]}');
--! SCHEMA_INVALID: the key of pens is (a, b), which (pen) cannot hold (at relations[0].fkField)
SELECT relate_define('{"relations": [{"from": "goats", "to": ["farms", "goats"], "type": "many-one", "relation": "r", "fkField": "farm_id"}]}');
--! SCHEMA_INVALID: goats.farm_id is a key to farms alone (at relations[0])
SELECT relate_define('{"relations": [{"from": "goats", "to": ["farms", "goats"], "type": "many-one", "relation": "r", "fkField": "tag"}]}');
--! SCHEMA_INVALID: goats.tag holds ids whose tables are not known; add and fill "tagResource" first (at relations[0].fkField)
SELECT relate_define('{"resources": [{"name": "Old"}], "relations": [{"from": "old", "to": ["farms"], "type": "many-one"}]}');
--! SCHEMA_INVALID: a table named "Old" cannot hold a polymorphic key (at relations[0])

-- Join tables.
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "capabilities": ["timestamps"],
  "metadata": [{"name": "rank", "type": "number"}, {"name": "createdAt", "type": "date"}]}]}');
--! CAPABILITY_FIELD_COLLISION: "createdAt" is a field of the capability "timestamps" (at relations[0].metadata[1].name)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "capabilities": ["audit"], "joinColumns": {"from": "createdBy"}}]}');
--! CAPABILITY_FIELD_COLLISION: "createdBy" is a field of the capability "audit" (at relations[0].joinColumns)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "metadata": [{"name": "ID", "type": "string"}]}]}');
--! SCHEMA_INVALID: the join table has "ID" for another purpose (at relations[0].metadata[0].name)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "metadata": [{"name": "toId", "type": "string"}]}]}');
--! SCHEMA_INVALID: the join table has "toId" for another purpose (at relations[0].metadata[0].name)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "metadata": [{"name": "$ref", "type": "string"}]}]}');
--! SCHEMA_INVALID: "$ref" has a meaning of its own in a reference (at relations[0].metadata[0].name)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "joinColumns": {"from": "x", "to": "X"}}]}');
--! SCHEMA_INVALID: the two ends need different join columns (at relations[0].joinColumns)
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "many-many", "joinTable": "goats"}]}');
--! SCHEMA_INVALID: the join table cannot be one of the relation's ends (at relations[0].joinTable)
SELECT relate_define('{"relations": [{"from": "farms", "to": "farms", "type": "many-many", "relation": "r", "joinTable": "goats", "joinColumns": {"from": "farm_id", "to": "toId"}}]}');
--! SCHEMA_INVALID: goats has rows, so the required column "toId" cannot be added without a default (at relations[0].joinColumns)

-- Trees.
SELECT relate_define('{"relations": [{"from": "farms", "to": "goats", "type": "htree"}]}');
--! SCHEMA_INVALID: an htree has one table, named by both "from" and "to" (at relations[0].to)
SELECT relate_define('{"relations": [{"from": "farms", "to": "farms", "type": "htree", "pathField": "size"}]}');
--! SCHEMA_INVALID: farms.size is INTEGER, and paths are text (at relations[0].pathField)
SELECT relate_define('{"relations": [{"from": "goats", "to": "goats", "type": "htree", "pathField": "twice"}]}');
--! SCHEMA_INVALID: goats.twice has another job, and cannot hold the paths (at relations[0])
SELECT relate_define('{"relations": [{"from": "pens", "to": "pens", "type": "htree"}]}');
--! SCHEMA_INVALID: a tree needs a key of one column (at relations[0])
SELECT relate_define('{"relations": [{"from": "goats", "to": "goats", "type": "htree", "relation": "kids"},
  {"from": "goats", "to": "goats", "type": "htree", "relation": "followers", "fkField": "leaderId", "pathField": "rank"}]}');
--! SCHEMA_INVALID: a table can be only one tree, and goats.kids is one (at relations[1])

-- Forgetting.
SELECT relate_undefine('goat', 'farm');
--! UNKNOWN_MODEL: there is no table or view "goat"; did you mean "goats"?
SELECT relate_undefine('goats', 'farm');
--! UNKNOWN_FIELD: goats has no declared relation "farm"

-- None of it left anything behind, and an empty document stores nothing.
SELECT relate_define('{"relations": []}'), relate_schema();
--> {"applied":[]}|{"resources":[],"relations":[]}
SELECT group_concat(name) FROM sqlite_schema;
--> farms,goats,pens,sqlite_autoindex_pens_1,herd,goat_tags
SELECT (SELECT count(*) FROM pragma_table_xinfo('farms')), count(*) FROM pragma_table_xinfo('goats');
--> 3|4
