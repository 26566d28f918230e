-- Declaring roles, and what a call must bring to use one.
CREATE TABLE kennel (id INTEGER PRIMARY KEY, keeper INTEGER, town TEXT, opened BOOLEAN, code TEXT AS (lower(town)));
CREATE TABLE dog (id INTEGER PRIMARY KEY, kennel_id INTEGER REFERENCES kennel ON DELETE CASCADE, name TEXT, chip TEXT);
CREATE TABLE shot (id INTEGER PRIMARY KEY, dog_id INTEGER REFERENCES dog ON DELETE CASCADE);
CREATE VIEW towns AS SELECT DISTINCT town FROM kennel;
INSERT INTO kennel VALUES (1, 10, 'Ayr', 1), (2, 20, 'Bude', 0), (3, NULL, 'Cork', 1);
INSERT INTO dog VALUES (1, 1, 'Rex', 'c1'), (2, 2, 'Fly', 'c2'), (3, 3, 'Bo', 'c3');

-- A mistake refuses the whole document, with its path.
SELECT relate_define('{"roles": {"good": {"models": {}}, "r": {"models": {"dogs": {"read": {"where": true}}}}}}');
--! SCHEMA_INVALID: there is no table or view "dogs"; did you mean "dog"? (at roles.r.models.dogs)
SELECT relate_schema();
--> {"resources":[],"relations":[]}
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"columns": ["id"]}}}}}}');
--! SCHEMA_INVALID: ...where... (at roles.r.models.dog.read)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": {}}}}}}}');
--! SCHEMA_INVALID: a rule cannot hold an empty object; to allow all rows, write "where": true (at roles.r.models.dog.read.where)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": {"kennel": {"AND": []}}}}}}}}');
--! SCHEMA_INVALID: a rule cannot hold an empty list of conditions... (at roles.r.models.dog.read.where.kennel.AND)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": {"name": {"mode": "insensitive"}}}}}}}}');
--! SCHEMA_INVALID: this tests nothing (at roles.r.models.dog.read.where.name)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": true, "columns": ["*"]}}}}}}');
--! SCHEMA_INVALID: dog has no column "*"; list each one (at roles.r.models.dog.read.columns[0])
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"reed": {"where": true}}}}}}');
--! SCHEMA_INVALID: ... (at roles.r.models.dog.reed)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": {"id": {"$claim": "me"}}}}}}}}');
--! SCHEMA_INVALID: the role declares no claim "me" (at roles.r.models.dog.read.where.id.$claim)
SELECT relate_define('{"roles": {"r": {"claims": {"me": ["number"]}, "models": {"dog": {"read": {"where": {"id": {"$claim": "me"}}}}}}}}');
--! SCHEMA_INVALID: the claim "me" is a list, which stands under "in"...
SELECT relate_define('{"roles": {"r": {"claims": {"me": "number"}, "models": {"dog": {"read": {"where": {"name": {"contains": {"$claim": "me"}}}}}}}}}');
--! SCHEMA_INVALID: name takes ..., which the claim "me" is not...
SELECT relate_define('{"roles": {"r": {"claims": {"me": "integer"}, "models": {}}}}');
--! SCHEMA_INVALID: expected "string", "number", "boolean", or a list such as ["number"], not "integer" (at roles.r.claims.me)
SELECT relate_define('{"roles": {"r": {"limits": {"max_rows": 1}, "models": {}}}}');
--! SCHEMA_INVALID: there is no limit "max_rows"...
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": {"kennel": {"$can": "read"}}}},
  "kennel": {"read": {"where": {"dog": {"some": {"$can": "read"}}}}}}}}}');
