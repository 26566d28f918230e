-- A key compares as its own index does.
CREATE TABLE word (id INTEGER PRIMARY KEY, book INT, spelling TEXT, UNIQUE (book, spelling COLLATE NOCASE), UNIQUE (spelling));
INSERT INTO word VALUES (1, 1, 'Polish'), (2, 2, 'polish');
SELECT nested_read('word', 'findUnique', '{"where": {"spelling": "polish"}}') ->> 'id';
--> 2
SELECT nested_read('word', 'findUnique', '{"where": {"book_spelling": {"book": 1, "spelling": "POLISH"}}}') ->> 'id';
--> 1

-- A bare key compares as the primary key does, whatever other indexes its column is in.
CREATE TABLE coin (code TEXT, mint INT, PRIMARY KEY (code COLLATE NOCASE), UNIQUE (mint, code));
INSERT INTO coin VALUES ('eur', 1);
SELECT nested_read('coin', 'findUnique', '{"where": "EUR"}');
--> {"code":"eur","mint":1}

-- A row without a rowid is known by the collation of its primary key.
CREATE TABLE sign (name TEXT COLLATE NOCASE, lane INT, hits INT, PRIMARY KEY (name COLLATE BINARY), UNIQUE (lane, name)) WITHOUT ROWID;
INSERT INTO sign VALUES ('a', 1, 0), ('A', 2, 0);
SELECT nested_write('sign', 'update', '{"where": {"lane": 2, "name": "a"}, "data": {"hits": 1}}');
--> {"name":"A","lane":2,"hits":1}
SELECT sum(hits) FROM sign;
--> 1

-- A partial index is a key where the filter implies its condition.
CREATE TABLE club (id INTEGER PRIMARY KEY);
CREATE TABLE seat (id INTEGER PRIMARY KEY, who TEXT, mail TEXT, state TEXT DEFAULT 'held', left_at TEXT, club_id INT REFERENCES club);
CREATE UNIQUE INDEX seat_who ON seat (who) WHERE "seat"."left_at" IS NULL AND (state IN ('held', 'paid'));
CREATE UNIQUE INDEX seat_mail ON seat (mail) WHERE NOT (mail = '');
INSERT INTO club VALUES (1);
INSERT INTO seat VALUES (1, 'w', '', 'paid', 'May', 1), (2, 'w', '', 'lapsed', NULL, 1), (3, 'w', 'm', 'paid', NULL, 1);
SELECT nested_read('seat', 'findUnique', '{"where": {"who": "w", "left_at": null, "state": "paid"}}') ->> 'id';
--> 3
SELECT nested_read('seat', 'findUnique', '{"where": {"who": "w", "left_at": null, "state": "lapsed"}}');
--! INVALID_VALUE: a row of seat is named by a value for id or who with the condition of the index seat_who or mail with ...
SELECT nested_write('seat', 'delete', '{"where": {"who": "w", "state": "paid"}}');
--! INVALID_VALUE: a row of seat is named by ...
-- A request that the connection has kept is judged again for each value.
SELECT nested_read('seat', 'findUnique', '{"where": {"mail": "m"}}') ->> 'id';
--> 3
SELECT nested_read('seat', 'findUnique', '{"where": {"mail": ""}}');
--! INVALID_VALUE: a row of seat is named by ...
SELECT nested_write('club', 'update', '{"where": 1, "data": {"seat": {"sync": [{"who": "w"}]}}, "select": {"seat": {"select": {"id": true}}}}');
--> {"seat":[{"id":3}]}

-- Two items never become one row. The one that is in the index gets it, and a lone one may take it out of the index.
SELECT nested_write('club', 'update', '{"where": 1, "data": {"seat": {"sync": [{"who": "w", "state": "lapsed"}, {"who": "w"}]}},
  "select": {"seat": {"select": {"id": true, "state": true}}}}');
