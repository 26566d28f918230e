-- nested_explain names the strategies that a request may use, and the indexes that its filters and orders lack.
CREATE TABLE port (id INTEGER PRIMARY KEY, name TEXT UNIQUE, country TEXT);
CREATE TABLE ship (id INTEGER PRIMARY KEY, name TEXT, flag TEXT, built INTEGER, sunk BOOLEAN, port_id INTEGER REFERENCES port);
CREATE INDEX ship_port ON ship (port_id);

SELECT nested_explain('ship', 'findMany', '{"where": {"port": {"name": "Oslo"}}}') -> '$.plan.strategies';
--> [{"name":"driver","model":"ship","relation":"port"}]
SELECT nested_explain('ship', 'deleteMany', '{"where": {"port": {"name": "Oslo"}}}') -> '$.plan.strategies';
--> [{"name":"driver","model":"ship","relation":"port"}]
SELECT nested_explain('ship', 'findMany', '{"where": {"port": {"country": "NO"}}, "take": 5}') -> '$.plan.strategies';
--> [{"name":"budget","model":"ship"},{"name":"driver","model":"ship","relation":"port"}]
SELECT nested_explain('port', 'count', '{"where": {"ship": {"none": {"sunk": true}}}}') -> '$.plan.strategies';
--> [{"name":"sharedSet","model":"port","relation":"ship"}]
SELECT nested_explain('ship', 'findMany', '{"orderBy": {"port": {"name": "asc"}}, "take": 5}') -> '$.plan.strategies[1]';
--> {"name":"relatedOrder","model":"ship","relation":"port"}
SELECT nested_explain('port', 'findMany', '{"orderBy": {"name": "desc"}, "cursor": {"id": 1}, "take": 5}') -> '$.plan.strategies';
--> [{"name":"cursorRanges","model":"port","column":"name"}]
SELECT nested_explain('port', 'count', '{"where": {"name": {"startsWith": "O"}}}') -> '$.plan.strategies';
--> [{"name":"prefixRange","model":"port","column":"name"}]

-- A page wants its equalities and then its order. A flag is left out.
SELECT nested_explain('ship', 'findMany', '{"where": {"flag": "NO", "sunk": false}, "orderBy": {"built": "desc"}, "take": 5}') ->> '$.missing_indexes[0]';
--> CREATE INDEX "ship_flag_built_index" ON "ship" ("flag", "built")
SELECT nested_explain('ship', 'updateMany', '{"where": {"built": {"lt": 1900}}, "data": {"sunk": true}}') ->> '$.missing_indexes[0]';
--> CREATE INDEX "ship_built_index" ON "ship" ("built")
SELECT nested_explain('ship', 'findMany', '{"where": {"name": {"startsWith": "fr"}}}') ->> '$.missing_indexes[0]';
--> CREATE INDEX "ship_name_index" ON "ship" ("name" COLLATE "NOCASE")
SELECT nested_explain('ship', 'count', '{"where": {"port": {"country": "NO"}}}') ->> '$.missing_indexes[0]';
--> CREATE INDEX "port_country_index" ON "port" ("country")
SELECT nested_explain('ship', 'findMany', '{"orderBy": {"port": {"country": "asc"}}, "take": 5}') ->> '$.missing_indexes[0]';
--> CREATE INDEX "port_country_index" ON "port" ("country")
SELECT nested_explain('port', 'findMany', '{"include": {"ship": {"orderBy": {"built": "asc"}, "take": 1}}}') ->> '$.missing_indexes[0]';
--> CREATE INDEX "ship_port_id_built_index" ON "ship" ("port_id", "built")

-- No index would help these, or one does.
SELECT nested_explain('ship', 'findMany', '{"where": {"name": {"contains": "a"}, "sunk": true}, "orderBy": {"built": "asc"}}') -> 'missing_indexes',
       nested_explain('ship', 'findFirst', '{"where": {"id": 1, "flag": "NO"}}') -> 'missing_indexes';
--> []|[]
CREATE INDEX "ship_flag_built_index" ON "ship" ("flag", "built");
SELECT nested_explain('ship', 'findMany', '{"where": {"flag": "NO"}, "orderBy": {"built": "desc"}, "take": 5}') -> 'missing_indexes';
--> []