--! SCHEMA_INVALID: the rule to read dog leads back to itself through "$can" (at roles.r.models.kennel.read.where.dog.some.$can)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"read": {"where": {"kennel": {"$can": "update"}}}}}}}}');
--! SCHEMA_INVALID: the role has no rule to update kennel...
SELECT relate_define('{"roles": {"r": {"models": {"kennel": {"delete": {"where": true, "cascades": ["dog"]}}}}}}');
--! SCHEMA_INVALID: deleting a row of kennel can delete rows of shot; if you mean that, list them in "cascades" (at roles.r.models.kennel.delete.cascades)
SELECT relate_define('{"roles": {"r": {"models": {"dog": {"create": {"where": true, "columns": ["name"], "set": {"name": "x"}}}}}}}');
--! SCHEMA_INVALID: name is preset, so it cannot be listed again in this rule...
SELECT relate_define('{"roles": {"r": {"models": {"towns": {"update": {"where": true}}}}}}');
--! SCHEMA_INVALID: towns is a view, which can only be read...
SELECT relate_define('{"roles": {"$all": {"models": {}}}}');
--! SCHEMA_INVALID: the name of a role cannot be empty or start with $...

-- A role is stored, in a format that a release without roles refuses.
SELECT relate_define('{"roles": {"keeper": {"claims": {"id": "number", "towns": ["string"], "open": "boolean"}, "models": {
  "kennel": {"read": {"where": {"OR": [{"keeper": {"$claim": "id"}}, {"town": {"in": {"$claim": "towns"}}, "opened": {"$claim": "open"}}]}, "columns": ["id"]}},
  "dog": {"read": {"where": {"kennel": {"$can": "read"}, "chip": {"not": null}}, "columns": ["name"]}}}}}}');
--> {"applied":[]}
SELECT format, relate_schema() -> '$.roles.keeper.claims' FROM relate_meta;
--> 2|{"id":"number","towns":["string"],"open":"boolean"}
SELECT relate_define(relate_schema());
--> {"applied":[]}

-- One kept request serves lists of any length.
SELECT nested_read('dog', 'findMany', '{}', '{"role": "keeper", "claims": {"id": 10, "towns": ["Cork"], "open": true}}');
--> [{"name":"Rex"},{"name":"Bo"}]
SELECT nested_read('dog', 'findMany', '{}', '{"role": "keeper", "claims": {"id": 10, "towns": [], "open": true, "more": 1}}');
--> [{"name":"Rex"}]
SELECT nested_read('dog', 'findMany', '{}', '{"role": "keeper", "claims": {"id": 0, "towns": ["Ayr", "Bude", "Cork"], "open": true}}');
--> [{"name":"Rex"},{"name":"Bo"}]
-- Two callers of one role can be open at once.
SELECT a.value, b.value FROM nested_rows('kennel', '{}', '{"role": "keeper", "claims": {"id": 0, "towns": ["Ayr", "Cork"], "open": true}}') AS a
  CROSS JOIN nested_rows('kennel', '{}', '{"role": "keeper", "claims": {"id": 20, "towns": [], "open": true}}') AS b;
--> {"id":1}|{"id":2}
--> {"id":3}|{"id":2}

SELECT nested_read('dog', 'count', '{}', '{"role": "keeper", "claims": {"id": 10, "open": true}}');
--! FORBIDDEN: the role needs the claim "towns" (at options.claims)
SELECT nested_read('dog', 'count', '{}', '{"role": "keeper", "claims": {"id": "10", "towns": [], "open": true}}');
--! FORBIDDEN: the claim must be a number (at options.claims.id)
SELECT nested_read('dog', 'count', '{}', '{"role": "keeper", "claims": {"id": 10, "towns": [null], "open": true}}');
--! FORBIDDEN: the claim must be a list of strings (at options.claims.towns)
SELECT nested_read('dog', 'count', '{}', '{"role": "keeper"}');
--! FORBIDDEN: the role needs the claim "id"
SELECT nested_read('dog', 'count', '{}', '{"role": "Keeper"}');
--! FORBIDDEN: there is no role "Keeper" (at options.role)
SELECT nested_read('dog', 'count', '{}', '{"role": null}');
--! FORBIDDEN: expected the name of a role, not null (at options.role)
SELECT nested_read('dog', 'count', '{}', '{"claims": {"id": 10}}');
--! FORBIDDEN: claims need a "role" (at options.claims)
-- The words of rules mean nothing in a request.
SELECT nested_read('dog', 'count', '{"where": {"$can": "read"}}');
--! ...
SELECT nested_read('dog', 'count', '{"where": {"id": {"$claim": "id"}}}');
--! INVALID_VALUE: ...