--> {"seat":[{"id":3,"state":"paid"},{"id":4,"state":"lapsed"}]}
SELECT nested_write('club', 'update', '{"where": 1, "data": {"seat": {"sync": [{"who": "w"}, {"who": "w"}]}}}');
--! CONFLICT: UNIQUE constraint failed: seat.who (at data.seat.sync[1])
SELECT nested_write('club', 'update', '{"where": 1, "data": {"seat": {"sync": [{"who": "w", "left_at": "June"}]}},
  "select": {"seat": {"select": {"id": true, "left_at": true}}}}');
--> {"seat":[{"id":3,"left_at":"June"}]}

-- Other forms of a condition, and of a filter that implies it.
CREATE TABLE slot (id INTEGER PRIMARY KEY, a TEXT, b TEXT, c TEXT, gone INT, n INT);
CREATE UNIQUE INDEX slot_a ON slot (a) WHERE coalesce(gone, 0) = 0;
CREATE UNIQUE INDEX slot_b ON slot (b) WHERE '1' = n OR n BETWEEN 5 AND 7;
CREATE UNIQUE INDEX slot_c ON slot (c) WHERE n > 0;
INSERT INTO slot VALUES (1, 'a', 'b', 'c', NULL, 6);
SELECT nested_read('slot', 'findUnique', json_object('where', json(value))) ->> 'id'
FROM json_each('[{"a": "a", "gone": null}, {"b": "b", "n": {"in": [1, 6]}}, {"c": "c", "n": {"gte": 3}}]');
--> 1
--> 1
--> 1
SELECT nested_read('slot', 'findUnique', '{"where": {"b": "b", "n": {"in": [2, 6]}}}');
--! INVALID_VALUE: a row of slot is named by ...
SELECT nested_read('slot', 'findUnique', '{"where": {"c": "c", "n": {"gte": 0}}}');
--! INVALID_VALUE: a row of slot is named by ...

-- An expression index is a key over its columns. `lower` finds any case, and `coalesce` lets null name a row.
CREATE TABLE shelf (id INTEGER PRIMARY KEY, up INT, name TEXT, day TEXT);
CREATE UNIQUE INDEX shelf_name ON shelf (coalesce(up, 0), lower(trim(name)) DESC);
CREATE UNIQUE INDEX shelf_day ON shelf (date(day));
INSERT INTO shelf VALUES (1, NULL, 'Tea', '2024-05-01 09:00'), (2, 1, 'Tea', 'soon'), (3, 2, 'Tea', 'soon');
SELECT nested_write('shelf', 'upsert', '{"where": {"up": null, "name": " TEA"}, "create": {"name": " TEA"}, "update": {}}') ->> 'id';
--> 1
SELECT nested_read('shelf', 'findUnique', '{"where": {"day": "2024-05-01 09:00"}}') ->> 'id';
--> 1
SELECT nested_read('shelf', 'findUnique', '{"where": {"day": "2024-05-01 10:00"}}');
--> NULL
-- The index holds any number of rows whose expression is NULL, so it names none of them.
SELECT nested_write('shelf', 'delete', '{"where": {"day": "soon"}}');
--! NOT_FOUND: no row of shelf has day "soon" (at where)

-- No write leaves a primary key NULL. A trigger may still fill it in.
CREATE TABLE pass (area TEXT, code TEXT, PRIMARY KEY (area, code));
SELECT nested_write('pass', 'createMany', '{"data": [{"area": "a", "code": "1"}, {"area": "a"}]}');
--! CONSTRAINT: NOT NULL constraint failed: pass.code; it is in the primary key, ... (at data[1])
CREATE TRIGGER pass_code AFTER INSERT ON pass WHEN new.code IS NULL BEGIN UPDATE pass SET code = 'made' WHERE rowid = new.rowid; END;
SELECT nested_write('pass', 'create', '{"data": {"area": "a"}}');
--> {"area":"a","code":"made"}
SELECT nested_write('pass', 'updateMany', '{"data": {"code": null}}');
--! CONSTRAINT: NOT NULL constraint failed: pass.code...
