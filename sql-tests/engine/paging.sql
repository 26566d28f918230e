-- Sorting and paging where values are NULL or tie.
CREATE TABLE club (id INTEGER PRIMARY KEY, name TEXT COLLATE NOCASE);
CREATE TABLE runner (id INTEGER PRIMARY KEY, time INTEGER, club_id INTEGER REFERENCES club);
INSERT INTO club VALUES (1, 'b'), (2, 'C'), (3, 'a');
INSERT INTO runner VALUES (1, 30, 2), (2, NULL, 1), (3, 10, 1), (4, 30, NULL), (5, NULL, 1), (6, 20, 2);
CREATE VIEW ids(args, list) AS
  SELECT column1, (SELECT group_concat(value ->> 'id', '') FROM nested_rows('runner', column1)) FROM (VALUES
    ('{"orderBy": {"time": "desc"}}'),
    ('{"orderBy": {"time": {"sort": "asc", "nulls": "last"}}}'),
    ('{"orderBy": {"time": "asc"}, "cursor": 5}'),
    ('{"orderBy": {"time": "desc"}, "cursor": 4, "skip": 1}'),
    ('{"orderBy": {"time": {"sort": "desc", "nulls": "first"}}, "cursor": 6, "take": -3}'),
    ('{"orderBy": {"time": "asc"}, "take": -2, "skip": 1}'),
    ('{"orderBy": {"time": "asc"}, "cursor": 3, "where": {"club_id": 2}}'),
    ('{"orderBy": {"club": {"name": "asc"}}, "cursor": 5}'),
    ('{"orderBy": {"club": {"runner": {"_count": "desc"}}}}'),
    ('{"distinct": ["time"], "skip": 1}'),
    ('{"cursor": 99}'));
SELECT list FROM ids;
--> 146325
--> 361425
--> 53614
--> 6325
--> 146
--> 61
--> 61
--> 516
--> 235164
--> 236
--> NULL

-- Each parent has a page of its own.
SELECT nested_read('club', 'findMany', '{"select": {"runner": {"orderBy": {"time": "asc"}, "take": -2, "select": {"id": true}}}}');
--> [{"runner":[{"id":5},{"id":3}]},{"runner":[{"id":6},{"id":1}]},{"runner":[]}]
SELECT nested_read('runner', 'count', '{"skip": 4, "take": 5}');
--> 2

-- Long and short lists are sorted by different statements, in turn.
INSERT INTO club VALUES (4, 'd'), (5, 'e'), (6, 'f');
CREATE INDEX runner_club ON runner (club_id);
INSERT INTO runner WITH RECURSIVE n(i) AS (SELECT 100 UNION ALL SELECT i + 1 FROM n WHERE i < 400) SELECT i, i % 100, 4 + i % 2 FROM n;
SELECT value FROM nested_rows('club', '{"select": {"runner": {"orderBy": {"time": "desc"}, "take": 2, "select": {"id": true}}}}');
--> {"runner":[{"id":3},{"id":2}]}
--> {"runner":[{"id":1},{"id":6}]}
--> {"runner":[]}
--> {"runner":[{"id":198},{"id":298}]}
--> {"runner":[{"id":199},{"id":299}]}
--> {"runner":[]}