-- A connection's own roles lie over the stored ones.
SELECT relate_define('{"requireRole": true, "roles": {"keeper": null, "guest": {"models": {"towns": {"read": {"where": {"town": {"lt": "C"}}, "columns": ["town"]}}}}}}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT nested_read('towns', 'findMany', '{"orderBy": {"town": "desc"}}', '{"role": "guest"}');
--> [{"town":"Bude"},{"town":"Ayr"}]
SELECT nested_read('dog', 'count', '{}', '{"role": "keeper", "claims": {"id": 10, "towns": [], "open": true}}');
--! FORBIDDEN: there is no role "keeper"...
SELECT (SELECT group_concat(key) FROM json_each(relate_schema(), '$.roles')), (SELECT group_concat(key) FROM json_each(document, '$.roles')) FROM relate_meta;
--> guest|keeper
SELECT relate_define('{"roles": {"guest": {"models": {"nope": {"read": {"where": true}}}}}}', '{"scope": "connection"}');
--! SCHEMA_INVALID: ...
SELECT nested_read('towns', 'count', '{}', '{"role": "guest"}');
--> 2
SELECT nested_read('dog', 'count', '{}');
--! FORBIDDEN: this database requires a "role" in the options of a call; trusted code gives "$all"
SELECT count(*) FROM nested_rows('dog');
--! FORBIDDEN: ...
SELECT relate('kennel', 1, '{"dog": 2}');
--! FORBIDDEN: ...
SELECT nested_explain('dog', 'count', '{}', '{"as": {"role": "guest"}}');
--! FORBIDDEN: this database requires...
SELECT nested_read('dog', 'count', '{}', '{"role": "$all"}');
--> 3

-- Only the server sees a plan.
SELECT nested_explain('towns', 'count', '{}', '{"role": "guest"}');
--! FORBIDDEN: a role cannot use nested_explain
SELECT instr(nested_explain('towns', 'count', '{}', '{"role": "$all", "as": {"role": "guest"}}'), 'town\" < ') > 0;
--> 1
SELECT nested_read('towns', 'count', '{}', '{"role": "guest", "as": {"role": "$all"}}');
--! INVALID_VALUE: only nested_explain takes "as" (at options.as)

-- A new column starts hidden, and a rule that no longer fits stops its role alone.
SELECT relate_define('{"requireRole": false, "roles": {"vet": {"models": {"dog": {"read": {"where": {"chip": "c1"}, "columns": ["id"]}}}}}}', '{"scope": "connection"}');
--> {"applied":[]}
ALTER TABLE dog ADD COLUMN fee INTEGER;
SELECT nested_read('dog', 'findMany', '{}', '{"role": "vet"}');
--> [{"id":1}]
ALTER TABLE dog DROP COLUMN chip;
SELECT nested_read('dog', 'findMany', '{}', '{"role": "vet"}');
--! SCHEMA_INVALID: the role "vet" no longer fits the tables; relate_define(relate_schema()) says why
SELECT nested_explain('dog', 'findMany', '{}', '{"as": {"role": "vet"}}');
--! SCHEMA_INVALID: ... (at roles.vet.models.dog.read.where.chip)
SELECT nested_read('towns', 'count', '{}', '{"role": "guest"}'), nested_read('dog', 'count', '{}');
--> 2|3
SELECT relate_define('{"roles": {"keeper": null}}');
--> {"applied":[]}
SELECT format FROM relate_meta;
--> 1
