-- A row is judged by the values that it would get, whatever rows are stored.
CREATE TABLE berth (id INTEGER PRIMARY KEY, skipper TEXT, due DATETIME, note TEXT);
CREATE INDEX berth_skipper ON berth (skipper COLLATE NOCASE);
CREATE INDEX berth_due ON berth (due);
INSERT INTO berth VALUES (1, 'Bo', '2031-01-01 00:00:00', NULL);
SELECT relate_define('{"roles": {
  "named": {"claims": {"me": "string"}, "models": {"berth": {"read": {"where": true, "columns": ["id"]},
    "create": {"where": {"skipper": {"equals": {"$claim": "me"}, "mode": "insensitive"}}, "columns": ["skipper"]},
    "update": {"where": true, "check": {"skipper": {"in": ["åsa", "bo"], "mode": "insensitive"}}, "columns": ["skipper"]}}}},
  "dated": {"models": {"berth": {"read": {"where": true, "columns": ["id"]},
    "create": {"where": {"due": "2031-05-05T10:00:00Z"}, "columns": ["due"]},
    "update": {"where": true, "check": {"due": {"gte": "2031-06-01T00:00:00Z", "lt": "2031-07-01T00:00:00Z"}}, "columns": ["due"]}}}}}}');
--> {"applied":[]}
SELECT nested_write('berth', 'create', '{"data": {"skipper": "ÖRJAN"}}', '{"role": "named", "claims": {"me": "örjan"}}');
--> {"id":2}
SELECT nested_write('berth', 'create', '{"data": {"skipper": "Bo"}}', '{"role": "named", "claims": {"me": "örjan"}}');
--! FORBIDDEN: the role cannot create such a row of berth (at data)
SELECT nested_write('berth', 'update', '{"where": 1, "data": {"skipper": "ÅSA"}}', '{"role": "named", "claims": {"me": "x"}}');
--> {"id":1}
SELECT nested_write('berth', 'update', '{"where": 1, "data": {"skipper": "Örjan"}}', '{"role": "named", "claims": {"me": "x"}}');
--! FORBIDDEN: ...
SELECT nested_write('berth', 'create', '{"data": {"due": "2031-05-05T12:00:00+02:00"}}', '{"role": "dated"}');
--> {"id":3}
SELECT nested_write('berth', 'create', '{"data": {"due": "2031-01-01T00:00:00Z"}}', '{"role": "dated"}');
--! FORBIDDEN: ...
SELECT nested_write('berth', 'update', '{"where": 1, "data": {"due": "2031-06-15T00:00:00Z"}}', '{"role": "dated"}');
--> {"id":1}
SELECT nested_write('berth', 'update', '{"where": 1, "data": {"due": "2031-07-01T00:00:00Z"}}', '{"role": "dated"}');
--! FORBIDDEN: ...

-- A generated key is not known in time, so a role can write nothing that it is made of.
CREATE TABLE quay (id INTEGER PRIMARY KEY, kind TEXT, UNIQUE (id, kind));
CREATE TABLE docket (id INTEGER PRIMARY KEY, title TEXT, "the form" TEXT, raw AS ("the form" ->> 'quay'),
                     quay_id INTEGER GENERATED ALWAYS AS (CAST(raw AS INTEGER)) REFERENCES quay);
CREATE TABLE crane (id INTEGER PRIMARY KEY, quay_id INTEGER, kind TEXT AS ('cargo'), FOREIGN KEY (quay_id, kind) REFERENCES quay (id, kind));
INSERT INTO quay VALUES (1, 'cargo');
SELECT relate_define('{"roles": {"clerk": {"models": {"docket": {"create": {"where": true, "columns": ["title", "the form"]}}}}}}');
--! SCHEMA_INVALID: the form can change a key with the generated column quay_id, which cannot be checked before the row is written; preset the form or leave it out (at roles.clerk.models.docket.create)
SELECT relate_define('{"roles": {"clerk": {"models": {"crane": {"read": {"where": true}, "update": {"where": true, "columns": ["quay_id"]}}}}}}');
--! SCHEMA_INVALID: quay_id can change a key with the generated column kind, ...
SELECT relate_define('{"roles": {"clerk": {"models": {"docket": {"read": {"where": true, "columns": ["title", "quay_id"]},
  "create": {"where": true, "columns": ["title"], "set": {"the form": "{\"quay\": 1}"}}}}}}}');
--> {"applied":[]}
SELECT nested_write('docket', 'create', '{"data": {"title": "salt"}}', '{"role": "clerk"}');
--> {"title":"salt","quay_id":1}
